import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Findings } from '../../src/analysis/findings';
import { agreement } from '../../src/scaffolding/checks';
import { edited, expectDiagnostics, expectFix } from '../support/checks';
import { openFixture, parseFixture } from '../support/fixture';
import { crate, INCLUDE, rustFindings } from './crate';
import { DRIFTED_CRATES } from './drifted-crates';
import { SOUND_CRATES, weather, WEATHER } from './sound-crates';

const findingsIn = (fixture, settings?) =>
  rustFindings(parseFixture(fixture).files, undefined, settings);
const codesIn = async (fixture, settings?) =>
  (await findingsIn(fixture, settings)).map(each => each.code);

/** Each fix leaves nothing to find, and none is applied unseen. Gives their titles. */
async function checkFixes(fixture, finding, settings?) {
  const fixes = finding.fixes({ neighbours: [] });
  for (const fix of fixes) {
    expect(fix.safe).toBeFalsy();
    expect(
      await rustFindings(edited(parseFixture(fixture).files, fix.edits), undefined, settings),
      fix.title,
    ).toEqual([]);
  }
  return fixes.map(fix => fix.title);
}

test.each(Object.entries(SOUND_CRATES))('is quiet about %s', async (_name, fixture) => {
  expect((await findingsIn(fixture)).map(each => each.message)).toEqual([]);
});

test.each(DRIFTED_CRATES)('reports %s', async (_name, fixture, code, words, titles) => {
  const findings = await findingsIn(fixture);
  expect(findings.map(each => [each.code, each.message])).toEqual([
    [code, expect.stringContaining(words)],
  ]);
  expect(findings[0].related[0].path).toMatch(/\.rs$/);
  expect(await checkFixes(fixture, findings[0])).toEqual(titles);
});

test.each(agreement.rules)('$code has a fix for its example', async rule => {
  const settings = { version: rule.exampleVersion };
  const findings = await findingsIn(rule.wrong, settings);
  expect(findings.map(each => each.code)).toEqual([rule.code]);
  expect(await checkFixes(rule.wrong, findings[0], settings)).not.toEqual([]);
});

describe('what cannot be seen is not judged', () => {
  const TOTAL = 'namespace shop { u32 total(); }; interface Basket { void clear(); };';
  const BASKET = 'pub struct Basket;\nimpl Basket { fn clear(&self) {} }\n';
  const SUM = 'fn total() -> u32 { 0 }\n';
  test.each([
    ["an unread crate's glob", `${BASKET}use sums::*;`],
    ["an unread crate's macro", `${BASKET}sums::declare!();`],
    ['a generated file', `${BASKET}include!(concat!(env!("OUT_DIR"), "/sums.rs"));`],
    ['a missing module file', `${BASKET}mod sums;\nuse sums::*;`],
    ['an import that leads nowhere', `${BASKET}use crate::sums::total;`],
    ['an unclosed brace', `${BASKET}fn other() { if true {\n${SUM}`],
    ['an attribute macro', `${BASKET}#[sums::blocking]\nasync fn total() {}`],
    ['a derive', `${SUM}#[derive(sums::Methods)]\npub struct Basket;`],
    [
      'an unread trait in scope',
      `${SUM}use sums::Clear;\npub struct Basket;\nimpl Clear for Basket {}`,
    ],
    ['a crate that does not include the scaffolding', '// no scaffolding'],
    ["another file's scaffolding", 'uniffi::include_scaffolding!("other");'],
  ])('%s', async (_name, rust) => {
    expect(await codesIn(crate(TOTAL, rust, { dependencies: 'sums = "1"' }))).toEqual([]);
  });

  test('but the same crate is judged without them', async () => {
    expect(
      await codesIn(crate(TOTAL, 'pub struct Basket;', { dependencies: 'sums = "1"' })),
    ).toEqual(['rust-missing-function', 'rust-missing-function']);
  });

  test('nor what depends on a version that is not known', async () => {
    const fixture = crate(
      'namespace shop {}; enum Season { "Wet" };',
      `use weather::Season;\n${weather('pub enum Season { Wet }')}`,
      WEATHER,
    );
    expect(await codesIn(fixture)).toEqual(['rust-needs-remote']);
    expect(await codesIn(fixture.replace('uniffi = "0.33"\n', ''))).toEqual([]);
  });
});

test('reads the branches of cfg_if!', async () => {
  const rust =
    'cfg_if::cfg_if! {\n    if #[cfg(unix)] { mod ffi; } else { fn other() {} }\n}\n//- /src/ffi.rs\nfn total() -> u8 { 0 }\n';
  expect(await codesIn(crate('namespace shop { u32 total(); };', rust + INCLUDE))).toEqual([
    'rust-type-mismatch',
  ]);
});

