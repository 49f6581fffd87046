/** Declaring in UDL what the Rust has: by a fix, by completion, and from the Rust's side. */
import { describe, expect, test } from 'vitest';
import { Declaring } from '../../src/analysis/declaring';
import { Editing } from '../../src/analysis/editing';
import { serveFrom } from '../lsp/in-process';
import { edited } from '../support/checks';
import { analysisOf, dedent, memoryHost, openFixture, parseFixture } from '../support/fixture';
import { ACTION_LITERALS } from '../support/lsp-client';
import { crate } from './crate';
import { fixesOf, fixtureOf, UNDECLARED } from './undeclared-crates';

const UDL = '/src/shop.udl';
const LIB = '/src/lib.rs';
const titlesOf = fixes => fixes.map(fix => fix.title);

async function errorsIn(files) {
  const analysis = analysisOf(files);
  await analysis.prepare(UDL);
  await analysis.runGenerator(UDL);
  const findings = await analysis.diagnostics(UDL);
  return findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
}

describe('the first fix for an unknown type', () => {
  test.each(UNDECLARED)('declares $name', async example => {
    const { fixes, before, after } = await fixesOf(fixtureOf(example));
    expect(fixes[0].title).toBe(example.title);
    expect(fixes[0].edits[0].text.trim()).toBe(dedent(example.added));
    if (example.addedRust) expect(after.get(LIB)).toContain(example.addedRust);
    else expect(after.get(LIB)).toBe(before.get(LIB));
    expect(await errorsIn(after)).toEqual([]);
  });

  const RECEIPT = 'namespace shop {\n    Receipt pay();\n};';

  test('has the empty forms below it, with the cursor inside', async () => {
    const { fixes } = await fixesOf(
      crate(RECEIPT, 'pub struct Receipt { pub total: u8 }\nfn pay() -> Receipt {}'),
    );
    expect(fixes.slice(0, 2)).toMatchObject([
      {
        title: 'Declare dictionary `Receipt` as in Rust',
        snippet: '\n\n$0dictionary Receipt {\n    u8 total;\n\\};',
      },
      { title: 'Create dictionary `Receipt`', snippet: '\n\ndictionary Receipt {\n    $0\n};' },
    ]);
  });

  test('names a field that UDL cannot express', async () => {
    const rust = 'pub struct Receipt { pub id: u128, pub total: u8 }\nfn pay() -> Receipt {}';
    const { fixes, after } = await fixesOf(crate(RECEIPT, rust));
    expect(fixes[0].title).toBe('Declare dictionary `Receipt` as in Rust, without `id`');
    expect(after.get(UDL)).toContain('    u8 total;\n    // Left out `id`: UDL has no `u128`.\n};');
  });

  test.each([
    ['that the Rust lacks', ''],
    ['that is generic', 'pub struct Receipt<T> { pub total: T }'],
    ['that two modules have', 'mod a { pub struct Receipt; }\nmod b { pub struct Receipt; }'],
  ])('is an empty form for a type %s', async (_name, rust) => {
    const { fixes } = await fixesOf(crate(RECEIPT, rust));
    expect(fixes[0].title).toBe('Create dictionary `Receipt`');
  });

  test('is an empty remote form for a type whose crate is not on this machine', async () => {
    const rust = 'use till::Receipt;\nfn pay() -> std::sync::Arc<Receipt> {}';
    const { fixes, after } = await fixesOf(crate(RECEIPT, rust, { dependencies: 'till = "1"' }));
    expect(fixes[0].title).toBe('Create interface `Receipt` (the source of `till` was not found)');
    expect(after.get(UDL)).toContain('[Remote]\ninterface Receipt {');
  });

  test('reads a published crate whose library has another name than its package', async () => {
    const rust = `use till::Receipt;
//- /Cargo.lock
[[package]]\nname = "shop"\nversion = "0.1.0"\ndependencies = ["rust-till"]
[[package]]\nname = "rust-till"\nversion = "1.0.0"
source = "registry+https://github.com/rust-lang/crates.io-index"
//- /cargo/registry/src/index/rust-till-1.0.0/Cargo.toml
[package]\nname = "rust-till"\nversion = "1.0.0"\n[lib]\nname = "till"
//- /cargo/registry/src/index/rust-till-1.0.0/src/lib.rs
pub enum Receipt { Paper }\n`;
    const { after } = await fixesOf(crate(RECEIPT, rust, { dependencies: 'rust-till = "1"' }));
    expect(after.get(UDL)).toContain('[Remote]\nenum Receipt {\n    "Paper",');
  });

  test.each([
    ['void run(Task task);', 'trait'],
    ['Task next();', 'foreign trait'],
  ])('follows who makes a trait in a foreign trait with `%s`', async (method, noun) => {
    const udl = `namespace shop {};\n[Trait, WithForeign] interface Runner { ${method} };`;
    const rust = '#[uniffi::trait_interface]\npub trait Task: Send + Sync {}\nimpl Task for u8 {}';
    const { fixes } = await fixesOf(crate(udl, rust, { version: '0.31' }));
    expect(fixes[0].title).toBe(`Declare ${noun} \`Task\` as in Rust`);
  });

  test('stays a spelling for a typo behind a glob of such a crate', async () => {
    const udl = `${RECEIPT}\ndictionary Receipts {};`;
    const { fixes } = await fixesOf(crate(udl, 'use till::*;', { dependencies: 'till = "1"' }));
    expect(fixes[0].title).toBe('Change to `Receipts`');
  });

  test.each([
    ['#[cfg(feature = "a")]', '#[cfg(not(feature = "a"))]', ['Declare enum `Receipt` as in Rust']],
    ['', '', []],
  ])(
    'repeats a type of another UDL file only if `cfg` chooses one: %s',
    async (own, other, titles) => {
      const rust = `pub enum Receipt { Paper }\nfn pay() -> Receipt {}
${own} uniffi::include_scaffolding!("shop");\n${other} uniffi::include_scaffolding!("stall");
//- /src/stall.udl\nnamespace stall {};\nenum Receipt { "Paper" };\n`;
      expect(titlesOf((await fixesOf(crate(RECEIPT, rust))).fixes)).toEqual(titles);
    },
  );

  test('writes only what an older UniFFI has', async () => {
    const rust = 'pub struct Receipt { pub image: Vec<u8> }';
    const { after } = await fixesOf(crate(RECEIPT, rust, { version: '0.23' }));
    expect(after.get(UDL)).toContain('sequence<u8> image;');
  });

  test("keeps the file's indentation and line endings", async () => {
    const fixture = crate(
      'namespace shop {\r\n\tReceipt pay();\r\n};\r\n',
      '/// Paid.\npub struct Receipt { pub total: u8 }',
    );
    expect((await fixesOf(fixture)).after.get(UDL)).toBe(
      'namespace shop {\r\n\tReceipt pay();\r\n};\r\n\r\n/// Paid.\r\ndictionary Receipt {\r\n\tu8 total;\r\n};\r\n',
    );
  });
});

