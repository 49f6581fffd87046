/** The rules for uniffi.toml. */
import type { Rule } from '../../diagnostics/rule';

const EXAMPLE_UDL = `namespace shop {
  Item find(Url url);
};

dictionary Item {
  string title;
};

[Custom]
typedef string Url;`;

const example = (toml: string): string =>
  `//- /uniffi.toml\n${toml}\n//- /src/shop.udl\n${EXAMPLE_UDL}`;

export const misspeltConfigKey: Rule = {
  code: 'misspelt-config-key',
  group: 'config',
  level: 'warning',
  summary: "A key or section of uniffi.toml is a misspelling of one of a built-in generator's.",
  explanation: 'UniFFI ignores keys that it does not know, so the setting silently has no effect.',
  wrong: example('[bindings.kotlin]\npakage_name = "shop.core"'),
  right: example('[bindings.kotlin]\npackage_name = "shop.core"'),
};

export const ignoredConfigKey: Rule = {
  code: 'ignored-config-key',
  group: 'config',
  level: 'hint',
  summary:
    "The built-in generator, at this project's version, does not read a key in its section of " +
    'uniffi.toml.',
  explanation:
    'It is a warning where the key needs a newer UniFFI or has another name in this one. ' +
    'Otherwise it is a hint, since the key may be left over, or be meant for a fork of the ' +
    'generator.',
  exampleVersion: '0.33',
  wrong: example('[bindings.kotlin]\ndisable_java_cleaner = true'),
  right: example('[bindings.kotlin]\njava_8_compatible = true'),
};

export const invalidConfigValue: Rule = {
  code: 'invalid-config-value',
  group: 'config',
  level: 'error',
  summary: 'A value in uniffi.toml has a type or a form that the generator cannot use.',
  explanation:
    'Only that language is affected. Under `rename`, a path needs quotes around it, or TOML ' +
    'reads it as nested tables, which UniFFI ignores.',
  wrong: example('[bindings.kotlin]\nandroid = "true"'),
  right: example('[bindings.kotlin]\nandroid = true'),
};

const URL_WITHOUT_LOWER = `[bindings.python.custom_types.Url]
imports = ["urllib.parse"]
lift = "urllib.parse.urlparse({})"`;

export const missingConversion: Rule = {
  code: 'missing-conversion',
  group: 'config',
  level: 'warning',
  summary: 'A table under `custom_types` lacks one of its two conversions.',
  explanation:
    'Before UniFFI 0.29.1 the generator refuses it. Later ones leave the expression out of the ' +
    'generated code.',
  wrong: example(URL_WITHOUT_LOWER),
  right: example(`${URL_WITHOUT_LOWER}\nlower = "urllib.parse.urlunparse({})"`),
};

export const unknownConfigName: Rule = {
  code: 'unknown-config-name',
  group: 'config',
  level: 'warning',
  summary:
    'A name under `rename`, `exclude`, `custom_types` or `mutable_records` stands for nothing ' +
    'that the option applies to.',
  explanation:
    'UniFFI ignores the entry. A name is not reported if another crate of the library has it, if ' +
    'a feature that is off may export it, or if it may be in Rust that could not be seen.',
  wrong: example('[bindings.kotlin.rename]\n"Item.titel" = "name"'),
  right: example('[bindings.kotlin.rename]\n"Item.title" = "name"'),
};
