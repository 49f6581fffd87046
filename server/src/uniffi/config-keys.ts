/** The keys of uniffi.toml's `[bindings.<language>]` sections, from the config structs of each release. */
import { isLanguage, type Language } from './targets';
import { release, type Availability } from './versions';

/** `names` is a table from names to strings, and `custom-types` one from names to tables of `CUSTOM_TYPE_KEYS`. */
export type ValueShape = 'string' | 'boolean' | 'strings' | 'names' | 'custom-types';

export interface ConfigKey extends Availability {
  readonly name: string;
  readonly shape: ValueShape;
  /** Markdown. */
  readonly summary: string;
  /** Markdown: what holds without the key. */
  readonly otherwise?: string;
  /** The key that does this one's job from `until` on, or before `since`. */
  readonly counterpart?: string;
  /** What the generator demands of a string. */
  readonly form?: { readonly pattern: RegExp; readonly description: string };
}

const KOTLIN_VERSION = {
  pattern: /^\+?\d+(?:\.\+?\d+){0,2}$/,
  description: 'up to three numbers with dots between them, as in `"1.9.0"`',
};
const RUBY_CONSTANT = { pattern: /^[A-Z]\w*$/, description: 'one Ruby constant, as in `"Shop"`' };
const RUBY_FILE = { pattern: /\.rb$/, description: 'a name that ends in `.rb`' };

const flag = (name: string, summary: string, more?: Partial<ConfigKey>): ConfigKey => ({
  name,
  shape: 'boolean',
  summary,
  otherwise: '`false`',
  ...more,
});

const text = (
  name: string,
  summary: string,
  otherwise?: string,
  more?: Partial<ConfigKey>,
): ConfigKey => ({ name, shape: 'string', summary, otherwise, ...more });

const cdylibName = text(
  'cdylib_name',
  'The native library that the bindings load, without `lib` and the file extension.',
  "the library's own name in library mode, else `uniffi_<namespace>`",
);

const immutableRecords = flag(
  'generate_immutable_records',
  "Makes every dictionary's fields read-only.",
);

const omitChecksums = flag(
  'omit_checksums',
  'Leaves out the test, at load time, that the library and the bindings come from the same interface.',
  { since: release(29) },
);

const customTypes: ConfigKey = {
  name: 'custom_types',
  shape: 'custom-types',
  summary:
    'Gives a `[Custom]` typedef a type of this language, with the conversions to and from its built-in type. One table for each typedef.',
};

const mutableRecords: ConfigKey = {
  name: 'mutable_records',
  shape: 'strings',
  summary: 'Dictionaries whose fields stay writable under `generate_immutable_records`.',
  since: release(32),
};

const rename: ConfigKey = {
  name: 'rename',
  shape: 'names',
  summary:
    'New names in this language alone. A key is a type or function, or a path in quotes such as `"Type.method.argument"`. ' +
    "The language's own casing is applied afterwards.",
  since: release(31),
};

const exclude: ConfigKey = {
  name: 'exclude',
  shape: 'strings',
  summary:
    'Types, functions, methods (`"Type.method"`) and constructors (`"Type.new"`) to leave out of these bindings.',
  since: release(32),
};

const externalPackages = (summary: string, more?: Availability): ConfigKey => ({
  name: 'external_packages',
  shape: 'names',
  summary,
  ...more,
});

