/** cargo is the judge of the Rust rules: it refuses what they report, and accepts each fix and all that they let through. */
import { expect, test } from 'vitest';
import { boundsCheck } from '../../../src/scaffolding/bounds';
import { agreement } from '../../../src/scaffolding/checks';
import { BROKEN_BOUNDS, SOUND_BOUNDS } from '../../scaffolding/bound-crates';
import { rustFindings } from '../../scaffolding/crate';
import { DRIFTED_CRATES } from '../../scaffolding/drifted-crates';
import { SOUND_CRATES } from '../../scaffolding/sound-crates';
import { edited } from '../../support/checks';
import { parseFixture } from '../../support/fixture';
import { cargoCheck } from '../support/cargo';

/** This one compiles, and fails in the bindings generator: new-project.test.ts shows that. */
const FAILS_LATER = 'rust-converter-in-submodule';

const versionOf = fixture => /^uniffi = "(.*)"/m.exec(fixture)[1];

const CASES = [
  ...[...agreement.rules, ...boundsCheck.rules].flatMap(
    ({ code, wrong, right, exampleVersion: version }) => [
      { title: `${code}, wrong`, fixture: wrong, version, compiles: code === FAILS_LATER },
      { title: `${code}, right`, fixture: right, version, compiles: true },
    ],
  ),
  ...Object.entries({ ...SOUND_CRATES, ...SOUND_BOUNDS }).map(([title, fixture]) => ({
    title,
    fixture,
    version: versionOf(fixture),
    compiles: true,
  })),
  ...[...DRIFTED_CRATES, ...BROKEN_BOUNDS].map(([title, fixture]) => ({
    title,
    fixture,
    version: versionOf(fixture),
    compiles: false,
  })),
];

function registryDependenciesIn(manifest) {
  const lines = manifest.matchAll(/^(async-trait|once_cell|thiserror) = "(.*)"/gm);
  return Object.fromEntries([...lines].map(([, name, requirement]) => [name, requirement]));
}

/** The crate, after the dependency `weather` if it has that. Each gets a name of its own. */
function cratesOf(files, name) {
  const weather = files.get('/weather/src/lib.rs');
  const sources = [...files].filter(([path]) => path.startsWith('/src/') && path.endsWith('.rs'));
  const own = Object.fromEntries(
    sources.map(([path, text]) => [
      path.slice(1),
      text.replaceAll('weather::', `${name}_weather::`),
    ]),
  );
  const crate = {
    name,
    stem: 'shop',
    udl: files.get('/src/shop.udl'),
    files: own,
    registry: registryDependenciesIn(files.get('/Cargo.toml')),
    dependencies: weather ? [`${name}_weather`] : [],
  };
  return weather ? [{ name: `${name}_weather`, rust: weather }, crate] : [crate];
}

test.each([...new Set(CASES.map(each => each.version))].sort())('on %s', async version => {
  const runs = [];
  for (const { title, fixture, compiles } of CASES.filter(each => each.version === version)) {
    const { files } = parseFixture(fixture);
    runs.push({ title, files, compiles });
    for (const finding of await rustFindings(files, undefined, { version })) {
      for (const fix of finding.fixes?.({ neighbours: [] }) ?? [])
        runs.push({
          title: `${title}: ${fix.title}`,
          files: edited(files, fix.edits),
          compiles: true,
        });
    }
  }
  const results = await cargoCheck(
    version,
    runs.flatMap(({ files }, index) => cratesOf(files, `case_${index}`)),
  );
  const surprises = runs.flatMap(({ title, compiles }, index) => {
    const [error] = results.get(`case_${index}`).errors;
    if (error?.startsWith('UniFFI refuses')) return [`${title}: ${error}`];
    return compiles === (error === undefined) ? [] : [`${title}: ${error ?? 'it compiles'}`];
  });
  console.log(
    `${version}: ${runs.filter(run => !run.compiles).length} crates must fail, and ${runs.filter(run => run.compiles).length} must compile`,
  );
  expect(surprises).toEqual([]);
});
