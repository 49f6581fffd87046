/** After an edit in one file, what the others export is kept, unless the edit can change it. */
import { expect, test } from 'vitest';
import { openCrate, readAfresh, readCrate } from '../support/fuzz/rust-reading';
import { seeded } from '../support/random';
import { diagnosticsSnapshot } from '../support/snapshot';

const TYPES = '/src/types.rs';
const USERS = '/src/users.rs';
const FILES = {
  '/Cargo.toml':
    '[package]\nname = "shop"\nedition = "2021"\n\n[lib]\ncrate-type = ["cdylib"]\n\n' +
    '[dependencies]\nuniffi = "0.31"\n',
  '/src/lib.rs': 'mod types;\nmod users;\nuniffi::setup_scaffolding!();\n',
  [TYPES]: `#[derive(uniffi::Record)]
pub struct Item { count: u8 }
#[derive(uniffi::Object)]
pub struct Till;
#[derive(Debug, uniffi::Error)]
pub enum Oops { Closed }
pub type Count = u8;
pub use std::time::Duration as Span;
pub struct Code(String);
uniffi::custom_newtype!(Code, String);
`,
  [USERS]: `use crate::types::*;
#[uniffi::export]
pub fn take(item: Item) -> Result<Count, Oops> { todo!() }
#[uniffi::export]
pub fn wait(span: Span, code: Code) {}
#[uniffi::export]
pub fn list(items: std::collections::HashMap<Item, u8>) {}
#[uniffi::export]
impl Till { pub fn open(&self) {} }
#[derive(uniffi::Record)]
pub struct Order { item: Option<Item> }
`,
};

/** Each is made if the first text is there, and else taken back. */
const EDITS = [
  [TYPES, 'count: u8 }', 'count: u8, more: usize }'],
  [TYPES, '{ count', '{ 7 count'],
  [TYPES, 'uniffi::Record)]', 'uniffi::Object, Hash)]'],
  [TYPES, 'pub struct Item', '#[uniffi(name = "Thing")] pub  struct Item'],
  [TYPES, 'struct Item ', 'struct Article '],
  [TYPES, 'Count = u8', 'Count = String'],
  [TYPES, 'pub type', 'pub(self) type'],
  [TYPES, 'time::Duration', 'time::SystemTime'],
  [TYPES, '(Code, String)', '(Code, usize)'],
  [TYPES, 'struct Till;', 'struct Till(std::rc::Rc<u8>);'],
  [TYPES, 'Debug, uniffi::Error', 'Clone, uniffi::Error'],
  [TYPES, 'pub enum', '#[cfg(unix)] pub  enum'],
  [TYPES, 'Closed }', 'Closed }\n#[uniffi::export] impl Till { fn close(&self) {} }'],
  [USERS, 'fn open(', 'fn unlock('],
  [USERS, 'crate::types::*', 'crate::types::{Item, Till}'],
  [USERS, 'struct Order ', 'struct Count '],
  ['/src/lib.rs', 'mod types', '#[cfg(unix)] mod  types'],
];

const exportNamed = (reading, name) => reading.exports.find(item => item.name === name);
const definitionNamed = ({ library }, name) =>
  library.own.additions.definitions.find(definition => definition.name === name);

async function editorOfCrate() {
  const files = new Map(Object.entries(FILES));
  const analysis = openCrate(files);
  const first = await readCrate(analysis, files);
  const replace = (path, old, replacement) => {
    files.set(path, files.get(path).replace(old, replacement));
    analysis.workspace.setText(path, files.get(path));
    return readCrate(analysis, files);
  };
  return { files, first, replace };
}

test("a new field leaves other files' exports as they were, and a new name does not", async () => {
  const { first, replace } = await editorOfCrate();
  const withField = await replace(USERS, 'item: Option', 'count: u8, item: Option');
  expect(exportNamed(withField, 'Item')).toBe(exportNamed(first, 'Item'));
  expect(definitionNamed(withField, 'Item')).toBe(definitionNamed(first, 'Item'));
  expect(definitionNamed(withField, 'Order').fields).toHaveLength(2);

  const renamed = await replace(TYPES, 'Count = u8', 'Count = String');
  expect(exportNamed(renamed, 'take').result).toMatchObject({ name: 'string' });
});

/** With every place, which must be one in the newest text. */
const placesIn = ({ library }) =>
  library.own.additions.definitions.map(definition => [
    definition.key,
    definition.origin.head().locate(),
    definition.members?.map(member => [member.key, member.origin.head().locate()]),
  ]);

test('after any of these edits, the exports and the findings equal fresh ones', async () => {
  const random = seeded(3);
  const { files, replace } = await editorOfCrate();
  const codes = new Set();
  async function toggle([path, first, second]) {
    const isMade = files.get(path).includes(second);
    const kept = await (isMade ? replace(path, second, first) : replace(path, first, second));
    const fresh = await readAfresh(files);
    const context = [...files.values()].join('\n');
    for (const part of ['exports', 'gaps', 'metadata'])
      expect(kept[part], context).toEqual(fresh[part]);
    expect(placesIn(kept), context).toEqual(placesIn(fresh));
    expect(diagnosticsSnapshot(kept.findings), context).toEqual(
      diagnosticsSnapshot(fresh.findings),
    );
    for (const { code } of kept.findings) codes.add(code);
  }
  for (const edit of EDITS.flatMap(each => [each, each])) await toggle(edit);
  for (let step = 0; step < 40; step++) await toggle(random.pick(EDITS));
  expect([...codes]).toEqual(
    expect.arrayContaining(['rust-missing-trait', 'rust-not-send-sync', 'rust-type-not-exported']),
  );
});
