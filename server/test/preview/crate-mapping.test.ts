/** The mapping and the API view, for what only proc-macros can say. */
import { describe, expect, test } from 'vitest';
import { signatureOf } from '../../src/preview/signature-text';
import { elementView } from '../../src/preview/views';
import { judgeCrate, markCrate } from './judge-crate';
import { openPreviews, rustCrate, rustOnly, rustOnlyExtras } from './support';

const TUPLE_FIELDS = ['Shape.Pair.v1', 'Shape.Pair.v2', 'Shape.Single.v1', 'TillError.Jammed.v1'];
const OF_FLAT_ENUM_AND_ERROR = ['TillError.is_fatal', 'Level.is_above', 'Level.is_above.other'];
const OF_ENUM_AND_RECORD = [
  'Shape.scaled_by',
  'Shape.scaled_by.factor',
  'Spot.move_by',
  'Spot.move_by.distance',
];
/** Ruby has no aliases, and a callback interface's methods take `**_args`. */
const RUBY_LACKS = [...OF_FLAT_ENUM_AND_ERROR, 'Sku', 'Listener.on_sale.sku'];

/** What a generator writes no declaration for. */
function undeclaredIn(target, minor) {
  if (target === 'swift') return [];
  if (target === 'python') return TUPLE_FIELDS;
  if (target === 'kotlin') return minor >= 31 ? ['Nothing.is_empty'] : [];
  if (minor <= 30) return TUPLE_FIELDS;
  if (minor === 31)
    return [...TUPLE_FIELDS, ...OF_FLAT_ENUM_AND_ERROR, ...OF_ENUM_AND_RECORD, 'Nothing.is_empty'];
  // 0.32 runs a method's name and its first parameter together.
  return minor === 32 ? [...RUBY_LACKS, ...OF_ENUM_AND_RECORD] : RUBY_LACKS;
}

async function markedOutput(version, target) {
  const hasExtras = target !== 'ruby' || version >= '0.32';
  const rust = rustOnly(version) + (hasExtras ? rustOnlyExtras(version) : '');
  const { analysis, path, output } = await openPreviews(rustCrate(version, rust));
  await markCrate(analysis, path);
  return output(target);
}

describe.each([28, 29, 30, 31, 32, 33])('on UniFFI 0.%i', minor => {
  test.each(['kotlin', 'swift', 'python', 'ruby'])(
    'each element that %s declares maps to its own declaration',
    async target => {
      const output = await markedOutput(`0.${minor}`, target);
      const { right, unmapped, wrong } = await judgeCrate(output);
      expect(wrong).toEqual([]);
      expect(unmapped.sort()).toEqual(undeclaredIn(target, minor).toSorted());
      expect(right.length).toBeGreaterThanOrEqual(30);
      expect((await output.api()).text).not.toMatch(/FfiConverter|RustBuffer|rust_cmp|return /);
    },
  );
});

test.each(['kotlin', 'swift', 'python', 'ruby'])(
  'the judge sees it when %s elements are mapped to their neighbours',
  async target => {
    const output = await markedOutput('0.33', target);
    const mapping = await output.mapping();
    const declarations = [...mapping.primary.values()];
    const primary = new Map(
      [...mapping.primary.keys()].map((key, index) => [key, declarations.at(index - 1)]),
    );
    expect((await judgeCrate(output, { ...mapping, primary })).right).toEqual([]);
  },
);

test.each([
  ['kotlin', 'Shape.Pair', 'data class Pair(val v1: UByte, val v2: String) : Shape()'],
  ['kotlin', 'Level.High', 'HIGH(16)'],
  ['kotlin', 'Spot.tags', 'var tags: Set<String>'],
  ['kotlin', 'Spot.volle_größe', 'var volleGröße: UByte'],
  ['swift', 'Shape.Pair.v2', 'String'],
  ['swift', 'Level.VeryLow', 'case veryLow = -1'],
  ['swift', 'Spot.move_by', 'public func moveBy(distance: UInt8) -> Spot'],
  ['python', 'TillError.is_fatal', 'def is_fatal(self) -> bool'],
  ['python', 'Till.ring_up', 'def ring_up(self, shape: Shape) -> Level'],
  ['ruby', 'Level.Middle', 'MIDDLE = 0'],
])('the %s signature of %s', async (target, key, expected) => {
  const { output } = await openPreviews(rustCrate('0.33', rustOnly('0.33')));
  const mapping = await (await output(target)).mapping();
  expect(signatureOf(mapping, key)).toBe(expected);
});

test("an object's view has its standard traits and the traits that it implements", async () => {
  const { output } = await openPreviews(rustCrate('0.33', rustOnly('0.33')));
  const { text } = await elementView(await (await output('swift')).mapping(), 'Till');
  expect(text).toContain('public var debugDescription: String');
  expect(text).toMatch(/^open class Till: .*, CounterProtocol \{$/m);
});

test("a Swift tuple's field is found by its position, whatever the types are called", async () => {
  const rust =
    '#[derive(uniffi::Record)] struct V1 {}\n#[derive(uniffi::Enum)] enum E { A(u8, V1) }';
  const { output } = await openPreviews(rustCrate('0.33', rust));
  const { primary } = await (await output('swift')).mapping();
  expect(['E.A.v1', 'E.A.v2'].map(key => primary.get(key).name)).toEqual(['UInt8', 'V1']);
});

test.each([
  ['a custom type', '[Custom] typedef string Sku;'],
  ['a callback interface', 'callback interface Listener { void ring(); };'],
])('a Kotlin function is mapped where it follows %s on the same line', async (_, last) => {
  const { api } = await openPreviews(`namespace shop { void open(); };\n${last}`);
  expect(await api('kotlin')).toContain('\nfun open()\n');
});

test('functions are mapped before the crate has a namespace', async () => {
  const fixture = rustCrate('0.33', '#[uniffi::export] fn open() {}');
  const { api } = await openPreviews(fixture.replace('uniffi::setup_scaffolding!();', ''));
  expect(await api('swift')).toBe('public func `open`()\n');
});
