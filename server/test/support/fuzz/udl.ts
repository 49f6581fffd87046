/** The fuzzer's properties for UDL: the lexer, parser, incremental edits, formatter and fixes. */
import { fixAll } from '../../../src/analysis/fix-all';
import { applyEdits } from '../../../src/base/edits';
import { formatUnit } from '../../../src/udl/editing/format';
import { SyntaxTree } from '../../../src/udl/syntax/syntax-tree';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { SHOP_UDL, shopAnalysis } from '../differential';
import { diagnosticsSnapshot, treeSnapshot } from '../snapshot';
import { anyFile, mutate, tokensOf, VOCABULARY } from '../udl-generators';
import { ensure } from './property';

const FILES_PER_ROUND = 10;

const isComment = token => token.kind === 'doc' || token.kind.endsWith('-comment');
const isRefused = diagnostics => diagnostics.some(each => each.group === 'udl');
/** A fix may turn one kind of comment into another, so only the words are compared. */
const commentWords = text =>
  tokensOf(text)
    .filter(isComment)
    .flatMap(token => token.text.match(/\w+/g) ?? []);

function keepsComments(before, after) {
  return commentWords(before).every(word => after.includes(word));
}

/** Comments between any two tokens, and slips at the level of characters. */
function roughen(random, text) {
  let result = text;
  let serial = 0;
  for (let count = random.below(4); count > 0; count--) {
    const at = random.pick(tokensOf(result))?.start ?? 0;
    const word = `remark${serial++}x`;
    result =
      result.slice(0, at) +
      random.pick([`/* ${word} */`, `// ${word}\n`, `\n// ${word}\n`, '\n', '\n\n\n', '\t']) +
      result.slice(at);
  }
  if (random.chance(0.15)) {
    const at = random.below(result.length + 1);
    result =
      result.slice(0, at) +
      (random.chance(0.5) ? random.pick(VOCABULARY) : '') +
      result.slice(at + random.below(random.pick([2, 40])));
  }
  return random.chance(0.1) ? result.replaceAll('\n', '\r\n') : result;
}

async function diagnose(analysis, text) {
  analysis.workspace.setText(SHOP_UDL, text);
  return analysis.diagnostics(SHOP_UDL);
}

async function checkAnalysis(analysis, version, text) {
  const diagnostics = await diagnose(analysis, text);
  const { tree } = await analysis.workspace.unit(SHOP_UDL);
  ensure(
    tree.pieces
      .flatMap(piece => piece.tokens)
      .map(token => token.text)
      .join('')
      .replace(/[ \t\r\n]/g, '') === text.replace(/[ \t\r\n]/g, ''),
    'the tokens miss some text',
  );
  ensure(
    diagnostics.every(({ start, end }) => 0 <= start && start <= end && end <= text.length),
    'a finding is out of range',
  );
  ensure(
    treeSnapshot(tree) === treeSnapshot(SyntaxTree.parse(text)),
    'the incremental tree differs',
  );
  const fresh = await diagnose(shopAnalysis(version), text);
  ensure(
    JSON.stringify(diagnosticsSnapshot(diagnostics)) === JSON.stringify(diagnosticsSnapshot(fresh)),
    'the incremental findings differ',
  );
  return diagnostics;
}

async function checkFormatter(analysis, text, refused) {
  const format = async source => {
    analysis.workspace.setText(SHOP_UDL, source);
    return formatUnit(analysis.workspace, await analysis.workspace.unit(SHOP_UDL));
  };
  const formatted = await format(text);
  const solid = source => source.replace(/[ \t\r\n]/g, '');
  ensure(solid(formatted) === solid(text), 'formatting changed more than white space');
  ensure((await format(formatted)) === formatted, 'formatting is not idempotent');
  ensure(refused || !isRefused(await analysis.diagnostics(SHOP_UDL)), 'formatting broke the file');
}

async function checkFixes(analysis, text) {
  const diagnostics = await diagnose(analysis, text);
  const fixes = diagnostics
    .slice(0, 4)
    .flatMap(each => [...(each.fixes?.({ neighbours: [] }) ?? []), each.ignore?.()])
    .filter(Boolean);
  const { text: fixed } = await fixAll(analysis, SHOP_UDL);
  ensure(keepsComments(text, fixed), '"fix all" lost a comment');
  analysis.workspace.setText(SHOP_UDL, fixed);
  ensure((await fixAll(analysis, SHOP_UDL)).count === 0, '"fix all" does not come to an end');
  for (const { title, edits: all } of fixes) {
    const edits = all
      .filter(edit => edit.path === SHOP_UDL)
      .sort((a, b) => a.start - b.start || a.end - b.end);
    ensure(
      edits.every((edit, index) => index === 0 || edits[index - 1].end <= edit.start),
      `the edits of "${title}" overlap`,
    );
    const result = applyEdits(text, edits);
    ensure(keepsComments(text, result), `"${title}" lost a comment`);
    // UniFFI accepts a repeated declaration only while both copies are alike, so any fix in one of them ends that.
    const isBrittle =
      isRefused(diagnostics) || diagnostics.some(each => each.code === 'repeated-declaration');
    ensure(isBrittle || !isRefused(await diagnose(analysis, result)), `"${title}" broke the file`);
  }
}

async function checkInput(analysis, version, text) {
  const diagnostics = await checkAnalysis(analysis, version, text);
  await checkFormatter(analysis, text, isRefused(diagnostics));
  await checkFixes(analysis, text);
  return diagnostics;
}

/** Rejects if this one input breaks a property. */
export async function replay(version, text) {
  await checkInput(shopAnalysis(version), version, text);
}

/** A few files in turn, all as edits of one document. */
export async function fuzzUdl({ random, count, announce }) {
  const version = random.pick(ENGINE_VERSIONS);
  const analysis = shopAnalysis(version);
  for (let done = 0; done < FILES_PER_ROUND; done++) {
    const base = anyFile(random, version);
    // The second text is a small edit of the first, so that pieces are reused.
    for (const text of [roughen(random, base), mutate(random, base).text]) {
      announce({ version: formatVersion(version), text });
      const diagnostics = await checkInput(analysis, version, text);
      count(isRefused(diagnostics) ? 'invalid UDL files' : 'valid UDL files');
    }
  }
}
