/** Previews of a whole crate, through the facade. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { Previews } from '../../src/analysis/previews';
import { parseVersion } from '../../src/uniffi/versions';
import { engine } from '../support/engine';
import { openFixture } from '../support/fixture';
import { cargoToml, rustCrate } from './support';

async function open(fixture, settings = {}) {
  const opened = await openFixture(fixture, settings);
  const jobs = [];
  const run = (job, signal) => (jobs.push(job), engine.run(job, signal));
  const previews = new Previews(Object.assign(opened.analysis, { engine: { run } }));
  onTestFinished(() => previews.dispose());
  const query = more => ({ path: opened.path, target: 'swift', ...more });
  const textOf = path => opened.workspace.sources.peek(path)?.text ?? opened.files.get(path);
  return {
    ...opened,
    previews,
    jobs,
    textAt: ({ path = opened.path, start, end }) => textOf(path).slice(start, end),
    page: more => previews.page(query(more)),
    bindings: more => previews.bindings(query({ api: {}, withNotes: true, ...more })),
    edit(path, before, after) {
      expect(textOf(path)).toContain(before);
      opened.workspace.setText(path, textOf(path).replace(before, after));
    },
  };
}

const [UDL, LIB, PARTS, MANIFEST] = [
  '/src/shop.udl',
  '/src/lib.rs',
  '/src/parts.rs',
  '/Cargo.toml',
];

const MIXED = `//- ${UDL}
namespace shop { Row first(); };
interface Basket { constructor(); };
typedef record Row;
//- ${LIB}
mod parts;
mod helpers;
pub struct Basket;
uniffi::include_scaffolding!("shop");
//- /src/helpers.rs
pub fn helper() {}
//- ${PARTS}
use crate::Basket;
/// A line.
#[derive(uniffi::Record)]
pub struct Row { pub row_id: u8 }

#[uniffi::export]
impl Basket {
    pub fn add_row(&self, new_row: Option<self::Row>) { let _ = 1; }
}

#[uniffi::export(name = "greet")]
pub fn hello(basket: std::sync::Arc<Basket>) {}
#[cfg(feature = "extra")]
#[uniffi::export]
pub fn extra() {}
//- ${MANIFEST}
${cargoToml('shop', '0.33', '[features]\nextra = []\n')}`;

describe('a crate with UDL and proc-macros', () => {
  test('is one preview, from any of its files', async () => {
    const { bindings, jobs } = await open(MIXED);
    const { api, notes } = await bindings();
    expect(api).toMatch(
      /func first\(\) -> Row[^]*func greet\([^]*func addRow\([^]*var rowId: UInt8/,
    );
    expect(notes).toEqual([]);
    for (const path of [LIB, PARTS, MANIFEST]) expect((await bindings({ path })).api).toBe(api);
    expect(jobs).toHaveLength(1);
  });

  test('gives the UDL alone when asked, and for the scaffolding', async () => {
    const { bindings } = await open(MIXED);
    const alone = await bindings({ plainFirst: true });
    expect(alone.api).not.toContain('greet');
    expect(alone.notes.at(-1)).toMatch(/^This is the UDL file alone\./);
    const scaffolding = await bindings({ target: 'scaffolding' });
    expect(scaffolding.files[0].text).not.toContain('add_row');
    expect((await bindings({ path: PARTS, target: 'scaffolding' })).files).toEqual(
      scaffolding.files,
    );
  });

  test('follows unsaved Rust, but does not generate again for a function body', async () => {
    const { page, edit, jobs } = await open(MIXED);
    await page();
    edit(PARTS, 'let _ = 1;', 'let longer = 2;\n');
    edit(PARTS, 'let longer = 2;', 'let half = ;');
    expect(await page()).toMatchObject({ isStale: false });
    expect(jobs).toHaveLength(1);
    edit(PARTS, 'row_id: u8', 'row_id: u8, pub unit_price: f64');
    expect((await page()).text).toContain('var unitPrice: Double');
  });

  test.each([
    ['a field', PARTS, 'row_id: u8', 'row_id: u8, pub price:'],
    ['an unclosed block', PARTS, 'use crate::Basket;', 'fn open() {'],
    ['the module that leads to the exports', LIB, 'mod parts;', 'mod ;'],
    ['the UDL', UDL, 'Row first', 'Rwo first'],
  ])('keeps the last good output while %s is broken', async (_, path, before, after) => {
    const { page, edit, bindings } = await open(MIXED);
    const good = await page();
    edit(path, before, after);
    const stale = await page();
    expect(stale).toMatchObject({ isStale: true, problem: { kind: 'broken', location: { path } } });
    expect(stale.text.split('\n').slice(1)).toEqual(good.text.split('\n').slice(1));
    expect((await bindings()).problem.kind).toBe('broken');
    edit(path, after, before);
    expect(await page()).toEqual(good);
  });

  test('keeps the last good output while a broken manifest loses a feature', async () => {
    const { page, edit } = await open(
      MIXED.replace('extra = []', 'extra = []\ndefault = ["extra"]'),
    );
    expect((await page()).text).toContain('func extra');
    edit(MANIFEST, '[features]', '[features');
    const { text, problem } = await page();
    expect(text).toContain('func extra');
    expect(problem.message).toMatch(/^Cargo.toml cannot be read/);
  });

  test('stays current through a syntax error that costs no export', async () => {
    const { page, edit } = await open(MIXED);
    await page();
    edit('/src/helpers.rs', 'pub fn helper() {}', 'pub fn');
    expect((await page()).isStale).toBe(false);
  });

  test('with no good output, previews what was read, says so, and goes on following', async () => {
    const { page, edit, bindings } = await open(
      MIXED.replace('use crate::Basket;', '$&\npub pub;'),
    );
    expect((await bindings()).notes).toEqual([expect.stringMatching(/^Not seen: .*syntax error/)]);
    edit(PARTS, 'row_id', 'row_number');
    expect(await page()).toMatchObject({
      isStale: false,
      text: expect.stringMatching(/rowNumber/),
    });
  });

  test('names what was not seen in one note, also where the bindings stay the same', async () => {
    const { bindings, edit, jobs } = await open(MIXED);
    await bindings();
    edit(LIB, 'mod parts;', 'mod parts;\nmod gone;\nmod lost;');
    const { notes } = await bindings();
    expect(notes).toEqual([expect.stringMatching(/^Not seen: .*`mod gone`.*; .*`mod lost`/)]);
    expect(jobs).toHaveLength(1);
  });

  test('names a type that the UDL leaves to proc-macros, and that none exports', async () => {
    const { bindings } = await open(MIXED.replace('typedef record Row;', '$&\ntypedef enum Size;'));
    expect((await bindings()).notes).toEqual([
      'Not seen: the type `Size`, for which no export was found.',
    ]);
  });

  test('is generated with another release, which follows edits too', async () => {
    const { page, edit, jobs } = await open(MIXED);
    const version = parseVersion('0.29');
    expect((await page({ version })).text).toMatch(/UniFFI 0\.29\.5[^]*rowId/);
    edit(PARTS, 'row_id', 'row_number');
    expect((await page({ version })).text).toContain('rowNumber');
    expect(jobs.map(job => job.version)).toEqual([version, version]);
  });

  test('is generated from other texts of its Rust, its UDL and its manifest', async () => {
    const { bindings, previews, files } = await open(MIXED);
    const paths = await previews.inputPaths(PARTS);
    expect(paths).toEqual([UDL, MANIFEST, LIB, PARTS, '/src/helpers.rs']);
    const texts = new Map(paths.map(path => [path, files.get(path)]));
    texts.set(PARTS, files.get(PARTS).replace('row_id', 'old_id'));
    texts.set(UDL, files.get(UDL).replace('first', 'oldest'));
    texts.set(MANIFEST, `${files.get(MANIFEST)}default = ["extra"]\n`);
    expect((await bindings({ texts })).api).toMatch(/func oldest[^]*func extra[^]*oldId/);
    const later = new Map([...texts, [PARTS, files.get(PARTS)]]);
    expect((await bindings({ texts: later })).api).toMatch(/func oldest[^]*rowId/);
    expect((await bindings()).api).not.toMatch(/oldest|extra|oldId/);
  });

  test('leaves a UDL file that it does not include by itself', async () => {
    const { bindings } = await open(
      `${MIXED}//- /src/other.udl\nnamespace other { void ping(); };`,
    );
    expect(await bindings({ path: '/src/other.udl' })).toMatchObject({
      api: 'public func ping()\n',
      notes: [],
    });
  });
});

describe('a crate with UDL alone', () => {
  const fixture = `//- ${UDL}\nnamespace shop { void sell(Sku sku); };\n[Custom] typedef string Sku;
//- ${LIB}\nuniffi::include_scaffolding!("shop");\nstruct Sku(String);\nuniffi::custom_newtype!(Sku, String);
//- ${MANIFEST}\n${cargoToml('shop', '0.33')}`;

  test('is generated from that file, although its Rust converts a custom type', async () => {
    const { bindings, jobs, previews } = await open(fixture);
    expect((await bindings()).notes).toEqual([]);
    expect((await bindings({ plainFirst: true })).notes).toEqual([]);
    expect(jobs.map(job => job.libraryMode)).toEqual([undefined, undefined]);
    expect(await previews.inputPaths(UDL)).toEqual([UDL]);
  });

  test('stays current while its Rust is broken, and is whole from its first export', async () => {
    const { page, edit } = await open(fixture);
    await page();
    edit(LIB, 'struct Sku', 'pub pub;\nstruct Sku');
    expect((await page()).isStale).toBe(false);
    edit(LIB, 'pub pub;', '#[uniffi::export] fn ping() {}');
    expect((await page()).text).toContain('func ping()');
  });
});

describe('a Rust file', () => {
  const at = marked => open(MIXED.replace(marked.replace('$0', ''), () => marked));

  test.each([
    ['pub row$0_id', ['Row.row_id', 'Row']],
    ['/// A li$0ne', ['Row']],
    ['new_row: Opt$0ion', ['Basket.add_row.new_row', 'Basket.add_row', 'Basket']],
    ['let _$0 = 1', ['Basket.add_row', 'Basket']],
    ['im$0pl Basket', ['Basket']],
    ['export(na$0me', ['greet']],
    ['use cra$0te', []],
  ])('has keys at %s', async (marked, keys) => {
    const { previews, path, offset } = await at(marked);
    expect(await previews.keysAt(path, offset)).toEqual(keys);
  });

  test.each([
    ['fn hel$0lo', 'hello', 'public func greet(basket: Basket)'],
    ['self::R$0ow', 'Row', 'public struct Row: Equatable, Hashable, Sendable'],
    ['Arc<Bas$0ket>', 'Basket', 'open class Basket: BasketProtocol, @unchecked Sendable'],
  ])('has a signature at %s', async (marked, name, signature) => {
    const fixture = MIXED.replace(marked.replace('$0', ''), () => marked);
    const { previews, path, offset, page, textAt } = await open(fixture, { targets: ['swift'] });
    await page();
    const { range, signatures } = await previews.signaturesAt(path, offset);
    expect([textAt(range), signatures[0].text]).toEqual([name, signature]);
  });

  test.each(['Opt$0ion<', 'sync::A$0rc', 'let _$0 = 1'])('has none at %s', async marked => {
    const { previews, path, offset } = await at(marked);
    expect(await previews.signaturesAt(path, offset)).toBeUndefined();
  });

  test('has lenses, without the scaffolding, and a typedef gets those of its type', async () => {
    const { previews } = await open(MIXED, { targets: ['swift'] });
    const lensesIn = async path =>
      (await previews.lenses(path)).map(({ key, targets }) =>
        [key, ...targets.map(({ name }) => name)].join(' '),
      );
    expect(await lensesIn(PARTS)).toEqual(['Row swift', 'Basket swift', 'greet swift']);
    expect(await lensesIn(UDL)).toContain('Row swift');
    expect(await lensesIn(LIB)).toEqual([]);
  });

  test('has hints where a generated name is not the written one', async () => {
    const { previews } = await open(MIXED);
    const range = { start: 0, end: 10_000 };
    const { hints } = await previews.nameHints({ path: PARTS, range, target: 'swift' });
    expect(hints.map(({ name }) => name).sort()).toEqual(['addRow', 'greet', 'newRow', 'rowId']);
  });

  test('is where a key leads back to, from either half', async () => {
    const { previews, textAt } = await open(MIXED);
    const located = async (path, key) => textAt((await previews.locate(path, key)).whole);
    expect(await located(UDL, 'Row')).toBe('pub struct Row { pub row_id: u8 }');
    expect(await located(UDL, 'Basket.add_row')).toMatch(/^pub fn add_row/);
    expect(await located(PARTS, 'Basket.new')).toBe('constructor();');
  });
});

const COINS = `//- /coins/src/lib.rs
uniffi::setup_scaffolding!();
#[derive(uniffi::Record)] pub struct Money { pub cents: u64 }
//- /coins/uniffi.toml
[bindings.kotlin]
package_name = "org.coins"
//- /coins/Cargo.toml
${cargoToml('coins', '0.33')}`;

const appWith = (udl, rust = '') => `//- /app/src/my-app.udl
${udl}
//- /app/src/lib.rs
use coins::Money;
uniffi::include_scaffolding!("my-app");
${rust}
//- /app/Cargo.toml
${cargoToml('app', '0.33', 'coins = { path = "../coins" }\n')}${COINS}`;

describe('a library of several crates', () => {
  const APP = appWith(
    'namespace app { Money total(); };\n[External="coins"] typedef record Money;',
  );

  test("uses another crate's real type, and writes that crate's files only when asked", async () => {
    const { bindings } = await open(APP);
    const own = await bindings({ target: 'kotlin' });
    expect(own.api).toContain('import org.coins.Money');
    expect([own.files.length, own.notes]).toEqual([1, []]);
    const all = await bindings({ target: 'kotlin', path: '/app/Cargo.toml', allCrates: true });
    const paths = all.files.map(file => file.path);
    expect(paths.sort()).toEqual(['org/coins/coins.kt', 'uniffi/app/app.kt']);
  });

  test.each(['kotlin', 'swift', 'python'])(
    'has %s stand-ins for a crate that is not found, and for a type that a crate lacks',
    async target => {
      const udl = `namespace app { Far far(Debt debt); };
[External="distant"] typedef record Far;
[External="coins"] typedef interface Debt;`;
      const { bindings } = await open(appWith(udl, '#[uniffi::export] fn pay(sum: Money) {}'));
      const { problem, notes } = await bindings({ target });
      expect(problem).toBeUndefined();
      expect(notes).toEqual([
        '`Far` is an empty stand-in: no usable UDL of the crate `distant` was found.',
        'Not seen: the type `Debt`, for which no export was found.',
      ]);
    },
  );

  test("refuses another crate's uniffi.toml that leads out of the output folder", async () => {
    const { bindings } = await open(APP.replace('org.coins', '../coins'));
    const { problem } = await bindings({ target: 'kotlin', allCrates: true });
    expect(problem.message).toContain('would put files outside the output folder');
  });

  test('is previewed from a crate that only links the others', async () => {
    const { page } = await open(`//- /all/src/lib.rs\npub use coins;$0\n//- /all/Cargo.toml
[package]\nname = "all"\n[dependencies]\ncoins = { path = "../coins" }\n${COINS}`);
    const { text, files } = await page({ target: 'python' });
    expect(files).toContain('coins.py');
    expect(text).toMatch(/^# `all` has no bindings of its own. These are those of `coins`\./);
  });
});

test('a crate with no UDL is titled by its name, and has no scaffolding', async () => {
  const { page, previews, path } = await open(rustCrate('0.31', '#[uniffi::export] fn ping() {}'));
  expect(await page()).toMatchObject({
    name: 'shop.udl.swift',
    text: '// Swift API of the crate shop, from UniFFI 0.31.2\n\npublic func ping()\n',
  });
  expect((await page({ target: 'scaffolding' })).problem.kind).toBe('unavailable');
  const offered = [
    ...(await previews.offeredTargets(path)),
    ...(await previews.choices(path)).targets,
  ];
  expect(offered.map(({ name }) => name)).not.toContain('scaffolding');
});

test("a generator's failure keeps its place when the Rust above it is edited", async () => {
  const rust =
    'fn other() {}\npub struct Sku(String);\nuniffi::custom_newtype!(Sku, String);\n' +
    '#[uniffi::export] fn sell(sku: Sku) {}';
  const { page, edit, textAt, jobs } = await open(rustCrate('0.29', rust));
  await page({ target: 'ruby' });
  edit(LIB, 'fn other() {}', 'fn other() { moved(); }');
  expect(textAt((await page({ target: 'ruby' })).problem.location)).toBe('Sku');
  expect(jobs).toHaveLength(1);
});

test('a newer release is tried with metadata in its own format', async () => {
  const { analysis, page } = await open(rustCrate('0.29', '#[uniffi::export] fn ping(n: u8) {}'));
  const panic = { ok: false, reason: 'panicked', message: 'index out of bounds' };
  analysis.engine.run = async job => (job.version < 3300 ? panic : engine.run(job));
  expect((await page()).problem.message).toMatch(/It works with UniFFI 0\.33\.$/);
});

test.each([
  ['[package]\nname = "plain"', 'The crate `plain` does not use UniFFI'],
  ['[workspace]', 'This Cargo.toml is a workspace with no crate of its own.'],
  [
    cargoToml('shop', '0.33', '[features]\nffi = []'),
    'it calls neither `setup_scaffolding!` nor `include_scaffolding!` with no features. Choose',
  ],
  [
    '[package]\nname = "shop"\n[dev-dependencies]\nuniffi = "0.33"',
    'UniFFI is not linked into its library',
  ],
])('there is nothing to preview with %j', async (manifest, message) => {
  const rust = '#[cfg(feature = "ffi")]\nuniffi::setup_scaffolding!();$0';
  const { bindings, previews } = await open(`//- ${LIB}\n${rust}\n//- ${MANIFEST}\n${manifest}`);
  const { problem } = await bindings();
  expect(problem).toMatchObject({ kind: 'unavailable', message: expect.stringContaining(message) });
  expect(await previews.lenses(LIB)).toEqual([]);
});
