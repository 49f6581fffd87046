import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { Projects } from '../../src/analysis/projects';
import { addFeatureOptions, featureSettings } from '../../src/cli/feature-options';
import { EditorSettings } from '../../src/lsp/editor-settings';
import { dependencyRoot } from '../../src/project/cargo/dependency-crates';
import { mayUseUniffi } from '../../src/project/cargo/library';
import { MAX_PACKAGES_READ } from '../../src/project/cargo/packages';
import { mayBeNative } from '../../src/project/cargo/platforms';
import { Workspace } from '../../src/project/workspace';
import { FEATURE_LAYOUTS, manifest, summarize } from '../support/feature-layouts';
import { memoryHost } from '../support/fixture';

const LIB = '/shop/src/lib.rs';
const SHOP = '/shop/Cargo.toml';
const UNIFFI = '[dependencies]\nuniffi = "0.31"\n';
const REGISTRY = 'registry+https://github.com/rust-lang/crates.io-index';

async function open(texts, settings = {}) {
  const files = new Map(Object.entries(texts));
  const workspace = new Workspace(memoryHost(files), () => settings);
  const current = async () => workspace.library(await workspace.project(LIB));
  const project = await workspace.project(LIB);
  return { files, workspace, project, current, library: await current() };
}

const locked = (name, source, ...dependencies) =>
  `[[package]]\nname = "${name.split(' ')[0]}"\nversion = "${name.split(' ')[1] ?? '0.1.0'}"\n` +
  (source ? `source = "${source}"\n` : '') +
  `dependencies = ${JSON.stringify(dependencies)}\n`;
const lock = (...entries) =>
  ['# @generated', ...entries, locked('uniffi 0.31.0', REGISTRY)].join('\n');
const roots = library => library.crates.map(({ crate }) => crate.root);

test.each(FEATURE_LAYOUTS.map(layout => [layout.title, layout]))('%s', async (_, layout) => {
  const files = Object.entries(layout.files).map(([path, text]) => [`/${path}`, text]);
  const { library } = await open(Object.fromEntries(files), layout.settings);
  expect(summarize(library)).toEqual(layout.crates);
  expect(library.crates[0].crate.packageName).toBe('shop');
  expect(library.missing).toEqual([]);
});

test('a crate has its edition, and its dependencies by the names that Rust gives them', async () => {
  const { library } = await open({
    '/Cargo.toml': '[workspace]\n[workspace.package]\nedition = "2024"',
    [SHOP]: `[package]\nname = "shop"\nedition.workspace = true\n[dependencies]\nhard-cash = { package = "money", path = "../money" }`,
    '/money/Cargo.toml': `[package]\nname = "money"\n${UNIFFI}`,
  });
  const [shop, money] = library.crates;
  expect([shop.edition, money.edition]).toEqual(['2024', '2015']);
  expect([...shop.dependencies]).toEqual([['hard_cash', money]]);
  expect(money.isEditable).toBe(true);
});

test.each([
  ['cfg(unix)', true],
  ['cfg(target_os = "android")', true],
  ['cfg(any(target_arch = "wasm32", windows))', true],
  ['cfg(not(all(target_family = "wasm", target_os = "unknown")))', true],
  ['cfg(not(test))', true],
  ['aarch64-apple-ios', true],
  ['cfg(any(test, target_os = "wasi"))', false],
  ['cfg(all(unix, test,))', false],
  ['cfg(feature = "x")', false],
  ['wasm32-wasip1', false],
  ['cfg(all(test', true],
  [`cfg(${'not('.repeat(100_000)}`, true],
])('platform %#', (platform, counts) => expect(mayBeNative(platform)).toBe(counts));

test.each([
  ['[dependencies]\nuniffi = { version = "0.31", optional = true }', true],
  ['[dependencies]\nffi = { package = "uniffi_macros", version = "0.31" }', true],
  ['[dependencies]\nshared.workspace = true', true],
  ['[target.\'cfg(unix)\'.dependencies]\nuniffi = "0.31"', true],
  [`${UNIFFI}serde =`, true],
  ['[dependencies]\nuniffi_helpers = "1"', false],
  ['[dependencies]\nserde =', false],
  [`${UNIFFI}[lib]\nproc-macro = true`, false],
])('mayUseUniffi with %j', async (rest, expected) => {
  const { project } = await open({
    '/Cargo.toml': '[workspace.dependencies]\nshared = { package = "uniffi", version = "0.31" }',
    [SHOP]: manifest('shop', rest),
  });
  expect(mayUseUniffi(project)).toBe(expected);
});

