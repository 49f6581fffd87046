/** A crate's UDL against its proc-macros, and against the other crates of its library. */
import { describe, expect, test } from 'vitest';
import { analysisOf } from '../support/fixture';
import { LINKED_CASES } from './linked-cases';
import { allFindings, isLinked, libraryFiles, LINKED_CODES } from './linked-libraries';
import { linkedFindings, mendedVersions } from './linked-libraries';

/** What a sound library must not get: a finding of these rules, or an error of any. */
const complaintsIn = findings =>
  findings
    .filter(finding => isLinked(finding) || finding.severity === 'error')
    .map(({ summary }) => summary);

test.each(Object.entries(LINKED_CASES))('%s', async (_, library) => {
  const all = await allFindings(libraryFiles(library, library.on ?? '0.31'));
  const found = all.filter(isLinked);
  // A library that builds gets no error from any other rule either.
  if (!library.finds?.startsWith('error'))
    expect(complaintsIn(all.filter(finding => !isLinked(finding)))).toEqual([]);
  expect(found.map(({ summary }) => summary)).toEqual(library.finds ? [library.finds] : []);
  for (const { message, fixes } of found) {
    expect(message).toContain(library.says ?? '');
    expect(fixes.map(({ title }) => title)).toEqual(library.fixes ?? []);
    for (const { title, files } of mendedVersions(library, fixes))
      expect(complaintsIn(await allFindings(files)), title).toEqual([]);
  }
});

test('every rule has a case', () => {
  const covered = Object.values(LINKED_CASES).map(({ finds }) => finds?.split(' ')[1]);
  expect(LINKED_CODES.filter(code => !covered.includes(code))).toEqual([]);
});

const summariesOf = async (library, { files = {}, settings = {}, version = '0.31' } = {}) => {
  const all = new Map([...libraryFiles(library, version), ...Object.entries(files)]);
  return (await linkedFindings(all, settings)).map(({ summary }) => summary);
};

describe('a type is not said to lack an export when', () => {
  const TAKES = '#[uniffi::export]\npub fn sell(item: Item) {}';
  const OFF = '[features]\nffi = []';

  test('nothing of the kind holds, it is', async () => {
    expect(await summariesOf({ rust: `pub struct Item;\n${TAKES}` })).toHaveLength(1);
  });

  test('code that is off merely uses it, it is', async () => {
    const rust = `pub struct Item;\n#[cfg(feature = "ffi")]\nmod ffi;\n${TAKES}`;
    const files = { 'src/ffi.rs': '#[uniffi::export]\nfn buy() -> crate::Item { crate::Item }' };
    expect(await summariesOf({ rust, files, manifest: OFF })).toHaveLength(1);
  });

  test.each([
    [
      'a module that is off converts it under another name',
      {
        rust: 'pub struct Item(u8);\n#[cfg(feature = "ffi")]\nmod ffi;',
        files: { 'src/ffi.rs': 'use crate::Item as Ware;\nuniffi::custom_newtype!(Ware, u8);' },
        manifest: OFF,
      },
    ],
    ['an unknown derive is on it', { rust: '#[derive(kit::Wire)]\npub struct Item;' }],
    ['an unknown macro is given it', { rust: 'pub struct Item;\nkit::wire!(Item);' }],
    [
      'it is converted by hand',
      { rust: 'pub struct Item;\nunsafe impl<UT> uniffi::FfiConverter<UT> for Item {}' },
    ],
    ['its derive is refused', { rust: '#[derive(uniffi::Record)]\npub struct Item(u8);' }],
    ['a module is missing', { rust: 'pub struct Item;\nmod conversions;' }],
    ['the UDL has a syntax error', { udl: 'dictionary { u8', rust: 'pub struct Item;' }],
    ['the UDL is missing', { rust: 'pub struct Item;\nuniffi::include_scaffolding!("api");' }],
    [
      'a feature that is off derives it',
      {
        rust: '#[cfg_attr(feature = "ffi", derive(uniffi::Object))]\npub struct Item;',
        manifest: OFF,
      },
    ],
    [
      'a module that is off converts it',
      {
        rust: 'pub struct Item(u8);\n#[cfg(feature = "ffi")]\nmod ffi;',
        files: { 'src/ffi.rs': 'uniffi::custom_newtype!(Item, u8);' },
        manifest: OFF,
      },
    ],
    [
      "its crate's UniFFI is optional",
      {
        rust: 'use plain::Item;',
        plain: '#[cfg_attr(feature = "uniffi", derive(uniffi::Object))]\npub struct Item;',
      },
    ],
    [
      'its crate is not on this machine',
      { rust: 'use goods::Item;', stock: {}, dependency: 'goods = "1"' },
    ],
    [
      "the other crate's UDL is missing",
      {
        rust: 'use stock_room::Item;',
        stock: { rust: 'pub struct Item;\nuniffi::include_scaffolding!("generated");' },
      },
    ],
    [
      'a second UDL file may be the one that is included',
      {
        udl: '',
        rust:
          'pub struct Item;\n#[cfg(windows)]\nuniffi::include_scaffolding!("api");\n' +
          '#[cfg(unix)]\nuniffi::include_scaffolding!("other");',
        files: { 'src/other.udl': 'namespace shop {};\ninterface Item {};' },
      },
    ],
    [
      'a file that the build writes may convert it',
      { rust: 'pub struct Item;\ninclude!(concat!(env!("OUT_DIR"), "/conversions.rs"));' },
    ],
    [
      "the export's module is for one platform",
      {
        rust: 'pub struct Key;\n#[cfg(windows)]\nmod keys;\ntype Item = u8;',
        files: { 'src/keys.rs': 'mod inner {\n#[uniffi::export]\nfn turn(key: crate::Key) {} }' },
      },
    ],
    ['the export is for one platform', { rust: 'pub struct Item;\n#[cfg(windows)]' }],
    ['a macro may rewrite the export', { rust: 'pub struct Item;\n#[kit::rewrite]' }],
  ])('%s', async (_, library) => {
    expect(await summariesOf({ ...library, rust: `${library.rust}\n${TAKES}` })).toEqual([]);
  });
});

