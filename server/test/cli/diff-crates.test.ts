/** `udl diff` on crates that export with proc-macros. */
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectOf } from '../support/cli';
import { paths, repositoryOf } from './repository';

const manifest = (name, more = '') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\n[dependencies]\nuniffi = "0.33"\n${more}`;
const SETUP = 'uniffi::setup_scaffolding!();\n';
const OPEN = '#[uniffi::export]\npub fn open() {}\n';
const BROKEN = OPEN.replace('()', '(hour: u8)');

const crate = (folder, name, rust = OPEN, more = '') =>
  `//- ${folder}/Cargo.toml\n${manifest(name, more)}\n//- ${folder}/src/lib.rs\n${SETUP}${rust}`;

const failure = words => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
const outcome = result => [result.status, ...paths(result)];

describe('a crate without UDL', () => {
  it('is named by its folder, its manifest or any of its Rust files', () => {
    const { udl } = projectOf(crate('/old', 'shop') + crate('/new', 'shop', BROKEN));
    for (const end of ['', '/Cargo.toml', '/src/lib.rs'])
      expect(outcome(udl('diff', `old${end}`, `new${end}`, '--format=json'))).toEqual([1, '!open']);
    expect(udl('diff', 'old', 'new', '--format=github').stdout).toContain(
      'file=new/src/lib.rs,line=3,',
    );
  });

  it('is compared with a commit, also from a file that is new', () => {
    const { since, write } = repositoryOf(crate('/ffi', 'shop'));
    write('ffi/src/lib.rs', `${SETUP}mod hours;`);
    write('ffi/src/hours.rs', BROKEN);
    for (const path of ['.', 'ffi', 'ffi/Cargo.toml', 'ffi/src/hours.rs'])
      expect(outcome(since(path))).toEqual([1, '!open']);
  });

  it('counts in a folder beside UDL, unless it exports nothing', () => {
    const tool = `//- /tool/Cargo.toml\n${manifest('tool')}//- /tool/src/main.rs\nfn main() {}\n`;
    const { since, write, root } = repositoryOf(
      `${crate('/shop', 'shop')}${crate('/till', 'till')}${tool}//- /loose.udl\nnamespace loose {};`,
    );
    rmSync(join(root, 'till'), { recursive: true });
    write('shop/src/lib.rs', SETUP + BROKEN);
    write('stock/Cargo.toml', manifest('stock'));
    write('stock/src/lib.rs', SETUP + OPEN);
    expect(outcome(since())).toEqual([1, '!till', '!shop::open', 'stock']);
  });

  it('is followed out of the root when that becomes a workspace', () => {
    const { since, write, root } = repositoryOf(crate('', 'shop'));
    mkdirSync(join(root, 'ffi'));
    for (const name of ['Cargo.toml', 'src']) renameSync(join(root, name), join(root, 'ffi', name));
    write('Cargo.toml', '[workspace]\nmembers = ["ffi"]\n');
    write('ffi/src/lib.rs', SETUP + BROKEN);
    for (const path of ['.', 'ffi', 'ffi/src/lib.rs'])
      expect(outcome(since(path))).toEqual([1, '!open']);
    expect(since('Cargo.toml')).toEqual(failure('This file is in no crate.'));
  });

  it('is still compared when git ignores its folder', () => {
    const { since, write } = repositoryOf(crate('/generated', 'shop') + crate('/till', 'till'));
    write('.gitignore', 'generated\n');
    write('generated/src/lib.rs', SETUP + BROKEN);
    expect(outcome(since())).toEqual([1, '!shop::open']);
  });
});

it('a crate is followed from UDL to proc-macros, and back', () => {
  const INCLUDE = 'uniffi::include_scaffolding!("shop");';
  const UDL = 'namespace shop { void open(); };';
  const forth = repositoryOf(
    `//- /Cargo.toml\n${manifest('shop')}//- /src/lib.rs\n${INCLUDE}\n//- /src/shop.udl\n${UDL}`,
  );
  rmSync(join(forth.root, 'src/shop.udl'));
  forth.write('src/lib.rs', SETUP + OPEN);
  for (const path of ['.', 'src/lib.rs'])
    expect(forth.since(path)).toEqual({ status: 0, stdout: '[]\n', stderr: '' });

  const back = repositoryOf(crate('', 'shop', BROKEN));
  back.write('src/lib.rs', INCLUDE);
  back.write('src/shop.udl', UDL);
  for (const path of ['.', 'src/shop.udl']) expect(outcome(back.since(path))).toEqual([1, '!open']);
});

it('two UDL files of one crate are compared without what its Rust exports', () => {
  const { udl } = projectOf(
    `//- /Cargo.toml\n${manifest('shop')}//- /src/lib.rs\nuniffi::include_scaffolding!("shop");\n${OPEN}` +
      '//- /src/shop.udl\nnamespace shop { void pay(); };\n//- /src/before.udl\nnamespace shop {};',
  );
  expect(outcome(udl('diff', 'src/before.udl', 'src/shop.udl', '--format=json'))).toEqual([
    0,
    'pay',
  ]);
  expect(outcome(udl('diff', 'src/shop.udl', 'src/before.udl', '--format=json'))).toEqual([
    1,
    '!pay',
  ]);
});

it('features hold for both sides, and one that no crate has gets a warning', () => {
  const gated = rust => `#[cfg(feature = "hours")]\n${rust}`;
  const { since, write } = repositoryOf(crate('', 'shop', gated(OPEN), '[features]\nhours = []'));
  write('src/lib.rs', SETUP + gated(BROKEN));
  expect(outcome(since())).toEqual([0]);
  for (const flag of ['--features=hours', '--all-features'])
    expect(outcome(since(flag))).toEqual([1, '!open']);
  expect(since('--features=huors').stderr).toContain('huors');
});

