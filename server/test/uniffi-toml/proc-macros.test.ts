/** uniffi.toml in crates that export with proc-macros. */
import { describe, expect, test } from 'vitest';
import { ConfigFiles } from '../../src/analysis/config-files';
import { openFixture } from '../support/fixture';

const RUST = `uniffi::setup_scaffolding!();
#[derive(uniffi::Record)]
pub struct Item { title: String }
#[derive(uniffi::Object)]
pub struct Basket;
#[uniffi::export]
impl Basket {
    /// Adds <b>one</b>.
    #[uniffi::method(name = "add")]
    async fn push(&self, item: Item) -> Option<u32> { let ledger = 1; }
}
pub struct Url(String);
uniffi::custom_newtype!(Url, String);
pub struct Ledger;
`;

const crateWith = (toml, { rust = '', manifest = '', others = '' } = {}) =>
  `//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "=0.33"\n${manifest}\n` +
  `//- /src/lib.rs\n${RUST}${rust}\n${others}\n//- /uniffi.toml\n${toml}`;

const STOCK = {
  manifest: 'stock = { path = "stock" }',
  rust: '#[uniffi::export] fn find(code: stock::Code) {}',
  others: `//- /stock/Cargo.toml\n[package]\nname = "stock"\n[dependencies]\nuniffi = "=0.33"
//- /stock/src/lib.rs\nuniffi::setup_scaffolding!();\npub struct Code(u32);\nuniffi::custom_newtype!(Code, u32);`,
};

const RENAME = '[bindings.kotlin.rename]\n';
const converting = name => `[bindings.kotlin.custom_types.${name}]\nlift = "{}"\nlower = "{}"`;

async function messages(toml, options?) {
  const { analysis } = await openFixture(crateWith(`$0${toml}`, options));
  return (await analysis.projectDiagnostics('/uniffi.toml')).map(({ message }) => message);
}

describe('a crate without UDL', () => {
  test.each([
    [
      '[bindings.kotlin]\nandriod = true',
      'UniFFI has no Kotlin key `andriod`. Did you mean `android`?',
    ],
    [`${RENAME}"Item.titel" = "a"`, '`Item` has no member named `titel`. Did you mean `title`?'],
    [`${RENAME}"Basket.push" = "a"`, '`Basket` has no member named `push`.'],
    [`${RENAME}"Basket.add.ledger" = "a"`, '`add` has no argument or field named `ledger`.'],
    [`${RENAME}Ledger = "a"`, 'This crate has nothing named `Ledger`.'],
    [
      '[bindings.swift]\nmutable_records = ["Basket"]',
      '`mutable_records` has no effect on `Basket`: it takes records.',
    ],
  ])('gets a finding for %s', async (toml, message) =>
    expect(await messages(toml)).toEqual([message]),
  );

  test('gets none for what it exports', async () => {
    const lists = '[bindings.kotlin]\nexclude = ["Basket.add"]\nmutable_records = ["Item"]\n';
    expect(
      await messages(`${lists}${RENAME}"Basket.add.item" = "a"\n${converting('Url')}`),
    ).toEqual([]);
  });

  test('gets none if it does not use UniFFI', async () => {
    const fixture = crateWith('$0[bindings.kotlin]\nandriod = true').replace(
      'uniffi = "=0.33"',
      '',
    );
    const { analysis } = await openFixture(fixture);
    expect(await analysis.projectDiagnostics('/uniffi.toml')).toEqual([]);
  });
});

