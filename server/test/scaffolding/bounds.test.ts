import { describe, expect, test } from 'vitest';
import { edited, expectDiagnostics, expectFix } from '../support/checks';
import { parseFixture } from '../support/fixture';
import { BROKEN_BOUNDS, SOUND_BOUNDS } from './bound-crates';
import { crate, INCLUDE, rustFindings } from './crate';
import { expectCrateCase, crateFindings } from './crate-cases';
import { BROKEN_MACRO_BOUNDS, macroCrate, SOUND_MACRO_BOUNDS } from './macro-bound-crates';

const findingsIn = fixture => rustFindings(parseFixture(fixture).files);
const messagesIn = async fixture => (await findingsIn(fixture)).map(found => found.message);

test.each(Object.entries(SOUND_BOUNDS))('is quiet about %s', async (_name, fixture) => {
  expect(await messagesIn(fixture)).toEqual([]);
});

test.each(BROKEN_BOUNDS)('reports %s', async (_name, fixture, code, words, titles) => {
  const findings = await findingsIn(fixture);
  expect(findings.map(found => [found.code, found.message])).toEqual([
    [code, expect.stringContaining(words)],
  ]);
  expect(findings[0].related[0].path).toMatch(/\.rs$/);
  const fixes = findings[0].fixes?.({ neighbours: [] }) ?? [];
  expect(fixes.map(fix => fix.title)).toEqual(titles);
  for (const fix of fixes)
    expect(await rustFindings(edited(parseFixture(fixture).files, fix.edits))).toEqual([]);
});

const OVEN = 'namespace shop {};\ninterface Oven {};';
const RAW = 'pub struct Oven(*mut u8);';
const FAULT = 'namespace shop { [Throws=Fault] void fire(); };\n[Error] enum Fault { "Cracked" };';
const FIRE = 'pub fn fire() -> Result<(), Fault> { Ok(()) }\n';

describe('what cannot be seen is not judged', () => {
  test.each([
    ['an unknown derive', OVEN, `#[derive(kit::Share)]\n${RAW}`],
    ['an attribute macro', OVEN, `#[kit::share]\n${RAW}`],
    ['an attribute macro below a derive', OVEN, `#[derive(Debug)]\n#[kit::share]\n${RAW}`],
    ['an attribute macro on an impl', OVEN, `${RAW}\n#[kit::share]\nimpl Oven {}`],
    ["an unread crate's macro", OVEN, `${RAW}\nkit::share!(Oven);`],
    ['a generated file', OVEN, `${RAW}\nmod made { include!(concat!(env!("OUT_DIR"), "/a.rs")); }`],
    ['a module that a macro declares', OVEN, `${RAW}\nkit::on_unix! { mod share; }`],
    ["an unread crate's wrapper", OVEN, 'pub struct Oven(kit::Fragile<std::rc::Rc<u8>>);'],
    ["an unread crate's trait", OVEN, 'pub struct Oven(Box<dyn kit::Tool>);'],
    ['a type for WebAssembly', OVEN, `#[cfg(target_arch = "wasm32")]\n${RAW}`],
    [
      'a derive that may write Display',
      FAULT,
      `${FIRE}#[derive(kit::Thiserror)]\npub enum Fault { Cracked }`,
    ],
  ])('%s', async (_name, udl, rust) => {
    expect(await messagesIn(crate(udl, rust, { dependencies: 'kit = "1"' }))).toEqual([]);
  });

  test('a crate for single-threaded WebAssembly', async () => {
    const dependencies = '[features]\nweb = ["uniffi/wasm-unstable-single-threaded"]';
    expect(await messagesIn(crate(OVEN, RAW, { dependencies }))).toEqual([]);
  });
});

test('each field at fault is named', async () => {
  const rust = 'pub struct Oven { a: *mut u8, b: u8, c: (std::rc::Rc<u8>, std::rc::Rc<u8>) }';
  expect(await messagesIn(crate(OVEN, rust))).toEqual([
    expect.stringContaining('`a`'),
    expect.stringContaining('`c`'),
  ]);
});

