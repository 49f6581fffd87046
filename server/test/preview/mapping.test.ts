import { describe, expect, test } from 'vitest';
import { foldedName } from '../../src/base/casing';
import { inSlices } from '../../src/preview/slices';
import { signatureOf } from '../../src/preview/signature-text';
import { elementView, fullView } from '../../src/preview/views';
import { textIn } from '../../src/targets/shared/outline/declaration';
import { judge, judgedItems, keyOf, marked } from './judge';
import { cargoToml, openPreviews, SHOP, SHOP_EXTRAS } from './support';

const VERSIONS = ['0.28', '0.29', '0.30', '0.31', '0.32', '0.33'];

const signatures = async (output, ...keys) => {
  const mapping = await output.mapping();
  return keys.map(key => signatureOf(mapping, key)?.replace(/\s+/g, ' '));
};

const signsOf = text => text.replace(/\s+/g, '');

/** Where Python's head has a placeholder, the default is further down. */
function signatureText({ file, start, headEnd }) {
  const head = file.text.slice(start, headEnd);
  return head.includes('_DEFAULT') ? file.text.slice(start) : head;
}

function isSubsequence(part, whole) {
  let at = 0;
  return [...part].every(sign => (at = whole.indexOf(sign, at) + 1) > 0);
}

describe.each(VERSIONS)('on UniFFI %s', version => {
  test.each(['kotlin', 'swift', 'python'])(
    'each item maps to the %s declaration that has its docstring',
    async target => {
      const output = await (
        await openPreviews(marked(SHOP + SHOP_EXTRAS), { version })
      ).output(target);
      const { right, ...others } = await judge(output);
      expect(others).toEqual({ unmapped: [], wrong: [] });
      expect(right).toHaveLength(35);

      const mapping = await output.mapping();
      // A type's head is made from several, which api-view.test.ts judges.
      for (const [key] of [...mapping.primary].filter(([, { kind }]) => kind !== 'type')) {
        const head = signsOf(signatureOf(mapping, key).replace(/^@Throws.*/, ''));
        const written = [...mapping.keys]
          .filter(([, ownKey]) => ownKey === key)
          .map(([declaration]) => signsOf(signatureText(declaration)));
        expect(
          written.some(text => isSubsequence(head, text)),
          head,
        ).toBe(true);
      }
      const views = [
        [await output.api(), ({ name }) => name],
        [fullView(output.generated[0], mapping), ({ file, nameRange }) => textIn(file, nameRange)],
      ];
      for (const [view, nameOf] of views) {
        const named = view.regions
          .filter(region => region.primary)
          .map(({ key, name }) => [key, view.text.slice(name.start, name.end)]);
        const expected = [...mapping.primary].map(([key, declaration]) => [
          key,
          nameOf(declaration),
        ]);
        expect(Object.fromEntries(named)).toEqual(Object.fromEntries(expected));
      }
      expect((await output.api()).text).not.toMatch(
        /FfiConverter|RustBuffer|[pP]ointer|[hH]andle|_?uniffi[_A-Z]|return /,
      );
    },
  );

  // These two carry no docstrings.
  test.each(['ruby', 'scaffolding'])(
    'each item maps to a %s declaration of its name, inside its parent',
    async target => {
      const { output, unit } = await openPreviews(SHOP, { version });
      const { primary } = await (await output(target)).mapping();
      for (const item of judgedItems(unit.model.definitions)) {
        const key = keyOf(item);
        const declaration = primary.get(key);
        expect(foldedName(declaration?.name ?? ''), key).toBe(
          key === 'Basket.new' && target === 'ruby'
            ? 'initialize'
            : foldedName(key.split('.').at(-1)),
        );
        const parent =
          key.includes('.') &&
          !(target === 'scaffolding' && key.startsWith('Basket')) &&
          primary.get(keyOf(item.parent));
        if (parent)
          expect(parent.start < declaration.start && declaration.end <= parent.end, key).toBe(true);
      }
      expect(new Set(primary.values()).size).toBe(primary.size);
    },
  );
});

