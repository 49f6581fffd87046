/** Renames from the UDL with the real rust-analyzer, and has cargo judge the result. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { spawnServer } from '../../support/lsp-client';
import { withRealCrates } from '../support/real-crates';
import { withRustAnalyzer } from '../support/rust-analyzer';

const crateFiles = (name, dependencies = '') => ({
  [`${name}/Cargo.toml`]: `[package]
name = "${name}"
version = "0.1.0"
edition = "2021"

[dependencies]
uniffi = "=@VERSION@"
${dependencies}
[build-dependencies]
uniffi = { version = "=@VERSION@", features = ["build"] }
`,
  [`${name}/build.rs`]: `fn main() { uniffi::generate_scaffolding("src/${name}.udl").unwrap(); }\n`,
});

const FILES = {
  'Cargo.toml': '[workspace]\nresolver = "2"\nmembers = ["money", "shop"]\n',
  ...crateFiles('money'),
  'money/src/money.udl': 'namespace money {};\ndictionary Price { u32 cents; };\n',
  'money/src/lib.rs': `pub struct Price { pub cents: u32 }
pub fn price(cents: u32) -> Price { Price { cents } }
uniffi::include_scaffolding!("money");
`,
  ...crateFiles('shop', 'money = { path = "../money" }\n'),
  'shop/src/shop.udl': `namespace shop {
  [Throws=PayError] Price total(Basket basket, Sku sku);
  void beep();
  void park(Slot slot, Shelf shelf);
};
[External="money"] typedef record Price;
[Custom] typedef u32 Sku;
enum Size { "Small", "Large" };
dictionary Slot { Size size = "Small"; };
dictionary Shelf { u8 level; };
[Error] interface PayError { Declined(string reason); };
interface Basket {
  [Name=with_room] constructor(u8 room);
  u8 room_left();
  u8 area();
  string to_string();
};
interface Tray { u8 area(); };
callback interface Bell { void ring(); };
`,
  'shop/src/lib.rs': `use money::Price;
use std::sync::Arc;
mod parts;
pub use parts::{Basket, Shape, Tray};
use parts::{Place as Slot, Rack as Shelf};

#[cfg(unix)]
mod unix { pub fn beep() {} }
#[cfg(unix)]
use unix::beep;
#[cfg(not(unix))]
mod elsewhere { pub fn beep() {} }
#[cfg(not(unix))]
use elsewhere::beep;

pub struct Sku(u32);
uniffi::custom_newtype!(Sku, u32);

pub enum Size { Small, Large }

#[derive(Debug)]
pub enum PayError { Declined { reason: String } }
impl std::fmt::Display for PayError {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let PayError::Declined { reason } = self;
        write!(out, "{reason}")
    }
}
impl std::error::Error for PayError {}

pub trait Bell: Send + Sync { fn ring(&self); }
pub fn alarm(bell: &dyn Bell) { beep(); bell.ring() }

pub fn total(basket: Arc<Basket>, sku: Sku) -> Result<Price, PayError> {
    if basket.room_left() == basket.area() { return Err(PayError::Declined { reason: "é😀".into() }); }
    Ok(Price { cents: sku.0 })
}
pub fn demo() -> u32 { /* é😀 */ total(Arc::new(Basket::with_room(1)), Sku(1)).unwrap().cents }
pub fn park(_slot: parts::Place, _shelf: Shelf) {}

uniffi::include_scaffolding!("shop");
`,
  'shop/src/parts.rs': `pub struct Place { pub size: crate::Size }
pub struct Rack { pub level: u8 }
pub fn is_small(place: &Place) -> bool { matches!(place.size, crate::Size::Small) }
pub trait Shape { fn area(&self) -> u8; }
pub struct Basket(u8);
impl Basket {
    pub fn with_room(room: u8) -> Basket { Basket(room) }
    pub fn room_left(&self) -> u8 { self.0 }
}
impl Shape for Basket { fn area(&self) -> u8 { 2 } }
impl ToString for Basket { fn to_string(&self) -> String { String::new() } }
pub struct Tray;
impl Shape for Tray { fn area(&self) -> u8 { 1 } }
`.replaceAll('\n', '\r\n'),
};

const SHOP = 'shop/src/shop.udl';

/** No two of them touch the same text, so cargo can judge them all at once. */
const RENAMES = [
  [SHOP, 'Price', 'Cost'],
  ['money/src/money.udl', 'cents', 'pence'],
  [SHOP, 'total', 'move'],
  [SHOP, 'Basket', 'Cart'],
  [SHOP, 'with_room', 'sized'],
  [SHOP, 'room_left', 'space'],
  [SHOP, 'area', 'surface'],
  [SHOP, 'Sku', 'Code'],
  [SHOP, 'Small', 'Tiny'],
  [SHOP, 'PayError', 'Refusal'],
  [SHOP, 'reason', 'why'],
  [SHOP, 'ring', 'chime'],
  [SHOP, 'beep', 'buzz'],
  [SHOP, 'Slot', 'Bay'],
];

const documentOf = text => TextDocument.create('', '', 0, text);

async function serverAskingFor(root, renameRust) {
  const { connection } = spawnServer();
  const provided = [];
  connection.onRequest('udl/renameRust', async ({ names, newName }) => {
    const answers = await Promise.all(names.map(name => renameRust(name, newName)));
    provided.push(...answers.flatMap(answer => Object.keys(answer.changes ?? {})));
    return answers;
  });
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(root).href,
    capabilities: {},
    initializationOptions: { renamesRust: true },
  });
  await connection.sendNotification('initialized', {});
  const rename = (path, oldName, newName) => {
    const offset = FILES[path].search(new RegExp(`\\b${oldName}\\b`));
    return connection.sendRequest('textDocument/rename', {
      textDocument: { uri: pathToFileURL(join(root, path)).href },
      position: documentOf(FILES[path]).positionAt(offset),
      newName,
    });
  };
  return { rename, provided };
}

test('each kind of item is renamed on both sides, and the workspace still builds', () =>
  withRealCrates('0.31', FILES, async ({ root, env, cargo }) => {
    expect(await cargo()).toEqual([]);
    const editsByFile = new Map();
    await withRustAnalyzer(root, env, async renameRust => {
      const { rename, provided } = await serverAskingFor(root, renameRust);
      for (const [path, oldName, newName] of RENAMES) {
        const { changes } = await rename(path, oldName, newName);
        for (const [uri, edits] of Object.entries(changes)) {
          const file = relative(root, fileURLToPath(uri));
          editsByFile.set(file, [...(editsByFile.get(file) ?? []), ...edits]);
        }
      }
      expect(provided.some(uri => uri.endsWith('/out/shop.uniffi.rs'))).toBe(true);
      await expect(rename(SHOP, 'Shelf', 'Ledge')).rejects.toThrow('Nothing was renamed');
      await expect(rename(SHOP, 'to_string', 'describe')).rejects.toThrow("trait 'ToString'");
    });

    expect(Object.keys(FILES)).toEqual(expect.arrayContaining([...editsByFile.keys()]));
    for (const [file, edits] of editsByFile)
      writeFileSync(join(root, file), TextDocument.applyEdits(documentOf(FILES[file]), edits));
    const udl = [SHOP, 'money/src/money.udl'].map(path => readFileSync(join(root, path))).join();
    for (const [, oldName] of RENAMES) expect(udl).not.toMatch(new RegExp(`\\b${oldName}\\b`));
    expect(readFileSync(join(root, 'shop/src/lib.rs'), 'utf8')).not.toContain('beep');
    expect(await cargo()).toEqual([]);
  }));
