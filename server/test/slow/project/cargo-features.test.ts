/** Real cargo judges which crates are in a library, and their features. All its sources are local. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { corePath, nodeHost } from '../../../src/hosts/node/host';
import { Workspace } from '../../../src/project/workspace';
import { FEATURE_LAYOUTS, manifest, summarize } from '../../support/feature-layouts';
import { seeded } from '../../support/random';
import { runCargo } from '../support/cargo';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'udl-features-')));
const cargoHome = join(root, 'cargo-home');
const registry = join(root, 'registry');
const repository = join(root, 'Bank.git');
const GIT = pathToFileURL(repository).href;
const UNIFFI = '[dependencies]\nuniffi = "0.31"\n';

function writeAll(base, files) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(base, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    if (text.startsWith('[package]')) writeAll(dirname(path), { 'src/lib.rs': '' });
  }
  return base;
}

const newFolder = files => writeAll(mkdtempSync(join(root, 'layout-')), files);

/** Cargo unpacks a local registry's crates into its home, as it does those of any other. */
function publish(name, version, features, optionalDependencies = {}) {
  const needs = Object.entries(optionalDependencies);
  const text = [
    '[dependencies]',
    ...needs.map(([other, req]) => `${other} = { version = "${req}", optional = true }`),
    '[features]',
    ...Object.entries(features).map(([feature, list]) => `${feature} = ${JSON.stringify(list)}`),
  ].join('\n');
  const stem = `${name}-${version}`;
  writeAll(registry, { [`${stem}/Cargo.toml`]: manifest(name, text, version) });
  execFileSync('tar', ['czf', `${stem}.crate`, stem], { cwd: registry });
  const archive = readFileSync(join(registry, `${stem}.crate`));
  const cksum = createHash('sha256').update(archive).digest('hex');
  const deps = needs.map(([other, req]) => ({ name: other, req, optional: true, features: [] }));
  const entry = JSON.stringify({ name, vers: version, deps, features, cksum });
  writeAll(registry, { [`index/${name.slice(0, 2)}/${name.slice(2, 4)}/${name}`]: entry });
}

function commit(files) {
  writeAll(repository, files);
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
  for (const args of [
    ['init', '--quiet'],
    ['add', '.'],
    ['commit', '--quiet', '--message', 'Add'],
  ])
    execFileSync('git', [...identity, ...args], { cwd: repository, stdio: 'pipe' });
}