test.each(['kotlin', 'swift', 'python'])(
  'the judge sees it when %s items are mapped to their neighbours',
  async target => {
    const output = await (await openPreviews(marked(SHOP))).output(target);
    const { primary } = await output.mapping();
    const declarations = [...primary.values()];
    const shifted = new Map(
      [...primary.keys()].map((key, index) => [key, declarations.at(index - 1)]),
    );
    expect((await judge(output, { primary: shifted })).right).toEqual([]);
  },
);

test('signatures have the converted names and types, and say async, throws and defaults', async () => {
  const { output } = await openPreviews(SHOP);
  const keys = ['open_shop', 'Basket.add_item', 'Basket.new', 'LineItem.note', 'ShopError.IoError'];
  expect(await signatures(await output('kotlin'), ...keys)).toEqual([
    '@Throws(ShopException::class) suspend fun openShop(shopName: String, maxItems: UInt = 3u): Basket',
    'suspend fun addItem(item: LineItem, gift: Boolean = false): UInt',
    'constructor(owner: String)',
    'var note: String = "a, (b) // {c"',
    'class IoException(message: String) : ShopException(message)',
  ]);
  expect(await signatures(await output('swift'), ...keys)).toEqual([
    'public func openShop(shopName: String, maxItems: UInt32 = UInt32(3)) async throws -> Basket',
    'open func addItem(item: LineItem, gift: Bool = false) async -> UInt32',
    'public convenience init(owner: String)',
    'public var note: String',
    'case IoError(message: String)',
  ]);
  expect(
    await signatures(await output('python'), 'open_shop', 'Basket.from_items', 'ShopError'),
  ).toEqual([
    'async def open_shop(shop_name: str, max_items: int = 3) -> Basket',
    '@classmethod def from_items(cls, items: typing.List[LineItem]) -> Basket',
    'class ShopError(Exception)',
  ]);
});

test.each(['0.28', '0.33'])(
  'a Kotlin method on %s shows both what it throws and its defaults',
  async version => {
    const udl =
      'namespace shop {};\n[Error] enum PayError { "No" };\ninterface Till { [Throws=PayError] u8 pay(optional u8 tip = 1); };';
    const output = await (await openPreviews(udl, { version })).output('kotlin');
    expect(await signatures(output, 'Till.pay')).toEqual([
      '@Throws(PayException::class) fun pay(tip: UByte = 1u): UByte',
    ]);
    const lines = ['@Throws(PayException::class)', 'fun pay(tip: UByte = 1u): UByte'];
    expect((await output.api()).text).toContain(lines.join('\n    '));
    expect((await output.api('Till.pay')).text).toBe(`${lines.join('\n')}\n`);
  },
);

test("an item's view holds that item alone", async () => {
  const mapping = await (await (await openPreviews(SHOP)).output('swift')).mapping();
  expect((await elementView(mapping, 'Color')).text).toBe(
    'public enum Color: Equatable, Hashable, Sendable {\n    case darkRed\n    case ab\n    case aB\n}\n',
  );
  expect((await elementView(mapping, 'Till.price_of')).text).toBe(
    'open func priceOf(shape: Shape) -> UInt32\n',
  );
  expect((await elementView(mapping, '')).text).toMatch(
    /^\/\*\* Opens the shop. \*\/\npublic func openShop[^{}]*\n\npublic func ping\(\)\n$/,
  );
});

test.each(['kotlin', 'swift', 'python', 'ruby'])(
  "%s follows uniffi.toml's renames, even where two names are swapped, and its excludes",
  async target => {
    const config = `[bindings.${target}]
exclude = ["ping", "Basket.destroy", "Till"]
[bindings.${target}.rename]
LineItem = "Row"
"LineItem.item_name" = "label"
"Basket.add_item" = "additem"
"Basket.additem" = "add_item"
"Shape.Circle" = "Round"
`;
    const fixture = `//- /src/shop.udl\n${marked(SHOP)}\n//- /Cargo.toml\n${cargoToml('shop', '0.33')}\n//- /uniffi.toml\n${config}`;
    const output = await (await openPreviews(fixture)).output(target);
    const { primary } = await output.mapping();
    const names = ['LineItem', 'LineItem.item_name', 'Basket.add_item', 'Shape.Circle'].map(key =>
      primary.get(key)?.name.toLowerCase(),
    );
    expect(names).toEqual(['row', 'label', 'additem', 'round']);
    if (target !== 'ruby')
      expect(await judge(output)).toMatchObject({
        wrong: [],
        unmapped: ['ping', 'Basket.destroy', 'Till', 'Till.price_of'],
      });
  },
);

