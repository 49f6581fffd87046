/** The keys of uniffi.toml's `[bindings.<language>]` sections, from each release's source. */
import { RUBY_REWRITTEN_IN } from './binding-changes';
import { isLanguage, type Language } from './targets';
import { release, type Availability } from './versions';

/**
 * `names` is a table from names to strings, and `custom-types` one from names to tables of
 * `CUSTOM_TYPE_KEYS`.
 */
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

/** A boolean that is off unless the key says otherwise. */
const flag = (key: Omit<ConfigKey, 'shape'>): ConfigKey => ({
  shape: 'boolean',
  otherwise: '`false`',
  ...key,
});

/** Kotlin's `disable_java_cleaner` became `java_8_compatible`. */
const JAVA_8_KEY_RENAMED_IN = release(33);

/** A custom type's conversions can be called `lift` and `lower`. */
const LIFT_AND_LOWER_SINCE = release(29, 1);

/**
 * Before this, a custom type's table without both conversions is refused. From it on, either of two
 * names will do, so the table is accepted and the generated code lacks the expression.
 */
export const CONVERSIONS_OPTIONAL_SINCE = LIFT_AND_LOWER_SINCE;

const cdylibName: ConfigKey = {
  name: 'cdylib_name',
  shape: 'string',
  summary: 'The native library that the bindings load, without `lib` and the file extension.',
  otherwise: "the library's own name in library mode, else `uniffi_<namespace>`",
};

const immutableRecords: ConfigKey = flag({
  name: 'generate_immutable_records',
  summary: "Makes every dictionary's fields read-only.",
});

const omitChecksums: ConfigKey = flag({
  name: 'omit_checksums',
  summary:
    'Leaves out the test, at load time, that the library and the bindings come from the same ' +
    'interface.',
  since: release(29),
});

const customTypes: ConfigKey = {
  name: 'custom_types',
  shape: 'custom-types',
  summary:
    'Gives a `[Custom]` typedef a type of this language, with the conversions to and from its ' +
    'built-in type. One table for each typedef.',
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
    'New names in this language alone. A key is a type or function, or a path in quotes such as ' +
    '`"Type.method.argument"`. The language\'s own casing is applied afterwards.',
  since: release(31),
};

const exclude: ConfigKey = {
  name: 'exclude',
  shape: 'strings',
  summary:
    'Types, functions, methods (`"Type.method"`) and constructors (`"Type.new"`) to leave out of ' +
    'these bindings.',
  since: release(32),
};

