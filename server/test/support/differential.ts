/** Compares our checks with UniFFI on generated UDL. */
import { expect } from 'vitest';
import { isVerdict } from '../../src/generators/job';
import { SILENT_PANIC } from '../../src/generators/builtin/failure';
import { ENGINE_VERSIONS, formatVersion } from '../../src/uniffi/versions';
import { generate } from './engine';
import { analysisOf } from './fixture';
import { seeded } from './random';
import { anyFile } from './udl-generators';

export const SHOP_UDL = '/shop/src/shop.udl';

export const shopAnalysis = version =>
  analysisOf(new Map([['/shop/Cargo.toml', '[package]\nname = "shop"\n']]), {
    version: formatVersion(version),
  });

export const runUniffi = (text, version) => generate(text, 'scaffolding', version);

/** A panic counts as a refusal, since that is how UniFFI refuses some files, but only with a cause. */
export const hasVerdict = result =>
  result.ok || (isVerdict(result) && !['', SILENT_PANIC].includes(result.message));

/**
 * Our checks alone, without the safety net, against the real generator. The versions take turns.
 * Where the engine crashed or ran into a limit, UniFFI has said nothing, and the file is `unjudged`.
 */
export async function compareWithEngine(seed, count, judge = runUniffi) {
  const random = seeded(seed);
  const analyses = ENGINE_VERSIONS.map(shopAnalysis);
  const outcome = { disagreements: [], unjudged: [], accepted: 0, refused: 0, panicked: 0 };
  for (let index = 0; index < count; index++) {
    const turn = index % ENGINE_VERSIONS.length;
    const text = anyFile(random, ENGINE_VERSIONS[turn]);
    const running = judge(text, ENGINE_VERSIONS[turn]);
    analyses[turn].workspace.setText(SHOP_UDL, text);
    const ours = (await analyses[turn].diagnostics(SHOP_UDL)).find(({ group }) => group === 'udl');
    const theirs = await running;
    const version = formatVersion(ENGINE_VERSIONS[turn]);
    const both = { version, text, ours: ours?.message, theirs: theirs.message };
    if (!hasVerdict(theirs)) {
      outcome.unjudged.push(both);
      continue;
    }
    outcome[theirs.ok ? 'accepted' : theirs.reason]++;
    if (theirs.ok !== !ours) outcome.disagreements.push(both);
  }
  return outcome;
}

export function expectAgreement({ disagreements, unjudged, accepted, refused, panicked }) {
  expect(disagreements).toEqual([]);
  expect(unjudged, 'files on which the engine gave no verdict').toEqual([]);
  // Agreement means little unless both verdicts are common.
  const acceptedShare = accepted / (accepted + refused + panicked);
  expect(acceptedShare).toBeGreaterThanOrEqual(0.5);
  expect(acceptedShare).toBeLessThan(0.56);
}
