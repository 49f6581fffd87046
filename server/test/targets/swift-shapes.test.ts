/** Where Swift's rules about shapes mark, what they say, and where they stay quiet. The slow suite proves them. */
import { describe, expect, test } from 'vitest';
import { MAX_SEARCHED_TYPES } from '../../src/targets/swift/object-search';
import { allDiagnostics, expectDiagnostics, expectFix } from '../support/checks';
import { openFixture } from '../support/fixture';

const swift = (version = '0.33') => ({ version, targets: ['swift'] });

const MANIFEST = '//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "*"\n';
const configOf = lines => (lines ? `//- /uniffi.toml\n[bindings.swift]\n${lines}\n` : '');
const udl = (text, config?) =>
  `${MANIFEST}${configOf(config)}//- /src/shop.udl\nnamespace shop {};\n${text}`;
const rust = (text, config?) =>
  `${MANIFEST}${configOf(config)}//- /src/lib.rs\nuse std::sync::Arc;\n${text}\nuniffi::setup_scaffolding!();`;

/** Swift's findings, each as `CODE «MARKED TEXT» MESSAGE`. */
async function swiftFindings(fixture, version) {
  const opened = await openFixture(fixture, swift(version));
  const findings = (await allDiagnostics(opened)).filter(({ group }) => group === 'swift');
  return findings.map(
    ({ code, path, start, end, message }) =>
      `${code} «${opened.files.get(path).slice(start, end)}» ${message}`,
  );
}

const RECORD = '#[derive(uniffi::Record)] pub struct';
const ENUM = '#[derive(uniffi::Enum)] pub enum';
const TILL = '#[derive(uniffi::Object)] pub struct Till;';
const GONG = `#[uniffi::export] pub trait Bell: Send + Sync { fn ring(&self, times: u8); }
  #[derive(uniffi::Object)] pub struct Gong;
  #[uniffi::export] impl Bell for Gong { fn ring(&self, count: u8) {} }`;
const HELD_IN_CUSTOM_TYPE =
  'interface Till {}; [Custom] typedef Till Ref; dictionary Item { Ref? till; };';
const KEYED_BY_CUSTOM_TYPE =
  'interface Till {}; [Custom] typedef Till Ref; dictionary Item { record<Ref, u8> all; };';
const ASYNC_METHOD = `${RECORD} Item { a: u8 } #[uniffi::export] impl Item { pub async fn weigh(&self) {} }`;
const ASYNC_RESULT =
  'interface Till {}; [Trait, WithForeign] interface Bell { [Async] Till open_till(); };';
const CONVERTED =
  'custom_types.Ref = { type_name = "Int", into_custom = "a({})", from_custom = "b({})" }';

