import { describe, expect, test } from 'vitest';
import { edited } from '../support/checks';
import { openFixture } from '../support/fixture';
import { crateWith } from './support';

/** Each finding as `severity code: its text`, and the file after the first fix of the first. */
async function check(toml, options) {
  const { analysis, files } = await openFixture(crateWith(toml, options));
  const found = await analysis.projectDiagnostics('/src/shop.udl');
  const fix = found[0]?.fixes?.({ neighbours: [] })[0];
  return {
    found: found.map(
      ({ severity, code, start, end }) =>
        `${severity} ${code}: ${files.get('/uniffi.toml').slice(start, end)}`,
    ),
    message: found[0]?.message,
    fixed: fix && edited(files, fix.edits).get('/uniffi.toml'),
  };
}

const URL = '[bindings.kotlin.custom_types.Url]\n';
const BOTH = 'lift = "{}"\nlower = "{}"';
const RENAME = '[bindings.kotlin.rename]\n';

describe('a fault is found and fixed', () => {
  test.each([
    [
      '[bindings.kotlin]\npakage_name = "a"',
      'warning misspelt-config-key: pakage_name',
      'package_name',
    ],
    [
      'bindings.swift = { "moduleName" = "a" }',
      'warning misspelt-config-key: "moduleName"',
      'module_name',
    ],
    ['[bindings.python]\nexcludes = []', 'warning misspelt-config-key: excludes', 'exclude'],
    ['[bindings.koltin]\nandroid = true', 'warning misspelt-config-key: koltin', 'kotlin'],
    ['[binding.kotlin]', 'warning misspelt-config-key: binding', 'bindings'],
    [`${URL}lfit = "{}"\nlower = "{}"`, 'warning misspelt-config-key: lfit', 'lift'],
    [
      '[bindings.kotlin]\ndisable_java_cleaner = true',
      'warning ignored-config-key: disable_java_cleaner',
      'java_8_compatible',
    ],
    ['[bindings.kotlin]\nandroid = "true"', 'error invalid-config-value: "true"', 'true'],
    ['[bindings.kotlin]\nexclude = "Item"', 'error invalid-config-value: "Item"', '["Item"]'],
    [
      '[bindings.kotlin]\nkotlin_target_version = 1.90',
      'error invalid-config-value: 1.90',
      '"1.90"',
    ],
    [
      `${RENAME}Basket.add.item = "a"`,
      'warning invalid-config-value: Basket.add.item',
      '"Basket.add.item"',
    ],
    [`${RENAME}Baskte = "a"`, 'warning unknown-config-name: Baskte', 'Basket'],
    [`${RENAME}"Basket.add.itme" = "a"`, 'warning unknown-config-name: itme', 'item'],
    [`${RENAME}'Price.Cnets.amount' = "a"`, 'warning unknown-config-name: Cnets', 'Cents'],
    [
      '[bindings.ruby]\nexclude = ["Basket.new", "Basket.fillde"]',
      'warning unknown-config-name: fillde',
      'filled',
    ],
    [`[bindings.swift.custom_types.Ulr]\n${BOTH}`, 'warning unknown-config-name: Ulr', 'Url'],
    [
      `${RENAME}Watcher = "Ear"\n"Watcher.changed" = "a"`,
      'warning unknown-config-name: Watcher.changed',
      'Ear.changed',
    ],
  ])('%s', async (toml, finding, replacement) => {
    const { found, fixed } = await check(toml);
    expect(found).toEqual([finding]);
    expect(fixed).toBe(toml.replace(finding.slice(finding.indexOf(': ') + 2), replacement));
    expect((await check(fixed)).found).toEqual([]);
  });
});

