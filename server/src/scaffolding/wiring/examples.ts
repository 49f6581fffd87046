/** Makes the whole crates that the wiring rules' pages show. */

export const PACKAGE = '[package]\nname = "shop"\nedition = "2021"';
export const LIB = '[lib]\ncrate-type = ["cdylib"]';
export const RUNTIME = '[dependencies]\nuniffi = "0.33"';
export const BUILD_HELPER =
  '[build-dependencies]\nuniffi = { version = "0.33", features = ["build"] }';
export const INCLUDE = 'uniffi::include_scaffolding!("shop");';
export const OPEN = 'pub fn open() {}';

export const sections = (...parts: readonly string[]): string => parts.join('\n\n');

export const buildScript = (call: string): string =>
  `fn main() {\n    uniffi::${call}.unwrap();\n}`;

const SOUND_CRATE: Readonly<Record<string, string>> = {
  'Cargo.toml': sections(PACKAGE, LIB, RUNTIME, BUILD_HELPER),
  'build.rs': buildScript('generate_scaffolding("src/shop.udl")'),
  'src/shop.udl': 'namespace shop {\n    void open();\n};',
  'src/lib.rs': sections(OPEN, INCLUDE),
};

/** A crate that builds, with these files replaced. `undefined` leaves one out. */
export function crateWith(changes: Readonly<Record<string, string | undefined>> = {}): string {
  const files = Object.entries({ ...SOUND_CRATE, ...changes });
  return files
    .map(([path, text]) => (text === undefined ? '' : `//- /${path}\n${text}\n`))
    .join('');
}

export const crateWithManifest = (...parts: readonly string[]): string =>
  crateWith({ 'Cargo.toml': sections(...parts) });

export const crateWithRust = (...parts: readonly string[]): string =>
  crateWith({ 'src/lib.rs': sections(...parts) });
