/** Runs the two examples on every rule's page, and every fix that the wrong one offers. */
import { describe, expect, test } from 'vitest';
import { RULE_BOOK } from '../../src/analysis/rules';
import { stageCrate } from '../../src/udl/generation/stage';
import { isLanguage } from '../../src/uniffi/targets';
import { allDiagnostics, edited } from '../support/checks';
import { engine } from '../support/engine';
import { analysisOf, openFixture } from '../support/fixture';

const settingsFor = rule => ({
  version: rule.exampleVersion,
  wiring: rule.code.startsWith('wiring-'),
  targets: isLanguage(rule.group) ? [rule.group] : undefined,
  rules: rule.level === 'off' ? { [rule.code]: 'warning' } : {},
});

/** An example of several files leaves out the Cargo.toml that makes them a crate. */
const openExample = (example, settings) =>
  openFixture(
    example.startsWith('//- ') && !example.includes('/Cargo.toml')
      ? `//- /Cargo.toml\npackage.name = "shop"\n${example}`
      : example,
    settings,
  );

async function generatorAccepts({ analysis, udlPaths }) {
  // A crate that has only proc-macros gives the generator nothing to refuse.
  if (udlPaths.length === 0) return true;
  const unit = await analysis.workspace.unit(udlPaths[0]);
  return (
    await engine.run({
      version: unit.project.version,
      target: 'scaffolding',
      crates: [stageCrate(unit)],
    })
  ).ok;
}

test('each rule has its own kebab-case code', () => {
  const codes = RULE_BOOK.rules.map(rule => rule.code);
  expect(
    codes.filter(
      (code, index) => !/^[a-z]+(-[a-z\d]+)*$/.test(code) || codes.indexOf(code) !== index,
    ),
  ).toEqual([]);
});

describe.each(
  RULE_BOOK.rules.filter(rule => !rule.illustrativeOnly).map(rule => [rule.code, rule]),
)('%s', (code, rule) => {
  const settings = settingsFor(rule);
  const own = diagnostics => diagnostics.filter(each => each.code === code);

  test('the right example is clean, and UniFFI accepts it', async () => {
    const right = await openExample(rule.right, settings);
    expect(
      (await allDiagnostics(right))
        .filter(each => each.code === code || each.severity === 'error')
        .map(each => each.message),
    ).toEqual([]);
    expect(await generatorAccepts(right)).toBe(true);
  });

  test('the wrong example is reported, and each fix mends it', async () => {
    const wrong = await openExample(rule.wrong, settings);
    const context = await wrong.analysis.fixContext(wrong.path);
    const all = await allDiagnostics(wrong);
    expect(own(all)).not.toEqual([]);
    const fixes = own(all)
      .flatMap(each => [...(each.fixes?.(context) ?? []), each.ignore?.()])
      .filter(Boolean);
    if (code !== 'limit-exceeded' && code !== 'other-language')
      expect(await generatorAccepts(wrong)).toBe(rule.group !== 'udl');

    const refusals = all.filter(each => each.group === 'udl').length;
    for (const fix of fixes) {
      const mended = {
        analysis: analysisOf(edited(wrong.files, fix.edits), settings),
        udlPaths: wrong.udlPaths,
        files: wrong.files,
      };
      for (const path of wrong.udlPaths) await mended.analysis.prepare(path);
      expect(own(await allDiagnostics(mended)).length, fix.title).toBeLessThan(own(all).length);
      if (refusals <= 1 && code !== 'limit-exceeded')
        expect(await generatorAccepts(mended), fix.title).toBe(true);
    }
  });
});
