/** What the format cannot hold, or the reader refuses, never fails the generator's run. */
import { describe, expect, test } from 'vitest';
import { crateBuffers, MetadataLimitError } from '../../src/uniffi/metadata';
import { parseVersion } from '../../src/uniffi/versions';
import { showBuffer } from '../slow/exports/buffers';
import { RELEASES } from '../slow/exports/fixtures';
import { engine } from '../support/engine';
import { openCrate } from './exports-support';

/** The main file that the real generator makes from the crate's buffers. */
async function generated(crate, target = 'kotlin', udl = undefined) {
  const staged = { name: 'shop', stem: 'shop', udl, metadata: crate.encode().buffers };
  const { version } = crate.library.project;
  const result = await engine.run({ version, target, crates: [staged], libraryMode: true });
  expect(result.ok, result.message).toBe(true);
  return result.files.map(file => file.text).join('\n');
}

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

test("a crate's own buffers name its namespace and its UDL file", () => {
  const crate = { version: parseVersion('0.31'), crateName: 'ledger_types', namespace: 'accounts' };
  expect(crateBuffers({ ...crate, udlStem: 'books' }).map(showBuffer)).toEqual([
    '\\06\\0cledger_types\\08accounts',
    '\\08\\0cledger_types\\08accounts\\05books',
  ]);
  expect(() => crateBuffers({ ...crate, namespace: 'é'.repeat(128) })).toThrow(MetadataLimitError);
});

describe('stand-ins', () => {
  const UNKNOWNS = `
    use std::sync::Arc;
    #[uniffi::export]
    fn all(a: Vec<Value>, b: Arc<Shared>, c: Arc<dyn Dynamic>, d: Box<dyn Callback>) -> Result<(), Thrown> {}
    #[uniffi::export]
    impl Owner {
        #[uniffi::constructor]
        fn new() -> Self {}
        fn act(&self) -> Result<Owner, Arc<ThrownObject>> {}
    }
    #[uniffi::export]
    impl Implemented for Owner {}`;

  test.each(RELEASES)('are of kinds that the generator of %s takes', async version => {
    const crate = await openCrate(UNKNOWNS, { version });
    const kotlin = await generated(crate);
    for (const declaration of [
      'class Value',
      'open class Shared',
      'open class Dynamic',
      'interface Callback',
      'sealed class Thrown',
      'open class Owner',
    ]) {
      expect(kotlin).toContain(declaration);
    }
    expect(await generated(crate, 'swift')).toContain('func act()');
    expect(await generated(crate, 'python')).toContain('def act(');
  });

  test('take another name where theirs is in use', async () => {
    const crate = await openCrate(`
      mod other { pub struct Item; }
      #[derive(uniffi::Enum)]
      enum Item { One }
      #[uniffi::export]
      fn both(known: Item, unknown: other::Item) {}`);
    expect(await generated(crate)).toContain('`known`: Item, `unknown`: UnknownItem');
  });

  test('are of the kind that the UDL states', async () => {
    const udl = 'namespace shop { void paint(Colour colour); };\ntypedef enum Colour;';
    const crate = await openCrate(
      'uniffi::include_scaffolding!("shop");\n#[uniffi::export] fn mix(colour: Colour) {}',
      { hasSetup: false, files: { '/shop/src/shop.udl': udl } },
    );
    expect(await generated(crate, 'swift', udl)).toContain('public enum Colour');
  });

  test('lose a default, but keep the `None` around them', async () => {
    const crate = await openCrate(`
      #[uniffi::export(default(first = 1, second = None))]
      fn act(first: Missing, second: Option<Missing>) {}`);
    expect(crate.repairs()).toEqual([
      ['invalid-export', 'the default of `first`, which UniFFI does not take for its type', '1'],
    ]);
    expect(await generated(crate)).toContain('`first`: Missing, `second`: Missing? = null');
  });
});

