/** No command changes a file that is not the user's own UDL. */
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { projectOf } from '../support/cli';

const MANIFEST = '[package]\nname = "shop"\n\n[dependencies]\nuniffi = "0.31"\n';
/** Both `--fix` and the formatter have something to change here. */
const UNTIDY = 'namespace shop {\n  void   open(uint32 hour);\n};\n';
const RUST = 'pub struct Product {\n    pub name: String,\n}\n';
const DATA_LINK = Buffer.from('\ufeff[oledb]\r\nProvider=SQLOLEDB.1;\r\n', 'utf16le');

/** Folders or files that hold nothing of the user's own UDL. */
const NOT_OURS = {
  rust: { 'src/model.rs': RUST },
  header: { 'src/shop.hpp': 'namespace shop {\n  void   open(int hour);\n};\n' },
  notes: { 'src/notes.txt': 'struct Product { string name }\n' },
  brokenIdl: { 'src/broken.idl': 'namespace shop {\n  void   open(uint32 hour)\n};\n' },
  noNamespace: { 'src/types.idl': 'dictionary   Item { uint32 count; };\n' },
  dataLink: { 'src/database.udl': DATA_LINK },
  interSystems: { 'src/Item.udl': '/// An item.\nClass Shop.Item Extends %Persistent\n{\n}\n' },
  notepad: { 'src/colours.udl': '<NotepadPlus>\n  <UserLang name="Shop"/>\n</NotepadPlus>\n' },
  vendored: {
    'vendor/till/.cargo-checksum.json': '{}',
    'vendor/till/Cargo.toml': MANIFEST,
    'vendor/till/uniffi.toml': '[bindings.kotlin]\npackge_name = "a"\n',
    'vendor/till/src/till.udl': UNTIDY,
  },
  registry: {
    'home/registry/src/index/till-1.0.0/Cargo.toml': MANIFEST,
    'home/registry/src/index/till-1.0.0/src/till.udl': UNTIDY,
  },
  checkout: {
    'other/git/checkouts/till-1a/2b/.cargo-ok': '',
    'other/git/checkouts/till-1a/2b/src/till.udl': UNTIDY,
  },
};

function shopWith(files) {
  const project = projectOf(`//- /Cargo.toml\n${MANIFEST}//- /src/shop.udl\n${UNTIDY}`);
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  const env = { CARGO_HOME: join(project.root, 'home') };
  return { ...project, udl: (...args) => project.udl(...args, { env }) };
}

function snapshot(root) {
  const names = readdirSync(root, { recursive: true }).map(name => name.replaceAll('\\', '/'));
  const files = names.filter(name => statSync(join(root, name)).isFile());
  return new Map(files.map(name => [name, readFileSync(join(root, name), 'hex')]));
}

function changedBy(root, run) {
  const before = snapshot(root);
  run();
  const after = snapshot(root);
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter(name => before.get(name) !== after.get(name)).sort();
}

test('over folders of mixed files, the writing commands change only what is theirs', () => {
  const kinds = fc.subarray(Object.keys(NOT_OURS), { minLength: 4 });
  const naming = fc.constantFrom('the folder', 'each folder', 'each file');
  const property = fc.property(kinds, naming, (chosen, how) => {
    const files = Object.assign({}, ...chosen.map(kind => NOT_OURS[kind]));
    const { root, udl } = shopWith({ ...files, 'src/lib.rs': '' });
    const paths = ['src/shop.udl', 'src/lib.rs', ...Object.keys(files)];
    const folders = [...new Set(paths.map(path => path.replace(/\/[^/]*$/, '')))];
    const given = { 'the folder': ['.'], 'each folder': folders, 'each file': paths }[how];

    expect(changedBy(root, () => udl('format', ...given))).toEqual(['src/shop.udl']);
    const fix = () => udl('check', '--fix', '--no-generator', ...given);
    expect(changedBy(root, fix)).toEqual(['src/shop.udl']);
    const stubs = () => udl('stubs', '--write', 'src/shop.udl');
    expect(changedBy(root, stubs)).toEqual(['src/lib.rs']);
    const created = changedBy(root, () => udl('init', 'fresh'));
    expect(created).toContain('fresh/Cargo.toml');
    expect(created.filter(path => !path.startsWith('fresh/'))).toEqual([]);
  });
  fc.assert(property, { seed: 12, numRuns: 10, endOnFailure: true });
});

