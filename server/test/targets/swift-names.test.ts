import { expect, test } from 'vitest';
import { allDiagnostics } from '../support/checks';
import { openFixture } from '../support/fixture';

const MANIFEST = '//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "0.33"\n';

const inUdl = (udl, config = '') =>
  `${MANIFEST}//- /uniffi.toml\n${config}\n//- /src/shop.udl\n` +
  (udl.startsWith('namespace') ? udl : `namespace shop {};\n${udl}`);

const inRust = (rust, config = '') =>
  `${MANIFEST}//- /uniffi.toml\n${config}\n//- /src/lib.rs\nuniffi::setup_scaffolding!();\n${rust}`;

async function findings(fixture, version = '0.33') {
  const opened = await openFixture(fixture, { version, targets: ['swift'] });
  return (await allDiagnostics(opened))
    .filter(({ code }) => /^swift-(?:name|header)-/.test(code))
    .map(finding => ({
      ...finding,
      text: opened.files.get(finding.path).slice(finding.start, finding.end),
      titles: finding.fixes({ neighbours: [] }).map(fix => fix.title),
    }));
}

const marked = async (fixture, version?) =>
  (await findings(fixture, version)).map(({ code, text }) => `${code.slice(6)} ${text}`).join();

const ASYNC_CALLBACK = 'callback interface Bell { [Async] void ring(); };';

test.each([
  ['dictionary Any { u8 a; };', 'name-clash Any'],
  ['dictionary Type { u8 a; }; enum Error { "Self_" };', ''],
  ['dictionary Date { u8 a; };', ''],
  ['dictionary Date { timestamp a; };', 'name-clash Date'],
  ['[Custom] typedef u16 UInt16;', 'name-clash UInt16'],
  ['interface Task { [Async] void run(); };', ''],
  [`interface Task {}; ${ASYNC_CALLBACK}`, 'name-clash Task'],
  ['interface Hashable {};', ''],
  ['interface Hashable {}; enum Size { "A" };', 'name-clash Hashable'],
  ['enum Size { "A" }; enum FfiConverterTypeSize { "A" };', 'name-clash FfiConverterTypeSize'],
  ['interface Till { u32 handle(); u32 pointer(); };', 'name-clash handle'],
  ['interface Till { u32 handle(u8 a); string description(); };', ''],
  ['[Traits=(Display)] interface Till { string description(); };', 'name-clash description'],
  ['[Error] interface Broken { Type(); Protocol(u8 a); };', 'name-clash Type'],
  [
    'namespace shop { void a(u8 rust_call); [Async] void b(u8 rust_call); };',
    'name-clash rust_call',
  ],
  ['callback interface Bell { void a(string make_call); };', 'name-clash make_call'],
  ['callback interface Bell { void a(u8 make_call); };', ''],
  ['enum Size { "_1" };', 'name-clash "_1"'],
  ['[Trait] interface Bell { void default(); };', 'header-clash default'],
  ['interface Till { void default(); void a(u8 b, u8 uint8_t); };', ''],
  ['interface Till { void a(u8 uint8_t, u8 b); };', 'header-clash uint8_t'],
  ['interface Till { void add_up(); [Async] void addUp(); };', ''],
  ['interface Till { void add(); void add_(u8 a); };', 'name-collision add_'],
  ['interface Till { duration add_up(); double addUp(); };', 'name-collision addUp'],
])('%s gets "%s"', async (udl, expected) => {
  expect(await marked(inUdl(udl))).toBe(expected);
});

test('an object is kept in `pointer` before UniFFI 0.30', async () => {
  const till = inUdl('interface Till { u32 handle(); u32 pointer(); };');
  expect(await marked(till, '0.29')).toBe('name-clash pointer');
});

test('what uniffi.toml leaves out of the bindings clashes with nothing', async () => {
  const broken = '[Error] enum Foundation { "String" };';
  expect(await marked(inUdl(broken))).toBe('name-clash Foundation,name-clash "String"');
  const omitting = '[bindings.swift]\nomit_localized_error_conformance = true';
  expect(await marked(inUdl(broken, omitting))).toBe('');
  const excluding = '[bindings.swift]\nexclude = ["Bell"]';
  expect(await marked(inUdl(`interface Task {}; ${ASYNC_CALLBACK}`, excluding))).toBe('');
});

test("uniffi.toml cannot rename a record's method, so that is neither offered nor an excuse", async () => {
  const item = `
    #[derive(uniffi::Record)] pub struct Item { price: u8 }
    #[uniffi::export] impl Item { pub fn price_(&self) {} }`;
  for (const config of ['', '[bindings.swift.rename]\n"Item.price_" = "cost"'])
    expect(await findings(inRust(item, config))).toMatchObject([
      { code: 'swift-name-collision', text: 'price_', titles: ['Export it as `get_price`'] },
    ]);
});

test("a rename in uniffi.toml does not part two names in the header's guards", async () => {
  const config = '[bindings.swift.rename]\nadd_ = "plus"';
  expect(
    await findings(inUdl('namespace shop { void add(); void add_(); };', config)),
  ).toMatchObject([{ code: 'swift-name-collision', text: 'add_', titles: ['Rename to `add_2`'] }]);
});