describe('limits', () => {
  const record = count => `
    #[derive(uniffi::Record)]
    struct Wide { ${numbered(count, index => `field${index}: u8, `)} }
    #[uniffi::export]
    fn take(wide: Wide) {}`;

  test('255 fields fit, and more only from 0.33', async () => {
    expect((await openCrate(record(255), { version: '0.32' })).repairs()).toEqual([]);
    expect((await openCrate(record(256), { version: '0.33' })).repairs()).toEqual([]);
    const crate = await openCrate(record(256), { version: '0.32' });
    expect(crate.repairs()).toEqual([
      ['limit', 'the members of `Wide`, which has more than 255 fields', 'Wide'],
    ]);
    expect(await generated(crate)).toContain('fun `take`(`wide`: Wide)');
  });

  test("a callback's method with too many parameters leaves no hole in the numbers", async () => {
    const crate = await openCrate(
      `#[uniffi::export(callback_interface)]
       trait Listener {
           fn wide(&self, ${numbered(256, index => `p${index}: u8, `)});
           fn narrow(&self);
       }`,
      { version: '0.29' },
    );
    expect(crate.repairs()).toEqual([
      ['limit', '`Listener::wide`, which has more than 255 parameters', 'wide'],
    ]);
    expect(await generated(crate)).toContain('fun `narrow`()');
  });

  test('docs that overflow the buffer are dropped, and the item is kept', async () => {
    const rust = `/// ${'x'.repeat(20_000)}\n#[uniffi::export]\nfn wordy() {}`;
    expect((await openCrate(rust, { version: '0.30' })).repairs()).toEqual([]);
    const crate = await openCrate(rust, { version: '0.29' });
    expect(crate.repairs()).toEqual([
      ['limit', 'the docs of `wordy`, which has more than 16 KB of metadata', 'wordy'],
    ]);
    expect(await generated(crate)).toContain('fun `wordy`()');
  });

  test('a type whose name is too long takes its users with it', async () => {
    const name = 'É'.repeat(128);
    const crate = await openCrate(`
      #[derive(uniffi::Object)]
      struct ${name};
      #[uniffi::export]
      impl ${name} { fn act(&self) {} }
      #[uniffi::export]
      fn user(value: &${name}) {}
      #[uniffi::export]
      fn other() {}`);
    expect(crate.repairs().map(([kind, , text]) => [kind, text])).toEqual([
      ['limit', name],
      ['limit', 'act'],
      ['limit', 'user'],
    ]);
    expect(await generated(crate)).toContain('fun `other`()');
  });
});

describe('what the reader refuses', () => {
  test.each([
    ['u8', '256', '0.33'],
    ['u32', '-1', '0.33'],
    ['f64', '1', '0.33'],
    ['i32', '1.0', '0.33'],
    ['u8', 'None', '0.33'],
    ['Option<String>', '"bare"', '0.33'],
    ['Option<u8>', 'Some("text")', '0.33'],
    ['String', `"${'x'.repeat(256)}"`, '0.33'],
    ['Percent', '5', '0.29'],
  ])('a %s loses the default %s on %s', async (type, value, version) => {
    const crate = await openCrate(
      `struct Percent(u8);
       uniffi::custom_newtype!(Percent, u8);
       #[uniffi::export(default(value = ${value}))]
       fn act(value: ${type}) {}`,
      { version },
    );
    expect(crate.repairs()).toEqual([
      ['invalid-export', expect.stringContaining('the default of `value`'), value],
    ]);
    expect(await generated(crate)).toMatch(/fun `act`\(`value`: [^=)]+\)/);
  });

  test('a constructor that returns another type, and a second function of one name', async () => {
    const crate = await openCrate(`
      #[derive(uniffi::Object)]
      struct Basket;
      #[uniffi::export]
      impl Basket {
          #[uniffi::constructor]
          fn new() -> u8 {}
      }
      #[uniffi::export]
      fn twice() {}
      #[uniffi::export]
      fn twice(again: u8) {}`);
    expect(crate.repairs().map(([, subject]) => subject)).toEqual([
      'the constructor `Basket::new`, which does not return an object of that name',
      'a second `twice`',
    ]);
    expect(await generated(crate)).toContain('fun `twice`()');
  });

  test('`HashSet` and `Box` before 0.32', async () => {
    const crate = await openCrate(
      '#[uniffi::export] fn act(set: std::collections::HashSet<String>, boxed: Box<u8>) {}',
      { version: '0.31' },
    );
    expect(crate.repairs().map(([, subject]) => subject)).toEqual([
      'a `HashSet`, which needs UniFFI 0.32',
      'a `Box`, which needs UniFFI 0.32',
    ]);
    expect(await generated(crate)).toContain('`set`: List<kotlin.String>, `boxed`: kotlin.UByte');
  });
});