test("zeroize's derive is a Drop", async () => {
  const rust = '#[derive(zeroize::ZeroizeOnDrop)]\npub struct Key { pub bytes: Vec<u8> }';
  const fixture = crate('namespace shop {};\ndictionary Key { bytes bytes; };', rust);
  expect(await messagesIn(fixture)).toEqual([expect.stringContaining('implements `Drop`')]);
});

describe('older releases', () => {
  const DISPLAY = 'impl std::fmt::Display for Fault {}';
  const ENUM = `#[derive(Debug)]\npub enum Fault { Cracked }\n${DISPLAY}\n`;

  test('from 0.25 to 0.27 an error implements Error', async () => {
    const on = version => messagesIn(crate(FAULT, FIRE + ENUM, { version }));
    expect(await on('0.27')).toEqual([expect.stringContaining('must implement `Error`')]);
    expect([...(await on('0.24')), ...(await on('0.28'))]).toEqual([]);
  });

  test("before 0.25 a callback's error converts from an unexpected one", async () => {
    const udl = `namespace shop {};\n[Error] enum Fault { "Cracked" };
      callback interface Sink { [Throws=Fault] void take(); };`;
    const rust = `${ENUM}pub trait Sink { fn take(&self) -> Result<(), Fault>; }\n`;
    const from = 'impl From<uniffi::UnexpectedUniFFICallbackError> for Fault {}';
    expect(await messagesIn(crate(udl, rust, { version: '0.24' }))).toEqual([
      expect.stringContaining('`From<uniffi::UnexpectedUniFFICallbackError>`'),
    ]);
    expect(await messagesIn(crate(udl, rust + from, { version: '0.24' }))).toEqual([]);
    expect(await messagesIn(crate(udl, rust, { version: '0.25' }))).toEqual([]);
  });
});

test('a finding stands on the trait in `[Traits]`, and on the key', () =>
  expectDiagnostics(
    crate(
      `namespace shop {};
        [Traits=(Debug, Hash)] interface Oven {};
      //                ^^^^ error: rust-missing-trait
        callback interface Log { void add(record<Oven, u8> counts); };
      //                                         ^^^^ error: rust-missing-trait`.replace(
        /^ {6}/gm,
        '',
      ),
      `#[derive(Debug)]\npub struct Oven;
      pub trait Log { fn add(&self, counts: std::collections::HashMap<std::sync::Arc<Oven>, u8>); }`,
    ),
    { targets: ['kotlin'] },
  ));

test('the change to a Mutex takes the import and the uses along', () => {
  const rust = (type, path, read) => `use std::${path}::${type};

pub struct Oven {
    // How often it was fired.
    count: ${type}<u32>,
}

impl Oven {
    fn make() -> Self { Oven { count: ${type}::new(0) } }
    fn count(&self) -> u32 { *self.count.${read} }
}
`;
  return expectFix(
    crate(OVEN, rust('RefCell', 'cell', 'borrow()')),
    'Use `Mutex` for `count`',
    rust('Mutex', 'sync', 'lock().unwrap()') + INCLUDE,
  );
});

describe('proc-macros', () => {
  test.each(BROKEN_MACRO_BOUNDS)('reports $name', expectCrateCase);

  test.each(Object.entries(SOUND_MACRO_BOUNDS))('is quiet about %s', async (_name, fixture) => {
    expect(await crateFindings(parseFixture(fixture).files)).toEqual([]);
  });

  test.each([
    ['for one platform', '#[cfg(target_os = "ios")]\n#[derive(uniffi::Object)]'],
    ['under an unknown attribute', '#[kit::share]\n#[derive(uniffi::Object)]'],
    ['that is exported on one platform', '#[cfg_attr(target_os = "ios", derive(uniffi::Object))]'],
  ])('is quiet about an object %s', async (_name, attributes) => {
    const fixture = macroCrate(`${attributes}\n${RAW}`, { dependencies: 'kit = "1"' });
    expect(await crateFindings(parseFixture(fixture).files)).toEqual([]);
  });
});