describe("the old side's dependencies", () => {
  const alias = type => `${SETUP}pub type Hour = ${type};`;
  const USER = '#[uniffi::export]\npub fn open(at: clock::Hour) {}\n';

  it('are read from the commit if they are in the repository', () => {
    const { since, write } = repositoryOf(
      crate('/shop', 'shop', USER, 'clock = { path = "../clock" }') +
        crate('/clock', 'clock', 'pub type Hour = u8;'),
    );
    write('clock/src/lib.rs', alias('String'));
    expect(JSON.parse(since('shop').stdout)).toMatchObject([
      { message: expect.stringContaining('from `u8` to `String`. This breaks') },
    ]);
  });

  it("are read from cargo's folder, at the versions of the commit's lock file", () => {
    const SOURCE = 'registry+https://example.org/index';
    const lock = version =>
      `version = 4\n\n[[package]]\nname = "clock"\nversion = "${version}"\nsource = "${SOURCE}"\ndependencies = [\n "uniffi",\n]\n\n` +
      `[[package]]\nname = "shop"\nversion = "1.0.0"\ndependencies = [\n "clock",\n "uniffi",\n]\n\n` +
      `[[package]]\nname = "uniffi"\nversion = "0.33.0"\nsource = "${SOURCE}"\n`;
    const download = (version, type) =>
      crate(
        `/registry/src/example-1/clock-${version}`,
        'clock',
        `pub type Hour = ${type};\n`,
      ).replace('version = "1.0.0"', `version = "${version}"`);
    const cargoHome = projectOf(download('1.0.0', 'u8') + download('1.1.0', 'String')).root;
    const { since, write } = repositoryOf(
      `${crate('', 'shop', USER, 'clock = "1"')}//- /Cargo.lock\n${lock('1.0.0')}`,
    );
    write('Cargo.lock', lock('1.1.0'));
    expect(JSON.parse(since({ env: { CARGO_HOME: cargoHome } }).stdout)).toMatchObject([
      { message: expect.stringContaining('from `u8` to `String`. This breaks') },
    ]);
  });
});

it.skipIf(process.platform === 'win32')('one git process reads all the old files', () => {
  const names = Array.from({ length: 20 }, (_, index) => `part${index}`);
  // The padding makes each answer come in several pieces.
  const modules = names.map(
    name => `//- /src/${name}.rs\n// ${'x'.repeat(70_000)}\n${OPEN.replace('open', name)}`,
  );
  const { since, write } = repositoryOf(
    crate('', 'shop', names.map(name => `mod ${name};\n`).join('')) + modules.join(''),
  );
  write('src/part19.rs', '');
  const spy = projectOf('//- /calls\n');
  const git = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
  spy.write('git', `#!/bin/sh\necho "$*" >> "${spy.root}/calls"\nexec "${git}" "$@"\n`);
  chmodSync(join(spy.root, 'git'), 0o755);
  const env = { PATH: spy.root + delimiter + process.env.PATH };
  expect(outcome(since({ env }))).toEqual([1, '!part19']);
  expect(spy.read('calls').match(/cat-file.*/g)).toEqual(['cat-file --batch']);
});

describe('what is unknown', () => {
  it('fails if it may break code, and is marked in each format', () => {
    const { udl, since, write } = repositoryOf(crate('', 'shop'));
    write('src/lib.rs', `${SETUP}other::export!(open);`);
    const text = udl('diff', '--against', 'v1');
    expect(text.status).toBe(1);
    expect(text.stdout).toMatch(/^unknown +open: .*\nunknown +shop: .*\n$/);
    expect(text.stderr).toContain(
      '2 changes, none breaking, 2 unknown, of which 1 may break code.',
    );
    expect(JSON.parse(since().stdout)).toMatchObject([
      { path: 'open', kind: 'removed', breaking: true, unknown: true },
      { path: 'shop', kind: 'unknown', breaking: false, unknown: true },
    ]);
    expect(udl('diff', '--against', 'v1', '--format=github').stdout).toMatch(/^::warning /);
  });

  it('passes with a note if both sides have it', () => {
    const { since } = repositoryOf(crate('', 'shop', `other::ids!(A);\n${OPEN}`));
    expect(since()).toEqual({
      status: 0,
      stdout: '[]\n',
      stderr: expect.stringMatching(/^note: In `shop`, this was not seen.*ids!/),
    });
  });

  it('ends with status 2 for a syntax error among exports, on either side', () => {
    const HALF_TYPED = OPEN.replace('()', '(hour: )');
    const present = repositoryOf(crate('', 'shop'));
    present.write('src/lib.rs', SETUP + HALF_TYPED);
    expect(present.since()).toEqual(failure('src/lib.rs:3:'));
    const past = repositoryOf(crate('', 'shop', HALF_TYPED));
    past.write('src/lib.rs', SETUP + OPEN);
    expect(past.since()).toEqual(failure('at `v1`'));
  });

  it('does not call removed the Rust that a sparse checkout leaves out', () => {
    const atRoot = repositoryOf(crate('', 'shop'));
    atRoot.git('sparse-checkout', 'set', 'docs');
    expect(atRoot.since()).toEqual(failure('is not checked out'));

    const { git, since, write } = repositoryOf(crate('/shop', 'shop') + crate('/till', 'till'));
    git('sparse-checkout', 'set', 'shop');
    expect(outcome(since())).toEqual([0]);
    git('sparse-checkout', 'disable');
    write('till/src/lib.rs', SETUP + BROKEN);
    git('commit', '-am', 'Break');
    git('sparse-checkout', 'set', 'shop');
    expect(since()).toEqual(failure('has changed since `v1`, but is not checked out'));
  });
});
