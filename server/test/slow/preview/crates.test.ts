/**
 * Measures the mapping of whole crates: the fixture crates on every release, and the real ones of
 * corpus/CRATES.tsv or UDL_CRATES. Nothing in those is built or changed.
 */
import { expect, onTestFinished, test } from 'vitest';
import { AnalysisState } from '../../../src/analysis/state';
import { corePath } from '../../../src/hosts/node/host';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { judgeCrate, markCrate } from '../../preview/judge-crate';
import { previewsOf } from '../../preview/support';
import { findRealCrates, realCrateSettings } from '../../support/corpus';
import { analysisOf, DIST } from '../../support/fixture';
import { fixtureCrates, librariesIn, RELEASES, workspaceOf } from '../exports/fixtures';

const TARGETS = ['kotlin', 'swift', 'python', 'ruby'];
const REAL_CRATES = findRealCrates();

/** Python takes a tuple's fields as `*values`, and Ruby has no aliases and no callback parameters. */
const LEAST_SHARE = { kotlin: 0.99, swift: 0.99, python: 0.9, ruby: 0.85 };

/** Gives, by target, the crates whose generator failed. */
async function measure(label, analysis, paths) {
  const { preview, previews } = previewsOf(analysis);
  onTestFinished(() => (previews.dispose(), analysis.dispose()));
  for (const path of paths) await markCrate(analysis, path);
  const failures = {};
  for (const target of TARGETS) {
    const all = { right: [], byName: [], unmapped: [], wrong: [], failed: [] };
    for (const path of paths) {
      const { output, problem } = await preview(path, target);
      if (problem) all.failed.push(`${path}: ${problem.message}`);
      else
        for (const [name, keys] of Object.entries(await judgeCrate(output)))
          all[name].push(...keys);
    }
    const counts = Object.entries(all).map(([name, list]) => `${list.length} ${name}`);
    const unnamed = all.unmapped.filter(key => !/\.v\d+$/.test(key));
    console.log(`${label} ${target}: ${counts.join(', ')}`, unnamed.join(' '), all.failed);
    expect.soft(all.wrong, target).toEqual([]);
    const total = all.right.length + all.unmapped.length;
    expect.soft(all.right.length, target).toBeGreaterThanOrEqual(total * LEAST_SHARE[target]);
    failures[target] = all.failed;
  }
  return failures;
}

test.each(RELEASES)('the fixture crates on UniFFI %s', async release => {
  const crates = fixtureCrates(release);
  const files = Object.entries(workspaceOf(release, crates));
  const analysis = analysisOf(new Map(files.map(([path, text]) => [`/${path}`, text])));
  const accepted = librariesIn(crates).filter(name => name !== 'refused');
  const paths = accepted.map(name => `/${name}/Cargo.toml`);
  expect(await measure(release, analysis, paths)).toMatchObject({
    kotlin: [],
    swift: [],
    python: [],
  });
});

test.skipIf(REAL_CRATES.length === 0)('the real crates', async () => {
  const paths = REAL_CRATES.map(folder => corePath(`${folder}/Cargo.toml`));
  const failures = await measure(
    'real',
    new AnalysisState(nodePlatform(DIST), realCrateSettings),
    paths,
  );
  expect(failures).toMatchObject({ kotlin: [], swift: [] });
});
