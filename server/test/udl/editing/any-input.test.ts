/** Asks for every feature at every offset of truncated and mutated files. Nothing may throw, and every range must make sense. */
import { expect, test } from 'vitest';
import { renameInUdl } from '../../../src/analysis/editing/rename';
import { coloursOf } from '../../../src/udl/editing/colours';
import { complete } from '../../../src/udl/editing/completion/complete';
import { formatEdits, formatOnTypeEdits, formatRangeEdits } from '../../../src/udl/editing/format';
import { hoverText } from '../../../src/udl/editing/hover/hover';
import { mentionAt, mentionUnderPointer } from '../../../src/udl/editing/mentions';
import { declarationOf, typeDefinitionsOf } from '../../../src/udl/editing/navigation/definition';
import { foldsOf } from '../../../src/udl/editing/navigation/folding';
import { outline } from '../../../src/udl/editing/navigation/outline';
import {
  occurrencesInFile,
  occurrencesOf,
  referenceCounts,
} from '../../../src/udl/editing/navigation/references';
import { selectionsAt } from '../../../src/udl/editing/navigation/selection';
import { findSymbols } from '../../../src/udl/editing/navigation/workspace-symbols';
import { refactoringsAt } from '../../../src/udl/editing/refactor';
import { renamableAt } from '../../../src/udl/editing/rename/rename';
import { apiOf } from '../../../src/udl/lowering';
import { locateEdits } from '../../../src/udl/model/edits';
import { completeConfig } from '../../../src/uniffi-toml/editing/completion';
import { elementNamedAt, keyHover } from '../../../src/uniffi-toml/editing/describe';
import { seeded } from '../../support/random';
import { mutate } from '../../support/udl-generators';
import { openAt, SAMPLE, twoCrates } from './support';

const FILES = Number(process.env.UDL_RUNS ?? 32);
const STYLE = { indent: '  ', indentWidth: 2, width: 60 };
const CONFIG = `[bindings.kotlin]\npackage_name = "shop"\nexclude = ["Basket.watch", 'open']\n[bindings.swift.custom_types.Url]\nlift = "{}"\n[bindings.python]\nrename = { "Item.size" = "measure" }\n`;
const SIGNS = [...'"[]{}()<>=,;/*\\_?.#\' \n\r\t', '🧺', '\ufeff', '///', '/*'];

function damaged(random, original, index) {
  let text = index % 3 === 0 ? original.replaceAll('\n', '\r\n') : original;
  for (let edits = random.below(8); edits > 0; edits--) text = mutate(random, text).text;
  for (let edits = random.below(3); edits > 0; edits--) {
    const at = random.below(text.length);
    text = text.slice(0, at) + random.pick(SIGNS) + text.slice(at + random.below(4));
  }
  const cut = random.below(text.length);
  return [text, text.slice(0, cut), text.slice(0, cut), text.slice(cut)][index % 4];
}

/** Cheaper than `expect`, of which there would be millions. */
function ensure(holds, what) {
  if (!holds) throw new Error(what);
}

const within = (outer, inner) =>
  outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;

function ensureApart(workspace, path, ranges, what) {
  const ends = new Map();
  for (const range of ranges.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const file = range.path ?? path;
    ensure(
      within({ start: ends.get(file) ?? 0, end: workspace.sources.peek(file).text.length }, range),
      `${what} overlap or leave the file`,
    );
    ends.set(file, range.end);
  }
}

function askAboutFile(workspace, unit, neighbours) {
  const { tree, path } = unit;
  const colours = coloursOf(unit, { start: 0, end: tree.text.length });
  ensureApart(workspace, path, colours, 'Colours');
  ensure(
    colours.every((colour, index) => index === 0 || colours[index - 1].start < colour.start),
    'Colours are out of order',
  );
  ensureApart(workspace, path, formatEdits(tree, STYLE), 'Format edits');
  for (const symbol of outline(tree).flatMap(parent => [parent, ...parent.children])) {
    ensure(
      symbol.name.trim() &&
        typeof symbol.detail === 'string' &&
        within(symbol.range, symbol.nameRange),
      'A symbol does not hold its name',
    );
  }
  ensure(
    foldsOf(tree).every(fold => fold.startLine < fold.endLine),
    'A fold is empty',
  );
  referenceCounts(unit, neighbours);
}