describe('a named file without the ending', () => {
  test('is left as it is if it is Rust, and the others are still handled', () => {
    const { udl, read } = shopWith({ 'src/lib.rs': RUST });
    udl('check', '--fix', '--no-generator', 'src/lib.rs', 'src/shop.udl');
    expect(read('src/shop.udl')).toContain('u32 hour');
    const { status, stderr } = udl('format', 'src/lib.rs', 'src/shop.udl');
    expect(stderr).toContain('error: src/lib.rs: This is not a UDL file');
    expect([status, read('src/lib.rs')]).toEqual([2, RUST]);
  });

  test('is written if it is a whole interface', () => {
    const { udl, read } = shopWith({ 'api.idl': UNTIDY });
    expect(udl('format', 'api.idl').status).toBe(0);
    expect(read('api.idl')).toBe(UNTIDY.replace('   ', ' '));
  });

  test('is checked, but not fixed, if it has a syntax error', () => {
    const { udl } = shopWith(NOT_OURS.brokenIdl);
    const { status, stdout, stderr } = udl('check', '--fix', 'src/broken.idl');
    expect(stdout).toContain('missing-semicolon');
    expect(stderr).toContain('does not end in `.udl`');
    expect(status).toBe(2);
  });

  test('comes back unchanged from standard input', () => {
    const { udl } = projectOf('');
    const input = NOT_OURS.header['src/shop.hpp'];
    const { status, stdout } = udl('format', '--stdin-filename', 'shop.hpp', { input });
    expect([status, stdout]).toEqual([2, input]);
  });
});

describe("cargo's copy of a crate", () => {
  const path = 'vendor/till/src/till.udl';

  test('is not searched, and is checked when named', () => {
    const { udl } = shopWith(NOT_OURS.vendored);
    expect(udl('check', '--no-generator').stdout).not.toContain('vendor');
    expect(udl('check', '--no-generator', path).stdout).toContain('foreign-type');
  });

  test.each([
    ['format', path],
    ['check', '--fix', path],
    ['stubs', '--write', path],
    ['init', 'vendor/till/inner'],
    ['preview', path, '--target', 'python', '--out-dir', 'vendor/till/out'],
  ])('is refused by `udl %s`', (...args) => {
    const valid = 'namespace   till { void open(); };\n';
    const text = args[0] === 'check' ? UNTIDY : valid;
    const { root, udl } = shopWith({ ...NOT_OURS.vendored, [path]: text });
    let result;
    expect(changedBy(root, () => (result = udl(...args)))).toEqual([]);
    expect(result.stderr).toContain('vendored crate');
    expect(result.status).toBe(2);
  });

  test('does not fail `udl format --check`, since nobody may mend it', () => {
    const { status, stderr } = shopWith(NOT_OURS.vendored).udl('format', '--check', path);
    expect(stderr).toContain('note: vendor/till/src/till.udl: This file is in a vendored crate');
    expect(status).toBe(0);
  });

  test.skipIf(process.platform === 'win32')('is not reached through a link', () => {
    const { root, udl, read } = shopWith(NOT_OURS.vendored);
    mkdirSync(join(root, 'mine'));
    symlinkSync(`../${path}`, join(root, 'mine/till.udl'));
    expect(udl('format', 'mine').status).toBe(2);
    expect(read(path)).toBe(UNTIDY);
  });

  test("is the user's own once it has been copied out to be patched", () => {
    const { udl, read } = shopWith({ 'patched/.cargo-ok': '', 'patched/till.udl': UNTIDY });
    expect(udl('format', 'patched').status).toBe(0);
    expect(read('patched/till.udl')).not.toBe(UNTIDY);
  });

  test('is not looked for in the current folder when CARGO_HOME is empty', () => {
    const { udl, read } = projectOf(`//- /registry/src/a.udl\n${UNTIDY}`);
    expect(udl('format', { env: { CARGO_HOME: '' } }).status).toBe(0);
    expect(read('registry/src/a.udl')).not.toBe(UNTIDY);
  });
});