beforeAll(() => {
  publish('uniffi', '0.31.0', { cli: [] });
  publish('coins', '1.2.0', { ffi: ['uniffi'], gold: [] }, { uniffi: '0.31' });
  publish('purse', '1.0.0', { default: ['coins/gold'] }, { coins: '1' });
  writeAll(cargoHome, {
    'config.toml': `source.crates-io.replace-with = "local"\nsource.local.local-registry = ${JSON.stringify(registry)}\n`,
  });
  commit({
    'Cargo.toml': `[workspace]\nmembers = ["a/b", "deep/safe"]\n[workspace.package]\nversion = "0.3.0"\n[workspace.dependencies]\nvault = { path = "deep/safe", features = ["steel"] }`,
    'a/b/Cargo.toml':
      '[package]\nname = "teller"\nversion.workspace = true\n[dependencies]\nvault.workspace = true',
    'deep/safe/Cargo.toml': manifest('vault', `${UNIFFI}[features]\nsteel = []\nwood = []`),
  });
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

async function cargo(args, folder) {
  const { status, stdout, stderr } = await runCargo(args, folder, { CARGO_HOME: cargoHome });
  expect(status, stderr).toBe(0);
  return stdout;
}

async function ourLibrary(folder, settings = {}) {
  const host = { ...nodeHost, cargoHome: corePath(cargoHome) };
  const workspace = new Workspace(host, () => settings, { skipTargetSearch: true });
  const library = await workspace.library(
    await workspace.project(`${corePath(folder)}/src/lib.rs`),
  );
  expect(library.missing).toEqual([]);
  return library;
}

/** The root, and the crates of cargo's tree that have `uniffi` below them. */
async function cargosAnswer(folder, { features = [], allFeatures, noDefaultFeatures } = {}) {
  const tree = await cargo(
    [
      ...['tree', '--package=shop', '--edges=normal,no-proc-macro', '--no-dedupe'],
      ...['--prefix=depth', '--format={p}|{f}'],
      ...features.map(feature => `--features=${feature}`),
      ...(allFeatures ? ['--all-features'] : []),
      ...(noDefaultFeatures ? ['--no-default-features'] : []),
    ],
    folder,
  );
  const kept = new Map();
  const users = new Set();
  const above = [];
  for (const line of tree.trim().split(/\r?\n/)) {
    const [, depth, name, list] = /^(\d+)(\S+) .*\|(.*)$/.exec(line);
    above.length = Number(depth);
    if (name === 'uniffi') users.add(above.at(-1)[0]);
    else above.push([name, list.split(',').filter(Boolean).sort()]);
    if (name === 'uniffi' || depth === '0') for (const entry of above) kept.set(...entry);
  }
  return Object.fromEntries(
    [...kept].map(([name, list]) => [name, [...(users.has(name) ? ['*'] : []), ...list].join(' ')]),
  );
}

/** Also holds each crate's folder to `cargo metadata`. */
async function expectAgreement(folder, expected) {
  expect(await cargosAnswer(folder), 'the test').toEqual(expected);
  const library = await ourLibrary(folder);
  expect(summarize(library)).toEqual(expected);
  const { packages } = JSON.parse(await cargo(['metadata', '--format-version=1'], folder));
  for (const { crate } of library.crates) {
    const { manifest_path: path } = packages.find(({ name }) => name === crate.packageName);
    expect(crate.root).toBe(corePath(dirname(path)));
  }
  return library.crates.filter(crate => crate.isEditable).map(({ crate }) => crate.packageName);
}

test.each(FEATURE_LAYOUTS.map(layout => [layout.title, layout]))('%s', async (_, layout) => {
  const folder = join(newFolder(layout.files), 'shop');
  const { settings = {}, chosen = [] } = layout;
  const features = [settings.features ?? [], chosen].flat();
  expect(await cargosAnswer(folder, { ...settings, features }), 'the table').toEqual(layout.crates);
  expect(summarize(await ourLibrary(folder, settings))).toEqual(layout.crates);
});

const DOWNLOADING = manifest(
  'shop',
  `${UNIFFI}purse = "1"\ncoins = { version = "1", features = ["ffi"] }\nteller = { git = "${GIT}" }\n`,
);
const DOWNLOADED = {
  shop: '*',
  purse: 'coins default',
  coins: '* ffi gold uniffi',
  teller: '',
  vault: '* steel',
};

test("a registry's copies and a git checkout", async () => {
  const folder = newFolder({ 'Cargo.toml': DOWNLOADING });
  expect(await expectAgreement(folder, DOWNLOADED)).toEqual(['shop']);
});

test.each([[[]], [['--versioned-dirs']]])('what `cargo vendor %j` writes', async flags => {
  const folder = newFolder({ 'Cargo.toml': DOWNLOADING });
  const config = await cargo(['vendor', '--respect-source-config', ...flags], folder);
  writeAll(folder, { '.cargo/config.toml': config });
  expect(await expectAgreement(folder, DOWNLOADED)).toEqual(['shop']);
  const { crates } = await ourLibrary(folder);
  for (const { crate } of crates.slice(1)) expect(crate.root).toContain('/vendor/');
});

test("a patch of a git repository holds for that repository's own paths", async () => {
  const folder = newFolder({
    'Cargo.toml': `${DOWNLOADING}[patch."${GIT}"]\nvault = { path = "fork" }`,
    'fork/Cargo.toml': manifest('vault', `${UNIFFI}[features]\nsteel = ["lead"]\nlead = []`),
  });
  const editable = await expectAgreement(folder, { ...DOWNLOADED, vault: '* lead steel' });
  expect(editable).toEqual(['shop', 'vault']);
});

test.each(['1.2.0', '1.3.0'])('a patch to %s that is newer than the lock file', async version => {
  const features = '[features]\nffi = []\ngold = []';
  const folder = newFolder({
    'Cargo.toml': DOWNLOADING,
    'fork/Cargo.toml': manifest('coins', UNIFFI + features, version),
  });
  await cargo(['fetch'], folder);
  writeAll(folder, { 'Cargo.toml': `${DOWNLOADING}[patch.crates-io]\ncoins = { path = "fork" }` });
  const before = summarize(await ourLibrary(folder));
  expect(before).toEqual(await cargosAnswer(folder));
  await expectAgreement(folder, before);
});

/** Each crate may depend on those after it, in any section, and has the features `a` to `c`. */
function randomGraph(seed) {
  const { chance, pick } = seeded(seed);
  const some = (items, share) => items.filter(() => chance(share));
  const FEATURES = ['a', 'b', 'c'];
  const SECTIONS = [
    'build-dependencies',
    'dev-dependencies',
    `target.'cfg(target_family = "wasm")'.dependencies`,
    `target.'cfg(not(target_family = "wasm"))'.dependencies`,
  ];
  const names = ['shop', 'one', 'two', 'three', 'four', 'five'];

  const files = names.map((name, index) => {
    const isRoot = index === 0;
    const lines = [];
    const values = [...FEATURES];
    if (isRoot) lines.push(`resolver = "${pick([1, 2, 2])}"`);
    else if (chance(0.1)) lines.push('[lib]\nproc-macro = true');
    const optional = new Set();
    const used = new Set();
    for (const section of ['dependencies', ...SECTIONS]) {
      lines.push(`[${section}]`);
      if (section === 'dependencies' && (isRoot || chance(0.7))) {
        const isOptional = !isRoot && chance(0.4);
        lines.push(`uniffi = { version = "0.31", optional = ${isOptional} }`);
        if (isOptional) values.push('dep:uniffi');
      }
      for (const other of some(names.slice(index + 1), section === 'dependencies' ? 0.6 : 0.15)) {
        const isOptional = section !== 'dev-dependencies' && chance(0.4);
        const features = JSON.stringify(some(FEATURES, 0.2));
        lines.push(
          `${other} = { path = "../${other}", optional = ${isOptional}, default-features = ${chance(0.5)}, features = ${features} }`,
        );
        if (section !== 'dev-dependencies') used.add(other);
        if (isOptional) optional.add(other);
      }
    }
    for (const other of used) values.push(`${other}/${pick(FEATURES)}`);
    for (const other of optional)
      values.push(`${other}?/${pick(FEATURES)}`, pick([other, `dep:${other}`]));
    lines.push('[features]');
    // `never` makes each `dep:` appear, whatever the others hold.
    lines.push(`never = ${JSON.stringify(values)}`);
    for (const feature of ['default', ...FEATURES]) {
      const implied = some(values, 0.2).filter(value => value !== feature);
      lines.push(`${feature} = ${JSON.stringify(implied)}`);
    }
    return [`${name}/Cargo.toml`, manifest(name, lines.join('\n'))];
  });
  return Object.fromEntries(files);
}

test.each(Array.from({ length: 100 }, (_, seed) => seed + 1))('random graph %i', async seed => {
  const folder = join(newFolder(randomGraph(seed)), 'shop');
  const expected = await cargosAnswer(folder);
  expect(summarize(await ourLibrary(folder))).toEqual(expected);
});
