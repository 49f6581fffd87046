import { expect, test } from 'vitest';
import { CHECKS, RULE_BOOK } from '../../../src/analysis/rules';
import { Checker } from '../../../src/udl/checks/checker';
import { analysisOf } from '../../support/fixture';
import { seeded } from '../../support/random';
import { diagnosticsSnapshot } from '../../support/snapshot';

const TARGETS = ['kotlin', 'swift', 'python', 'ruby'];

/** The names of the definitions that are checked again after a replacement. */
async function recheckedAfter(text, old, replacement) {
  const { workspace } = analysisOf(new Map(), { version: '0.31', targets: TARGETS });
  const path = '/shop.udl';
  workspace.setText(path, text);
  const unit = await workspace.unit(path);
  const checked = [];
  const spy = { rules: [], definition: definition => checked.push(definition.name.text) };
  const checker = new Checker(unit.model, { checks: [...CHECKS, spy], ruleBook: RULE_BOOK });
  expect(checker.check(unit, unit)).toEqual([]);
  checked.length = 0;
  workspace.setText(path, text.replace(old, replacement));
  const edited = await workspace.unit(path);
  checker.check(edited, edited);
  return checked.sort();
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