function askAtOffset(analysis, unit, neighbours, offset) {
  const { tree, path, model } = unit;
  const cursor = { start: offset, end: offset };
  const selection = { start: offset, end: Math.min(offset + 30, tree.text.length) };
  const { suggestions, insert, replace } = complete(unit, offset, neighbours);
  ensure(
    within(insert, cursor) && within(replace, insert) && insert.start === replace.start,
    'A completion is not at the cursor',
  );
  ensure(
    suggestions.length === 0 || !/[\r\n]/.test(tree.text.slice(replace.start, replace.end)),
    'A completion runs over lines',
  );
  suggestions[offset % suggestions.length]?.documentation?.();
  const additionalEdit = suggestions.find(each => each.additionalEdit)?.additionalEdit;
  if (additionalEdit)
    ensureApart(
      analysis.workspace,
      path,
      [replace, ...locateEdits(model, [additionalEdit])],
      'A completion and its typedef',
    );

  for (const mention of [mentionAt(unit, offset), mentionUnderPointer(unit, offset)].filter(
    Boolean,
  )) {
    ensure(within(tree.rangeOf(mention.span), cursor), 'A word is not at the cursor');
    hoverText(unit, mention, neighbours);
    typeDefinitionsOf(unit, mention, neighbours);
    ensureApart(analysis.workspace, path, occurrencesInFile(unit, mention), 'Highlights');
    const declared = declarationOf(unit, mention, neighbours);
    if (declared)
      ensureApart(
        analysis.workspace,
        path,
        occurrencesOf(declared, [unit, ...neighbours]),
        'References',
      );
  }
  ensure(
    selectionsAt(tree, offset).every((range, index, all) =>
      within(range, all[index - 1] ?? cursor),
    ),
    'Selections do not nest',
  );
  ensureApart(analysis.workspace, path, formatOnTypeEdits(tree, STYLE, offset), 'On-type edits');
  ensureApart(analysis.workspace, path, formatRangeEdits(tree, STYLE, selection), 'Range edits');
  for (const { edits = [], title } of [cursor, selection].flatMap(range =>
    refactoringsAt(unit, range),
  ))
    ensureApart(analysis.workspace, path, edits, title);
  return renamableAt(unit, offset, neighbours);
}

test('every feature, at every offset of damaged UDL', async () => {
  const random = seeded(5);
  let renames = 0;
  for (let index = 0; index < FILES; index++) {
    const { analysis, workspace, path, neighbours } = await openAt(
      twoCrates('', {
        version: index % 5 === 0 ? '0.28' : '0.33',
        more: `//- /shop/uniffi.toml\n${CONFIG}`,
      }),
    );
    const text = index === 1 ? '' : damaged(random, SAMPLE, index);
    workspace.setText(path, text);
    const unit = await workspace.unit(path);
    let offset = 0;
    try {
      askAboutFile(workspace, unit, neighbours);
      await findSymbols(workspace, 'e');
      for (; offset <= text.length; offset++) {
        // The rename itself is the same wherever in a name it is asked for.
        if (askAtOffset(analysis, unit, neighbours, offset).start !== offset) continue;
        const { edits = [] } = await renameInUdl(analysis, path, offset, 'Fresh');
        ensureApart(workspace, path, edits, 'Rename edits');
        renames += Math.min(1, edits.length);
      }
    } catch (cause) {
      throw new Error(
        `File ${index}: ${JSON.stringify(`${text.slice(0, offset)}$0${text.slice(offset)}`)}`,
        { cause },
      );
    }
  }
  expect(renames).toBeGreaterThan(FILES * 5);
});

test('every feature, at every offset of a damaged uniffi.toml', async () => {
  const random = seeded(5);
  const { unit } = await openAt(twoCrates(SAMPLE));
  let completions = 0;
  for (let index = 0; index < FILES; index++) {
    const file = {
      text: damaged(random, CONFIG, index),
      version: unit.project.version,
      apis: [apiOf(unit)],
    };
    for (let offset = 0; offset <= file.text.length; offset++) {
      const offered = completeConfig(file, offset);
      const ranges = [...offered, keyHover(file, offset), elementNamedAt(file, offset)]
        .filter(Boolean)
        .map(each => each.range);
      ensure(
        ranges.every(range => within({ start: 0, end: file.text.length }, range)),
        `A range leaves ${JSON.stringify(file.text)} at ${offset}`,
      );
      completions += offered.length;
    }
  }
  expect(completions).toBeGreaterThan(0);
});
