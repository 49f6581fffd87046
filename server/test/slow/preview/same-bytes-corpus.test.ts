/**
 * Compares what `udl preview --out-dir` generates with the native command's output, for every
 * interface of the corpus and every target. Our side runs in this process: same-bytes.test.ts
 * covers the command around it.
 */
import { basename } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { joinedText } from '../../../src/udl/fragments';
import { engineReleaseFor } from '../../../src/uniffi/engine-releases';
import { formatVersion, parseVersion } from '../../../src/uniffi/versions';
import { previewsOf } from '../../preview/support';
import { corpusAnalysisOf, hasCorpus, interfacesOf, loadCorpus } from '../../support/corpus';
import { digestsOf, NATIVE_RELEASES, nativeDigests, subcommandFor, TARGETS } from './native';

/** Of the corpus's 129 interfaces, those for which the native command succeeds. */
const COMPARED = { kotlin: 117, swift: 125, python: 121, ruby: 100, scaffolding: 129 };

/** The project's own release, or else the newest that both sides have. */
function releaseFor({ version }) {
  const own = formatVersion(engineReleaseFor(parseVersion(version)));
  return NATIVE_RELEASES.includes(own) ? own : NATIVE_RELEASES.at(-1);
}

/** The crate by itself, as the manifest describes it. A build script would join its fragments. */
function nativeCrateOf({ entry, model, config }) {
  const udlPath = `src/${basename(entry.path)}`;
  const files = {
    'Cargo.toml': `[package]\nname = "${entry.crate}"\nversion = "0.1.0"\n[workspace]\n`,
    'src/lib.rs': '',
    [udlPath]: model.files.length > 1 ? joinedText(model) : entry.text,
  };
  if (config !== undefined) files['uniffi.toml'] = config;
  return { udlPath, files };
}

describe.skipIf(!hasCorpus())('the corpus', () => {
  test.each(TARGETS)('has the same bytes in %s as from uniffi-bindgen', async target => {
    const { files, entries } = loadCorpus();
    const analysis = corpusAnalysisOf(files);
    const { preview, previews } = previewsOf(analysis);
    onTestFinished(() => previews.dispose());
    const refused = [];
    let compared = 0;
    for (const path of await interfacesOf(analysis)) {
      const entry = entries.find(candidate => candidate.path === path);
      const release = releaseFor(entry);
      const { model } = await analysis.workspace.unit(path);
      const crate = nativeCrateOf({ entry, model, config: files.get(`${entry.root}/uniffi.toml`) });
      const args = [...subcommandFor(target), crate.udlPath];
      const theirs = await nativeDigests(release, { files: crate.files, args });
      if (theirs.length === 0) {
        refused.push(`${path} ${release}`);
        continue;
      }
      const options = { version: parseVersion(release), plainFirst: true };
      const { output, problem } = await preview(path, target, options);
      const ours = problem ? problem.message : digestsOf(output.generated);
      expect.soft(ours, `${path} on ${release}`).toEqual(theirs);
      compared++;
    }
    console.log(`${target}: ${compared} compared. The native command refuses:`, refused);
    expect(compared).toBe(COMPARED[target]);
  });
});
