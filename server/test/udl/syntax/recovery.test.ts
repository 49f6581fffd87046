import { expect, test } from 'vitest';
import { LineIndex } from '../../../src/base/line-index';
import { NEWEST_VERSION } from '../../../src/uniffi/versions';
import { SHOP_UDL, shopAnalysis } from '../../support/differential';
import { seeded } from '../../support/random';
import { LIBRARY, mutate, SIGNS, tokensOf } from '../../support/udl-generators';

const SLIPS = 2000;
const SYNTAX_WORDS = [
  'dictionary',
  'interface',
  'enum',
  'namespace',
  'void',
  'string',
  'optional',
  'sequence',
  'name',
  '"text"',
  '1',
];

test('one slip gives one or two errors, at the slip', async () => {
  const random = seeded(7);
  const analysis = shopAnalysis(NEWEST_VERSION);
  const tokens = tokensOf(LIBRARY).filter(
    token => !token.kind.endsWith('comment') && token.kind !== 'doc',
  );
  let near = 0;
  let few = 0;
  for (let slips = 0; slips < SLIPS;) {
    const { text, at } = mutate(random, LIBRARY, tokens, [...SIGNS, ...SIGNS, ...SYNTAX_WORDS]);
    analysis.workspace.setText(SHOP_UDL, text);
    const errors = (await analysis.diagnostics(SHOP_UDL)).filter(each => each.severity === 'error');
    // Some mutations leave a valid file; the differential test shows that those are the ones without a `udl` error.
    if (!errors.some(error => error.group === 'udl')) continue;
    slips++;
    const lines = new LineIndex(text);
    if (
      errors.some(
        error => Math.abs(lines.positionAt(error.start).line - lines.positionAt(at).line) <= 1,
      )
    )
      near++;
    if (errors.length <= 2) few++;
  }
  console.log(
    `Of ${SLIPS} slips, ${near} get an error on or next to their line, and ${few} get at most two errors.`,
  );
  expect(near / SLIPS).toBeGreaterThanOrEqual(0.995);
  expect(few / SLIPS).toBeGreaterThanOrEqual(0.98);
});