describe('a name is not reported', () => {
  const OFF = '[features]\ntill = []';
  const TILL = '#[derive(uniffi::Record)] struct Till { cash: u8 }';

  test.each([
    ['an item behind a feature', 'Till', { rust: `#[cfg(feature = "till")] ${TILL}` }],
    [
      'a derive behind a feature',
      'Till.cash',
      { rust: '#[cfg_attr(feature = "till", derive(uniffi::Record))] struct Till { cash: u8 }' },
    ],
    [
      'a field behind a feature',
      'Till.cash',
      { rust: TILL.replace('cash', '#[cfg(feature = "till")] cash') },
    ],
    [
      'an impl behind a feature',
      'Basket.pay',
      { rust: '#[cfg(feature = "till")] #[uniffi::export] impl Basket { fn pay(&self) {} }' },
    ],
    [
      'a module behind a feature',
      'Till',
      { rust: '#[cfg(feature = "till")] mod till;', others: `//- /src/till.rs\n${TILL}` },
    ],
    [
      'a branch of cfg_if!',
      'Till',
      { rust: `cfg_if::cfg_if! { if #[cfg(feature = "till")] { ${TILL} } }` },
    ],
    [
      'a macro that asks for a feature',
      'Till',
      {
        rust: 'macro_rules! record { ($name:ident) => { #[cfg(feature = "till")] #[derive(uniffi::Record)] struct $name; } } record!(Till);',
      },
    ],
    ["another crate's macro", 'Till', { rust: 'other::records!();' }],
    ['a module that is missing', 'Basket.pay', { rust: 'mod till;' }],
    [
      'a type that was not found',
      'Till',
      { rust: '#[uniffi::export] fn pay(till: other::Till) {}' },
    ],
  ])('if it may be %s', async (_title, name, options) => {
    const toml = `${RENAME}"${name}" = "a"`;
    expect(await messages(toml)).toHaveLength(1);
    expect(await messages(toml, { manifest: OFF, ...options })).toEqual([]);
  });

  test("if it is another crate's type, whether or not that crate can be read", async () => {
    expect(await messages(converting('Code'), STOCK)).toEqual([]);
    expect(await messages(converting('Code'), { ...STOCK, others: '' })).toEqual([]);
    expect(await messages(converting('Price'), STOCK)).toHaveLength(1);
  });

  test('only for the words that the feature holds', async () => {
    const options = { manifest: OFF, rust: `#[cfg(feature = "till")] ${TILL}` };
    expect(await messages(`${RENAME}Ledger = "a"`, options)).toHaveLength(1);
  });
});

describe('editing', () => {
  async function at(toml, options?) {
    const { analysis, files, path, offset } = await openFixture(crateWith(toml, options));
    const configFiles = new ConfigFiles(analysis);
    const head = (await configFiles.definition(path, offset))?.head;
    return {
      labels: (await configFiles.completions(path, offset)).map(({ label }) => label),
      hover: (await configFiles.hover(path, offset))?.markdown,
      target: head && `${head.path} ${files.get(head.path).slice(head.start, head.end)}`,
    };
  }

  test('completes the names that the bindings have', async () => {
    expect((await at(`${RENAME}$0`)).labels).toEqual(['Item', 'Basket', 'Url']);
    expect((await at('[bindings.swift]\nexclude = ["Basket.$0"]')).labels).toEqual(['add']);
    expect((await at('[bindings.swift.custom_types.$0]', STOCK)).labels).toEqual(['Url', 'Code']);
  });

  test('shows a declaration, and leads into the Rust', async () => {
    expect(await at(`${RENAME}"Basket.a$0dd" = "a"`)).toMatchObject({
      hover:
        '```rust\nasync fn add(&self, item: Item) -> Option<u32>\n```\n\nAdds \\<b\\>one\\</b\\>.',
      target: '/src/lib.rs add',
    });
    expect(await at(`${RENAME}It$0em = "a"`)).toMatchObject({
      hover: '```rust\nstruct Item {\n    title: String,\n}\n```',
      target: '/src/lib.rs Item',
    });
    expect((await at(converting('Co$0de'), STOCK)).target).toMatch(/^\/stock\/src\/lib.rs .*Code/);
  });

  test('follows a path from a type of the UDL to a method in Rust', async () => {
    const { analysis, path, offset } = await openFixture(`
      //- /Cargo.toml
      [package]
      name = "shop"
      //- /src/shop.udl
      namespace shop {}; interface Till {}; [Custom] typedef string Url;
      //- /src/lib.rs
      uniffi::include_scaffolding!("shop");
      pub struct Till;
      #[uniffi::export] impl Till { fn pay(&self) {} }
      pub struct Url(String);
      uniffi::custom_newtype!(Url, String);
      //- /uniffi.toml
      [bindings.kotlin.rename]
      "Till.p$0ay" = "a"
    `);
    const configFiles = new ConfigFiles(analysis);
    expect((await configFiles.definition(path, offset)).head.path).toBe('/src/lib.rs');
    expect((await configFiles.definition(path, offset - 4)).head.path).toBe('/src/shop.udl');
    const completions = await configFiles.completions(path, offset - 4);
    expect(completions.map(({ label }) => label)).toEqual(['Till', 'Url']);
  });
});
