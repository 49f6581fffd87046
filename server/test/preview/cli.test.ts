import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectOf } from '../support/cli';
import { generate } from '../support/engine';
import { cargoToml, openPreviews } from './support';

const UDL = 'namespace shop {};\ninterface Basket {\n  u32 add_item(string item_name);\n};\n';

const fixture = (config = '', udl = UDL) =>
  `//- /src/shop.udl\n${udl}//- /Cargo.toml\n${cargoToml('shop', '0.33')}\n//- /uniffi.toml\n${config}`;

function shop(config, udl) {
  const project = projectOf(fixture(config, udl));
  return { ...project, preview: (...args) => project.udl('preview', 'src/shop.udl', ...args) };
}

test("it prints the main file, or writes every file under UniFFI's names", async () => {
  const { preview, read } = shop();
  const { files } = await generate(UDL, 'swift', '0.29');
  const printed = preview('--target', 'swift', '--uniffi', '0.29');
  expect(printed).toMatchObject({
    status: 0,
    stdout: files.find(file => file.path === 'shop.swift').text,
  });
  expect(printed.stderr).toContain('2 other files');
  expect(preview('--target', 'swift', '--uniffi', '0.29', '--out-dir', 'my out').stdout).toBe(
    'my out/shop.swift\nmy out/shopFFI.h\nmy out/shopFFI.modulemap\n',
  );
  for (const { path, text } of files) expect(read(`my out/${path}`)).toBe(text);
});

test('--api prints the public API, and --item one part of it', () => {
  const { preview } = shop('[bindings.kotlin]\npackage_name = "org.shop"\n');
  expect(preview('--target', 'kotlin', '--api').stdout).toMatch(
    /^package org\.shop\n\nopen class Basket[^]*interface BasketInterface[^]{1,100}$/,
  );
  expect(preview('--target', 'kotlin', '--item', 'Basket.add_item').stdout).toBe(
    'fun addItem(itemName: String): UInt\n',
  );
  expect(preview('--target', 'kotlin', '--item', 'add_item')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('`Basket.add_item`?'),
  });
});

test.each([
  [['src/shop.udl', '--target', 'kotlni'], 'Did you mean `kotlin`?'],
  [['src/shop.udl'], '--target'],
  [['src/none.udl', '--target', 'kotlin'], 'no such file'],
  [['src/shop.udl', '--target', 'kotlin', '--api', '--out-dir', 'out'], 'cannot be used with'],
])('%j is wrong usage', (args, words) => {
  expect(shop().udl('preview', ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('a refused preview ends with 1, names the place, and writes nothing', () => {
  const broken = shop('', 'namespace shop { Baskte open(); };\n');
  expect(broken.preview('--target', 'kotlin', '--out-dir', 'out')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('src/shop.udl:1:18'),
  });
  expect(existsSync(join(broken.root, 'out'))).toBe(false);
  const { status, stderr } = shop(
    '',
    'namespace shop { Sku first(); };\n[Custom] typedef string Sku;\n',
  ).preview('--target', 'ruby', '--uniffi', '0.31');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/src\/shop\.udl:1:18: The Ruby generator fails on the custom type/),
  ]);
});

test.each([
  ['kotlin', 'package_name', '/escaped'],
  ['swift', 'module_name', '../escaped'],
  ['swift', 'ffi_module_filename', '/escaped'],
  ['swift', 'ffi_module_name', 'a\\\\escaped'],
  ['python', 'module_name', '../escaped'],
  ['ruby', 'file_name', '../escaped'],
])('%s: a %s of %s in uniffi.toml is refused', async (target, key, value) => {
  const { output, problem } = await (
    await openPreviews(fixture(`[bindings.${target}]\n${key} = "${value}"\n`))
  ).get(target);
  expect([output, problem.message]).toEqual([undefined, expect.stringContaining('output folder')]);
});

test('nothing is written outside --out-dir, by a name or through a link', () => {
  const named = shop('[bindings.swift]\nmodule_name = "../escaped"\n');
  expect(named.preview('--target', 'swift', '--out-dir', 'out').status).toBe(1);
  expect(readdirSync(named.root).sort()).toEqual(['Cargo.toml', 'src', 'uniffi.toml']);

  const { root, preview } = shop('[bindings.kotlin]\npackage_name = "link.shop"\n');
  for (const folder of ['out', 'elsewhere']) mkdirSync(join(root, folder));
  symlinkSync(join(root, 'elsewhere'), join(root, 'out/link'), 'junction');
  expect(preview('--target', 'kotlin', '--out-dir', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('symbolic link'),
  });
  expect(readdirSync(join(root, 'elsewhere'))).toEqual([]);
});

const LIBRARY = `//- /app/src/app.udl
namespace app { void from_udl(); };
//- /app/src/lib.rs
uniffi::include_scaffolding!("app");
#[uniffi::export] fn pay(sum: coins::Money) {}
#[cfg(feature = "extra")] #[uniffi::export] fn extra() {}
//- /app/Cargo.toml
${cargoToml('app', '0.33', 'coins = { path = "../coins" }\n[features]\nextra = []')}
//- /coins/src/lib.rs
uniffi::setup_scaffolding!();
#[derive(uniffi::Record)] pub struct Money { pub cents: u64 }
//- /coins/Cargo.toml
${cargoToml('coins', '0.33')}
//- /all/src/lib.rs
pub use app;
//- /all/Cargo.toml
[package]
name = "all"
[dependencies]
app = { path = "../app" }
//- /plain/Cargo.toml
[package]
name = "plain"
`;

function library() {
  const project = projectOf(LIBRARY);
  const preview = (...args) => project.udl('preview', '--target', 'python', ...args);
  return { ...project, preview };
}

test("a crate's main file is printed, and --out-dir writes its whole library", () => {
  const { preview, read } = library();
  const written = preview('app', '--out-dir', 'out');
  expect(written).toMatchObject({ status: 0, stderr: '' });
  expect(written.stdout.split('\n')).toEqual(
    expect.arrayContaining(['out/app.py', 'out/coins.py']),
  );
  expect(preview('app/src/lib.rs').stdout).toBe(read('out/app.py'));
  expect(read('out/app.py')).toMatch(/^def pay\(/m);
});

test('a UDL file is the whole crate only with --api or --item', () => {
  const { preview } = library();
  const alone = preview('app/src/app.udl');
  expect(alone.stdout).toContain('def from_udl(');
  expect(alone.stdout).not.toContain('def pay(');
  expect(alone.stderr).toContain('note: This is the UDL file alone.');
  expect(preview('app/src/app.udl', '--item', 'pay').stdout).toMatch(/^def pay\(sum: coins.Money/);
});

test('features are chosen as in cargo, and an unknown one is named', () => {
  const { stdout, stderr } = library().preview(
    'app/Cargo.toml',
    '--api',
    '--features',
    'extra,etra',
  );
  expect(stdout).toContain('def extra(');
  expect(stderr).toMatch(/^warning: .*`etra`/);
});

test.each([
  ['plain', 'The crate `plain` does not use UniFFI'],
  ['app/src', 'app/src has no Cargo.toml.'],
  ['all', 'Name one of these crates, or write them all with --out-dir.'],
])('the folder %s has nothing to print', (folder, message) => {
  const { status, stdout, stderr } = library().preview(folder);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
