import { expect, test } from 'vitest';
import { formatVersion } from '../../src/uniffi/versions';
import { filesOf, LAYOUTS } from '../support/cargo-layouts';
import { expectDiagnostics } from '../support/checks';
import { analysisOf, openFixture } from '../support/fixture';

test.each(LAYOUTS.map(layout => [layout.title, layout]))(
  'the version with %s',
  async (_, layout) => {
    const files = filesOf(layout, 'https://example.org/uniffi', () => 'c0ffee');
    const { workspace } = analysisOf(new Map(files.map(([path, text]) => [`/w/${path}`, text])));
    const { versionOrigin } = await workspace.project(`/w/${layout.folder}/src/shop.udl`);
    expect(formatVersion(versionOrigin.found)).toBe(layout.version);
    expect(versionOrigin.source).not.toBe('default');
  },
);

test('a requirement without `=` allows what its newest patch does', () =>
  expectDiagnostics(`
    //- /Cargo.toml
    package.name = "shop"
    dependencies.uniffi = "0.29.0"
    //- /src/shop.udl
    namespace shop {};
    dictionary Stock { record<string, u32> counts = {}; };
  `));

test.each([
  ['members', ['ruby']],
  ['exclude', undefined],
])("a crate in `%s` has the workspace's targets: %s", async (key, targets) => {
  const { unit } = await openFixture(`
    //- /Cargo.toml
    workspace.${key} = ["shop"]
    workspace.metadata.udl.targets = ["ruby"]
    //- /shop/Cargo.toml
    package.name = "shop"
    //- /shop/src/shop.udl
    namespace shop {};
  `);
  expect(unit.project.settings.targets).toEqual(targets);
});

test.each([
  ['1.2.0', '/money'],
  ['2.0.0', undefined],
])('a patch of version %s gives any dependency on "1" the folder %s', async (version, folder) => {
  const { unit } = await openFixture(`
    //- /shop/Cargo.toml
    package.name = "shop"
    dependencies.money = "1"
    patch.crates-io.money.path = "../money"
    //- /money/Cargo.toml
    package = { name = "money", version = "${version}" }
    //- /shop/src/shop.udl
    namespace shop {};
  `);
  expect(unit.project.crate.dependencies.map(dependency => dependency.path)).toEqual([folder]);
});

test.each([
  ['"0.29.9"', '0.29.9 Cargo.toml'],
  ['"0.40"', '0.40.0 Cargo.toml'],
  ['"nonsense"', '0.33.0 default'],
  ['{ path = "." }', '0.33.0 default'],
  ['{ path = "missing", version = "0.29.0" }', '0.29.5 Cargo.toml'],
  ['{ git = "x", tag = "fork-0.3", version = "0.29" }', '0.29.5 Cargo.toml'],
  ['7', '0.33.0 default'],
])('the dependency %s, which no known release settles, gives %s', async (entry, expected) => {
  const { unit } = await openFixture(
    `//- /Cargo.toml\npackage.name = "shop"\ndependencies.uniffi = ${entry}\n//- /a.udl\n`,
  );
  const { found, source } = unit.project.versionOrigin;
  expect(`${formatVersion(found)} ${source}`).toBe(expected);
});