describe('sources', () => {
  const published = {
    [SHOP]: manifest('shop', `${UNIFFI}till = "0.1"\nserde = "1"`),
    '/shop/Cargo.lock': lock(
      locked('shop', undefined, 'serde', 'till', 'uniffi'),
      locked('till', REGISTRY, 'money 0.1.0'),
      locked('money 0.1.0', REGISTRY, 'uniffi'),
      locked('money 0.1.9', REGISTRY),
      locked('serde 1.0.0', REGISTRY),
    ),
  };
  const TILL = manifest('till', '[dependencies]\nmoney = "0.1"');
  const MONEY = manifest('money', UNIFFI);
  const STORE = '/cargo/registry/src/index';
  const unpacked = {
    [`${STORE}/till-0.1.0/Cargo.toml`]: TILL,
    [`${STORE}/money-0.1.0/Cargo.toml`]: MONEY,
    [`${STORE}/serde-1.0.0/Cargo.toml`]: manifest('serde'),
  };

  test("a registry's crates are read only where the lock file leads to UniFFI", async () => {
    const { library, workspace } = await open({ ...published, ...unpacked });
    expect(roots(library)).toEqual(['/shop', `${STORE}/till-0.1.0`, `${STORE}/money-0.1.0`]);
    expect(library.crates.map(crate => crate.isEditable)).toEqual([true, false, false]);
    expect(workspace.sources.peek(`${STORE}/serde-1.0.0/Cargo.toml`)).toBeUndefined();
  });

  test('one that is not downloaded is named, and is found once it is', async () => {
    const { library, files, workspace, current } = await open(published);
    expect(library.missing).toEqual([
      { packageName: 'till', reason: expect.stringContaining('not on this machine') },
    ]);
    for (const [path, text] of Object.entries(unpacked)) files.set(path, text);
    workspace.reload();
    expect((await current()).missing).toEqual([]);
  });

  test('without a lock file, one that is asked for a UniFFI feature is named', async () => {
    const needs = `${UNIFFI}serde = "1"\nmoney = { version = "1", features = ["uniffi"] }`;
    const { library } = await open({ [SHOP]: manifest('shop', needs) });
    expect(library.missing).toEqual([
      { packageName: 'money', reason: expect.stringContaining('Cargo.lock does not say') },
    ]);
  });

  test.each([
    ['/shop/.cargo/config.toml', '/shop/vendor'],
    ['/.cargo/config', '/vendor'],
    ['/cargo/config.toml', '/vendor'],
  ])('%s can name a vendor folder', async (config, vendor) => {
    const { library } = await open({
      ...published,
      ...unpacked,
      [config]: 'source.crates-io.replace-with = "v"\nsource.v.directory = "vendor"',
      [`${vendor}/any-name/Cargo.toml`]: TILL,
      [`${vendor}/money/Cargo.toml`]: manifest('money', '', '0.1.9'),
      [`${vendor}/money-0.1.0/Cargo.toml`]: MONEY,
      [`${vendor}/money-0.1.0/.cargo-checksum.json`]: '{}',
    });
    expect(roots(library)).toEqual(['/shop', `${vendor}/any-name`, `${vendor}/money-0.1.0`]);
    expect(library.crates[2].isEditable).toBe(false);
  });

  test('sources that replace each other end the search', async () => {
    const config = 'source.crates-io.replace-with = "a"\nsource.a.replace-with = "crates-io"';
    const { library } = await open({ ...published, '/.cargo/config.toml': config });
    expect(library.missing.map(({ packageName }) => packageName)).toEqual(['till']);
  });

  test('a git package is found anywhere in the checkout of its locked commit', async () => {
    const source = 'git+https://example.org/Bank.git?branch=main#abcdef1234567890';
    const checkout = '/cargo/git/checkouts/bank-0123/abcdef1';
    const { library, workspace, project } = await open({
      [SHOP]: manifest(
        'shop',
        '[dependencies]\ntill = { git = "https://example.org/Bank.git", branch = "main" }',
      ),
      '/shop/Cargo.lock': lock(
        locked('shop', undefined, 'till'),
        locked('till', source, 'money'),
        locked('money', source, 'uniffi'),
      ),
      '/cargo/git/checkouts/bank-0123/9999999/till/Cargo.toml': TILL,
      [`${checkout}/Cargo.toml`]: '[workspace.dependencies]\nmoney = { path = "deep/cash" }',
      [`${checkout}/a/b/Cargo.toml`]: manifest('till', '[dependencies]\nmoney.workspace = true'),
      [`${checkout}/deep/cash/Cargo.toml`]: MONEY,
    });
    expect(roots(library)).toEqual(['/shop', `${checkout}/a/b`, `${checkout}/deep/cash`]);
    expect(library.crates[2].isEditable).toBe(false);
    const [till] = project.crate.dependencies;
    expect(await dependencyRoot(workspace.host, workspace.sources, project, till)).toBe(
      `${checkout}/a/b`,
    );
  });

  test('each of two versions of a package has its own folder', async () => {
    const { workspace, project } = await open({
      [SHOP]: manifest(
        'shop',
        '[dependencies]\nold = { package = "money", version = "1" }\nmoney = "2"',
      ),
      '/shop/Cargo.lock': lock(
        locked('shop', undefined, 'money 1.0.0', 'money 2.0.0'),
        locked('money 1.0.0', REGISTRY),
        locked('money 2.0.0', REGISTRY),
      ),
      [`${STORE}/money-1.0.0/Cargo.toml`]: MONEY,
      [`${STORE}/money-2.0.0/Cargo.toml`]: MONEY,
    });
    const folders = project.crate.dependencies.map(dependency =>
      dependencyRoot(workspace.host, workspace.sources, project, dependency),
    );
    expect(await Promise.all(folders)).toEqual([`${STORE}/money-1.0.0`, `${STORE}/money-2.0.0`]);
  });
});