const RUST = `pub struct Basket { count: u32 }
impl Basket {
    pub fn count(&self) -> u32 { 0 }
    /// Costs $5.
    pub fn add(&self, line: Line) {}
    pub fn clear(&mut self) {}
}
pub struct Line { pub name: String, pub count: u8 }
pub enum Unit { Piece, Kilo }
pub fn open(hour: u8) -> bool { true }
#[uniffi::export]
pub fn close() {}
pub mod prices { pub fn lowest() -> u32 { 0 } }`;
const NAMESPACE = 'namespace shop {\n};\n';
const LINE = 'dictionary Line {\n    string name;\n    u8 count;\n};';
const BASKET = 'interface Basket {\n    u32 count();\n';
const ADD = '    /// Costs $5.\n    void add(Line line);\n';

describe('completion', () => {
  async function suggest(udl) {
    const { analysis, path, offset, files } = await openFixture(crate(udl, RUST));
    const editing = new Editing(analysis);
    const list = await editing.suggest(path, offset, { includeDocumentation: true });
    const fromRust = list.suggestions.filter(({ detail }) => detail?.endsWith('from Rust'));
    const accept = async label => {
      const chosen = fromRust.find(other => other.label === label);
      const rustEdits = await editing.rustEditsOfSuggestion(
        list.id,
        list.suggestions.indexOf(chosen),
      );
      const edit = { path, ...list.replace, text: chosen.text ?? label };
      return edited(files, [edit, ...(chosen.additionalEdits ?? []), ...rustEdits]);
    };
    return { fromRust, labels: fromRust.map(({ label }) => label), accept };
  }

  test.each([
    ['a type', `${NAMESPACE}Li$0`, 'Line', `${NAMESPACE}${LINE}\n`],
    ['a type after its keyword', `${NAMESPACE}dictionary $0`, 'Line', `${NAMESPACE}${LINE}\n`],
    [
      'a type where it is named',
      'namespace shop {\n    void buy(Li$0 line);\n};',
      'Line',
      `namespace shop {\n    void buy(Line line);\n};\n\n${LINE}\n`,
    ],
    [
      'a function',
      'namespace shop {\n    op$0\n};',
      'open',
      'namespace shop {\n    boolean open(u8 hour);\n};\n',
    ],
    [
      'a method, with the type that it needs',
      `${NAMESPACE}${BASKET}    $0\n};`,
      'add',
      `${NAMESPACE}${BASKET}${ADD}};\n\n${LINE}\n`,
    ],
    [
      'a field',
      `${NAMESPACE}${LINE.replace('u8 count;', 'co$0')}`,
      'count',
      `${NAMESPACE}${LINE}\n`,
    ],
    [
      'a variant',
      `${NAMESPACE}enum Unit {\n    "Piece",\n    $0\n};`,
      'Kilo',
      `${NAMESPACE}enum Unit {\n    "Piece",\n    "Kilo",\n};\n`,
    ],
  ])('writes %s', async (_name, udl, label, result) => {
    const { accept } = await suggest(udl);
    expect((await accept(label)).get(UDL)).toBe(result);
  });

  test('leaves out what is declared, exported or inexpressible', async () => {
    expect((await suggest(`${NAMESPACE}${BASKET}    $0\n};`)).labels).toEqual([
      'add',
      'Line',
      'Unit',
    ]);
    expect((await suggest('namespace shop {\n    $0\n};')).labels).not.toContain('close');
  });

  test('imports a function of another module', async () => {
    const files = await (await suggest('namespace shop {\n    low$0\n};')).accept('lowest');
    expect(files.get(LIB)).toContain('use crate::prices::lowest;');
    expect(await errorsIn(files)).toEqual([]);
  });

  test('keeps a `$` in docs as text, and shows the declaration without them', async () => {
    const { fromRust } = await suggest(`${NAMESPACE}${BASKET}    ad$0\n};`);
    expect(fromRust[0].snippet).toBe('/// Costs \\$5.\nvoid add(Line line);');
    expect(fromRust[0].documentation).toBe(`\`\`\`udl\nvoid add(Line line);\n\n${LINE}\n\`\`\``);
  });
});

