/** Stubs written into an empty crate compile against the real `uniffi`, and a second run adds nothing. */
import { describe, expect, test } from 'vitest';
import { joinedText } from '../../../src/udl/fragments';
import { outsideTypeOf } from '../../../src/udl/model/categories';
import { hasAttribute } from '../../../src/udl/syntax/queries';
import { formatVersion, minorOf, parseVersion } from '../../../src/uniffi/versions';
import { rustFindings, withStubs } from '../../scaffolding/crate';
import { everyKind } from '../../scaffolding/every-kind';
import { hasCorpus, loadCorpus } from '../../support/corpus';
import { analysisOf } from '../../support/fixture';
import { cargoCheck } from '../support/cargo';

async function stubbedCrate(name, udl, version) {
  const manifest = `[package]\nname = "${name}"\n\n[dependencies]\nuniffi = "=${formatVersion(version)}"\n`;
  const path = `/src/${name}.udl`;
  const { files } = await withStubs(
    new Map([
      ['/Cargo.toml', manifest],
      [path, udl],
      ['/src/lib.rs', ''],
    ]),
    path,
  );
  expect((await withStubs(files, path)).changed, name).toBe(0);
  expect(
    (await rustFindings(files, path)).map(each => each.message),
    name,
  ).toEqual([]);
  const registry = files.get('/Cargo.toml').includes('async-trait') ? { 'async-trait': '0.1' } : {};
  return { name, udl, rust: files.get('/src/lib.rs'), registry };
}

const failures = results =>
  [...results]
    .filter(([, { errors }]) => errors.length > 0)
    .map(([name, { errors }]) => `${name}: ${errors[0]}`);

test.each(['0.28', '0.31', '0.33'])('every kind of item, on %s', async stated => {
  const version = parseVersion(stated);
  const crates = [];
  for (const [name, udl] of Object.entries(everyKind(version)))
    crates.push(await stubbedCrate(name, udl, version));
  expect(failures(await cargoCheck(version, crates))).toEqual([]);
});

const isOutside = definition =>
  definition.kind === 'typedef' &&
  (!hasAttribute(definition, 'Custom') || outsideTypeOf(definition).crate);

describe.skipIf(!hasCorpus())('the corpus', () => {
  // No file of the corpus is on 0.30 or 0.33.
  test.each(['0.28', '0.29', '0.31', '0.32'])('on %s', async stated => {
    const version = parseVersion(stated);
    const { files, entries } = loadCorpus();
    const units = await analysisOf(files).workspace.interfaces(
      entries.filter(entry => !entry.broken).map(entry => entry.path),
    );
    const own = units.filter(unit => minorOf(unit.project.version) === minorOf(version));
    const chosen = own.filter(unit => !unit.model.definitions.some(isOutside));
    const crates = [];
    for (const [index, unit] of chosen.entries())
      crates.push(await stubbedCrate(`corpus_${index}`, joinedText(unit.model), version));
    const results = await cargoCheck(version, crates);
    const failed = chosen
      .map((unit, index) => ({ path: unit.path, error: results.get(`corpus_${index}`).errors[0] }))
      .filter(each => each.error);
    const count = chosen.reduce((sum, unit) => sum + unit.model.files.length, 0);
    console.log(
      `${stated}: ${chosen.length - failed.length} of ${chosen.length} interfaces (${count} files) compile; ${own.length - chosen.length} have outside types`,
    );
    expect(failed).toEqual([]);
    expect(chosen.length).toBeGreaterThan(0);
  });
});
