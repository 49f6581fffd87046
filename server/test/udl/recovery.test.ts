import { expect, test } from 'vitest';
import { NEWEST_VERSION } from '../../src/language/versions';
import { LineIndex } from '../../src/syntax/line-index';
import { SHOP_UDL, shopAnalysis } from '../support/differential';
import { seeded } from '../support/random';
import { LIBRARY, mutate, SIGNS, tokensOf } from '../support/udl-generators';

const SLIPS = 4000;
const SYNTAX_WORDS = ['dictionary', 'interface', 'enum', 'namespace', 'void', 'string', 'optional', 'sequence', 'name', '"text"', '1'];

/** A mutation that only renames or retypes something is no syntax slip: one error for each use is then right. */
const isSyntaxSlip = unit => unit.tree.pieces.some(piece => piece.faults.length > 0) || unit.tree.definitions.some(each => each.broken || each.members.some(member => !member.name && member.kind !== 'constructor'));

test('one slip gives one or two errors, at the slip', async () => {
  const random = seeded(7);
  const analysis = shopAnalysis(NEWEST_VERSION);
  const tokens = tokensOf(LIBRARY).filter(token => !token.kind.endsWith('comment') && token.kind !== 'doc');
  let near = 0;
  let few = 0;
  for (let slips = 0; slips < SLIPS; ) {
    const { text, at } = mutate(random, LIBRARY, tokens, [...SIGNS, ...SIGNS, ...SYNTAX_WORDS]);
    analysis.workspace.setText(SHOP_UDL, text);
    if (!isSyntaxSlip(await analysis.workspace.unit(SHOP_UDL))) continue;
    slips++;
    const errors = (await analysis.diagnostics(SHOP_UDL)).filter(each => each.severity === 'error');
    const lines = new LineIndex(text);
    if (errors.some(error => Math.abs(lines.positionAt(error.start).line - lines.positionAt(at).line) <= 1)) near++;
    if (errors.length <= 2) few++;
  }
  console.log(`Of ${SLIPS} slips, ${near} get an error on or next to their line, and ${few} get at most two errors.`);
  expect(near / SLIPS).toBeGreaterThanOrEqual(0.97);
  expect(few / SLIPS).toBeGreaterThanOrEqual(0.95);
});
