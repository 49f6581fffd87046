/**
 * What we make from source equals what cargo and the real generator make, in each release.
 * `-t 0.31` runs one release, and `-u` renews recorded.txt after a change to crates/.
 */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { AnalysisState } from '../../../src/analysis/state';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { runCli } from '../../support/cli';
import { DIST } from '../../support/fixture';
import { differences, digestOf, readMetadata, RECORDING } from './buffers';
import { filesBelow, fixtureCrates, librariesIn, RELEASES } from './fixtures';
import { buildWorkspace } from './oracle';
import { randomCrates } from './random-crates';

const LANGUAGES = ['kotlin', 'swift', 'python', 'ruby'];
const RANDOM_ITEMS = 300;

async function expectSameBuffers(built, name) {
  const analysis = new AnalysisState(nodePlatform(DIST), () => ({}));
  const ours = await readMetadata(analysis, join(built.root, name, 'Cargo.toml'));
  const real = built.buffersOf(name);
  expect(real.size).toBeGreaterThan(1);
  expect(differences(real, ours.buffers)).toEqual({ onlyInLibrary: [], onlyInOurs: [] });
  expect(ours.gaps).toEqual([]);
}

/** Lines, one for each other crate, that the real generator orders differently from run to run. */
const UNORDERED_LINES = {
  kotlin: { releases: /^0\.(?:29|30)\./, lines: /(?:^ *[\w.]+\.uniffiEnsureInitialized\(\)\n)+/gm },
  swift: { releases: /^0\.29\./, lines: /(?:^ *uniffiEnsure\w+Initialized\(\)\n)+/gm },
  python: { releases: /^0\.3[23]\./, lines: /(?:^from \. import \w+\n)+/gm },
};

function inOneOrder(text, release, language) {
  const unordered = UNORDERED_LINES[language];
  if (!unordered?.releases.test(release)) return text;
  return text.replace(unordered.lines, lines => lines.split(/^/m).sort().join(''));
}

function expectSameFiles(built, name, language) {
  const real = built.generate(name, language);
  const out = join(built.root, 'target', 'preview');
  rmSync(out, { recursive: true, force: true });
  const ours = runCli(['preview', name, '--target', language, '--out-dir', out], {
    cwd: built.root,
  });
  // Ruby's generator lacks much, and `refused` is written to fail. All else must be compared.
  if (language !== 'ruby' && name !== 'refused') expect(real.ok, real.message).toBe(true);
  if (language === 'kotlin' && name === 'refused') expect(real.ok).toBe(false);
  expect(ours.status === 0, ours.stderr || real.message).toBe(real.ok);
  if (!real.ok) return;
  const files = filesBelow(out);
  expect(Object.keys(files)).toEqual(Object.keys(real.files));
  for (const [path, text] of Object.entries(real.files)) {
    const expected = inOneOrder(text, built.release, language);
    expect(inOneOrder(files[path], built.release, language), path).toBe(expected);
  }
}

describe.each(RELEASES)('UniFFI %s', release => {
  const seed = Number(release.split('.')[1]);
  const workspaces = [fixtureCrates(release), randomCrates(release, { seed, count: RANDOM_ITEMS })];
  for (const crates of workspaces) {
    for (const name of librariesIn(crates)) {
      test(`${name} has the library's buffers`, async () => {
        await expectSameBuffers(await buildWorkspace(release, crates), name);
      });

      test.each(LANGUAGES)(`${name} previews as library mode's %s`, async language => {
        expectSameFiles(await buildWorkspace(release, crates), name, language);
      });
    }
  }
});

test('the recording for the quick tests is what cargo builds', async () => {
  const rows = new Map();
  for (const [column, release] of RELEASES.entries()) {
    const built = await buildWorkspace(release, fixtureCrates(release));
    for (const name of built.libraries) {
      for (const [symbol, bytes] of built.buffersOf(name)) {
        const key = `${name} ${symbol.replace('UNIFFI_META_', '')}`;
        if (!rows.has(key))
          rows.set(
            key,
            RELEASES.map(() => '-'),
          );
        rows.get(key)[column] = digestOf(bytes);
      }
    }
  }
  const lines = [...rows].map(([key, digests]) => `${key} ${digests.join(' ')}\n`).sort();
  await expect(lines.join('')).toMatchFileSnapshot(RECORDING);
});
