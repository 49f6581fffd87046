/** The verdicts go by what the bindings hold, and not by what is only written. */
import { describe, expect, it } from 'vitest';
import { ApiChanges } from '../../src/analysis/api-changes';
import { LANGUAGES } from '../../src/uniffi/targets';
import { generate } from '../support/engine';
import { openFixture } from '../support/fixture';
import { ALL, changesIn, sideOf } from './scenario';

const verdicts = async (marked, settings?) =>
  (await changesIn(marked, settings)).map(({ path, kind, targets }) =>
    `${path} ${kind}: ${targets.join(' ')}`.trim(),
  );

const MANIFEST = '//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "0.33"\n';

describe('an attribute that UniFFI ignores', () => {
  it.each([
    '«[Traits=(Display)]→» enum Size { "A" };',
    '[Error«, Traits=(Debug)→»] enum Size { "A" };',
    '«[Enum]→» enum Size { "A" };',
    '[Traits=(Eq)«, Traits=(Hash)→»] interface Till {};',
    '[Enum] interface Size { «[Async, Throws=Size]→» A(u8 n); };',
    'interface Till { [Name=a«, Name=b→»] constructor(); };',
    '[Error] enum A { "A" }; [Error] enum B { "B" }; interface Till { [Throws=A«, Throws=B→»] void f(); };',
  ])('is no change: %s', async marked => {
    const udl = `namespace shop {}; ${marked}`;
    expect(await verdicts(udl)).toEqual([]);
    const old = await generate(sideOf(udl, 'old'), 'kotlin');
    expect(old.ok).toBe(true);
    expect(old.files).toEqual((await generate(sideOf(udl, 'new'), 'kotlin')).files);
  });

  const TYPES = {
    Obj: '[$] interface Obj {};',
    Rec: '[$] dictionary Rec { u8 n; };',
    Sum: '[Enum, $] interface Sum { A(u8 n); };',
    Plain: '[Enum, $] interface Plain { A(); };',
    Fault: '[Error, $] interface Fault { A(u8 n); };',
  };
  const isDeclaration = line => /\bfun uniffi_|attach_function|\.argtypes|\.restype/.test(line);

  it.each(['0.28', '0.29', '0.30', '0.31', '0.32', '0.33'])(
    'breaks only the languages whose bindings call the trait, in %s',
    async version => {
      const supported = Object.entries(TYPES).slice(0, version < '0.30' ? 1 : undefined);
      for (const traits of ['Debug', 'Debug, Display', 'Eq, Hash']) {
        // Kotlin's generator refuses these on an enum without fields.
        const types = supported.filter(([type]) => type !== 'Plain' || traits !== 'Eq, Hash');
        const written = `namespace shop {}; ${types.map(([, text]) => text).join(' ')}`;
        const marked = written
          .replaceAll('[$]', `«[Traits=(${traits})]→»`)
          .replaceAll(', $', `«, Traits=(${traits})→»`);
        const calls = new Map();
        for (const language of LANGUAGES) {
          const { files } = await generate(sideOf(marked, 'old'), language, version);
          const { text } = files.find(({ path }) => /\.(?:kt|swift|py|rb)$/.test(path));
          calls.set(
            language,
            text
              .split('\n')
              .filter(line => !isDeclaration(line))
              .join('\n'),
          );
        }
        const expected = types.flatMap(([type]) =>
          traits.split(', ').map(trait => {
            const symbol = `fn_method_${type}_uniffi_trait_${trait}`.toLowerCase();
            const callers = LANGUAGES.filter(language => calls.get(language).includes(symbol));
            return `${type} trait-removed: ${callers.join(' ')}`.trim();
          }),
        );
        expect(await verdicts(marked, { version })).toEqual(expected);
      }
    },
  );
});

describe('what UniFFI refuses', () => {
  it.each([
    ['namespace shop { void (u8 hour); };', 'This function lacks its name or its type.'],
    [
      'namespace shop {}; interface Till { add(u8 n); };',
      'This method lacks its name or its type.',
    ],
    ['namespace shop {}; [Enum] interface Size { Big A(); };', 'UniFFI allows no method here.'],
  ])('is an obstacle if the API would lack it: %s', async (udl, message) => {
    const { analysis, path } = await openFixture(udl);
    expect((await new ApiChanges(analysis).apiAt(path)).obstacle).toMatchObject({ message });
    expect((await generate(udl, 'kotlin')).ok).toBe(false);
  });

  it.each([
    ['«→[Traits=(Clone)]» interface Till {};', '0.33'],
    ['«→[Traits=(Ord)]» interface Till {};', '0.29'],
    ['«→[Traits=(Eq)]» dictionary Item { u8 n; };', '0.29'],
  ])('exports no trait: %s in %s', async (marked, version) => {
    const udl = `namespace shop {}; ${marked}`;
    expect(await verdicts(udl, { version })).toEqual([]);
    expect((await generate(sideOf(udl, 'new'), 'kotlin', version)).ok).toBe(false);
  });
});

