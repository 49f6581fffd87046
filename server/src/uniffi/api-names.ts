/** The names in UniFFI's own crates that only some releases have. */
import { REMOTE_ATTRIBUTE_SINCE } from './macro-changes';
import { TRAIT_ATTRIBUTE_SINCE } from './rust-requirements';
import { release, type Availability } from './versions';

export interface ApiName extends Availability {
  /** From the package's name on. */
  readonly path: string;
  /** A sentence on what to write where it is removed. */
  readonly advice?: string;
  /** The one right change, where the name is not available. */
  readonly fix?: 'remove-call' | 'remove-attribute' | 'generate-scaffolding' | 'bindgen-main';
}

type Facts = Omit<ApiName, 'path'>;

const named = (paths: readonly string[], facts: Facts): ApiName[] =>
  paths.map(path => ({ path, ...facts }));

const inUniffi = (...names: string[]): string[] => names.map(name => `uniffi::${name}`);
const inBindgen = (...names: string[]): string[] => names.map(name => `uniffi_bindgen::${name}`);

/** `uniffi` has all that `uniffi_macros` has. */
const macros = (...names: string[]): string[] =>
  names.flatMap(name => [`uniffi::${name}`, `uniffi_macros::${name}`]);

const generators = (...languages: string[]): string[] =>
  languages.flatMap(language => [
    `uniffi::${language}BindingGenerator`,
    `uniffi_bindgen::bindings::${language}BindingGenerator`,
  ]);

const GENERATE_SINCE = release(31);
const USE_GENERATE = 'Call `uniffi::generate` with the languages in its options.';

const REMOVED: readonly ApiName[] = [
  ...named(inBindgen('run_main'), {
    until: release(23),
    advice: 'Call `uniffi::uniffi_bindgen_main`, which needs the feature `cli`.',
    fix: 'bindgen-main',
  }),
  ...named(inBindgen('BindingGeneratorConfig', 'EmptyBindingGeneratorConfig'), {
    until: release(24),
    advice: "A generator's configuration is a plain struct that it deserializes.",
  }),
  ...named(inBindgen('BindingsConfig', 'EmptyBindingsConfig'), {
    until: release(28),
    advice: "A generator's configuration is a plain struct that it deserializes.",
  }),
  ...named(
    [
      ...macros('use_udl_record', 'use_udl_enum', 'use_udl_error', 'use_udl_object'),
      ...inUniffi('ffi_converter_forward', 'ffi_converter_arc_forward'),
    ],
    {
      until: release(29),
      advice:
        "Another crate's type now works without it, or with `use_remote_type!` if it is remote.",
      fix: 'remove-call',
    },
  ),
  ...named(inUniffi('generate_component_scaffolding'), {
    until: release(29),
    advice: 'Call `uniffi::generate_scaffolding`, which needs the feature `build`.',
    fix: 'generate-scaffolding',
  }),
  ...named(inUniffi('generate_component_scaffolding_for_crate'), {
    until: release(29),
    advice: 'Call `uniffi::generate_scaffolding_for_crate`, which needs the feature `build`.',
    fix: 'generate-scaffolding',
  }),
  ...named(inBindgen('backend'), {
    until: release(30),
    advice: 'Take its types from `uniffi_bindgen::interface`.',
  }),
  ...named(generators('Python'), {
    until: release(30),
    advice: 'Run `uniffi-bindgen`, or from UniFFI 0.31 call `uniffi::generate`.',
  }),
  ...named(generators('Kotlin', 'Ruby', 'Swift'), { until: GENERATE_SINCE, advice: USE_GENERATE }),
  ...named(
    [
      ...inUniffi('generate_bindings', 'generate_bindings_library_mode'),
      ...inBindgen('generate_bindings', 'library_mode'),
    ],
    {
      until: release(33),
      advice: `${USE_GENERATE} A generator of your own uses \`BindgenLoader\`.`,
    },
  ),
  ...named(
    inBindgen(
      'BindgenCrateConfigSupplier',
      'BindingGenerator',
      'EmptyCrateConfigSupplier',
      'GenerationSettings',
      'find_components',
      'generate_external_bindings',
    ),
    { until: release(33), advice: 'Use `uniffi_bindgen::BindgenLoader`.' },
  ),
];

const ADDED: readonly ApiName[] = [
  ...named(macros('remote', 'use_remote_type'), { since: REMOTE_ATTRIBUTE_SINCE }),
  ...named(macros('trait_interface'), { since: TRAIT_ATTRIBUTE_SINCE, fix: 'remove-attribute' }),
  ...named(inUniffi('generate', 'GenerateOptions'), { since: GENERATE_SINCE }),
];

export const API_NAMES: readonly ApiName[] = [...REMOVED, ...ADDED];
