import { describe, expect, test } from 'vitest';
import { notesOn } from '../../src/preview/notes';
import { cargoToml, openPreviews } from './support';

const APP = `//- /app/src/app.udl
namespace app {
  [Throws=CoreError]
  Money total(Ledger ledger, Id id, Pricer pricer);
};
[External="core_types"] typedef record Money;
[External="core_types"] typedef interface Ledger;
[External="core_types"] typedef enum CoreError;
[External="core_types"] typedef trait_with_foreign Pricer;
[Custom="core_types"] typedef string Id;
`;

const CORE_UDL = `namespace coins {};
dictionary Money { u64 cents; };
interface Ledger {};
[Error] enum CoreError { "Overdrawn" };
[Trait, WithForeign] interface Pricer {};
[Custom] typedef string Id;
`;

const app = (version, dependency = '') =>
  `${APP}//- /app/Cargo.toml\n${cargoToml('app', version, dependency)}\n`;

const core = (
  root,
  udl = CORE_UDL,
) => `//- ${root}/src/coins.udl\n${udl}//- ${root}/Cargo.toml\n${cargoToml('core-types', '0.33')}
//- ${root}/uniffi.toml
[bindings.kotlin]
package_name = "org.coins"
`;

const BY_PATH = 'core-types = { path = "../core" }';

describe.each(['0.29', '0.30', '0.33'])('on UniFFI %s', version => {
  test.each(['kotlin', 'swift', 'python'])(
    "%s is generated with the other crate's real UDL, and for this crate alone",
    async target => {
      const output = await (
        await openPreviews(app(version, BY_PATH) + core('/core'))
      ).output(target);
      expect(output.standIns).toEqual([]);
      expect(
        output.generated.map(file => file.path).filter(path => !/(?:^|\/)app[.F]/.test(path)),
      ).toEqual([]);
      expect((await output.api()).text).toMatch(
        target === 'kotlin' ? /import org\.coins\.Money/ : /total\(/,
      );
    },
  );
});

test.each([
  ['a Cargo workspace', `${app('0.33')}${core('/crates/core')}//- /Cargo.toml\n[workspace]\n`],
  [
    "cargo's registry folder",
    `${app('0.33', 'core-types = "1"')}${core('/cargo/registry/src/index/core-types-1.2.0')}//- /app/Cargo.lock\n[[package]]\nname = "core-types"\nversion = "1.2.0"\n`,
  ],
])('the other crate is found in %s', async (_, fixture) => {
  const { workspace, api } = await openPreviews(fixture);
  workspace.folders = ['/app'];
  expect(await api('kotlin')).toContain('import org.coins.Ledger');
});

test("an edit to the other crate's UDL is followed, and its own outside types are staged too", async () => {
  const { workspace, output } = await openPreviews(app('0.33', BY_PATH) + core('/core'));
  await output('kotlin');
  workspace.setText(
    '/core/src/coins.udl',
    `${CORE_UDL.replace('interface Ledger {};', '')}[External="far"] typedef record Far;\ndictionary Near { Far far; };\n`,
  );
  expect(notesOn(await output('kotlin'))).toEqual([
    '`Ledger` is an empty stand-in for what the crate `core_types` defines outside its UDL.',
  ]);
});

test.each([
  ['is missing', ''],
  ['is broken', core('/core', 'namespace coins {};\ndictionary Money { Nothing a; };\n')],
])('stand-ins are used, and named, where the other crate %s', async (_, other) => {
  const output = await (await openPreviews(app('0.33', BY_PATH) + other)).output('kotlin');
  expect(notesOn(output)).toEqual([
    '`Money`, `Ledger`, `CoreError`, `Pricer`, `Id` are empty stand-ins: no usable UDL of the crate `core_types` was found.',
  ]);
  expect((await output.api()).text).toContain('@Throws(CoreException::class)');
});

test.each(['0.28', '0.33'])(
  "a proc-macro's types get stand-ins on %s, which the API leaves out",
  async version => {
    const { output } = await openPreviews(
      `
    namespace shop { [Throws=Fault] Row find(Store store, optional Level level = "High"); };
    typedef record Row;
    typedef interface Store;
    typedef enum Level;
    typedef enum Fault;
  `,
      { version },
    );
    for (const target of ['kotlin', 'swift', 'python']) {
      const generated = await output(target);
      expect((await generated.api()).text).not.toMatch(/StandIn|(?:class|struct|enum) /i);
      expect([...(await generated.mapping()).primary.keys()]).toEqual([
        'find',
        'find.store',
        'find.level',
      ]);
    }
    expect(notesOn(await output('kotlin'))).toEqual([
      '`Row`, `Store`, `Level`, `Fault` are empty stand-ins for what this crate defines with proc-macros.',
    ]);
  },
);

test('fragments are previewed as one interface, from any of them', async () => {
  const { api } = await openPreviews(`
    //- /src/types.udl
    dictionary Row { u8 id; };$0
    //- /src/shop.udl
    namespace shop { Row first(); };
    //- /Cargo.toml
    [package]
    name = "shop"
  `);
  expect(await api('swift')).toMatch(/func first\(\) -> Row[^]*struct Row/);
});