test("reads a registry crate from cargo's folder, and never edits it", async () => {
  const fixture = crate(
    'namespace shop {}; [Remote] enum Alloy { "Brass", "Tin" };',
    `
    use metals::Alloy;
    //- /Cargo.lock
    [[package]]
    name = "metals"
    version = "1.2.0"
    //- /cargo/registry/src/index/metals-1.2.0/Cargo.toml
    [package]
    name = "metals"
    //- /cargo/registry/src/index/metals-1.2.0/src/lib.rs
    #[non_exhaustive]
    pub enum Alloy { Brass }
  `,
    { dependencies: 'metals = "1"' },
  );
  const findings = await findingsIn(fixture);
  expect(findings.map(each => [each.code, each.fixes({}).length])).toEqual([
    ['rust-needs-non-exhaustive', 1],
    ['rust-missing-member', 0],
  ]);
});

test('marks the smallest range, after text that is not ASCII', async () => {
  const fixture = crate(
    `
    namespace shop {
        [Async] void open(u8 hour);
       //^^^^^ error: rust-async-mismatch
                        //^^ error: rust-type-mismatch
    };
  `,
    '\ufeff// é 😀\nfn open(hour: i8) {}',
  );
  await expectDiagnostics(fixture);
  const { start, end } = (await findingsIn(fixture))[1].related[0];
  expect(parseFixture(fixture).files.get('/src/lib.rs').slice(start, end)).toBe('i8');
});

test('a field comes over from Rust with its docs', () =>
  expectFix(
    crate(
      'namespace shop {};\ndictionary Item {\n  u8 price;\n};',
      'pub struct Item {\n    price: u8,\n    /// When it came.\n    added: Option<std::time::SystemTime>,\n}',
    ),
    'Add `added` to the UDL',
    'namespace shop {};\ndictionary Item {\n  u8 price;\n  /// When it came.\n  timestamp? added;\n};\n',
  ));

describe('the reported cases', () => {
  const PUMP =
    'pub enum PumpError { Dry, Blocked { valve: u8 } }\npub trait Gauge { fn pressure(&self) -> Result<u32, PumpError>; }\nimpl std::fmt::Display for PumpError {}';
  const ORDER =
    'pub struct Order;\nimpl Order { fn new() -> Self { Self } fn add_topping(&mut self, name: String) -> &mut Self { self } }';
  const POSTCODE =
    'mod address { pub struct Postcode(String); uniffi::custom_newtype!(Postcode, String); }\nuse address::*;\nfn deliverable(code: Postcode) -> bool { true }';
  const PEN =
    'pub trait Pen: Send + Sync { fn lift(&self); }\nfn pick_pen() -> std::sync::Arc<dyn Pen> { todo!() }';
  const SEASON = 'use some_dependency::Season;\nfn season() -> Season { todo!() }';
  test.each([
    [
      'byref-bytes',
      'fn digest(grain: &Vec<u8>) -> u32 { 0 }',
      { '0.31': [], '0.32': ['rust-byref-bytes'] },
    ],
    ['custom-type-in-submodule', POSTCODE, { '0.31': [], '0.32': ['rust-converter-in-submodule'] }],
    [
      'flat-error-in-callback',
      PUMP,
      { '0.28': ['rust-flat-error-fields'], '0.33': ['rust-flat-error-fields'] },
    ],
    ['mut-self-method', ORDER, { '0.33': ['rust-type-mismatch', 'rust-wrong-receiver'] }],
    [
      'non-exhaustive-missing',
      `use weather::Alloy;\n${weather('#[non_exhaustive] pub enum Alloy { Brass, Bronze }')}`,
      { '0.29': ['rust-needs-non-exhaustive'] },
    ],
    ['remote-attribute-missing', SEASON, { '0.28': [], '0.29': ['rust-needs-remote'] }],
    [
      'trait-needs-rust-attribute',
      PEN,
      {
        '0.29': [],
        '0.30': ['rust-needs-trait-attribute'],
        '0.32': ['rust-needs-trait-attribute'],
        '0.33': [],
      },
    ],
    ['tuple-variant', 'enum Fare { Cash(u32), Free }', { '0.28': ['rust-tuple-variant'] }],
  ])('%s', async (name, rust, byVersion) => {
    const udl = readFileSync(
      new URL(`../../../test-fixtures/cases/${name}.udl`, import.meta.url),
      'utf8',
    );
    const dependencies = `${WEATHER.dependencies}some-dependency = "1"`;
    for (const [version, codes] of Object.entries(byVersion))
      expect(await codesIn(crate(udl, rust, { version, dependencies })), version).toEqual(codes);
  });
});

test.each([
  ['Vec<u8> /* beside it */', true],
  ['Vec</* inside it */ u8>', false],
])(
  'a fix of the Rust type `%s` is offered only if it keeps the comment',
  async (type, isOffered) => {
    const udl = 'namespace shop {};\ndictionary Item { sequence<u32> codes; };';
    const { analysis, path } = await openFixture(crate(udl, `pub struct Item { codes: ${type} }`));
    const [{ fixes }] = await new Findings(analysis).findWithFixes({ path, of: 'udl' });
    expect(fixes.some(({ title }) => title.startsWith('Change the Rust field'))).toBe(isOffered);
  },
);
