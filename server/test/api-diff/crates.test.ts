/** Whole crates: moves between UDL and proc-macros, and what cannot be seen. */
import { describe, expect, it } from 'vitest';
import { ApiChanges } from '../../src/analysis/api-changes';
import { releaseNotes } from '../../src/api-diff';
import { openFixture } from '../support/fixture';
import {
  ALL,
  bindingsOfCrate,
  changesIn,
  diffOf,
  macroCrate,
  mixedCrate,
  sideOf,
} from './scenario';

const verdictOf = ({ path, kind, targets, unknown }) =>
  `${unknown ? '? ' : ''}${path} ${kind}: ${targets.join(' ')}`.trim();
const verdicts = async marked => (await changesIn(marked)).map(verdictOf);

const swapped = marked => marked.replace(/«([^→]*)→([^»]*)»/g, '«$2→$1»');

describe('a move between UDL and proc-macros', () => {
  const EVERYTHING = mixedCrate(
    `namespace shop { «[Throws=Fault] bytes find(Url url, optional u8 tries = 0, optional string? tag = null);→» };
    «dictionary Item { string title = "tea"; sequence<u32> sizes = []; record<string, double> prices = {}; };
    enum Size { "Small", "Large" };
    [Enum] interface Price { Free(); Cents(u32 amount); };
    [Error] enum Fault { "Closed" };
    [Traits=(Display)] interface Basket { constructor(); [Name=filled] constructor(Item item); [Async] Size size([ByRef] string name); };
    [Trait, WithForeign] interface Till { void pay(Price price); };
    callback interface Bell { void ring(timestamp at); };→»
    [Custom] typedef string Url;`,
    `use std::collections::HashMap;
    pub struct Url(String);
    uniffi::custom_newtype!(Url, String);
    «→#[uniffi::export(default(tries, tag = None))]
    fn find(url: Url, tries: u8, tag: Option<String>) -> Result<Vec<u8>, Fault> {}
    #[derive(uniffi::Record)]
    struct Item { #[uniffi(default = "tea")] title: String, #[uniffi(default = [])] sizes: Vec<u32>, #[uniffi(default)] prices: HashMap<String, f64> }
    #[derive(uniffi::Enum)] enum Size { Small, Large }
    #[derive(uniffi::Enum)] enum Price { Free, Cents { amount: u32 } }
    #[derive(uniffi::Error)] #[uniffi(flat_error)] enum Fault { Closed(String) }
    #[derive(uniffi::Object)] #[uniffi::export(Display)] struct Basket;
    #[uniffi::export] impl Basket {
      #[uniffi::constructor] fn new() -> Self {}
      #[uniffi::constructor] fn filled(item: Item) -> Self {}
      async fn size(&self, name: &str) -> Size {}
    }
    #[uniffi::export(with_foreign)] trait Till: Send + Sync { fn pay(&self, price: Price); }
    #[uniffi::export(callback_interface)] trait Bell { fn ring(&self, at: std::time::SystemTime); }»`,
  );

  it('is no change in either direction, as the bindings confirm', async () => {
    expect(await diffOf(EVERYTHING)).toEqual({ changes: [], notes: [] });
    expect(await diffOf(swapped(EVERYTHING))).toEqual({ changes: [], notes: [] });
    const publicLines = async side =>
      (await bindingsOfCrate(sideOf(EVERYTHING, side), 'swift'))
        .split('\n')
        .map(line => line.trim().replace('UInt8(0)', '0'))
        .filter(line => /^(?:public|open|case) /.test(line))
        .sort();
    const old = await publicLines('old');
    expect(old.join('\n')).toContain('func find(url: Url, tries: UInt8 = 0, tag: String? = nil)');
    expect(await publicLines('new')).toEqual(old);
  });

  it('shows what changed on the way', async () => {
    const changed = EVERYTHING.replace('tries: u8', 'tries: u16').replace(
      'default = "tea"',
      'default',
    );
    expect(await verdicts(changed)).toEqual([
      'find argument-type-changed: kotlin swift',
      'Item.title default-changed:',
    ]);
  });

  it('may take the last of the UDL with it', async () => {
    const old = await openFixture(mixedCrate('namespace shop { void open(); };', ''));
    const fresh = await openFixture(macroCrate('#[uniffi::export] fn open(hour: u8) {}'));
    const paths = { old: '/src/shop.udl', fresh: '/src/lib.rs' };
    const diff = await new ApiChanges(fresh.analysis).changesSince(
      new ApiChanges(old.analysis),
      paths,
    );
    expect(diff.changes.map(verdictOf)).toEqual([`open argument-added: ${ALL}`]);
  });

  it('names a type as its own side writes it', async () => {
    const [change] = await changesIn(
      mixedCrate(
        'namespace shop { «void take(sequence<u8>? data);→» };',
        '«→#[uniffi::export] fn take(data: Option<Vec<u8>>) {}»',
      ),
    );
    expect(change.message).toContain(
      'from `sequence<u8>?` to `Option<Vec<u8>>`, where `Vec<u8>` is `bytes`.',
    );
  });
});

