import { describe, expect, test } from 'vitest';
import { formatVersion, parseVersion, RELEASES } from '../../../src/uniffi/versions';
import { allDiagnostics, expectDiagnostics, expectFix } from '../../support/checks';
import { hasCorpus, loadCorpus } from '../../support/corpus';
import { analysisOf, openFixture } from '../../support/fixture';

const CODE = 'missing-in-old-uniffi';

/** The text of each warning's place, and its message. Only `udl` errors would hide a wrong sample. */
async function warningsIn(fixture, settings) {
  const opened = await openFixture(fixture, settings);
  const found = await allDiagnostics(opened);
  expect(found.filter(({ group }) => group === 'udl')).toEqual([]);
  return found
    .filter(({ code }) => code === CODE)
    .map(({ path, start, end, message }) => [opened.files.get(path).slice(start, end), message]);
}

const beside = definitions => `namespace shop {};\n${definitions}`;
const inside = (functions, definitions = '') => `namespace shop { ${functions} };\n${definitions}`;
const external = name => [`${name}="bank"`, beside(`[${name}="bank"] typedef extern Account;`)];

test.each([
  ['0.17', 'Custom', beside('[Custom] typedef string Code;')],
  ['0.18', 'u8', inside('record<u8, string> f();')],
  ['0.19.4', 'Till', beside('interface Till {}; dictionary Lane { Till till; };')],
  [
    '0.21',
    'Throws=E',
    beside('[Error] enum E { "A" }; callback interface C { [Throws=E] void f(); };'),
  ],
  ['0.24', 'bytes', inside('void f(sequence<bytes?> all);')],
  ['0.24', 'Trait', beside('[Trait] interface Till {};')],
  ['0.24', 'Traits=(Eq)', beside('[Traits=(Eq)] interface Till {};')],
  ['0.24', ...external('ExternalInterface')],
  ['0.25', ...external('ExternalExport')],
  ['0.25', ...external('ExternalInterfaceExport')],
  ['0.25', '"Till"', beside('interface Till {}; enum Place { "Till" };')],
  ['0.26', ...external('ExternalTrait')],
  ['0.26', ...external('ExternalTraitExport')],
  ['0.26', 'Rust="record"', beside('[Rust="record"] typedef extern Item;')],
  ['0.26', 'WithForeign', beside('[Trait, WithForeign] interface Till {};')],
  ['0.26', 'NonExhaustive', beside('[NonExhaustive] enum Size { "Small" };')],
  ['0.26', 'Async', inside('[Async] void f();')],
  ['0.26', 'Async', beside('interface Till { [Async] void f(); };')],
  ['0.27', 'Async', beside('interface Till { [Async] constructor(); };')],
  ['0.27', 'Async', beside('[Trait] interface Till { [Async] void f(); };')],
  ['0.27', 'Till', inside('[Throws=Till] void f();', 'interface Till {};')],
])('UniFFI %s is the first with %s in %j', async (since, marked, text) => {
  const first = parseVersion(since.split('.').length === 2 ? `${since}.0` : since);
  const before = RELEASES[RELEASES.indexOf(first) - 1];
  expect(await warningsIn(text, { version: formatVersion(before) })).toEqual([
    [marked, expect.stringContaining(`needs UniFFI ${since}, and this project has 0.`)],
  ]);
  expect(await warningsIn(text, { version: formatVersion(first) })).toEqual([]);
});

test.each([
  ['a docstring', '0.17', beside('/// For sale.\ndictionary Item {};')],
  ['a `DOMString` key', '0.17', inside('record<DOMString, u8> f();')],
  ['an optional object in a field', '0.18', beside('interface T {}; dictionary D { T? t; };')],
  ["an error's variant named as a type", '0.24', beside('interface T {}; [Error] enum E { "T" };')],
])('%s gets no warning on %s', async (_, version, text) => {
  expect(await warningsIn(text, { version })).toEqual([]);
});

test.each([
  ['"0.25"', 1],
  ['{ git = "x", tag = "v0.25.3" }', 1],
  ['{ git = "x", tag = "v0.3.1+v0.25.0" }', 0],
  ['{ git = "x", branch = "main", version = "0.25" }', 0],
  ['{ path = "fork", version = "0.25" }', 0],
])('with the dependency %s there are %i warnings', async (entry, count) => {
  const manifest = `//- /Cargo.toml\npackage.name = "shop"\ndependencies.uniffi = ${entry}\n`;
  const udl = beside('[Trait, WithForeign] interface Till {};');
  expect(await warningsIn(`${manifest}//- /shop.udl\n${udl}`)).toHaveLength(count);
});

test("what 0.28 lacks too is one error, which names the project's own version", () =>
  expectDiagnostics(
    `
    namespace shop {};
      [Remote] dictionary Item { u8 n; };
    // ^^^^^^ error: needs-newer-uniffi: this project has 0.25.3
  `,
    { version: '0.25' },
  ));

test.each([
  ['0.23', 'Change to `sequence<u8>`', inside('bytes? f();'), inside('sequence<u8>? f();')],
  [
    '0.17',
    'Change to `DOMString`',
    inside('record<string, u8> f();'),
    inside('record<DOMString, u8> f();'),
  ],
  [
    '0.25',
    'Remove `WithForeign`',
    beside('[Trait, WithForeign] interface T {};'),
    beside('[Trait] interface T {};'),
  ],
  [
    '0.27',
    'Change to `[Rust="record"]`',
    beside('typedef record Item;'),
    beside('[Rust="record"]\ntypedef extern Item;'),
  ],
])('on %s the fix "%s" leaves no warning', async (version, title, before, after) => {
  await expectFix(before, title, after, { version });
  expect(await warningsIn(after, { version })).toEqual([]);
});

describe.skipIf(!hasCorpus())('the corpus', () => {
  test('gets no warning, since each project builds with its own version', async () => {
    const { files, entries } = loadCorpus();
    const analysis = analysisOf(files);
    const old = entries.filter(({ version }) => parseVersion(version) < parseVersion('0.28.0'));
    const warnings = [];
    for (const { path } of old) {
      const found = await analysis.diagnostics(path);
      warnings.push(
        ...found.filter(({ code }) => code === CODE).map(({ message }) => `${path}: ${message}`),
      );
    }
    expect(old.length).toBeGreaterThan(0);
    expect(warnings).toEqual([]);
  });
});
