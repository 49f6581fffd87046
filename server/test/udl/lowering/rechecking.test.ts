import { expect, test } from 'vitest';
import { CHECKS, RULE_BOOK } from '../../../src/analysis/rules';
import { Checker } from '../../../src/udl/checks/checker';
import { Model } from '../../../src/udl/model/model';
import { analysisOf } from '../../support/fixture';
import { seeded } from '../../support/random';
import { diagnosticsSnapshot } from '../../support/snapshot';

const TARGETS = ['kotlin', 'swift', 'python', 'ruby'];

/** Gives a function that makes a replacement, and tells what was checked again after it. */
async function editorOf(text) {
  const { workspace } = analysisOf(new Map(), { version: '0.31', targets: TARGETS });
  const path = '/shop.udl';
  workspace.setText(path, text);
  const unit = await workspace.unit(path);
  let checked = { definitions: [], members: [] };
  const spy = {
    rules: [],
    definition(definition, { model }) {
      // As the checks against the Rust do.
      model.throwersOf(definition);
      checked.definitions.push(definition.name.text);
    },
    member: member => checked.members.push(member.name?.text),
  };
  const checker = new Checker(unit.model, { checks: [...CHECKS, spy], ruleBook: RULE_BOOK });
  expect(checker.check(unit, unit)).toEqual([]);
  let current = text;
  return async (old, replacement) => {
    checked = { definitions: [], members: [] };
    current = current.replace(old, replacement);
    workspace.setText(path, current);
    const edited = await workspace.unit(path);
    checker.check(edited, edited);
    return checked;
  };
}

async function recheckedAfter(text, old, replacement) {
  const replace = await editorOf(text);
  return (await replace(old, replacement)).definitions.sort();
}

const SHOP = `namespace shop { Item first(Till till); };
dictionary Item { u8 count; };
dictionary Order { Item item; };
interface Till { sequence<Item> sell(Item item); };
`;

test("a dictionary's fields matter only to those who look inside it", async () => {
  // `Order` holds it by value, so the two could form a cycle.
  expect(await recheckedAfter(SHOP, 'u8 count;', 'u8 count; u8 more;')).toEqual(['Item', 'Order']);
  expect(await recheckedAfter(SHOP, 'u8 count;', 'u8 count; u8')).toEqual(['Item', 'Order']);
});

test("an interface's methods matter to none of its users", async () => {
  expect(await recheckedAfter(SHOP, 'sell', 'lend')).toEqual(['Till']);
});

test("a type's head matters to all its users", async () => {
  expect(await recheckedAfter(SHOP, 'dictionary Item', '[Remote] dictionary Item')).toEqual([
    'Item',
    'Order',
    'Till',
    'shop',
  ]);
});

const TILL = `namespace shop {};
enum Size { "Small" };
[Error] enum Oops { "Closed" };
typedef record Coin;
interface Till { [Throws=Oops] void open(); Size weigh(); void pay(Coin coin); };
`;

test("an enum's variants matter to none of those who only name it", async () => {
  expect(await recheckedAfter(TILL, '"Small"', '"Small", "Large"')).toEqual(['Size']);
  expect(await recheckedAfter(TILL, '"Closed"', '"Shut"')).toEqual(['Oops']);
});

test('an error is checked again only if those who throw it change', async () => {
  expect(await recheckedAfter(TILL, 'weigh', 'measure')).toEqual(['Till']);
  expect(await recheckedAfter(TILL, 'open', 'unlock')).toEqual(['Oops', 'Till']);
});

test('an edit checks only the members that it changes, or that ask about what it changes', async () => {
  const replace = await editorOf(TILL);
  expect((await replace('weigh', 'measure')).members).toEqual(['measure']);
  expect((await replace('typedef record', 'typedef enum')).members).toEqual(['pay']);
});

test('an unclosed comment costs only its own definition', async () => {
  const replace = await editorOf(TILL);
  expect((await replace('"Small"', '"Small" /*')).definitions).toEqual(['Size']);
  expect((await replace('Coin coin', 'Coin cash')).definitions).toEqual(['Till']);
  expect((await replace(' /*', '')).definitions).toEqual(['Size']);
});

const TYPES = ['u8', 'A', 'B?', 'sequence<C>', 'record<A, u8>', 'Oops', 'Size', 'Till', 'bytes'];

function randomDefinition(random, name) {
  const typed = () => `${random.pick(TYPES)} ${random.pick(['a', 'b', 'a_b', 'aB'])}`;
  const slip = () => (random.chance(0.15) ? 'u8 ' : '');
  const body = member => `{ ${random.times(0, 2, member).join(' ')} ${slip()}};`;
  if (name === 'Size') return `enum Size { "${random.pick(['Small', 'Large'])}" };`;
  if (name === 'Oops')
    return random.pick(['[Error] enum Oops { "A" };', '[Error] interface Oops { A(A a); };']);
  if (name === 'Till' || name === 'Bell') {
    const throws = () => random.pick(['', '', '[Throws=Oops]', '[Throws=Size]', '[Throws=C]']);
    const method = () => `${throws()} ${typed()}(${typed()});`;
    return `${name === 'Bell' ? 'callback ' : ''}interface ${name} ${body(method)}`;
  }
  const field = () => (random.chance(0.2) ? 'Size size = "Small";' : `${typed()};`);
  return `${random.chance(0.1) ? '[Traits=(Hash)] ' : ''}dictionary ${name} ${body(field)}`;
}