describe("another crate's type", () => {
  const STOCK = `//- /stock/Cargo.toml\n[package]\nname = "my-stock"\n[dependencies]\nuniffi = "=0.33"
//- /stock/src/lib.rs\nuniffi::setup_scaffolding!();\n#[derive(uniffi::Record)] pub struct Item { n: u8 }\n`;
  const DEPENDENCY = 'my-stock = { path = "stock" }';
  const TAKE = mixedCrate(
    'namespace shop { «void take(Item item);→» }; «[External="my-stock"] typedef record Item;→»',
    'use my_stock::Item; «→#[uniffi::export]» fn take(item: Item) {}',
    DEPENDENCY,
  );

  it('is the same through a typedef and through a path', async () => {
    expect(await verdicts(TAKE + STOCK)).toEqual([]);
    expect(await verdicts(swapped(TAKE) + STOCK)).toEqual([]);
    expect((await diffOf(TAKE + STOCK)).notes).toEqual([
      'The library of `shop` also holds crates that were not compared: `my-stock`.',
    ]);
  });

  it('is no change where that crate cannot be read, and a note says so', async () => {
    const { changes, notes } = await diffOf(TAKE);
    expect(changes).toEqual([]);
    expect(notes).toEqual([expect.stringContaining('the type `Item`')]);
  });

  it('has moved if this crate defined it', async () => {
    const rust =
      '«#[derive(uniffi::Record)] struct Item { n: u8 }→use my_stock::Item;» #[uniffi::export] fn take(item: Item) {}';
    expect(await verdicts(macroCrate(rust, DEPENDENCY) + STOCK)).toEqual([
      'Item moved-to-crate: kotlin python ruby',
    ]);
    expect(await verdicts(macroCrate(rust, DEPENDENCY))).toEqual([`? Item removed: ${ALL}`]);
  });
});

describe('a UDL file without its Rust', () => {
  async function compare(oldFixture, freshFixture) {
    const [old, fresh] = await Promise.all(
      [oldFixture, freshFixture].map(text => openFixture(text)),
    );
    const paths = { old: old.udlPaths[0], fresh: fresh.udlPaths[0] };
    const diff = await new ApiChanges(fresh.analysis).changesSince(
      new ApiChanges(old.analysis),
      paths,
    );
    return [diff.changes.map(verdictOf), diff.notes];
  }
  const NOTE = [expect.stringContaining('one side has no Rust')];
  const LOOSE = 'namespace shop { void open(); }; enum Size { "A" }; typedef record Item;';
  const CRATE = mixedCrate(
    'namespace shop {}; enum Size { "A" }; typedef record Item;',
    `pub enum Size { A }
    #[uniffi::export] fn open(hour: u8) {}
    #[uniffi::export] fn weigh() -> Result<(), Size> {}
    #[derive(uniffi::Record)] struct Item { n: u8 }`,
  );

  it('as the old side is followed into the new Rust, of which nothing else counts', async () =>
    expect(await compare(LOOSE, CRATE)).toEqual([[`open argument-added: ${ALL}`], NOTE]));

  it('as the new side is compared with the old UDL alone', async () =>
    expect(await compare(CRATE, LOOSE)).toEqual([['open added:'], NOTE]));
});

