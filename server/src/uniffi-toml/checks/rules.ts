import type { Rule } from '../../diagnostics/rule';

const SHOP =
  'namespace shop {\n  Item find(Url url);\n};\n\ndictionary Item {\n  string title;\n};\n\n[Custom]\ntypedef string Url;';

type Page = Pick<Rule, 'code' | 'level' | 'summary' | 'explanation' | 'exampleVersion'>;

function configRule(page: Page, wrong: string, right: string): Rule {
  const example = (toml: string): string => `//- /uniffi.toml\n${toml}\n//- /src/shop.udl\n${SHOP}`;
  return { ...page, group: 'config', wrong: example(wrong), right: example(right) };
}

export const misspeltConfigKey = configRule(
  {
    code: 'misspelt-config-key',
    level: 'warning',
    summary: "A key or section of uniffi.toml is a slip away from one of a built-in generator's.",
    explanation:
      'UniFFI passes over keys that it does not know, so the setting silently has no effect.',
  },
  '[bindings.kotlin]\npakage_name = "shop.core"',
  '[bindings.kotlin]\npackage_name = "shop.core"',
);

export const ignoredConfigKey = configRule(
  {
    code: 'ignored-config-key',
    level: 'hint',
    summary:
      "The built-in generator, at this project's version, does not read a key in its section of uniffi.toml.",
    explanation:
      'It is a warning where the key needs a newer UniFFI or has another name in this one. ' +
      'Otherwise it is a hint, since the key may be left over, or be meant for a fork of the generator.',
    exampleVersion: '0.33',
  },
  '[bindings.kotlin]\ndisable_java_cleaner = true',
  '[bindings.kotlin]\njava_8_compatible = true',
);

export const invalidConfigValue = configRule(
  {
    code: 'invalid-config-value',
    level: 'error',
    summary: 'A value in uniffi.toml has a type or a form that the generator cannot use.',
    explanation:
      'Only that language is affected. Under `rename`, a path needs quotes around it, or TOML reads it as nested tables, which UniFFI passes over.',
  },
  '[bindings.kotlin]\nandroid = "true"',
  '[bindings.kotlin]\nandroid = true',
);

const URL_TABLE =
  '[bindings.python.custom_types.Url]\nimports = ["urllib.parse"]\nlift = "urllib.parse.urlparse({})"';

export const missingConversion = configRule(
  {
    code: 'missing-conversion',
    level: 'warning',
    summary: 'A table under `custom_types` lacks one of its two conversions.',
    explanation:
      'Before UniFFI 0.29.1 the generator refuses it. Later ones leave the expression out of the generated code.',
  },
  URL_TABLE,
  `${URL_TABLE}\nlower = "urllib.parse.urlunparse({})"`,
);

export const unknownConfigName = configRule(
  {
    code: 'unknown-config-name',
    level: 'warning',
    summary:
      'A name under `rename`, `exclude`, `custom_types` or `mutable_records` stands for nothing that the option applies to.',
    explanation:
      "UniFFI passes over the entry. A name that the crate's Rust mentions is not reported, since proc-macros may export it.",
  },
  '[bindings.kotlin.rename]\n"Item.titel" = "name"',
  '[bindings.kotlin.rename]\n"Item.title" = "name"',
);
