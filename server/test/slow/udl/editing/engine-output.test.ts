import { beforeAll, describe, expect, test } from 'vitest';
import { isVerdict } from '../../../../src/generators/job';
import { formatUnit } from '../../../../src/udl/editing/format';
import { stagings } from '../../../../src/udl/generation/stagings';
import { ENGINE_TARGETS, isLanguage } from '../../../../src/uniffi/targets';
import { hasCorpus, loadCorpus } from '../../../support/corpus';
import { engine, generate } from '../../../support/engine';
import { analysisOf } from '../../../support/fixture';
import { SAMPLE } from '../../../udl/editing/format/sample';
import { formatText, scramble } from '../../../udl/editing/format/support';

/** A refusal's message may hold positions and addresses, so only the fact is compared. */
function outcomeOf(result) {
  if (!result.ok && !isVerdict(result)) throw new Error(result.message);
  return result.ok ? result.files : 'refused';
}

test.each([
  ['LF', SAMPLE],
  ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
])('with comments anywhere, a file with %s gives the same code', async (_name, sample) => {
  const expected = outcomeOf(await generate(sample, 'kotlin'));
  expect(expected).not.toBe('refused');
  for (let seed = 0; seed < 20; seed++) {
    expect(
      outcomeOf(
        await generate(await formatText(scramble(sample, seed, { comments: true })), 'kotlin'),
      ),
    ).toEqual(expected);
  }
});

describe.skipIf(!hasCorpus())("formatting the corpus leaves the engine's output as it is", () => {
  const { files, entries } = loadCorpus();
  const paths = entries.filter(entry => !entry.broken).map(entry => entry.path);
  const original = analysisOf(files).workspace;

  async function formattedWorkspace(vary) {
    const { workspace } = analysisOf(
      new Map(
        [...files].map(([path, text], seed) => [
          path,
          paths.includes(path) ? vary(text, seed) : text,
        ]),
      ),
    );
    for (const path of paths)
      workspace.setText(path, await formatUnit(workspace, await workspace.unit(path)));
    return workspace;
  }

  const variants = [];
  beforeAll(
    async () =>
      void variants.push(
        await formattedWorkspace(text => text),
        await formattedWorkspace(scramble),
      ),
  );

  /** The first way of staging that UniFFI accepts: alone, or with other crates as from a library. */
  async function outputOf(workspace, path, target) {
    const unit = await workspace.unit(path);
    for (const { crates, libraryMode } of await stagings(workspace, unit)) {
      const result = await engine.run({
        version: unit.project.version,
        target,
        crates,
        libraryMode,
      });
      if (result.ok || !isVerdict(result)) return outcomeOf(result);
    }
    return 'refused';
  }

  /** The interfaces for which a rule of ours says that this target's generator fails. */
  async function foreseenFailures(target) {
    if (!isLanguage(target)) return [];
    const analysis = analysisOf(files, { targets: [target] });
    const failing = [];
    for (const { path, model } of await analysis.workspace.interfaces(paths)) {
      const findings = [];
      for (const file of model.files) findings.push(...(await analysis.diagnostics(file.path)));
      if (findings.some(({ code }) => code === `${target}-generator-fails`)) failing.push(path);
    }
    return failing;
  }

  test.each(ENGINE_TARGETS)('%s', async target => {
    const units = await original.interfaces(paths);
    const refused = [];
    for (const { path } of units) {
      const expected = await outputOf(original, path, target);
      for (const workspace of variants)
        expect(await outputOf(workspace, path, target), path).toEqual(expected);
      if (expected === 'refused') refused.push(path);
    }
    const generated = units.length - refused.length;
    console.log(
      `${target}: ${paths.length} files form ${units.length} interfaces; ${generated} give identical code, and the rest are refused before and after.`,
    );
    // Two refusals are equal whatever the formatter did, so each needs a cause that we know.
    expect(refused).toEqual(await foreseenFailures(target));
    expect(generated).toBeGreaterThan(100);
  });
});
