/** The rules under which the errors of cargo and rustc are reported. */
import type { Rule } from '../../diagnostics/rule';

const WHEN_REPORTED =
  'Only `udl check --cargo` and **UDL: Check with Cargo** report it, and not where another rule ' +
  'reports the same fault as an error. No comment silences it, and at any level the check fails.';

const withRust = (rust: string): string =>
  `//- /src/shop.udl\nnamespace shop {\n  u32 stock();\n};\n//- /src/lib.rs\n${rust}`;

const buildScript = (udlPath: string): string =>
  `//- /build.rs\nfn main() {\n    uniffi::generate_scaffolding("${udlPath}").unwrap();\n}`;

export const cargoScaffolding: Rule = {
  code: 'cargo-scaffolding',
  group: 'rust',
  level: 'error',
  summary: 'rustc refuses the Rust that UniFFI generates from this item.',
  explanation:
    "The message is rustc's, and the finding stands on the UDL that the failing code was " +
    `generated from. Its related places are in your own Rust. ${WHEN_REPORTED}`,
  wrong: withRust('pub unsafe fn stock() -> u32 { 0 }'),
  right: withRust('pub fn stock() -> u32 { 0 }'),
  illustrativeOnly: true,
};

export const cargoRust: Rule = {
  code: 'cargo-rust',
  group: 'rust',
  level: 'error',
  summary: "rustc refuses the crate's own Rust.",
  explanation: `The message and the place are rustc's. ${WHEN_REPORTED}`,
  wrong: withRust('pub fn stock() -> u32 { "none" }'),
  right: withRust('pub fn stock() -> u32 { 0 }'),
  illustrativeOnly: true,
};

export const cargoBuildScript: Rule = {
  code: 'cargo-build-script',
  group: 'rust',
  level: 'error',
  summary: "The crate's build script compiles, but fails when it runs.",
  explanation: `The finding stands where the script panicked, or else on its \`main\`. ${WHEN_REPORTED}`,
  wrong: buildScript('shop.udl'),
  right: buildScript('src/shop.udl'),
  illustrativeOnly: true,
};

export const cargoManifest: Rule = {
  code: 'cargo-manifest',
  group: 'config',
  level: 'error',
  summary: 'Cargo refuses a Cargo.toml or the Cargo.lock.',
  explanation: `The finding stands on the key that cargo's message names. ${WHEN_REPORTED}`,
  wrong: '//- /Cargo.toml\n[features]\nffi = ["no-such-feature"]',
  right: '//- /Cargo.toml\n[features]\nffi = []',
  illustrativeOnly: true,
};

export const cargoDependency: Rule = {
  code: 'cargo-dependency',
  group: 'config',
  level: 'error',
  summary: 'Cargo cannot resolve or build a dependency, so the crate itself was not checked.',
  explanation: `The finding stands on the dependency, if the crate names it. ${WHEN_REPORTED}`,
  wrong: '//- /Cargo.toml\n[dependencies]\nuniffi = "0.99"',
  right: '//- /Cargo.toml\n[dependencies]\nuniffi = "0.33"',
  illustrativeOnly: true,
};

export const CARGO_RULES: readonly Rule[] = [
  cargoScaffolding,
  cargoRust,
  cargoBuildScript,
  cargoManifest,
  cargoDependency,
];