describe('bad input has a named reason', () => {
  const needing = (name, other) => manifest(name, `${UNIFFI}${other} = { path = "../${other}" }`);

  test.each([
    [{}, 'has no Cargo.toml'],
    [{ '/money/Cargo.toml': '[package' }, 'its Cargo.toml cannot be read'],
    [{ '/money/Cargo.toml': '[workspace]' }, 'names no package'],
  ])('a path dependency with %j', async (files, words) => {
    const { library } = await open({ [SHOP]: needing('shop', 'money'), ...files });
    expect(library.missing).toEqual([
      { packageName: 'money', reason: expect.stringContaining(words) },
    ]);
  });

  test("the crate's own broken manifest", async () => {
    const { library } = await open({ [SHOP]: manifest('shop', `${UNIFFI}serde =`) });
    expect(summarize(library)).toEqual({ shop: '*' });
    expect(library.missing[0].reason).toContain('its Cargo.toml cannot be read');
  });

  test('a cycle is cut', async () => {
    const { library } = await open({
      [SHOP]: needing('shop', 'money'),
      '/money/Cargo.toml': needing('money', 'shop'),
    });
    expect(library.crates.map(crate => crate.dependencies.size)).toEqual([1, 0]);
    expect(library.missing).toEqual([
      { packageName: 'shop', reason: expect.stringContaining('in a cycle with `money`') },
    ]);
  });

  test('too many crates', async () => {
    const files = { [SHOP]: needing('shop', 'c0') };
    for (let index = 0; index <= MAX_PACKAGES_READ; index++)
      files[`/c${index}/Cargo.toml`] = needing(`c${index}`, `c${index + 1}`);
    const { library } = await open(files);
    expect(library.crates).toHaveLength(MAX_PACKAGES_READ + 1);
    expect(library.missing).toEqual([
      { packageName: `c${MAX_PACKAGES_READ}`, reason: expect.stringContaining('2,000 crates') },
    ]);
  });

  test('features that take too long', async () => {
    const chain = other =>
      Array.from({ length: 2000 }, (_, index) => `f${index} = ["${other}/f${index + 1}"]`).join(
        '\n',
      );
    const { library } = await open({
      [SHOP]: `${needing('shop', 'money')}[features]\ndefault = ["f0"]\n${chain('money')}`,
      '/money/Cargo.toml': `${needing('money', 'shop')}[features]\n${chain('shop')}`,
    });
    expect(library.missing[0].reason).toContain('1,000,000 steps');
  });

  test('a file in no crate has an empty library', async () => {
    expect((await open({})).library).toEqual({
      crates: [],
      missing: [],
      featuresSource: 'default',
    });
  });
});

test('a library is the same object until a manifest or the lock file changes', async () => {
  const { library, workspace, project, current } = await open({
    [SHOP]: manifest('shop', `${UNIFFI}money = { path = "../money" }`),
    '/money/Cargo.toml': manifest('money'),
  });
  workspace.setText(LIB, 'fn main() {}');
  workspace.setText('/shop/uniffi.toml', '[bindings.swift]');
  expect(await current()).toBe(library);

  workspace.setText('/money/Cargo.toml', manifest('money', UNIFFI));
  const withMoney = await current();
  expect(roots(withMoney)).toEqual(['/shop', '/money']);
  workspace.setText('/shop/Cargo.lock', lock());
  expect(await current()).not.toBe(withMoney);

  workspace.setText(SHOP, manifest('shop', UNIFFI));
  await workspace.library(project);
  expect(roots(await current()), 'after a call with an outdated project').toEqual(['/shop']);
});

