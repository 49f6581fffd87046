import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'vitest';
import { ENGINE_MODULES } from '../../../src/generators/builtin/modules';
import {
  compareWithEngine,
  expectAgreement,
  hasVerdict,
  runUniffi,
} from '../../support/differential';
import { DIST } from '../../support/fixture';
import { CACHE } from '../support/compiler-runs';

const COUNT = Number(process.env.UDL_COUNT ?? 50_000);
const SEED = Number(process.env.UDL_SEED ?? 2);

const hashOf = (...parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 32);

/** Nearly all the time is the engine's. One file for each build of it has a line for each verdict. */
function rememberingUniffi() {
  const files = [...ENGINE_MODULES.map(module => module.path), 'engine-worker.js'];
  const build = files.map(name => readFileSync(join(DIST, name)));
  const path = join(CACHE, 'verdicts', `uniffi-${hashOf(...build)}.jsonl`);
  mkdirSync(dirname(path), { recursive: true });
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  // A run that was stopped may have left half a line.
  const verdicts = new Map(lines.filter(line => line.endsWith('}]')).map(line => JSON.parse(line)));
  return async (text, version) => {
    const key = hashOf(JSON.stringify([version, text]));
    if (verdicts.has(key)) return verdicts.get(key);
    const { ok, reason, message } = await runUniffi(text, version);
    const result = { ok, reason, message };
    if (hasVerdict(result)) appendFileSync(path, `\n${JSON.stringify([key, result])}`);
    return result;
  };
}

test(`we refuse exactly what UniFFI refuses, in ${COUNT} odd files`, async () => {
  const outcome = await compareWithEngine(SEED, COUNT, rememberingUniffi());
  const { accepted, refused, panicked, unjudged, disagreements } = outcome;
  console.log(
    `${COUNT} files of seed ${SEED}: UniFFI accepts ${accepted}, refuses ${refused}, panics on ` +
      `${panicked}, and gives no verdict on ${unjudged.length}; ${disagreements.length} disagreements`,
  );
  expectAgreement(outcome);
});