export const CONFIG_KEYS: Readonly<Record<Language, readonly ConfigKey[]>> = {
  kotlin: [
    {
      name: 'package_name',
      shape: 'string',
      summary: 'The package of the generated file, which also decides its folder.',
      otherwise: '`uniffi.<namespace>`',
    },
    cdylibName,
    immutableRecords,
    mutableRecords,
    omitChecksums,
    customTypes,
    {
      name: 'external_packages',
      shape: 'names',
      summary: 'For each crate that `[External]` types come from, the package to import them from.',
    },
    flag({
      name: 'android',
      summary: "Uses Android's APIs where they serve better than the JVM's.",
    }),
    flag({
      name: 'android_cleaner',
      summary: "Frees objects with Android's `SystemCleaner` where the device has it.",
      otherwise: 'the value of `android`',
    }),
    {
      name: 'kotlin_target_version',
      shape: 'string',
      summary: 'The oldest Kotlin that must compile the bindings. From 1.9, enums use `entries`.',
      since: release(28, 1),
      form: KOTLIN_VERSION,
    },
    flag({
      name: 'disable_java_cleaner',
      summary: 'Avoids `java.lang.ref.Cleaner`, which Java 8 lacks.',
      since: release(29),
      until: JAVA_8_KEY_RENAMED_IN,
      counterpart: 'java_8_compatible',
    }),
    flag({
      name: 'java_8_compatible',
      summary: 'Avoids the APIs that Java 8 lacks.',
      since: JAVA_8_KEY_RENAMED_IN,
      counterpart: 'disable_java_cleaner',
    }),
    rename,
    exclude,
  ],
  swift: [
    {
      name: 'module_name',
      shape: 'string',
      summary: 'The Swift module, which also names the generated file.',
      otherwise: 'the namespace',
    },
    {
      name: 'ffi_module_name',
      shape: 'string',
      summary: 'The C module that declares the FFI functions.',
      otherwise: '`<module_name>FFI`',
    },
    {
      name: 'ffi_module_filename',
      shape: 'string',
      summary: 'The name of the header and the module map, without the file extension.',
      otherwise: 'the value of `ffi_module_name`',
    },
    flag({
      name: 'generate_module_map',
      summary: 'Writes a `.modulemap` file for the C module.',
      otherwise: '`true`',
    }),
    omitChecksums,
    flag({
      name: 'omit_argument_labels',
      summary: 'Lets functions and methods be called without argument labels.',
    }),
    immutableRecords,
    mutableRecords,
    flag({
      name: 'experimental_sendable_value_types',
      summary: 'Marks dictionaries and enums as `Sendable`, which later releases do unasked.',
      until: release(29),
    }),
    flag({
      name: 'omit_localized_error_conformance',
      summary: 'Leaves out the conformance of errors to `LocalizedError`.',
      since: release(29),
    }),
    flag({
      name: 'generate_case_iterable_conformance',
      summary: 'Makes enums and errors without fields `CaseIterable`.',
      since: release(29, 2),
    }),
    flag({
      name: 'generate_codable_conformance',
      summary: 'Makes dictionaries, enums and errors `Codable`.',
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
    {
      name: 'module_name',
      shape: 'string',
      summary: 'The Python module, which also names the generated file.',
      otherwise: 'the namespace',
      since: release(33),
    },
    customTypes,
    {
      name: 'external_packages',
      shape: 'names',
      summary:
        'For each namespace that `[External]` types come from, the package that holds its ' +
        'module. `""` imports it from the top level.',
    },
    rename,
    exclude,
  ],
  ruby: [
    cdylibName,
    {
      name: 'cdylib_path',
      shape: 'string',
      summary: 'The path of the native library, in place of a search for `cdylib_name`.',
    },
    {
      name: 'module_name',
      shape: 'string',
      summary: 'The Ruby module.',
      otherwise: 'the namespace in UpperCamelCase',
      since: release(33),
      form: RUBY_CONSTANT,
    },
    {
      name: 'file_name',
      shape: 'string',
      summary: 'The name of the generated file.',
      otherwise: '`<namespace>.rb`',
      since: release(33),
      form: RUBY_FILE,
    },
    { ...customTypes, since: RUBY_REWRITTEN_IN },
    {
      name: 'external_packages',
      shape: 'names',
      summary: 'For each crate that `[External]` types come from, the Ruby module that holds them.',
      since: release(33),
    },
    { ...rename, since: RUBY_REWRITTEN_IN },
    exclude,
  ],
};

const LIFT = 'An expression that turns the built-in value `{}` into the custom type.';
const LOWER = 'An expression that turns the custom value `{}` into the built-in type.';

const typeName: ConfigKey = {
  name: 'type_name',
  shape: 'string',
  summary: 'The type that stands for the typedef in this language.',
};

const conversionKeys: readonly ConfigKey[] = [
  {
    name: 'imports',
    shape: 'strings',
    summary: 'What the type and its conversions need imported.',
  },
  {
    name: 'lift',
    shape: 'string',
    summary: LIFT,
    since: LIFT_AND_LOWER_SINCE,
    counterpart: 'into_custom',
  },
  {
    name: 'lower',
    shape: 'string',
    summary: LOWER,
    since: LIFT_AND_LOWER_SINCE,
    counterpart: 'from_custom',
  },
  { name: 'into_custom', shape: 'string', summary: `${LIFT} The older name of \`lift\`.` },
  { name: 'from_custom', shape: 'string', summary: `${LOWER} The older name of \`lower\`.` },
];

/** The keys of a `[bindings.<language>.custom_types.<Type>]` table. */
const CUSTOM_TYPE_KEYS: Readonly<Record<Language, readonly ConfigKey[]>> = {
  kotlin: [typeName, ...conversionKeys],
  swift: [typeName, ...conversionKeys],
  python: [{ ...typeName, since: release(30) }, ...conversionKeys],
  ruby: [typeName, ...conversionKeys],
};

/**
 * The fixed keys of the table at this path from the file's root. Empty where the keys are the
 * user's names, or another generator's.
 */
export function keysUnder(path: readonly string[]): readonly ConfigKey[] {
  const [root, language = '', option, ...typeNames] = path;
  if (root !== 'bindings' || !isLanguage(language)) return [];
  if (option === undefined) return CONFIG_KEYS[language];
  const isCustomTypeTable = option === 'custom_types' && typeNames.length === 1;
  return isCustomTypeTable ? CUSTOM_TYPE_KEYS[language] : [];
}

export const configKeyAt = (path: readonly string[]): ConfigKey | undefined =>
  keysUnder(path.slice(0, -1)).find(key => key.name === path.at(-1));
