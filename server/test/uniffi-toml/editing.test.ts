import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configReferences } from '../../src/udl/config-names';
import { apiOf } from '../../src/udl/lowering';
import { nameOf } from '../../src/udl/syntax/queries';
import { completeConfig } from '../../src/uniffi-toml/editing/completion';
import { elementNamedAt, keyHover } from '../../src/uniffi-toml/editing/describe';
import { openFixture } from '../support/fixture';
import { crateWith, SHOP } from './support';

async function open(toml, options) {
  const { workspace, files, offset } = await openFixture(crateWith(toml, options));
  const unit = await workspace.unit('/src/shop.udl');
  return {
    file: { text: files.get('/uniffi.toml'), version: unit.project.version, apis: [apiOf(unit)] },
    offset,
    unit,
  };
}

/** From each label to the file after choosing it. */
async function completions(toml, options) {
  const { file, offset } = await open(toml, options);
  const chosen = ({ range, text, afterCursor = '' }) =>
    `${file.text.slice(0, range.start)}${text}$0${afterCursor}${file.text.slice(range.end)}`;
  return Object.fromEntries(completeConfig(file, offset).map(item => [item.label, chosen(item)]));
}

const labels = async (toml, options) => Object.keys(await completions(toml, options));

describe('completion', () => {
  test.each([
    ['[$0', 'bindings.swift', '[bindings.swift$0'],
    ['[bindings.k$0]', 'kotlin', '[bindings.kotlin$0]'],
    ['[bindings.kotlin.custom_types.$0]', 'Url', '[bindings.kotlin.custom_types.Url$0]'],
    [
      '[bindings.kotlin]\npack$0 # why\n',
      'package_name',
      '[bindings.kotlin]\npackage_name = "$0" # why\n',
    ],
    [
      '[bindings.kotlin]\r\npa$0ck = "a"',
      'package_name',
      '[bindings.kotlin]\r\npackage_name$0 = "a"',
    ],
    [
      '[bindings.swift]\n$0',
      'generate_module_map',
      '[bindings.swift]\ngenerate_module_map = false$0',
    ],
    [
      '[bindings]\nkotlin = { android = true, $0 }',
      'exclude',
      '[bindings]\nkotlin = { android = true, exclude = [$0] }',
    ],
    ['bindings.kotlin.android = t$0', 'true', 'bindings.kotlin.android = true$0'],
    [
      '[bindings.swift]\nexclude = [\n  "Item", # ]\n  $0\n]',
      'find',
      '[bindings.swift]\nexclude = [\n  "Item", # ]\n  "find$0"\n]',
    ],
    [
      '[bindings.swift]\nexclude = ["Basket.$0]',
      'new',
      '[bindings.swift]\nexclude = ["Basket.new$0"]',
    ],
    [
      '[bindings.swift.rename]\n"Basket.a$0d.item" = "a"',
      'add',
      '[bindings.swift.rename]\n"Basket.add$0.item" = "a"',
    ],
    [
      '[bindings.swift.rename]\n"Basket.add.$0"',
      'watcher',
      '[bindings.swift.rename]\n"Basket.add.watcher$0"',
    ],
    [
      '[bindings.swift]\nexclude = [\n[bindings.ruby]\n$0',
      'cdylib_path',
      '[bindings.swift]\nexclude = [\n[bindings.ruby]\ncdylib_path = "$0"',
    ],
  ])('%j gives %s', async (toml, label, after) =>
    expect((await completions(toml))[label]).toBe(after),
  );

  test("offers the keys of the project's version that are not there yet", async () => {
    expect(await labels('[bindings.ruby]\n$0\ncdylib_name = "a"', { version: '0.31' })).toEqual([
      'cdylib_path',
    ]);
    expect(await labels('[bindings.python.custom_types.Url]\n$0', { version: '0.28' })).toEqual([
      'imports',
      'into_custom',
      'from_custom',
    ]);
    expect(await labels('[bindings.python.custom_types.Url]\ninto_custom = "{}"\n$0')).toEqual([
      'type_name',
      'imports',
      'lower',
    ]);
    expect(await labels('[bindings.python.$0]')).toEqual([
      'custom_types',
      'external_packages',
      'rename',
    ]);
  });

  test('offers only the names that an option applies to', async () => {
    expect(await labels('[bindings.swift]\nmutable_records = ["$0"]')).toEqual(['Item']);
    expect(await labels('[bindings.swift]\nexclude = ["Item.$0"]')).toEqual([]);
    expect(
      await labels('[bindings.swift]\nrename.Item = "Good"\nmutable_records = ["$0"]'),
    ).toEqual(['Good']);
  });

  test.each([
    '[bindings.go]\n$0',
    '[bindings.go.custom_types.$0]',
    '[bindings.kotlin]\n# $0',
    '[bindings.kotlin]\na = """\n$0\n"""',
    '[bindings.kotlin]\npackage_name = "$0"',
    '$0',
  ])('offers nothing in %j', async toml => expect(await labels(toml)).toEqual([]));
});