describe('reported', () => {
  test.each([
    ['0.33', udl(KEYED_BY_CUSTOM_TYPE), /^swift-unhashable-key «Ref» `Till` is not `Hashable`/],
    [
      '0.29',
      udl(
        'interface Till {}; dictionary Key { Till till; }; dictionary Item { record<Key?, u8> all; };',
      ),
      /^swift-unhashable-key «Key» `Key` refers to an object.* From UniFFI 0.30/,
    ],
    [
      '0.33',
      udl('[Traits=(Debug, Ord)] interface Till {};'),
      /^swift-missing-conformance «Ord» .*`Comparable`/,
    ],
    [
      '0.33',
      udl('interface Till {}; [Traits=(Hash)] dictionary Item { u8 a; Till till; };'),
      /^swift-missing-conformance «Hash» .*cannot compare the field `till`/,
    ],
    [
      '0.28',
      udl(HELD_IN_CUSTOM_TYPE),
      /^swift-missing-conformance «Ref» UniFFI makes `Item` `Hashable`/,
    ],
    [
      '0.33',
      rust(`${TILL} ${RECORD} Item { till: Arc<Till> } ${ENUM} Shape { Of(Box<Item>) }`),
      /^swift-missing-conformance «Item» .*`#\[uniffi::export\(Eq, Hash\)\]`/,
    ],
    [
      '0.33',
      udl('[Enum] interface Shape {};', 'generate_codable_conformance = true'),
      /^swift-missing-conformance «Shape» .*Add a variant/,
    ],
    ['0.29', rust(GONG), /^swift-missing-conformance «count» .*Name it `times`/],
    [
      '0.33',
      udl(
        '[Trait, WithForeign] interface Jam { void clear(); }; interface Till { [Throws=Jam] void add(); };',
      ),
      /^swift-unsupported «Jam» .*no `Error`/,
    ],
    ['0.29', udl(ASYNC_RESULT), /^swift-unsupported «Till» .*Fixed in UniFFI 0.30/],
    ['0.31', rust(ASYNC_METHOD), /^swift-unsupported «weigh» .*Fixed in UniFFI 0.32/],
    [
      '0.33',
      udl('interface Till { void fill([ByMutRef] bytes page); };'),
      /^swift-unsupported «\[?ByMutRef/,
    ],
    [
      '0.30',
      udl('[Traits=(Eq)] interface HTTPClient {};'),
      /^swift-unsupported «Eq» .*`HttpClient`/,
    ],
    [
      '0.33',
      rust(`#[repr(u8)] ${ENUM} Shape { Dot(u8) }`),
      /^swift-unsupported «Shape» `#\[repr\(u8\)\]`/,
    ],
    [
      '0.33',
      rust(`${RECORD} Shelf { above: Option<Box<Shelf>> }`),
      /^swift-unsupported «Option<Box<Shelf>>»/,
    ],
    ['0.30', udl('callback interface Bell {};'), /^swift-empty-callback «Bell»/],
    [
      '0.33',
      udl('interface Till {}; dictionary Item { Till till; };', 'exclude = ["Till"]'),
      /^swift-missing-type «Till» .*still uses it/,
    ],
    [
      '0.33',
      udl('[Traits=(Debug)] dictionary Item { u8 a; };', 'rename.Item = "Ware"'),
      /^swift-missing-type «Debug» .*its traits uses the old name/,
    ],
    ['0.33', rust(`${RECORD} Item { codes: Box<Vec<u16>> }`), /^swift-converter «u16»/],
    [
      '0.33',
      udl(
        'enum Size { "Small" }; dictionary Item { Size size = "Small"; }; interface Till { [Throws=Size] void add(); };',
      ),
      /^swift-default-value «"Small"» .*the variant is `.Small`, since `Size` is an error/,
    ],
    [
      '0.33',
      rust(`${TILL} ${RECORD} Item { #[uniffi(default)] till: Arc<Till> }`),
      /^swift-default-value «default» .*`Till\(\)`, but it has no `new`/,
    ],
  ])('on %s: %#', async (version, fixture, pattern) =>
    expect(await swiftFindings(fixture, version)).toEqual([expect.stringMatching(pattern)]),
  );
});

describe('quiet', () => {
  test.each([
    ['a key with a Swift type of its own', '0.33', udl(KEYED_BY_CUSTOM_TYPE, CONVERTED)],
    ['a field with a Swift type of its own', '0.28', udl(HELD_IN_CUSTOM_TYPE, CONVERTED)],
    ['an object in a custom type, from 0.29', '0.29', udl(HELD_IN_CUSTOM_TYPE)],
    [
      "another crate's type as a key",
      '0.33',
      udl('[External="stock"] typedef interface Till; dictionary Item { record<Till, u8> all; };'),
    ],
    [
      'an unknown type in a key',
      '0.33',
      udl('dictionary Key { Tll till; }; dictionary Item { record<Key, u8> all; };'),
    ],
    [
      'a field that the scaffolding refuses',
      '0.33',
      udl('callback interface Bell { void ring(); }; dictionary Item { Bell bell; };'),
    ],
    ['a record that Rust cannot size', '0.33', udl('dictionary Shelf { Shelf? above; };')],
    [
      'an excluded type',
      '0.33',
      udl(
        '[Traits=(Hash)] interface Till {}; callback interface Bell {};',
        'exclude = ["Till", "Bell"]',
      ),
    ],
    ['a callback that is being typed', '0.33', udl('callback interface Bell { void };')],
    [
      'an option that the release lacks',
      '0.28',
      udl('[Enum] interface Shape {};', 'generate_codable_conformance = true'),
    ],
    ['other labels, where there are none', '0.33', rust(GONG, 'omit_argument_labels = true')],
    ['an async method of a record, from 0.32', '0.32', rust(ASYNC_METHOD)],
    [
      'a conditional variant with fields',
      '0.33',
      rust(`#[repr(u8)] ${ENUM} Shape { Blank, #[cfg(unix)] Dot(u8) }`),
    ],
    [
      'custom types that stand for each other',
      '0.33',
      rust(
        `pub struct A(B); uniffi::custom_newtype!(A, B); pub struct B(A); uniffi::custom_newtype!(B, A); ${RECORD} Item { a: Box<A> }`,
      ),
    ],
  ])('on %s', async (_, version, fixture) =>
    expect(await swiftFindings(fixture, version)).toEqual([]),
  );
});

test('two maps get one converter', () =>
  expectDiagnostics(
    `
    namespace shop {
      record<Size, string?> notes();
      record<SizeOption, string> labels();
    //^^^^^^^^^^^^^^^^^^^^^^^^^^ error: swift-converter: \`FfiConverterDictionaryTypeSizeOptionString\`
    };
    enum Size { "Small" };
    enum SizeOption { "Any" };
    `,
    swift(),
  ));

test('a default that Swift never sees is no error for it', () =>
  expectDiagnostics(
    `
    namespace shop {};
    callback interface Bell { void ring(optional u8 times = 300); };
    //                                                      ^^^ warning: default-out-of-range
    `,
    swift(),
  ));

test('a search that is cut short says so', async () => {
  const links = Array.from(
    { length: MAX_SEARCHED_TYPES + 1 },
    (_, index) => `dictionary Link${index} { sequence<Link${index + 1}> next; };`,
  );
  const end = `interface Link${links.length} {};`;
  const text = `namespace shop { record<Link0, u8> all(); };\n${links.join('\n')}\n${end}`;
  const findings = await allDiagnostics(await openFixture(text, swift()));
  expect(findings.map(({ code }) => code)).toEqual(['partly-checked']);
});

test.each([
  [
    'Add `Hash`',
    '0.33',
    '[Traits=(Eq)] interface Till {}; dictionary Item { record<Till, u8> all; };',
    '[Traits=(Hash, Eq)] interface Till {}; dictionary Item { record<Till, u8> all; };',
  ],
  [
    'Add `Eq`',
    '0.33',
    '[Traits=(Debug, Hash)] interface Till {};',
    '[Traits=(Debug, Eq, Hash)] interface Till {};',
  ],
  [
    'Escape the control characters',
    '0.33',
    'dictionary Item { string note = "a\tb\x7f"; };',
    'dictionary Item { string note = "a\\tb\\u{7f}"; };',
  ],
])('fix: %s', (title, version, before, after) =>
  expectFix(`namespace shop {}; ${before}`, title, `namespace shop {}; ${after}`, swift(version)),
);