describe('a fault is found', () => {
  test.each([
    [
      '[bindings.swift]\nswift_concurrency = true',
      '0.33',
      'hint ignored-config-key: swift_concurrency',
    ],
    [
      '[bindings.swift]\nexperimental_sendable_value_types = true',
      '0.29',
      'hint ignored-config-key: experimental_sendable_value_types',
    ],
    [
      '[bindings.swift]\ngenerate_codable_conformance = true',
      '0.29.1',
      'warning ignored-config-key: generate_codable_conformance',
    ],
    ['[bindings.ruby.rename]\nNothing = 1', '0.31', 'warning ignored-config-key: rename'],
    ['[bindings]\nkotlin = true', '0.33', 'error invalid-config-value: true'],
    [
      '[bindings.kotlin]\nkotlin_target_version = "2.x"',
      '0.33',
      'error invalid-config-value: "2.x"',
    ],
    ['[bindings.ruby]\nmodule_name = "shop"', '0.33', 'error invalid-config-value: "shop"'],
    ['[bindings.kotlin.external_packages]\nother = 1', '0.33', 'error invalid-config-value: 1'],
    ['[bindings.kotlin.custom_types]\nUrl = "URL"', '0.33', 'error invalid-config-value: "URL"'],
    [`${URL}into_custom = "{}"`, '0.28', 'error missing-conversion: Url'],
    [`${URL}lift = "{}"\nfrom_custom = "{}"`, '0.28', 'error ignored-config-key: lift'],
    [`${URL}lift = "{}"`, '0.33', 'warning missing-conversion: Url'],
    [`[bindings.kotlin.custom_types.Item]\n${BOTH}`, '0.33', 'warning unknown-config-name: Item'],
    [`${RENAME}Url = "Link"\n${URL}${BOTH}`, '0.33', 'warning unknown-config-name: Url'],
    [
      '[bindings.swift]\nmutable_records = ["Basket"]',
      '0.33',
      'warning unknown-config-name: Basket',
    ],
    [
      '[bindings.swift]\nexclude = ["Item.title"]',
      '0.33',
      'warning unknown-config-name: Item.title',
    ],
    [`${RENAME}"Item.weight" = "a"`, '0.33', 'warning unknown-config-name: weight'],
  ])('%s on %s', async (toml, version, finding) =>
    expect((await check(toml, { version })).found).toEqual([finding]),
  );

  test('with the version that a key needs', async () => {
    expect((await check(`${RENAME}Item = "a"`, { version: '0.30' })).message).toBe(
      'The Kotlin generator reads `rename` only from UniFFI 0.31 on, and this project uses 0.30.',
    );
  });
});

describe('nothing is found in', () => {
  test.each([
    [
      "other generators' sections",
      'kotlin_targets = 1\n[bindings.csharp.custom_types.Nope]\npakage_name = 1\n[bindings.kotlin-native]\n[bindings.jython]\njar = 1',
      '0.33',
    ],
    [
      'both spellings of a key',
      '[bindings.kotlin]\ndisable_java_cleaner = true\njava_8_compatible = true',
      '0.33',
    ],
    [
      'the keys of a newer UniFFI than is known',
      '[bindings.kotlin]\nvalue_classes = true',
      '0.40.0',
    ],
    [
      'declared names for Python, which renames last',
      `[bindings.python]\nrename = { Url = "Link", Watcher = "Ear", "Watcher.changed" = "a" }\n[bindings.python.custom_types.Url]\n${BOTH}`,
      '0.33',
    ],
    [
      'a name that proc-macros may export, where the Rust is not at hand',
      `${RENAME}Ledger = "a"\n"Ledger.post.entry" = "b"`,
      '0.33',
    ],
  ])('%s', async (_name, toml, version) =>
    expect((await check(toml, { version })).found).toEqual([]),
  );
});

test("the crate's Rust decides about a name that the UDL lacks", async () => {
  const toml = `${RENAME}Items = "a"\n"Basket.empty" = "b"\nLedger = "c"\n"find.empty" = "d"`;
  const rust =
    '#[derive(uniffi::Record)] struct Items;\n#[uniffi::export] impl Basket { fn empty(&self) {} }';
  expect((await check(toml, { rust })).found).toEqual([
    'warning unknown-config-name: Ledger',
    'warning unknown-config-name: empty',
  ]);
});

test.each([
  ['find', 'Item find(Url url, Size size);', 'Item find(Url url, Size size); void ((;'],
  ['Item', 'string title;', 'string title; u8 ((;'],
])('no name is missed in `%s` while its definition does not parse', async (name, valid, broken) => {
  const fixture = crateWith(`${RENAME}"${name}.weight" = "a"`);
  const codesIn = async text => {
    const { analysis } = await openFixture(text);
    return (await analysis.projectDiagnostics('/src/shop.udl')).map(({ code }) => code);
  };
  expect(await codesIn(fixture)).toEqual(['unknown-config-name']);
  expect(await codesIn(fixture.replace(valid, broken))).toEqual([]);
});

test('a key that would collide is not offered as a fix', async () => {
  expect(await check('[bindings.kotlin]\nandriod = true\nandroid = true')).toMatchObject({
    found: ['warning misspelt-config-key: andriod'],
    fixed: undefined,
  });
});

test("a name's line breaks stay out of the message", async () => {
  expect((await check(`${RENAME}"Item.a\\n\\nb" = "c"`)).message).toBe(
    '`Item` has no member named `a b`.',
  );
});
