/** Builders for the examples on a rule's page. */

/** Puts an example's definitions below an empty namespace. */
export const withNamespace = (definitions: string): string =>
  `namespace shop {};\n\n${definitions}`;

/** Puts an example's functions in a namespace, with any definitions below it. */
export const inNamespace = (functions: string, definitions = ''): string =>
  `namespace shop {\n${functions.replace(/^/gm, '  ')}\n};${definitions && `\n\n${definitions}`}`;

/** Puts an example in a crate that has one target. */
export const withTarget = (target: string, udl: string): string =>
  `//- /Cargo.toml\n[package]\nname = "shop"\n\n[package.metadata.udl]\ntargets = ["${target}"]\n` +
  `//- /src/shop.udl\n${udl}\n`;

/** Makes an example's Rust the whole of a crate that has no UDL. */
export const inCrate = (rust: string): string =>
  '//- /Cargo.toml\n[package]\nname = "shop"\n\n[dependencies]\nuniffi = "0.33"\n' +
  `//- /src/lib.rs\nuniffi::setup_scaffolding!();\n\n${rust}\n`;
