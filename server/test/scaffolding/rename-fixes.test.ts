/** After a rename in the Rust, the finding's first fix renames the UDL item and its uses. */
import { describe, expect, test } from 'vitest';
import { edited } from '../support/checks';
import { openFixture } from '../support/fixture';
import { crate } from './crate';

const DRIFT = /^rust-(missing|extra)-/;

/** For each finding of the first UDL file, its fixes' titles and the files after its first fix. */
async function fixesIn(fixture) {
  const { analysis, path, files } = await openFixture(fixture);
  const context = await analysis.fixContext(path);
  const findings = (await analysis.diagnostics(path)).filter(({ code }) => DRIFT.test(code));
  expect(findings).not.toEqual([]);
  return findings.map(finding => {
    const fixes = finding.fixes(context);
    return { titles: fixes.map(fix => fix.title), after: edited(files, fixes[0].edits) };
  });
}

describe('the first fix of every finding renames', () => {
  test.each([
    [
      'a function, among others that the UDL leaves out',
      'namespace shop { u32 OLD(u32 price); };',
      `pub fn log(text: String) -> u32 { 0 }
      pub fn double(number: u32) -> u32 { 0 }
      pub fn sum(price: u32) -> u32 { 0 }`,
      ['total', 'sum'],
    ],
    [
      'an imported function',
      'namespace shop { void OLD(); };',
      'mod inner { pub fn start() {} }\nuse inner::start;',
      ['open', 'start'],
    ],
    [
      'a method, told from its twin by its place',
      'namespace shop {}; interface Till { u8 size(); void OLD(); };',
      `pub struct Till;
      impl Till {
        pub fn wipe(&self) {}
        pub fn count(&self) -> u16 { 0 }
        pub fn size(&self) -> u8 { 0 }
        pub fn empty(&self) {}
      }`,
      ['reset', 'empty'],
    ],
    [
      "a callback's method",
      'namespace shop {}; callback interface Bell { void OLD(u8 times); };',
      'pub trait Bell: Send + Sync { fn chime(&self, times: u8); }',
      ['ring', 'chime'],
    ],
    [
      'a named constructor',
      'namespace shop {}; interface Till { [Name=OLD] constructor(u8 float); };',
      'pub struct Till;\nimpl Till { pub fn holding(float: u8) -> Self { Till } }',
      ['with_cash', 'holding'],
    ],
    [
      'a field',
      'namespace shop {}; dictionary Item { u8 count; string OLD; };',
      'pub struct Item { pub count: u8, pub title: String }',
      ['name', 'title'],
    ],
    [
      "a variant's field",
      'namespace shop {}; [Enum] interface Pay { Card(string OLD); };',
      'pub enum Pay { Card { digits: String } }',
      ['number', 'digits'],
    ],
    [
      'a variant, with the defaults that name it',
      'namespace shop {}; enum Size { "OLD", "Large" }; dictionary Item { Size size = "OLD"; };',
      'pub enum Size { Tiny, Large }\npub struct Item { pub size: Size }',
      ['Small', 'Tiny'],
    ],
    [
      'a dictionary, told from its twin by its uses',
      'namespace shop { sequence<OLD> find(OLD? like); }; dictionary OLD { u8 count; };',
      `pub struct Stock { pub count: u8 }
      pub struct Entry { pub count: u8 }
      pub fn find(like: Option<Entry>) -> Vec<Entry> { vec![] }`,
      ['Item', 'Entry'],
    ],
    [
      'an error',
      'namespace shop { [Throws=OLD] void pay(); }; [Error] enum OLD { "Declined" };',
      'pub enum Refusal { Declined }\npub fn pay() -> Result<(), Refusal> { Ok(()) }',
      ['PayError', 'Refusal'],
    ],
    [
      'an interface',
      'namespace shop {}; interface OLD { constructor(); void add(); };',
      `pub struct Cart;
      impl Cart { pub fn new() -> Self { Cart } pub fn add(&self) {} }
      pub struct Log;
      impl Log { pub fn new() -> Self { Log } }`,
      ['Basket', 'Cart'],
    ],
    [
      'a custom type',
      'namespace shop { OLD first(); }; [Custom] typedef u8 OLD;',
      'pub struct Code(u8);\nuniffi::custom_newtype!(Code, u8);\npub fn first() -> Code { Code(0) }',
      ['Sku', 'Code'],
    ],
    [
      "a typedef for a proc-macro's type",
      'namespace shop { OLD first(); }; typedef record OLD;',
      '#[derive(uniffi::Record)]\npub struct Entry {}\npub fn first() -> Entry { Entry {} }',
      ['Item', 'Entry'],
    ],
  ])('%s', async (_, udl, rust, [oldName, newName]) => {
    for (const { after } of await fixesIn(crate(udl.replaceAll('OLD', oldName), rust)))
      expect(after.get('/src/shop.udl').trim()).toBe(udl.replaceAll('OLD', newName));
  });
});