test('a hover explains a key, also in a file that does not parse', async () => {
  const { file, offset } = await open('[bindings.kotlin]\nomit_$0checksums = \n', {
    version: '0.28',
  });
  expect(keyHover(file, offset).markdown).toMatch(
    /^`omit_checksums`: boolean\n[^]*Default: `false`[^]*from 0.29 on; this project uses 0.28.3/,
  );
  expect(
    keyHover({ ...file, text: file.text.replace('kotlin', 'csharp') }, offset),
  ).toBeUndefined();
});

test.each([
  ['[bindings.kotlin.custom_types.U$0rl]', 'Url;'],
  ['[bindings.kotlin.rename]\n"Bas$0ket.add.item" = "a"', 'Basket {'],
  ['[bindings.kotlin.rename]\n"Basket.add.$0item" = "a"', 'item, Watcher'],
  ['[bindings.python]\nexclude = ["Basket.new$0"]', 'constructor(u8'],
  ['[bindings.python]\nexclude = ["Basket.no$0pe"]', undefined],
  ['[bindings.kotlin.rename]\nItem = "Bas$0ket"', undefined],
])('the name in %j leads to %j', async (toml, target) => {
  const { file, offset } = await open(toml);
  const head = elementNamedAt(file, offset)?.element.origin.head();
  expect(head?.locate().start).toBe(target && SHOP.indexOf(target));
});

test("references are the places of an item's own name, in the built-in generators' sections", async () => {
  const { file, unit } = await open(`
    [bindings.kotlin]
    exclude = ["Basket.new", '''Basket.filled''', "It\\u0065m"]
    rename = { Watcher = "Ear", "Ear.changed.by" = "a", Size = "Item" }
    [bindings.go.custom_types.Url]
  `);
  const references = configReferences(unit);
  expect(references.map(({ item }) => nameOf(item))).toEqual([
    'Basket',
    'Basket',
    'filled',
    'Watcher',
    'changed',
    'by',
    'Size',
  ]);
  for (const { item, location } of references)
    expect(file.text.slice(location.start, location.end)).toBe(nameOf(item));
});

test('in any text, at any offset, a completion stays on its line around the cursor', async () => {
  const { file } = await open('');
  const parts = [
    '[',
    ']',
    '{',
    '}',
    '"',
    "'",
    '"""',
    '.',
    ',',
    '=',
    '\n',
    ' ',
    '#',
    '\\',
    'bindings.kotlin',
    '[bindings.swift]\n',
    'rename',
    'exclude = [',
    'Basket',
  ];
  let completions = 0;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 12 }), chosen => {
      const text = chosen.join('');
      for (let offset = 0; offset <= text.length; offset++) {
        keyHover({ ...file, text }, offset);
        elementNamedAt({ ...file, text }, offset);
        for (const { range } of completeConfig({ ...file, text }, offset)) {
          completions++;
          expect([
            range.start <= offset,
            offset <= range.end,
            text.slice(range.start, range.end).includes('\n'),
          ]).toEqual([true, true, false]);
        }
      }
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(completions).toBeGreaterThan(1000);
});