describe('Declare in UDL', () => {
  async function actionsOn(word, udl) {
    const { analysis, files } = await openFixture(crate(udl, RUST));
    const actions = await new Declaring(analysis).actionsAt(LIB, RUST.indexOf(word));
    return { actions, after: edited(files, actions[0]?.edits ?? []) };
  }

  test.each([
    ['Line {', NAMESPACE, 'dictionary `Line`', `${NAMESPACE}\n${LINE}\n`],
    ['open', NAMESPACE, 'function `open`', 'namespace shop {\n    boolean open(u8 hour);\n};\n'],
    [
      'add',
      `${NAMESPACE}${BASKET}};`,
      'method `add`, with `Line`',
      `${NAMESPACE}${BASKET}${ADD}};\n\n${LINE}\n`,
    ],
    [
      'count: u8',
      NAMESPACE + LINE.replace('    u8 count;\n', ''),
      'field `count`',
      `${NAMESPACE}${LINE}\n`,
    ],
    [
      'Kilo',
      `${NAMESPACE}enum Unit {\n    "Piece"\n};`,
      'variant `Kilo`',
      `${NAMESPACE}enum Unit {\n    "Piece",\n    "Kilo",\n};\n`,
    ],
  ])('is offered on `%s`', async (word, udl, subject, result) => {
    const { actions, after } = await actionsOn(word, udl);
    expect(actions[0].title).toBe(`Declare in UDL: ${subject}`);
    expect(after.get(UDL)).toBe(result);
    expect(await errorsIn(after)).toEqual([]);
  });

  test.each(['Basket {', 'count(', 'close', 'true'])('is not offered on `%s`', async word => {
    expect((await actionsOn(word, `${NAMESPACE}${BASKET}};`)).actions).toEqual([]);
  });

  test('says why an item cannot be declared', async () => {
    const { actions } = await actionsOn('clear', `${NAMESPACE}${BASKET}};`);
    expect(actions.map(action => action.refusal)).toEqual([
      '`clear` cannot be declared: it takes `&mut self`, and an object is shared.',
    ]);
  });
});

test.each([true, false])(
  'an empty form is a snippet only if the editor takes one: %s',
  async snippetEditSupport => {
    const { files } = parseFixture('namespace shop { Receipt pay(); };\n');
    const client = await serveFrom(memoryHost(files), {
      capabilities: {
        textDocument: { codeAction: ACTION_LITERALS },
        workspace: { workspaceEdit: { documentChanges: true, snippetEditSupport } },
      },
    });
    const textDocument = {
      uri: 'file:///main.udl',
      languageId: 'udl',
      version: 1,
      text: files.get('/main.udl'),
    };
    await client.sendNotification('textDocument/didOpen', { textDocument });
    const position = { line: 0, character: 18 };
    const [action] = await client.sendRequest('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only: ['quickfix'] },
    });
    const [edit] = action.edit.documentChanges[0].edits;
    expect(edit.snippet?.value ?? edit.newText).toBe(
      `\n\ndictionary Receipt {\n${snippetEditSupport ? '    $0\n' : ''}};`,
    );
  },
);