test('a constructor that is no longer `new` gets a name', async () => {
  const udl = 'namespace shop {}; interface Till { constructor(); };';
  const rust = 'pub struct Till;\nimpl Till { pub fn open() -> Self { Till } }';
  const [{ after }] = await fixesIn(crate(udl, rust));
  expect(after.get('/src/shop.udl')).toContain('[Name=open] constructor();');
});

test('the fix follows into uniffi.toml and the crates that import the type', async () => {
  const importer = 'namespace till { Price sum(); }; [External="shop"] typedef record Price;\n';
  const config = '[bindings.kotlin.rename]\nPrice = "Money"\n';
  const [{ titles, after }] = await fixesIn(
    crate(
      'namespace shop {}; dictionary Price { u32 cents; };',
      `pub struct Cost { pub cents: u32 }
//- /uniffi.toml
${config}//- /till/Cargo.toml
[package]
name = "till"
[dependencies]
shop = { path = ".." }
uniffi = "0.33"
//- /till/src/till.udl
${importer}`,
    ),
  );
  expect(titles[0]).toBe('Rename `Price` to `Cost`, as in Rust');
  expect(after.get('/till/src/till.udl')).toBe(importer.replaceAll('Price', 'Cost'));
  expect(after.get('/uniffi.toml')).toBe(config.replace('Price', 'Cost'));
});

describe('adding to the Rust stays first, and no rename is offered, beside', () => {
  test.each([
    ['another signature', 'namespace shop { u32 total(); };', 'pub fn sum() -> String { todo!() }'],
    ['an exported function', 'namespace shop { void a(); };', '#[uniffi::export]\npub fn go() {}'],
    ['a declared function', 'namespace shop { void open(); void stop(); };', 'pub fn open() {}'],
    [
      "a standard trait's function",
      'namespace shop {}; interface Till { constructor(); };',
      'pub struct Till;\nimpl Default for Till { fn default() -> Self { Till } }',
    ],
    ['other fields', 'namespace shop {}; dictionary Item { u8 a; };', 'pub struct Log { b: u8 }'],
    ['another kind', 'namespace shop {}; enum Size { "a" };', 'pub struct Log { pub a: u8 }'],
  ])('%s', async (_, udl, rust) => {
    const [{ titles }] = await fixesIn(crate(udl, rust));
    expect(titles).toEqual([expect.stringMatching(/^Add /)]);
  });
});

test.each([
  ['two that fit equally', 'pub fn wipe() {}\npub fn empty() {}', ['wipe', 'empty']],
  ['a private helper', 'fn wipe() {}', ['wipe']],
])('with %s, the renames come after adding', async (_, rust, names) => {
  const [{ titles }] = await fixesIn(crate('namespace shop { void reset(); };', rust));
  expect(titles).toEqual([
    'Add `reset` to src/lib.rs',
    ...names.map(name => `Rename \`reset\` to \`${name}\`, as in Rust`),
  ]);
});