test.each([
  ['kotlin', '[Traits=(Eq, Ord)] interface Till { constructor(); };', 'Till.new'],
  [
    'scaffolding',
    'dictionary Filter { u8 include_all; u8 if_missing; u8 region; };',
    'Filter.region',
  ],
  ['ruby', '[Enum] interface Event { Initialize(u8 step); };', 'Event.Initialize.step'],
])('%s: %s is mapped', async (target, definition, key) => {
  const output = await (await openPreviews(`namespace shop {};\n${definition}`)).output(target);
  expect([...(await output.mapping()).primary.keys()]).toContain(key);
});

test('a Kotlin variant is mapped where being thrown turns its `Error` into `Exception`', async () => {
  const { output } = await openPreviews(
    'namespace shop { [Throws=Fault] void open(); };\nenum Fault { "IoError", "Closed" };',
  );
  const { primary } = await (await output('kotlin')).mapping();
  expect(primary.get('Fault.IoError')?.name).toBe('IoException');
});

test.each([
  ['0.29', ['Ab', 'AB']],
  ['0.30', ['AB', 'A_B']],
])("Python on %s: a thrown enum's variants are not mixed up", async (version, names) => {
  const { output } = await openPreviews(
    'namespace shop { [Throws=Fault] void open(); };\nenum Fault { "AB", "A_B" };',
    { version },
  );
  const { primary } = await (await output('python')).mapping();
  expect(['Fault.AB', 'Fault.A_B'].map(key => primary.get(key)?.name)).toEqual(names);
});

test('an output is mapped by the API that it was generated from, whatever was edited since', async () => {
  const { output, workspace, path } = await openPreviews(
    'namespace shop { [Throws=PayError] void pay(); };\ninterface PayError {};',
  );
  const old = await output('kotlin');
  workspace.setText(path, 'namespace shop { void other(); };');
  await workspace.unit(path);
  const { primary } = await old.mapping();
  expect([...primary].map(([key, { name }]) => [key, name])).toEqual([
    ['pay', 'pay'],
    ['PayError', 'PayException'],
  ]);
});

test('items whose generated names collide are left unmapped', async () => {
  const { output } = await openPreviews(
    'namespace shop { void get_id(); u8 getId(); void other(); };',
  );
  expect([...(await (await output('kotlin')).mapping()).primary.keys()]).toEqual(['other']);
});

test.each(['kotlin', 'swift', 'python'])(
  'docstrings that look like %s code, and CRLF, mislead nothing',
  async target => {
    const docs = ['*/ class Other {', '/* fun g() "', 'def g(): """ (', 'private @suppress é 😀']
      .map(line => `/// ${line}\n`)
      .join('');
    const udl =
      `namespace shop {\n${docs}void f();\nvoid g();\n};\n${docs}dictionary Other {\n${docs}u8 a;\nu8 b;\n};\n`.replaceAll(
        '\n',
        '\r\n',
      );
    const { workspace, path, output } = await openPreviews('');
    workspace.setText(path, udl);
    const found = await signatures(await output(target), 'f', 'g', 'Other', 'Other.a', 'Other.b');
    expect(found.map(each => each?.replaceAll('`', '').match(/\b(?:f|g|Other|a|b)\b/)[0])).toEqual([
      'f',
      'g',
      'Other',
      'a',
      'b',
    ]);
    expect((await (await output(target)).api()).text).toContain('private @suppress é 😀\n');
  },
);

test('long work lets other tasks in', async () => {
  let otherRan = false;
  setImmediate(() => (otherRan = true));
  function* untilOtherRuns() {
    for (const giveUp = Date.now() + 20_000; !otherRan && Date.now() < giveUp;) yield;
    return otherRan;
  }
  expect(await inSlices(untilOtherRuns())).toBe(true);
});