test('after edits inside definitions that refer to each other, the findings equal fresh ones', async () => {
  const random = seeded(5);
  const names = ['A', 'B', 'C', 'A', 'Size', 'Oops', 'Till', 'Bell'];
  const settings = { version: '0.30', targets: TARGETS, rules: { 'repeated-declaration': 'off' } };
  const analysis = analysisOf(new Map(), settings);
  const definitions = names.map(name => randomDefinition(random, name));
  for (let step = 0; step < 300; step++) {
    const index = random.below(names.length);
    definitions[index] = randomDefinition(random, names[index]);
    const text = `namespace shop {};\n${definitions.join('\n')}\n`;
    analysis.workspace.setText('/a.udl', text);
    const fresh = analysisOf(new Map([['/a.udl', text]]), settings);
    expect(diagnosticsSnapshot(await analysis.diagnostics('/a.udl')), text).toEqual(
      diagnosticsSnapshot(await fresh.diagnostics('/a.udl')),
    );
  }
});

const METHODS = [
  'u8 count();',
  'Item take(Size size);',
  'void give(record<Item, Size> items);',
  'void ring(Bell bell);',
  'Bell bell();',
  'void report(Oops oops);',
  '[Throws=Oops] void open();',
  '[Throws=Size] void close();',
  '[Throws=Item] void lock();',
  'void fit(optional Size size = "Small");',
  '[Async] Item wait();',
  '/// photos/*\nvoid tidy();',
  'void tidy();',
  'u8 ',
];
const HEADS_AND_MEMBERS = {
  Till: [['interface Till', '[Trait] interface Till', 'callback interface Till'], METHODS],
  Bell: [['callback interface Bell', 'interface Bell', 'interface Gong'], METHODS],
  Item: [
    ['dictionary Item', '[Remote] dictionary Item'],
    ['u8 count;', 'Size size = "Small";', 'Oops oops;', 'Till till;', 'Item next;', 'u8 '],
  ],
  Size: [
    ['enum Size', '[Error] enum Size'],
    ['"Small",', '"Large",', '"Size",', 'Huge '],
  ],
  Oops: [
    ['[Error] interface Oops', '[Enum] interface Oops'],
    ['Closed();', 'Item(Item item);', 'Rung(Bell bell);', 'Odd( '],
  ],
};
const RUST = `uniffi::include_scaffolding!("shop");
pub struct Till;
impl Till {
    pub fn count(&self) -> u8 { 0 }
    pub fn take(&self, size: Size) -> Item { todo!() }
    pub fn open(&self) -> Result<(), Oops> { todo!() }
    pub fn tidy(&self) {}
}
pub trait Bell: Send + Sync { fn count(&self) -> u8; fn tidy(&self); }
pub struct Item { count: u8, size: Size }
pub enum Size { Small, Large }
#[derive(Debug)]
pub enum Oops { Closed, Item { item: Item } }
`;

async function crateWith(text) {
  const files = new Map([
    ['/Cargo.toml', '[package]\nname = "shop"\nedition = "2021"\n'],
    ['/src/lib.rs', RUST],
    ['/src/shop.udl', text],
  ]);
  const analysis = analysisOf(files, { version: '0.31', targets: TARGETS });
  await analysis.rust.settled('/src/shop.udl');
  return analysis;
}

test('after edits of single members and heads, the findings equal those of a new checker', async () => {
  const random = seeded(7);
  const definitions = Object.values(HEADS_AND_MEMBERS).map(([heads, choices]) => ({
    heads,
    choices,
    head: heads[0],
    members: choices.slice(0, 2),
  }));
  const textNow = () =>
    definitions.map(({ head, members }) => `${head} {\n${members.join('\n')}\n};\n`).join('');
  const analysis = await crateWith('namespace shop {};');
  const codes = new Set();
  for (let step = 0; step < 400; step++) {
    const definition = random.pick(definitions);
    const { members, choices, heads } = definition;
    const place = random.below(members.length + 1);
    if (random.chance(0.1)) definition.head = random.pick(heads);
    else if (random.chance(members.length / 8)) members.splice(place, 1);
    else members.splice(place, 0, random.pick(choices));
    analysis.workspace.setText('/src/shop.udl', `namespace shop {};\n${textNow()}`);
    const unit = await analysis.workspace.unit('/src/shop.udl');
    const kept = analysis.check(unit);
    const fresh = analysis.check({ ...unit, model: new Model(unit.model.files) });
    expect(diagnosticsSnapshot(kept), unit.tree.text).toEqual(diagnosticsSnapshot(fresh));
    for (const { code } of kept) codes.add(code);
  }
  expect([...codes]).toEqual(
    expect.arrayContaining(['rust-missing-member', 'flat-error-into-rust', 'kotlin-docstring']),
  );
});

test("a repeat of an interface does not hide the findings of the first one's members", async () => {
  const till = 'interface Till { void missing(); };\n';
  const text = `namespace shop {};\n${till}${till}`;
  const analysis = await crateWith(text);
  // Only an open file's tree is carried over an edit.
  analysis.workspace.setText('/src/shop.udl', text);
  await analysis.diagnostics('/src/shop.udl');
  analysis.workspace.setText('/src/shop.udl', text.replace('missing();', 'missing(); u8 count();'));
  const findings = await analysis.diagnostics('/src/shop.udl');
  expect(findings.map(finding => finding.code)).toContain('rust-missing-function');
});
