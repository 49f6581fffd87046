/**
 * Looks for every public declaration of the full output in the API view: in the corpus, in the
 * fixture crates on every release, and in the real crates of corpus/CRATES.tsv or UDL_CRATES.
 */
import { describe, expect, onTestFinished, test } from 'vitest';
import { AnalysisState } from '../../../src/analysis/state';
import { corePath } from '../../../src/hosts/node/host';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { NEWEST_VERSION } from '../../../src/uniffi/versions';
import { judgeOutput } from '../../preview/independent/judge';
import { previewsOf } from '../../preview/support';
import { findRealCrates, hasCorpus, loadCorpus, realCrateSettings } from '../../support/corpus';
import { analysisOf, DIST } from '../../support/fixture';
import { fixtureCrates, librariesIn, RELEASES, workspaceOf } from '../exports/fixtures';

const LANGUAGES = ['kotlin', 'swift', 'python', 'ruby'];
/** Most crates have something for which older releases write no Ruby, or none that parses. */
const RUBY_VERSION = NEWEST_VERSION;

/** UniFFI writes these names into Ruby where its syntax forbids them, so they are changed first. */
const NOT_VALID_IN_RUBY = {
  '/loro-dev+loro-ffi/src/loro.udl': /\bend\b/g,
  '/contentauth+c2pa-python/src/c2pa.udl': /\bEnd\b/g,
  '/mozilla+glean/glean-core/src/glean.udl': /\bEnd\b/g,
  '/rust-nostr+nostr/bindings/nostr-ffi/src/nostr.udl': /\balias\b/g,
  '/mozilla+uniffi-rs/bindgen-tests/kotlin/keywords/src/keywords.udl': /\b(?:continue|true)\b/g,
};

const REAL_CRATES = findRealCrates();

/** These come from ruma, a git dependency that is not at hand. The view leaves stand-ins out. */
const rustStandInsOf = path =>
  path.endsWith('/matrix-sdk-ffi/Cargo.toml')
    ? ['MessageLikeEventType', 'RoomAccountDataEventType', 'StateEventType']
    : [];

async function expectWholeViews({ label, analysis, paths, language, sourceOf }) {
  const { preview, previews } = previewsOf(analysis);
  onTestFinished(() => (previews.dispose(), analysis.dispose()));
  const version = language === 'ruby' ? RUBY_VERSION : undefined;
  const totals = {};
  const faults = [];
  for (const path of paths) {
    const { output, problem } = await preview(path, language, { version });
    if (problem) faults.push(`${path}: ${problem.message}`);
    if (!output) continue;
    const verdict = await judgeOutput(output, sourceOf?.(path), rustStandInsOf(path));
    for (const [sort, count] of Object.entries(verdict.counts))
      totals[sort] = (totals[sort] ?? 0) + count;
    faults.push(...verdict.faults.map(fault => `${path}: ${fault}`));
  }
  console.log(`${label}, ${language}: ${paths.length} views`, JSON.stringify(totals));
  expect(faults).toEqual([]);
  expect(totals.methods).toBeGreaterThan(0);
}

describe.skipIf(!hasCorpus())('the corpus', () => {
  test.each(LANGUAGES)('has whole views in %s', async language => {
    const { files, entries } = loadCorpus();
    for (const [path, names] of Object.entries(language === 'ruby' ? NOT_VALID_IN_RUBY : {}))
      files.set(path, files.get(path).replace(names, 'Renamed$&'));
    const accepted = entries.filter(entry => !entry.broken);
    const analysis = analysisOf(files);
    const units = await analysis.workspace.interfaces(accepted.map(entry => entry.path));
    const paths = units.map(unit => unit.path);
    const sourceOf = path => files.get(path);
    await expectWholeViews({ label: 'corpus', analysis, paths, language, sourceOf });
  });
});

describe.each(RELEASES)('the fixture crates on UniFFI %s', release => {
  const languages = release === RELEASES.at(-1) ? LANGUAGES : LANGUAGES.slice(0, -1);
  test.each(languages)('have whole views in %s', async language => {
    const crates = fixtureCrates(release);
    const files = Object.entries(workspaceOf(release, crates));
    const analysis = analysisOf(new Map(files.map(([path, text]) => [`/${path}`, text])));
    // In `joined`, 0.29 writes the head of a Kotlin function into a comment, but not its body.
    const hasBrokenKotlin = release.startsWith('0.29') && language === 'kotlin';
    const leftOut = hasBrokenKotlin ? ['refused', 'joined'] : ['refused'];
    const accepted = librariesIn(crates).filter(name => !leftOut.includes(name));
    const paths = accepted.map(name => `/${name}/Cargo.toml`);
    await expectWholeViews({ label: release, analysis, paths, language });
  });
});

describe.skipIf(REAL_CRATES.length === 0)('the real crates', () => {
  // In one test, since reading their Rust takes most of the time.
  test('have whole views in Kotlin, Swift and Python', async () => {
    const paths = REAL_CRATES.map(folder => corePath(`${folder}/Cargo.toml`));
    const analysis = new AnalysisState(nodePlatform(DIST), realCrateSettings);
    for (const language of LANGUAGES.slice(0, -1))
      await expectWholeViews({ label: 'real crates', analysis, paths, language });
  });
});
