import { describe, expect, test } from 'vitest';
import { joinPath, parentOf } from '../../src/base/paths';
import { versionNotice } from '../../src/project/cargo/uniffi-version';
import { formatVersion } from '../../src/uniffi/versions';
import { allDiagnostics, expectDiagnostics } from '../support/checks';
import { analysisOf, openFixture } from '../support/fixture';

const locked = (name, version, dependencies = [], source = 'registry+x') =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = "${source}"\ndependencies = [\n${dependencies.map(each => ` "${each}",\n`).join('')}]\n\n`;
const crate = rest => `[package]\nname = "my-shop"\n${rest}\n`;
const projectOf = (files, settings) =>
  analysisOf(new Map(Object.entries(files)), settings).workspace.project('/w/shop/api/x.udl');

describe('the UniFFI version', () => {
  const own = text => ({ '/w/shop/Cargo.toml': crate(text) });
  test.each([
    ['a loose file', {}, '0.33.0 default'],
    ['a minor version', own('[dependencies]\nuniffi = "0.29"'), '0.29.5 Cargo.toml'],
    [
      'an exact version',
      own('[dependencies]\nuniffi = { version = "=0.29.2" }'),
      '0.29.2 Cargo.toml',
    ],
    ['a range', own('[dependencies]\nuniffi = ">=0.28, <0.31"'), '0.30.0 Cargo.toml'],
    ['a wildcard', own('[dependencies]\nuniffi = "0.31.*"'), '0.31.2 Cargo.toml'],
    [
      'a renamed dependency',
      own('[dependencies]\nffi = { package = "uniffi", version = "0.30" }'),
      '0.30.0 Cargo.toml',
    ],
    ['a build dependency', own('[build-dependencies]\nuniffi_build = "0.28"'), '0.28.3 Cargo.toml'],
    [
      'a dependency for one target',
      own('[target.\'cfg(unix)\'.dependencies]\nuniffi = "0.31"'),
      '0.31.2 Cargo.toml',
    ],
    [
      'a git tag',
      own('[dependencies]\nuniffi = { git = "x", tag = "v0.29.1" }'),
      '0.29.1 Cargo.toml',
    ],
    [
      'a git revision',
      own('[dependencies]\nuniffi = { git = "x", rev = "0a29f" }'),
      '0.33.0 default',
    ],
    [
      'a workspace',
      {
        ...own('[dependencies]\nuniffi.workspace = true'),
        '/w/Cargo.toml': '[workspace.dependencies]\nuniffi = "0.30"',
      },
      '0.30.0 Cargo.toml',
    ],
    [
      'a patch',
      {
        ...own('[dependencies]\nuniffi = "0.29"'),
        '/w/Cargo.toml': '[workspace]\n[patch.crates-io]\nuniffi.path = "fork"',
        '/w/fork/Cargo.toml': '[package]\nname = "uniffi"\nversion = "0.29.1"',
      },
      '0.29.1 Cargo.toml',
    ],
    [
      'a lock file',
      {
        ...own('[dependencies]\nuniffi = "0.29"'),
        '/w/shop/Cargo.lock': locked('uniffi', '0.29.1'),
      },
      '0.29.1 Cargo.lock',
    ],
    [
      'a lock file with CRLF',
      {
        ...own('[dependencies]\nuniffi = { git = "x" }'),
        '/w/shop/Cargo.lock': locked('uniffi', '0.31.1', [], 'git+x#c0ffee').replaceAll(
          '\n',
          '\r\n',
        ),
      },
      '0.31.1 Cargo.lock',
    ],
    [
      'an outdated lock file',
      {
        ...own('[dependencies]\nuniffi = "0.31"'),
        '/w/shop/Cargo.lock': locked('uniffi', '0.29.1'),
      },
      '0.31.2 Cargo.toml',
    ],
    [
      'two locked versions',
      {
        ...own('[dependencies]\nuniffi = "*"'),
        '/w/Cargo.toml': '[workspace]',
        '/w/Cargo.lock':
          locked('my-shop', '1.0.0', ['uniffi 0.28.1']) +
          locked('uniffi', '0.28.1') +
          locked('uniffi', '0.32.0'),
      },
      '0.28.1 Cargo.lock',
    ],
    [
      'Cargo metadata',
      own('[dependencies]\nuniffi = "0.29"\n[package.metadata.udl]\nversion = "0.31"'),
      '0.31.2 Cargo metadata',
    ],
  ])('comes from %s', async (_, files, expected) => {
    const { version, versionOrigin } = await projectOf(files);
    expect(`${formatVersion(version)} ${versionOrigin.source}`).toBe(expected);
  });

  test("is the user's setting where there is one", async () => {
    expect(
      formatVersion(
        (await projectOf(own('[package.metadata.udl]\nversion = "0.31"'), { version: '0.29.2' }))
          .version,
      ),
    ).toBe('0.29.2');
  });

  test.each([
    ['0.25.2', '0.28.3', 'older'],
    ['0.40', '0.33.0', 'newer'],
  ])('%s is served as %s, with a notice', async (stated, served, word) => {
    const { version, versionOrigin } = await projectOf(own(`[dependencies]\nuniffi = "${stated}"`));
    expect(formatVersion(version)).toBe(served);
    expect(versionNotice(versionOrigin)).toContain(word);
  });
});

test("the crate's name is its library's", async () => {
  expect((await projectOf({ '/w/shop/Cargo.toml': crate('') })).crate.libName).toBe('my_shop');
  expect(
    (await projectOf({ '/w/shop/Cargo.toml': `\ufeff${crate('[lib]\nname = "core"')}` })).crate
      .libName,
  ).toBe('core');
});

test('targets come from settings, else uniffi.toml, else a guess', async () => {
  const files = {
    '/w/shop/Cargo.toml': crate(''),
    '/w/shop/uniffi.toml': '[bindings.ruby]\n[bindings.go]',
  };
  expect(await projectOf({})).toMatchObject({
    targets: ['kotlin', 'swift', 'python'],
    targetsGuessed: true,
  });
  expect(await projectOf(files)).toMatchObject({ targets: ['ruby', 'go'], targetsGuessed: false });
  expect(await projectOf(files, { targets: ['swift'] })).toMatchObject({ targets: ['swift'] });
});

test("a rule's level is the user's, else the package's, else the workspace's", async () => {
  const level = async (inPackage, settings) =>
    (
      await allDiagnostics(
        await openFixture(
          `
    //- /Cargo.toml
    workspace.metadata.udl.rules.repeated-declaration = "error"
    //- /shop/Cargo.toml
    package.name = "shop"
    ${inPackage ? `package.metadata.udl.rules.repeated-declaration = "${inPackage}"` : ''}
    //- /shop/a.udl
    namespace a { void f(); void f(); };
  `,
          settings,
        ),
      )
    ).map(each => each.severity);
  expect(await level()).toEqual(['error']);
  expect(await level('off')).toEqual([]);
  expect(await level('off', { rules: { 'repeated-declaration': 'hint' } })).toEqual(['hint']);
});

test('wrong settings are reported on their keys', () =>
  expectDiagnostics(`
    //- /Cargo.toml
    package.name = "shop"
    [package.metadata.udl]
      version = 31
    //^^^^^^^ warning: invalid-setting
      rules.unknown-type = "off"
    //      ^^^^^^^^^^^^ warning: invalid-setting: always an error
      rules.unused-ignor = "off"
    //      ^^^^^^^^^^^^ warning: invalid-setting: Did you mean \`unused-ignore\`?
    //- /a.udl
    namespace a {};
  `));

describe('fragments', () => {
  const MAIN =
    '//- /shop/Cargo.toml\npackage.name = "shop"\n//- /shop/udl/main.udl\nnamespace shop { Item f(); };\n//- /shop/udl/item.udl\ndictionary Item {};\n// End.\n';
  const filesOf = async (fixture, path) =>
    (await (await openFixture(fixture)).workspace.unit(path)).model.files.map(file => file.path);

  test('join the one file that has a namespace', async () => {
    await expectDiagnostics(MAIN);
    expect(await filesOf(MAIN, '/shop/udl/item.udl')).toEqual([
      '/shop/udl/main.udl',
      '/shop/udl/item.udl',
    ]);
  });

  test("stay apart from the build script's joined copy", () =>
    expectDiagnostics(
      `${MAIN}//- /shop/src/all.udl\nnamespace shop { Item f(); };\ndictionary Item {};`,
    ));

  test('may come from a path dependency that has no namespace', async () => {
    const fixture = `${MAIN.replace('"shop"\n', '"shop"\ndependencies.extra.path = "../extra"\n')}//- /Cargo.toml\n[workspace]\n//- /extra/Cargo.toml\npackage.name = "extra"\n//- /extra/x.udl\ndictionary X { Item i; };`;
    await expectDiagnostics(fixture);
    expect(await filesOf(fixture, '/extra/x.udl')).toHaveLength(3);
  });

  test('can be stated, in order', async () => {
    const fixture = `${MAIN.replace('"shop"\n', '"shop"\npackage.metadata.udl.fragments = ["udl/i*.udl", "udl/main.udl", "../more/*.udl"]\n')}//- /shop/udl/left.udl\n//- /more/m.udl\n`;
    expect(await filesOf(fixture, '/shop/udl/main.udl')).toEqual([
      '/shop/udl/item.udl',
      '/shop/udl/main.udl',
      '/more/m.udl',
    ]);
  });

  test('see an edit in another', async () => {
    const { analysis, workspace } = await openFixture(MAIN);
    expect(await analysis.diagnostics('/shop/udl/main.udl')).toEqual([]);
    workspace.setText('/shop/udl/item.udl', 'dictionary Thing {};');
    expect((await analysis.diagnostics('/shop/udl/main.udl')).map(each => each.code)).toEqual([
      'unknown-type',
    ]);
  });
});

test.each([
  ['/a/b', '/a', '/'],
  ['c:/a/b', 'c:/a', 'c:/'],
  ['vfs://host/a/b', 'vfs://host/a', 'vfs://host/'],
  ['//server/share/a/b', '//server/share/a', '//server/share/'],
])('%s stops at its root', (path, parent, root) => {
  expect([parentOf(path), parentOf(parent), parentOf(root)]).toEqual([parent, root, undefined]);
  expect(joinPath(parent, '..\\..\\x/./y')).toBe(`${root}x/y`);
});