describe('what is unknown', () => {
  const OPEN = '#[uniffi::export] fn open() {}';
  const ITEM = '#[derive(uniffi::Record)] struct Item { n: u8, «m: u8→» }';

  it.each([
    [
      'a removal beside a new call of a macro',
      `«${OPEN}→other::export!(open);»`,
      [`? open removed: ${ALL}`, '? shop unknown:'],
    ],
    [
      'an addition where such a call was',
      `«other::export!(open);→${OPEN}»`,
      ['? open added:', `? shop unknown: ${ALL}`],
    ],
    ['a call that changes', 'other::ids!(A«, B→»);', [`? shop unknown: ${ALL}`]],
    ['no call that is laid out anew', 'other::ids!(A,« B→\n  B,\n»);', []],
    ['no removal beside a call that stays', `other::ids!(A); «${OPEN}→»`, [`open removed: ${ALL}`]],
    [
      'a removal beside a module that is missing',
      `mod more; «${OPEN}→»`,
      [`? open removed: ${ALL}`],
    ],
    [
      "no removal of a field, which its type's own text shows",
      `mod more; ${ITEM}`,
      [`Item.m removed: ${ALL}`],
    ],
    [
      'a change of a conditional function',
      '#[cfg(unix)] #[uniffi::export] fn open(«→hour: u8») {}',
      [`? open argument-added: ${ALL}`],
    ],
    ['a function that is no longer conditional', `«#[cfg(unix)]→» ${OPEN}`, ['? open unknown:']],
    [
      'a type that becomes conditional, once',
      `«→#[cfg(unix)]» #[derive(uniffi::Enum)] enum Size { A, B }`,
      [`? Size unknown: ${ALL}`],
    ],
    [
      'a change to a type that was not found',
      '#[uniffi::export] fn open(at: «u8→other::Hour») {}',
      [`? open argument-type-changed: ${ALL}`],
    ],
    [
      "a change in such a type's arguments",
      '#[uniffi::export] fn open() -> other::Outcome<«u8→String»> {}',
      [`? open result-type-changed: ${ALL}`],
    ],
    ['no such type that stays', '#[uniffi::export] fn open(at: other::Hour) {}', []],
  ])('is %s', async (_title, rust, expected) =>
    expect(await verdicts(macroCrate(rust))).toEqual(expected),
  );

  it('breaks nothing in a crate that shows no sign of proc-macros', async () => {
    const crate = mixedCrate('namespace shop {};', 'other::settings!(A«, B→»);');
    expect(await verdicts(crate)).toEqual(['? shop unknown:']);
  });

  it('is a type that the UDL leaves to proc-macros that lack it', async () => {
    const udl = 'namespace shop {}; «dictionary Item { u8 n; }→typedef record Item»;';
    expect(await verdicts(mixedCrate(udl, ''))).toEqual([`? Item unknown: ${ALL}`]);
  });

  it('says why, under a heading of its own', async () => {
    const [change] = await changesIn(macroCrate(`mod more; «${OPEN}→»`));
    expect(releaseNotes([change])).toMatch(
      /^## Unknown\n\n- `open`: The function was removed. That is not certain, since it may now be in .*`mod more`.* This may break Kotlin/,
    );
  });

  it('gets a note where it is the same on both sides', async () => {
    expect(await diffOf(macroCrate(`other::ids!(A); #[cfg(unix)] ${OPEN}`))).toEqual({
      changes: [],
      notes: [
        expect.stringMatching(/^In `shop`, this was not seen.*ids!/),
        'In `shop`, it is not known which builds have `open`.',
      ],
    });
  });

  it.each([
    ['new', '#[uniffi::export] fn open(hour: «u8→») {}'],
    ['old', `${OPEN} «fn broken( {→» #[uniffi::export] fn shut() {}`],
  ])('stops the comparison at a syntax error in the %s exports', async (side, rust) =>
    expect(await diffOf(macroCrate(rust))).toMatchObject({
      changes: [],
      obstacle: { side, path: '/src/lib.rs' },
    }),
  );

  it('goes on past a syntax error in a file that exports nothing', async () => {
    const crate = mixedCrate(
      'namespace shop { void open(«→u8 hour»); };',
      'fn open() {} «→struct {»',
    );
    expect(await verdicts(crate)).toEqual([`open argument-added: ${ALL}`, '? shop unknown:']);
  });
});

it('a trait that an object implements is in no bindings before UniFFI 0.29', async () => {
  const rust = `#[uniffi::export] trait Scale: Send + Sync { fn weigh(&self); }
    #[derive(uniffi::Object)] struct Item;
    #[uniffi::export] impl «Scale for→» Item { fn weigh(&self) {} }`;
  const marked = macroCrate(rust, '', '0.28');
  expect(await verdicts(marked)).toEqual([]);
  const [old, fresh] = ['old', 'new'].map(side => bindingsOfCrate(sideOf(marked, side), 'kotlin'));
  expect(await old).toBe(await fresh);
});

it('the methods of a record without fields are not in Kotlin', async () => {
  const marked = macroCrate(
    '#[derive(uniffi::Record)] struct Item {} «#[uniffi::export] impl Item { fn weigh(&self) {} }→»',
  );
  expect(await verdicts(marked)).toEqual(['Item.weigh method-removed: swift python ruby']);
  expect(await bindingsOfCrate(sideOf(marked, 'old'), 'kotlin')).not.toContain('fun `weigh`');
});

it.each([
  ['', ['Fault error-shape-changed: ' + ALL], 'case Closed\n'],
  ['#[uniffi(flat_error)]', [], 'case Closed(message: String)'],
])(
  'a thrown enum without fields has the bindings of a flat error: %s',
  async (option, expected, now) => {
    const marked = mixedCrate(
      'namespace shop { [Throws=Fault] void open(); }; «enum Fault { "Closed" }→typedef enum Fault»;',
      `«→#[derive(uniffi::Error)] ${option}» enum Fault { Closed }`,
    );
    expect(await verdicts(marked)).toEqual(expected);
    expect(await bindingsOfCrate(sideOf(marked, 'old'), 'swift')).toContain(
      'case Closed(message: String)',
    );
    expect(await bindingsOfCrate(sideOf(marked, 'new'), 'swift')).toContain(now);
  },
);
