/**
 * Type-checks the Swift of every interface of the corpus, at its own release and with its
 * uniffi.toml. swiftc must refuse exactly those in which we report a fault, and for each finding.
 */
import { beforeAll, describe, expect, test } from 'vitest';
import { edited } from '../../support/checks';
import { corpusAnalysisOf, hasCorpus, interfacesOf, loadCorpus } from '../../support/corpus';
import { swiftErrors } from '../support/swift';
import { swiftModuleOf } from './corpus-swift-modules';

/** A `lint` finding is an error only where it breaks one of the project's targets. */
const breaksSwift = ({ group, severity }) =>
  group === 'swift' ? severity !== 'hint' : group === 'lint' && severity === 'error';

const analysisOf = files => corpusAnalysisOf(files, { targets: ['swift'] });

async function judge(analysis, path) {
  const { model } = await analysis.workspace.unit(path);
  const findings = [];
  for (const file of model.files) findings.push(...(await analysis.diagnostics(file.path)));
  const module = await swiftModuleOf(analysis, path);
  const [errors] = module.files ? await swiftErrors([module.files]) : [];
  return { ...module, path, errors, findings: findings.filter(breaksSwift) };
}

function hasUdlOfOtherCrates({ crates, standIns }) {
  const madeUp = standIns.filter(standIn => !standIn.crateFound).map(standIn => standIn.crate);
  return crates.slice(1).some(crate => !madeUp.includes(crate.name));
}

function renameEditsOf(finding) {
  const fix = finding.fixes({ neighbours: [] }).find(({ title }) => title.startsWith('Rename'));
  if (!fix) throw new Error(`Nothing to rename for: ${finding.message}`);
  return fix.edits;
}

describe.skipIf(!hasCorpus())('swiftc on the corpus', () => {
  const { files } = loadCorpus();
  const results = [];
  const pathsWhere = predicate => results.filter(predicate).map(result => result.path);

  beforeAll(async () => {
    const analysis = analysisOf(files);
    for (const path of await interfacesOf(analysis)) results.push(await judge(analysis, path));
  });

  test('gets the Swift of every interface', () => {
    const refused = results.filter(result => result.refusal);
    expect(refused.map(({ path, refusal }) => `${path}: ${refusal}`)).toEqual([]);
    const withOtherCrates = pathsWhere(hasUdlOfOtherCrates);
    const withStandIns = pathsWhere(result => result.standIns.length > 0);
    console.log(`${results.length} interfaces`, { withOtherCrates, withStandIns });
    expect([results.length, withOtherCrates.length, withStandIns.length]).toEqual([129, 5, 8]);
  });

  test('refuses exactly the interfaces that have a finding', () => {
    const refused = results.filter(result => result.errors?.length > 0);
    const details = refused.map(({ path, errors }) => `${path}: ${errors[0]}`).join('\n');
    console.log(`swiftc refuses ${refused.length}:\n${details}`);
    expect(pathsWhere(result => result.findings.length > 0)).toEqual(
      refused.map(result => result.path),
    );
  });

  test('refuses each finding by itself, and accepts the interface once all are fixed', async () => {
    const afterFixing = (path, findings) =>
      judge(analysisOf(edited(files, findings.flatMap(renameEditsOf))), path);
    const confirmed = {};
    for (const { path, findings } of results.filter(result => result.findings.length > 0)) {
      expect.soft((await afterFixing(path, findings)).errors, path).toEqual([]);
      for (const finding of findings) {
        const others = findings.filter(other => other !== finding);
        const alone = await afterFixing(path, others);
        const label = `${path}: ${finding.message}`;
        expect.soft(alone.findings.length, label).toBe(1);
        expect.soft(alone.errors?.length, label).toBeGreaterThan(0);
        confirmed[finding.code] = (confirmed[finding.code] ?? 0) + 1;
      }
    }
    expect(confirmed).toEqual({ 'swift-name-clash': 22, 'swift-header-clash': 7 });
  });
});
