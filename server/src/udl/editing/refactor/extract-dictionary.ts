/** Moves a callable's arguments into a new dictionary, which it takes in their place. */
import { upperCamelCase } from '../../../base/casing';
import { isNonEmpty, type NonEmpty } from '../../../base/collections';
import { applyEdits, type FileEdit } from '../../../base/edits';
import { configNames, resolveConfigName } from '../../config-names';
import { indentUnit, insertBelow } from '../../model/layout';
import type { Model } from '../../model/model';
import { partsOf, typeOf } from '../../model/types';
import { hasAttribute, nameOf } from '../../syntax/queries';
import { cover } from '../../syntax/spans';
import { SyntaxTree } from '../../syntax/syntax-tree';
import type { Argument, Item, Member, Span } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { formatTree } from '../format';
import { codeTokensIn } from '../nodes';
import type { RefactoringDraft } from './refactoring';

/** Some or all of a callable's arguments. */
interface Extraction {
  readonly title: string;
  readonly callable: Member;
  readonly moved: NonEmpty<Argument>;
  /** The text that the new argument replaces. */
  readonly span: Span;
}

/** The arguments that the selection reaches into if they are two or more, else all of them. */
function extractionAt(callable: Member, selection: Span): Extraction | undefined {
  const { parentheses, arguments: all } = callable;
  if (!parentheses || !isNonEmpty(all)) return undefined;

  const selected = all.filter(({ start, end }) => start < selection.end && selection.start < end);
  const [first, ...rest] = selected;
  const last = rest.at(-1);
  if (first && last && selected.length < all.length) {
    const title = 'Move the selected arguments to a new dictionary';
    return { title, callable, moved: [first, ...rest], span: cover(first, last) };
  }
  const { piece, start, end } = parentheses;
  const span = { piece, start: start + '('.length, end: end - ')'.length };
  return { title: 'Move the arguments to a new dictionary', callable, moved: all, span };
}

function holdsCallback(model: Model, argument: Argument): boolean {
  const type = typeOf(model, argument);
  if (!type) return false;
  return partsOf(type).some(part => part.kind === 'named' && part.definition.kind === 'callback');
}

function obstacleTo(model: Model, { callable, moved }: Extraction): string | undefined {
  if (moved.some(argument => hasAttribute(argument, 'ByMutRef'))) {
    return 'A field cannot be borrowed, so the caller would no longer see what Rust writes.';
  }
  if (moved.some(argument => holdsCallback(model, argument))) {
    return 'A dictionary cannot hold a callback interface. Convert that to `[Trait, WithForeign]` first.';
  }
  const earlier = callable.arguments.slice(0, callable.arguments.indexOf(moved[0]));
  if (earlier.some(argument => argument.default)) {
    return 'The new argument would have no default, and would follow one that has.';
  }
  return undefined;
}

function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

/** `SellArgs` for the function `sell`, and `BasketAddArgs` for the method `add` of `Basket`. */
function newDictionaryName(model: Model, { parent }: Member, callableName: string): string {
  const owner = parent.kind === 'namespace' ? '' : (nameOf(parent) ?? '');
  const wanted = `${owner}${upperCamelCase(callableName)}Args`;
  return unusedName(wanted, name => model.namedLike(name).length > 0);
}

function newArgumentName({ callable, moved }: Extraction): string {
  const movedSet = new Set(moved);
  const remaining = callable.arguments.filter(argument => !movedSet.has(argument));
  const remainingNames = new Set(remaining.map(nameOf));
  return unusedName('args', name => remainingNames.has(name));
}

/** The moved text with each argument written as a field. Comments stay where they are. */
function fieldsText({ moved, span }: Extraction): string {
  // A field starts at its type, without the attributes and `optional` that an argument may have.
  const fields = moved.map(argument => cover(argument.type ?? argument, argument));
  const keptTokens = new Set(fields.flatMap(codeTokensIn));
  const removals = codeTokensIn(span)
    .filter(token => !keptTokens.has(token))
    .map(({ start, end }) => ({ start, end, text: '' }));
  const semicolons = fields.map(({ end }) => ({ start: end, end, text: ';' }));
  const textUpToEnd = span.piece.text.slice(0, span.end);
  return applyEdits(textUpToEnd, [...removals, ...semicolons]).slice(span.start);
}

function dictionaryText(model: Model, extraction: Extraction, name: string): string {
  const unformatted = `dictionary ${name} {${fieldsText(extraction)}};`;
  const indent = indentUnit(model, extraction.callable.parent);
  const style = { indent, indentWidth: 0, width: Infinity };
  return formatTree(SyntaxTree.parse(unformatted), style).trimEnd();
}

/** In uniffi.toml, the `rename` entries of the moved arguments become those of the fields. */
function configEdits({ model, project }: Unit, { moved }: Extraction, name: string): FileEdit[] {
  const { config } = project;
  if (!config) return [];
  const movedSet = new Set<Item>(moved);
  const edits: FileEdit[] = [];
  for (const entry of configNames(config)) {
    if (entry.option !== 'rename') continue;
    const item = resolveConfigName(model, project, entry).at(-1);
    if (!item || !movedSet.has(item)) continue;
    const text = `${name}.${nameOf(item)}`;
    edits.push({ path: config.path, start: entry.start, end: entry.end, text });
  }
  return edits;
}

/** Undefined for a callable without a name or without arguments. */
export function extractDictionary(
  unit: Unit,
  callable: Member,
  selection: Span,
): RefactoringDraft | undefined {
  const { model } = unit;
  const callableName = nameOf(callable);
  const extraction = extractionAt(callable, selection);
  if (callableName === undefined || !extraction) return undefined;
  const { title, span } = extraction;
  const obstacle = obstacleTo(model, extraction);
  if (obstacle) return { title, kind: 'extract', obstacle };

  const name = newDictionaryName(model, callable, callableName);
  const edits = [
    // The comments among the arguments move to the dictionary.
    { span, text: `${name} ${newArgumentName(extraction)}`, dropsComment: true },
    insertBelow(callable.parent, dictionaryText(model, extraction, name)),
    ...configEdits(unit, extraction, name),
  ];
  return { title, kind: 'extract', edits };
}
