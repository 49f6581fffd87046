/** What each release asks of a crate's Cargo.toml and build script. */
import { release, type Availability } from './versions';

const ALWAYS: Availability = {};

/** UniFFI's packages, which are released together and work only with their own minor version. */
export const UNIFFI_PACKAGES: readonly string[] = [
  'uniffi',
  'uniffi_build',
  'uniffi_bindgen',
  'uniffi_core',
  'uniffi_macros',
];

/** Without this default feature, the macros write nothing. Before, they always did. */
export const MACRO_SCAFFOLDING_SINCE = release(33);

/** The features of the package `uniffi`, complete for the supported releases. */
export const CARGO_FEATURES: ReadonlyMap<string, Availability> = new Map([
  ['default', ALWAYS],
  ['bindgen', ALWAYS],
  ['bindgen-tests', ALWAYS],
  ['build', ALWAYS],
  ['builtin-bindgen', { until: release(23) }],
  ['cargo-metadata', { since: release(28, 1) }],
  ['cli', ALWAYS],
  ['ffi-trace', { since: release(29) }],
  ['macro-scaffolding', { since: MACRO_SCAFFOLDING_SINCE }],
  ['scaffolding-ffi-buffer-fns', ALWAYS],
  ['tokio', ALWAYS],
  ['wasm-unstable-single-threaded', { since: release(29, 2) }],
]);

/** The features that turn a feature on, besides itself. */
export const IMPLYING_FEATURES: ReadonlyMap<string, readonly string[]> = new Map([
  ['bindgen', ['cli']],
  ['macro-scaffolding', ['default']],
]);

export interface GatedItem extends Availability {
  readonly feature: string;
}

/** The items of the crate `uniffi` that only a feature brings in. */
export const GATED_ITEMS: ReadonlyMap<string, GatedItem> = new Map([
  ['generate_scaffolding', { feature: 'build' }],
  ['generate_scaffolding_for_crate', { feature: 'build' }],
  ['uniffi_bindgen_main', { feature: 'cli' }],
  ['uniffi_bindgen_swift', { feature: 'cli', since: release(28, 2) }],
  ['generate', { feature: 'bindgen', since: release(31) }],
  ['generate_bindings', { feature: 'bindgen', until: release(33) }],
  ['generate_bindings_library_mode', { feature: 'bindgen', until: release(33) }],
  ['generate_swift_bindings', { feature: 'bindgen', since: release(31) }],
  ['print_repr', { feature: 'bindgen' }],
]);

/** The scaffolding writes `#[unsafe(no_mangle)]`. Edition 2024 refuses the bare attribute. */
export const EDITION_2024_SINCE = release(29, 1);

/** `setup_scaffolding!` itself names `crate::UniFfiTag`. From then on, only exports do. */
export const SETUP_NAMES_TAG_UNTIL = release(30);

/** The build helper prints `cargo::` instructions, which cargo refuses for an older Rust. */
export const NEW_BUILD_INSTRUCTIONS_SINCE = release(33);

/** Python bindings that are made from a UDL file load `uniffi`. Before, `uniffi_<namespace>`. */
export const PYTHON_LOADS_BARE_NAME_SINCE = release(30);
