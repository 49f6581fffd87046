/** A rule's example in a crate that has an installed generator as its target. */
export const exampleFor = (target: string, udl: string): string =>
  `//- /Cargo.toml\n[package]\nname = "shop"\n\n[package.metadata.udl]\ntargets = ["${target}"]\n//- /src/shop.udl\n${udl}\n`;