describe('an item that uniffi.toml excludes', () => {
  const inCrate = (config, udl) =>
    `//- /src/shop.udl\n${udl}\n${MANIFEST}//- /uniffi.toml\n${config}`;
  const excluding = (language, names = '"open", "Item", "Till.add", "Bell"') =>
    `[bindings.${language}]\nexclude = [${names}]\n`;
  const OPEN = 'namespace shop { «void open();→» };';

  it('breaks nothing where every target in use excludes it', async () => {
    const udl = `${OPEN} dictionary Item { «u8→string» n; };
      interface Till { void add(«→u8 n»); «void shut();→» }; callback interface Bell { «→void ring();» };`;
    expect(await verdicts(inCrate(excluding('kotlin') + excluding('swift'), udl))).toEqual([
      'open removed:',
      'Item.n field-type-changed:',
      `Till.shut method-removed: ${ALL}`,
      'Till.add argument-added:',
      'Bell.ring method-added:',
    ]);
  });

  it('still breaks the other targets, and says so', async () => {
    const [change] = await changesIn(inCrate(`${excluding('kotlin')}[bindings.swift]`, OPEN));
    expect(change.targets).toEqual(['swift', 'python', 'ruby']);
    expect(change.message).toContain('uniffi.toml excludes it for Kotlin.');
    const besideGo = { targets: ['kotlin', 'go'] };
    expect((await changesIn(inCrate(excluding('kotlin'), OPEN), besideGo))[0].breaking).toBe(true);
  });

  it('counts only if the old bindings lacked it', async () => {
    expect(await verdicts(inCrate(excluding('kotlin', '«→"open"»'), OPEN))).toEqual([
      `open removed: ${ALL}`,
    ]);
    expect(await verdicts(inCrate(excluding('kotlin', '«"open"→»'), OPEN))).toEqual([
      'open removed:',
    ]);
    expect(await verdicts(inCrate(excluding('kotlin'), OPEN), { version: '0.28' })).toEqual([
      `open removed: ${ALL}`,
    ]);
  });
});

describe('the diff knows what proc-macros export', () => {
  const UDL =
    'namespace shop { «void open();→» }; «enum Size { "A" };→» interface Till { «constructor(); void add();→» };';
  const SIZE = 'pub enum Size { A }';
  const fixtureOf = rust =>
    `//- /src/shop.udl\n${UDL}\n${MANIFEST}enum-map = "2"\nffi = { package = "uniffi", version = "0.33" }\n//- /src/lib.rs\n«→${rust}»`;

  it.each([
    [`use enum_map::Enum; #[derive(Enum)] ${SIZE}`, []],
    [`use enum_map::*; #[derive(Enum)] ${SIZE}`, []],
    [`use uniffi::*; use enum_map::Enum; #[derive(Enum)] ${SIZE}`, []],
    [`use uniffi::Enum; mod inner { use enum_map::Enum; #[derive(Enum)] ${SIZE} }`, []],
    [`use thiserror::Error; #[derive(Error)] ${SIZE}`, []],
    [`use a as b; use b as a; #[derive(a)] ${SIZE}`, []],
    [`#[uniffi::export(Debug)] ${SIZE}`, []],
    [`use uniffi::Enum; #[derive(Enum)] ${SIZE}`, ['Size']],
    [`use uniffi::{Enum as Exported}; #[derive(Exported)] ${SIZE}`, ['Size']],
    [`use uniffi::*; use std::error::Error; #[derive(Error)] ${SIZE}`, ['Size']],
    [`use uniffi::Enum; mod inner { use super::*; #[derive(Enum)] ${SIZE} }`, ['Size']],
    [`mod kit { pub use uniffi::Enum; } #[derive(crate::kit::Enum)] ${SIZE}`, ['Size']],
    [`#[macro_use] extern crate uniffi; mod inner { #[derive(Enum)] ${SIZE} }`, ['Size']],
    [`#[derive(::uniffi::Enum)] ${SIZE}`, ['Size']],
    [`#[derive(ffi::Enum)] ${SIZE}`, ['Size']],
    [`#[uniffi::remote(Enum)] ${SIZE}`, ['Size']],
    [`#[derive(uniffi::Enum)] #[uniffi(name = "Extent")] ${SIZE}`, ['Extent']],
    ['use uniffi::export; #[export] fn open() {}', ['open']],
    ['#[uniffi::export(name = "start")] fn open() {}', ['start']],
    ['#[uniffi::export(default(name = "x"), name = "open")] fn start(name: String) {}', ['open']],
    [
      `#[uniffi::export] impl Till {
        #[uniffi::constructor(name = "new")] fn make() -> Self { Self }
        #[uniffi::method(name = "put")] fn add(&self) {}
      }`,
      ['Till.new', 'Till.put'],
    ],
    ['#[uniffi::export(name = "Till")] impl Inner { fn add(&self) {} }', ['Till.add']],
  ])('%s', async (rust, exported) => {
    const changes = await changesIn(fixtureOf(rust));
    const removed = changes.filter(({ kind }) => kind.endsWith('removed')).map(({ path }) => path);
    const declared = ['open', 'Size', 'Till.new', 'Till.add'];
    expect(removed).toEqual(declared.filter(path => !exported.includes(path)));
  });

  it('and it says when part of the Rust was not read', async () => {
    const [change] = await changesIn(fixtureOf('mod gone;'));
    expect(change).toMatchObject({
      breaking: true,
      message: expect.stringContaining('whose file was not found. This may break'),
    });
  });
});