describe('collisions', () => {
  const KOTLIN = '[bindings.kotlin]\npackage_name = "org.example"';
  const TWO_DEPENDENCIES = {
    rust: 'extern crate stock_room;\nextern crate till;',
    stock: { toml: KOTLIN },
    dependency: 'stock-room = { path = "../stock-room" }\ntill = { path = "../till" }',
  };
  const TILL = {
    '/till/Cargo.toml': '[package]\nname = "till"\n[dependencies]\nuniffi = "0.31"',
    '/till/src/lib.rs': 'uniffi::setup_scaffolding!();',
    '/till/uniffi.toml': KOTLIN,
  };

  test('one between two dependencies is marked in Cargo.toml', async () => {
    expect(await summariesOf(TWO_DEPENDENCIES, { files: TILL })).toEqual([
      'warning kotlin-package-collision on till in Cargo.toml',
    ]);
  });

  test('one for a language that is not in use is not reported', async () => {
    const options = { files: TILL, settings: { targets: ['swift'] } };
    expect(await summariesOf(TWO_DEPENDENCIES, options)).toEqual([]);
  });

  test('one of namespaces is a warning in a crate that cargo does not link', async () => {
    const files = libraryFiles(LINKED_CASES['two crates have one namespace'], '0.31');
    files.set('/shop/Cargo.toml', files.get('/shop/Cargo.toml').replace('cdylib', 'staticlib'));
    expect((await linkedFindings(files)).map(({ severity }) => severity)).toEqual(['warning']);
  });
});

test('a crate that is not on this machine may be the one that External names', async () => {
  const library = LINKED_CASES['the import and External name no dependency'];
  const dependency = 'stores = "1"';
  expect(await summariesOf({ ...library, stock: {}, dependency })).toEqual([]);
});

test.each([
  ['an enum of the UDL derives uniffi::Enum', '"0.23"'],
  ['a field is a usize', '"0.99"'],
  ['a field is a usize', '{ version = "0.31", git = "https://example.org/fork" }'],
  [
    'External is for a derived type on 0.28',
    '{ version = "0.28", git = "https://example.org/fork" }',
  ],
])('"%s" is not reported with uniffi = %s', async (name, dependency) => {
  const files = [...libraryFiles(LINKED_CASES[name], 'VERSION')];
  const changed = files.map(([path, text]) => [path, text.replace('"VERSION"', dependency)]);
  expect(await linkedFindings(new Map(changed))).toEqual([]);
});

test('Remote is not offered for a type that its own crate derives', async () => {
  const name = 'a dictionary without Remote is for a derived type of another crate';
  const findings = await allFindings(libraryFiles(LINKED_CASES[name], '0.31'));
  const { message, fixes } = findings.find(({ code }) => code === 'rust-needs-remote');
  expect(message).toContain('`[External]` typedef');
  expect(fixes).toEqual([]);
});

test('a crate may pass on the conversions that it forwards itself', async () => {
  const rust = 'use std::net::IpAddr;\nuniffi::use_remote_type!(stock_room::IpAddr);';
  const stock = { rust: rust.replace('stock_room', 'network') };
  expect(await summariesOf({ rust, stock })).toEqual([]);
  expect(await summariesOf({ rust, stock: {} })).toHaveLength(1);
});

test('fixes keep the layout and the comments', async () => {
  const fixed = async (name, path) => {
    const [{ fixes }] = await linkedFindings(libraryFiles(LINKED_CASES[name], '0.31'));
    return fixes[0].files.get(`/shop/src/${path}`);
  };
  expect(await fixed('an enum of the UDL derives uniffi::Enum', 'api.udl')).toContain(
    '\n// Glazed.\n// Dull.\ntypedef enum Item;\n',
  );
  expect(await fixed('custom_type! lacks remote', 'lib.rs')).toContain(
    'String, {\n    remote,\n    lower:',
  );
  expect(await fixed("custom_newtype! is for another crate's type", 'lib.rs')).toContain(
    'uniffi::custom_type!(Item, String, {\n    remote,\n    lower: |value| value.0,\n' +
      '    try_lift: |value| Ok(Item(value)),\n});',
  );
});

test('a custom type with its macro call is in the API once', async () => {
  const files = libraryFiles(LINKED_CASES['a custom type has its macro call'], '0.31');
  const { api } = await analysisOf(files).libraries.settled('/shop/src/lib.rs');
  expect(api.definitions.filter(({ name }) => name === 'Item')).toHaveLength(1);
  expect(api.namedLike('Item')).toHaveLength(1);
  expect(api.touchedByAdditions).toEqual([]);
});
