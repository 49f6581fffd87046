/** What we call ignored must leave the generated code as it is without it. */
import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/base/edits';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { generate } from '../../support/engine';
import { analysisOf } from '../../support/fixture';

const errors = '[Error] enum A { "X" }; [Error] enum B { "Y" };';

const IGNORED = [
  `interface Till { [Throws=A, Throws=B] void add(); }; ${errors}`,
  'interface Till { [Name=a, Name=b] constructor(); };',
  '[Traits=(Eq), Traits=(Hash)] interface Till {};',
  '[Traits=(Eq)] enum Size { "Small" };',
  '[Enum] enum Size { "Small" };',
  '[Error, Enum, Remote] interface Oops { Broke(); };',
  '[Trait, Remote] interface Pen {};',
  '[Enum] interface Shape { [Throws=Nothing] Dot(u8 size); };',
  '[Enum] interface Shape { static Dot(u8 size); };',
  '[Enum] interface Shape { Dot?(u8 size); };',
  '[Enum] interface Shape { Dot(optional u8 size); };',
  'interface Till { void add(optional u8 count); };',
  'interface Till { void? add(); };',
  'dictionary Item { required u8 count = 1; };',
];

const findings = (udl, version) =>
  analysisOf(new Map([['/a.udl', udl]]), {
    version: formatVersion(version),
    targets: [],
  }).diagnostics('/a.udl');

/** The checksums cover some of what is otherwise ignored. */
async function outputOf(udl, target, version) {
  const result = await generate(udl, target, version);
  expect(result.message).toBeUndefined();
  return result.files.map(file =>
    file.text.replace(/(checksum\w+\(\)(?: -> u16 \{\s*|.* != ))\d+/g, '$1'),
  );
}

test.each(IGNORED)('%s', async definitions => {
  const udl = `namespace shop {};\n${definitions}`;
  let reported = 0;
  for (const version of ENGINE_VERSIONS) {
    const all = await findings(udl, version);
    const ignored = all.find(each => each.code.startsWith('ignored-'));
    if (!ignored || all.some(each => each.group === 'udl')) continue;
    reported++;
    const without = applyEdits(udl, ignored.fixes({ neighbours: [] }).at(-1).edits);
    for (const target of ['scaffolding', 'kotlin'])
      expect(await outputOf(without, target, version)).toEqual(
        await outputOf(udl, target, version),
      );
  }
  expect(reported).toBeGreaterThan(0);
});

test.each(ENGINE_VERSIONS.slice(1))(
  'a built-in type wins over a declared one on %i',
  async version => {
    const udl = 'namespace shop { duration wait(); };\ndictionary duration {};';
    expect((await findings(udl, version)).map(each => each.code)).toEqual(['shadowed-type']);
    expect((await outputOf(udl, 'scaffolding', version))[0]).toContain('-> ::std::time::Duration');
  },
);
