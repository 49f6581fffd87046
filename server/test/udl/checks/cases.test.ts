/** The files in test-fixtures/cases that some UniFFI version refuses. Each was written after a public bug report. */
import { expect, test } from 'vitest';
import { fixAll } from '../../../src/analysis/fix-all';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { allDiagnostics, expectFix } from '../../support/checks';
import { generate } from '../../support/engine';
import { openFixture } from '../../support/fixture';
import { CASE_NAMES, readCase } from '../../support/udl-generators';

async function refusals(text, version) {
  const opened = await openFixture(text, { version });
  const context = await opened.analysis.fixContext(opened.path);
  return (await allDiagnostics(opened))
    .filter(each => each.group === 'udl')
    .map(each => ({
      ...each,
      marked: `${each.code} ${opened.files.get(each.path).slice(each.start, each.end)}`,
      titles: each.fixes(context).map(fix => fix.title),
    }));
}

async function afterFixAll(text) {
  const { analysis, path } = await openFixture(text);
  return (await fixAll(analysis, path)).text;
}

test.each(CASE_NAMES)('%s is refused by us on exactly the versions that refuse it', async name => {
  for (const version of ENGINE_VERSIONS) {
    const accepted = (await generate(readCase(name), 'scaffolding', version)).ok;
    expect(
      (await refusals(readCase(name), formatVersion(version))).length === 0,
      formatVersion(version),
    ).toBe(accepted);
  }
});

test.each([
  ['missing-semicolon-after-block', ['missing-semicolon }'], 'Insert `;`'],
  [
    'interface-inside-namespace',
    ['nested-definition interface', 'name-before-type degrees: u8', 'trailing-result -> boolean'],
    'Move it out of the namespace',
  ],
  [
    'docstring-at-top-of-file',
    ['misplaced-docstring /// Notes about this whole file.'],
    'Change `///` to `//`',
  ],
  ['static-method', ['static-method static'], 'Make it a named constructor'],
  [
    'typedef-as-alias',
    ['typedef-alias sequence<u32>'],
    'Write `sequence<u32>` wherever `Palette` is used',
  ],
  ['throws-unknown-type', ['unknown-type FiringErorr'], 'Change to `FiringError`'],
  [
    'typedef-extern',
    ['removed-typedef-form extern', 'removed-typedef-form ExternalInterface'],
    'Change to `[External="rolling_stock"] typedef record Wagon`',
  ],
  [
    'invented-syntax',
    [
      'syntax-error ferry',
      'foreign-keyword record',
      'name-before-type seat: uint16',
      'foreign-type uint16',
      'function-outside-namespace book',
      'throws-clause throws BookingError',
      'foreign-keyword error',
      'syntax-error BookingError',
    ],
    'Add a body',
  ],
])('%s', async (name, marked, firstFix) => {
  const found = await refusals(readCase(name));
  expect(found.map(each => each.marked)).toEqual(marked);
  expect(found[0].titles[0]).toBe(firstFix);
});

test('interface-inside-namespace is mended by "fix all"', async () => {
  expect(await afterFixAll(readCase('interface-inside-namespace'))).toBe(
    'namespace kettle {\n};\n\ninterface Boiler {\n  boolean heat_to(u8 degrees);\n};\n',
  );
});

test('invented-syntax is mended by "fix all" but for the error, whose variants only its author knows', async () => {
  const text = await afterFixAll(readCase('invented-syntax'));
  expect((await refusals(text)).map(each => each.marked)).toEqual(['syntax-error BookingError']);
  expect((await generate(text.replace('enum BookingError', '$& { "Full" }'))).ok).toBe(true);
});

test('static-method offers a namespace function for another result', () =>
  expectFix(
    readCase('static-method').replace('static Bearing', 'static f64'),
    'Move it into the namespace',
    'namespace compass {\n  f64 north();\n};\n\ninterface Bearing {\n  constructor(f64 degrees);\n};\n',
  ));

test('empty-map-default names the patch release that allows it', async () => {
  expect(
    (await refusals(readCase('empty-map-default'), '0.29.2')).map(each => each.message),
  ).toEqual(['`{}` as a default needs UniFFI 0.29.3, and this project has 0.29.2.']);
  expect(await refusals(readCase('empty-map-default'), '0.29.3')).toEqual([]);
});

test('non-exhaustive-missing names the version that `[Remote]` needs', async () => {
  expect((await refusals(readCase('non-exhaustive-missing'), '0.28'))[0].message).toContain(
    '`Remote` needs UniFFI 0.29',
  );
});

test('type-from-sibling-file explains the limit', async () => {
  const found = await refusals(
    `//- /Cargo.toml\npackage.name = "harbour"\n//- /src/a.udl\n${readCase('type-from-sibling-file')}//- /src/b.udl\nnamespace b {};\ndictionary Berth {};`,
  );
  expect(found.map(each => each.message)).toEqual([
    expect.stringContaining('declared in b.udl, but one UDL file cannot see another'),
  ]);
});

test('typedef-extern is migrated with the kinds that the other crate gives', async () => {
  const other =
    '//- /stock/Cargo.toml\npackage.name = "rolling-stock"\n//- /stock/src/s.udl\nnamespace s {};\nenum Wagon { "A" };\n[Trait] interface Engine {};';
  const text = await afterFixAll(
    `//- /rail/Cargo.toml\npackage.name = "rail"\ndependencies.rolling-stock.path = "../stock"\n//- /rail/src/r.udl\n${readCase('typedef-extern')}${other}`,
  );
  expect(text).toContain(
    '[External="rolling_stock"]\ntypedef enum Wagon;\n\n[External="rolling_stock"]\ntypedef trait Engine;',
  );
  expect((await generate(text)).ok).toBe(true);
});
