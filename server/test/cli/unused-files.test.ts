/** A folder's check finds no error in what the project does not use. */
import { describe, expect, test } from 'vitest';
import { projectOf } from '../support/cli';
import { GROWN, OLD, paths, repositoryOf } from './repository';

const MANIFEST =
  '//- /Cargo.toml\n[package]\nname = "shop"\n\n[lib]\ncrate-type = ["cdylib"]\n\n[dependencies]\nuniffi = "0.31"\n';
const MACROS = '//- /src/lib.rs\nuniffi::setup_scaffolding!();\n';
const BROKEN = '//- /src/old.udl\nnamespace shop;\n';
const TEMPLATE = '//- /templates/api.udl\nnamespace {{ name }} {\n{% if demo %}\n{% endif %}\n};\n';
const PLAIN_CRATE = '//- /Cargo.toml\n[package]\nname = "maker"\n//- /src/main.rs\nfn main() {}\n';

function check(project, ...args) {
  const { status, stdout } = project.udl('check', '--format', 'json', '--no-generator', ...args);
  return { status, found: JSON.parse(stdout).map(({ severity, code }) => `${severity} ${code}`) };
}

describe.each([
  ['a leftover in a proc-macro crate', MANIFEST + MACROS + BROKEN, 'src/old.udl'],
  ['a template', PLAIN_CRATE + TEMPLATE, 'templates/api.udl'],
])('%s', (_, fixture, path) => {
  test('gets one warning from its folder', () => {
    expect(check(projectOf(fixture))).toEqual({ status: 0, found: ['warning unused-file'] });
  });

  test('is checked as ever when named', () => {
    const { status, found } = check(projectOf(fixture), '.', path);
    expect(status).toBe(1);
    expect(found).not.toContain('warning unused-file');
  });

  test('is passed over by the formatter and by --fix', () => {
    const { udl, read } = projectOf(fixture);
    const before = read(path);
    expect([udl('format').status, udl('check', '--fix').status]).toEqual([0, 0]);
    expect(read(path)).toBe(before);
  });
});

test.each([
  ['is loose', TEMPLATE],
  ['is in a crate with no Rust yet', MANIFEST + BROKEN],
  ['is a template in a crate with no Rust yet', MANIFEST + TEMPLATE],
  [
    'is in a crate that is not wired up yet',
    `${MANIFEST + BROKEN}//- /src/lib.rs\npub fn a() {}\n`,
  ],
  [
    'is built by the build script',
    `${MANIFEST + MACROS + BROKEN}//- /build.rs\nfn main() { uniffi::generate_scaffolding(path()); }\n`,
  ],
  [
    'is included in a module',
    `${MANIFEST + MACROS + BROKEN}//- /src/target/mod.rs\nuniffi::include_scaffolding!("old");\n`,
  ],
  [
    'is named by a script',
    `${MANIFEST + MACROS + BROKEN}//- /scripts/bind.sh\nuniffi-bindgen generate src/old.udl\n`,
  ],
  [
    'has braces only in a comment',
    `${PLAIN_CRATE}//- /src/a.udl\n// {{ name }}\nnamespace shop;\n`,
  ],
])('a broken file is an error if it %s', (_, fixture) => {
  const { status, found } = check(projectOf(fixture));
  expect(status).toBe(1);
  expect(found).not.toContain('warning unused-file');
});

test.each([
  ['Microsoft Data Link', Buffer.from('\ufeff[oledb]\r\nProvider=SQLOLEDB.1\r\n', 'utf16le')],
  ['InterSystems class', 'Include %occStatus\n\n/// An item.\nClass Shop.Item\n{\n}\n'],
  ['InterSystems routine', 'ROUTINE shop [Type=INC]\n'],
  ['Notepad++', '<?xml version="1.0"?>\n<!-- Colours -->\n<NotepadPlus>\n</NotepadPlus>\n'],
])('a file of %s gets one notice, and is no fragment', (title, content) => {
  const project = projectOf(`${MANIFEST}//- /src/shop.udl\nnamespace shop {};\n`);
  project.write('src/other.udl', content);
  expect(check(project)).toEqual({ status: 0, found: ['info other-language'] });
  expect(project.udl('format')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(title),
  });
  expect(project.udl('preview', 'src/shop.udl', '--target', 'python').status).toBe(0);
  expect(project.udl('preview', 'src/other.udl', '--target', 'python').status).toBe(2);
});

test("a `class` that was typed from habit is still UDL's to correct", () => {
  const project = projectOf('namespace shop {};\nclass Item {\n};\n');
  expect(check(project).found).toContain('error foreign-keyword');
});

test('`udl diff` compares what the project uses, and names the rest', () => {
  const others = [
    PLAIN_CRATE + TEMPLATE,
    '//- /data.udl\n[oledb]\nProvider=SQLOLEDB.1\n',
    '//- /vendor/till/.cargo-checksum.json\n//- /vendor/till/till.udl\nnamespace till;\n',
  ];
  const { write, since } = repositoryOf(`${others.join('')}//- /src/shop.udl\n${OLD}`);
  write('src/shop.udl', GROWN);
  const result = since();
  expect([result.status, paths(result)]).toEqual([0, ['Basket.clear']]);
  expect(result.stderr).toContain('templates/api.udl is not compared');
  expect(result.stderr).toContain('data.udl is not compared');
});
