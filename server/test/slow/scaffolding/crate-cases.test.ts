/** cargo refuses each crate that the checks of whole crates report, and accepts each fix. */
import { expect, test } from 'vitest';
import { crateFindings } from '../../scaffolding/crate-cases';
import { BROKEN_MACRO_BOUNDS, SOUND_MACRO_BOUNDS } from '../../scaffolding/macro-bound-crates';
import { BROKEN_UPGRADES, SOUND_UPGRADES } from '../../scaffolding/upgrade-crates';
import { parseFixture } from '../../support/fixture';
import { cargoCheck } from '../support/cargo';

const versionOf = fixture => /^uniffi = "(.*)"/m.exec(fixture)[1];

const sound = crates =>
  Object.entries(crates).map(([name, fixture]) => ({ name, fixture, compiles: true }));

/** A converter that is reported has no other fault. */
const beforeUpgrade = BROKEN_UPGRADES.filter(({ code }) => code === 'rust-removed-converter').map(
  ({ name, fixture }) => ({
    name: `${name}, before the upgrade`,
    fixture: fixture.replace(/^uniffi = ".*"/m, 'uniffi = "0.28"'),
    compiles: true,
  }),
);

const SUBJECTS = {
  upgrades: [...BROKEN_UPGRADES, ...beforeUpgrade, ...sound(SOUND_UPGRADES)],
  'bounds of proc-macros': [...BROKEN_MACRO_BOUNDS, ...sound(SOUND_MACRO_BOUNDS)],
};

function crateOf(files, name) {
  const manifest = files.get('/Cargo.toml');
  const registry = manifest.matchAll(/^(async-trait|thiserror) = "(.*)"/gm);
  // These crates have no features, so a default one is written as what always holds.
  const [, feature] = /^default = \["(\w+)"\]/m.exec(manifest) ?? [];
  const sources = [...files]
    .filter(([path]) => path.startsWith('/src/') && path.endsWith('.rs'))
    .map(([path, text]) => [path.slice(1), text.replaceAll(`feature = "${feature}"`, 'all()')]);
  return {
    name,
    stem: 'shop',
    udl: files.get('/src/shop.udl'),
    files: Object.fromEntries(sources),
    registry: Object.fromEntries([...registry].map(([, other, version]) => [other, version])),
  };
}

async function surprisesOn(version, cases) {
  const runs = [];
  for (const { name, fixture, compiles = false } of cases) {
    const { files } = parseFixture(fixture);
    runs.push({ name, files, compiles });
    for (const fix of (await crateFindings(files)).flatMap(finding => finding.fixes))
      runs.push({ name: `${name}: ${fix.title}`, files: fix.files, compiles: true });
  }
  const crates = runs.map(({ files }, index) => crateOf(files, `whole_${index}`));
  const results = await cargoCheck(version, crates);
  const failing = runs.filter(run => !run.compiles).length;
  console.log(`${version}: ${failing} crates must fail, and ${runs.length - failing} must compile`);
  return runs.flatMap(({ name, compiles }, index) => {
    const [error] = results.get(`whole_${index}`).errors;
    if (error?.startsWith('UniFFI refuses')) return [`${name}: ${error}`];
    return compiles === (error === undefined) ? [] : [`${name}: ${error ?? 'it compiles'}`];
  });
}

test.each(Object.entries(SUBJECTS))('%s', async (_subject, cases) => {
  const surprises = [];
  for (const version of new Set(cases.map(({ fixture }) => versionOf(fixture)))) {
    const own = cases.filter(({ fixture }) => versionOf(fixture) === version);
    surprises.push(...(await surprisesOn(version, own)));
  }
  expect(surprises).toEqual([]);
});