describe('settings', () => {
  const FEATURES = `${UNIFFI}[features]\ndefault = ["std"]\nstd = []\nsqlite = []\n`;
  const shop = lines => manifest('shop', `${FEATURES}[package.metadata.udl]\n${lines}`);
  const faultsOf = ({ project, files }) =>
    project.faults.map(({ path, start, end, message }) => [
      files.get(path).slice(start, end),
      message,
    ]);

  test.each([
    ['', {}, '* default std', 'default'],
    ['features = ["sqlite"]\nno-default-features = true', {}, '* sqlite', 'Cargo metadata'],
    ['all-features = true', {}, '* default sqlite std', 'Cargo metadata'],
    ['all-features = true', { allFeatures: false }, '* default std', 'setting'],
    ['no-default-features = true', { features: ['sqlite', 'nothing'] }, '* sqlite', 'setting'],
  ])('%j under %j', async (lines, settings, features, source) => {
    const { library } = await open({ [SHOP]: shop(lines) }, settings);
    expect([summarize(library).shop, library.featuresSource]).toEqual([features, source]);
  });

  test.each([
    [
      'features = ["std", "sqlit"]',
      '"sqlit"',
      '`shop` has no feature `sqlit`. Did you mean `sqlite`?',
    ],
    ['features = ["serde/std"]', '"serde/std"', '`shop` has no feature `serde/std`.'],
    ['all-features = "yes"', 'all-features', 'The value must be `true` or `false`.'],
    [
      'export-attributes = ["#[export]"]',
      'export-attributes',
      expect.stringContaining('not the path'),
    ],
  ])('%s is a fault on its token', async (line, token, message) => {
    expect(faultsOf(await open({ [SHOP]: shop(line) }))).toEqual([[token, message]]);
  });

  test("a workspace's feature is unknown only if no member has it", async () => {
    const opened = await open({
      '/Cargo.toml': '[workspace.metadata.udl]\nfeatures = ["sqlite", "paper", "nothing"]',
      [SHOP]: shop(''),
      '/till/Cargo.toml': manifest('till', '[features]\npaper = []'),
    });
    expect(faultsOf(opened)).toEqual([['"nothing"', 'No crate here has a feature `nothing`.']]);
    expect(summarize(opened.library).shop).toBe('* default sqlite std');
  });

  test.each([
    [[LIB], [], ['`shop` has no feature `paper`.']],
    [[LIB, '/till/src/lib.rs'], [], []],
    [[LIB], ['/'], []],
  ])("a user's feature, for the files %j in the folders %j", async (paths, folders, expected) => {
    const { workspace } = await open(
      { [SHOP]: shop(''), '/till/Cargo.toml': manifest('till', '[features]\npaper = []') },
      { features: ['paper', 'sqlite'] },
    );
    const heard = [];
    workspace.notices.listen(message => heard.push(message));
    await workspace.noticeUnknownFeatures(paths, folders);
    expect(heard).toEqual(expected);
  });

  test('the summary has the features, and where they are stated', async () => {
    const { workspace } = await open({ [SHOP]: shop('features = ["sqlite"]') });
    expect(await new Projects({ workspace }).summaryFor(LIB)).toMatchObject({
      features: ['default', 'sqlite', 'std'],
      featuresSource: 'Cargo metadata',
    });
  });

  test("the editor's settings are read, and complained of, by their own names", async () => {
    const shown = [];
    const connection = { sendNotification: (_, { message }) => shown.push(message) };
    const section = {
      features: [],
      allFeatures: 1,
      noDefaultFeatures: true,
      exportAttributes: ['a::b'],
    };
    const settings = await new EditorSettings(connection, false, section).projectSettings(
      'file:///a',
    );
    expect(settings).toEqual({
      rules: {},
      format: {},
      noDefaultFeatures: true,
      exportAttributes: ['a::b'],
    });
    expect(shown).toEqual([
      'The setting udl.allFeatures is not used. The value must be true or false.',
    ]);
  });

  test("a dependency has its own export attributes, and the project's", async () => {
    const stating = path => `[package.metadata.udl]\nexport-attributes = ["${path}"]`;
    const { library } = await open({
      [SHOP]: manifest(
        'shop',
        `${UNIFFI}money = { path = "../money" }\n${stating('::macros::export')}`,
      ),
      '/money/Cargo.toml': manifest('money', UNIFFI + stating('mint')),
    });
    expect(library.crates.map(crate => crate.exportAttributes)).toEqual([
      ['macros::export'],
      ['mint', 'macros::export'],
    ]);
  });

  test.each([
    [[], {}],
    [['--features', 'a,b c', '--features= d/e,'], { features: ['a', 'b', 'c', 'd/e'] }],
    [['--all-features', '--no-default-features'], { allFeatures: true, noDefaultFeatures: true }],
  ])('the flags %j', (args, expected) => {
    const command = addFeatureOptions(new Command()).parse(args, { from: 'user' });
    expect(featureSettings(command.opts())).toEqual(expected);
  });
});