export const CONFIG_KEYS: Readonly<Record<Language, readonly ConfigKey[]>> = {
  kotlin: [
    text(
      'package_name',
      'The package of the generated file, which also decides its folder.',
      '`uniffi.<namespace>`',
    ),
    cdylibName,
    immutableRecords,
    mutableRecords,
    omitChecksums,
    customTypes,
    externalPackages(
      'For each crate that `[External]` types come from, the package to import them from.',
    ),
    flag('android', "Uses Android's APIs where they serve better than the JVM's."),
    flag(
      'android_cleaner',
      "Frees objects with Android's `SystemCleaner` where the device has it.",
      { otherwise: 'the value of `android`' },
    ),
    text(
      'kotlin_target_version',
      'The oldest Kotlin that must compile the bindings. From 1.9, enums use `entries`.',
      undefined,
      { since: release(28, 1), form: KOTLIN_VERSION },
    ),
    flag('disable_java_cleaner', 'Avoids `java.lang.ref.Cleaner`, which Java 8 lacks.', {
      since: release(29),
      until: release(33),
      counterpart: 'java_8_compatible',
    }),
    flag('java_8_compatible', 'Avoids the APIs that Java 8 lacks.', {
      since: release(33),
      counterpart: 'disable_java_cleaner',
    }),
    rename,
    exclude,
  ],
  swift: [
    text('module_name', 'The Swift module, which also names the generated file.', 'the namespace'),
    text('ffi_module_name', 'The C module that declares the FFI functions.', '`<module_name>FFI`'),
    text(
      'ffi_module_filename',
      'The name of the header and the module map, without the file extension.',
      'the value of `ffi_module_name`',
    ),
    flag('generate_module_map', 'Writes a `.modulemap` file for the C module.', {
      otherwise: '`true`',
    }),
    omitChecksums,
    flag('omit_argument_labels', 'Lets functions and methods be called without argument labels.'),
    immutableRecords,
    mutableRecords,
    flag(
      'experimental_sendable_value_types',
      'Marks dictionaries and enums as `Sendable`, which later releases do unasked.',
      { until: release(29) },
    ),
    flag(
      'omit_localized_error_conformance',
      'Leaves out the conformance of errors to `LocalizedError`.',
      { since: release(29) },
    ),
    flag(
      'generate_case_iterable_conformance',
      'Makes enums and errors without fields `CaseIterable`.',
      { since: release(29, 2) },
    ),
    flag('generate_codable_conformance', 'Makes dictionaries, enums and errors `Codable`.', {
      since: release(29, 2),
    }),
    customTypes,
    {
      name: 'link_frameworks',
      shape: 'strings',
      summary: "Frameworks that an XCFramework's module map links.",
      since: release(29, 1),
    },
    rename,
    exclude,
  ],
  python: [
    cdylibName,
    text(
      'module_name',
      'The Python module, which also names the generated file.',
      'the namespace',
      { since: release(33) },
    ),
    customTypes,
    externalPackages(
      'For each namespace that `[External]` types come from, the package that holds its module. `""` imports it from the top level.',
    ),
    rename,
    exclude,
  ],
  ruby: [
    cdylibName,
    text('cdylib_path', 'The path of the native library, in place of a search for `cdylib_name`.'),
    text('module_name', 'The Ruby module.', 'the namespace in UpperCamelCase', {
      since: release(33),
      form: RUBY_CONSTANT,
    }),
    text('file_name', 'The name of the generated file.', '`<namespace>.rb`', {
      since: release(33),
      form: RUBY_FILE,
    }),
    { ...customTypes, since: release(32) },
    externalPackages(
      'For each crate that `[External]` types come from, the Ruby module that holds them.',
      { since: release(33) },
    ),
    { ...rename, since: release(32) },
    exclude,
  ],
};

const LIFT = 'An expression that turns the built-in value `{}` into the custom type.';
const LOWER = 'An expression that turns the custom value `{}` into the built-in type.';

const typeName = text('type_name', 'The type that stands for the typedef in this language.');

const conversionKeys: readonly ConfigKey[] = [
  {
    name: 'imports',
    shape: 'strings',
    summary: 'What the type and its conversions need imported.',
  },
  text('lift', LIFT, undefined, { since: release(29, 1), counterpart: 'into_custom' }),
  text('lower', LOWER, undefined, { since: release(29, 1), counterpart: 'from_custom' }),
  text('into_custom', `${LIFT} The older name of \`lift\`.`),
  text('from_custom', `${LOWER} The older name of \`lower\`.`),
];

/** The keys of a `[bindings.<language>.custom_types.<Type>]` table. */
const CUSTOM_TYPE_KEYS: Readonly<Record<Language, readonly ConfigKey[]>> = {
  kotlin: [typeName, ...conversionKeys],
  swift: [typeName, ...conversionKeys],
  python: [{ ...typeName, since: release(30) }, ...conversionKeys],
  ruby: [typeName, ...conversionKeys],
};

/** Before this, a custom type's table without both conversions is refused. From it on, the generated code lacks the expression. */
export const CONVERSIONS_OPTIONAL_SINCE = release(29, 1);

/** The fixed keys of the table at this path from the file's root. Empty where the keys are the user's names, or another generator's. */
export function keysUnder([
  root,
  language = '',
  option,
  ...rest
]: readonly string[]): readonly ConfigKey[] {
  if (root !== 'bindings' || !isLanguage(language)) return [];
  if (option === undefined) return CONFIG_KEYS[language];
  return option === 'custom_types' && rest.length === 1 ? CUSTOM_TYPE_KEYS[language] : [];
}

export const configKeyAt = (path: readonly string[]): ConfigKey | undefined =>
  keysUnder(path.slice(0, -1)).find(key => key.name === path.at(-1));
