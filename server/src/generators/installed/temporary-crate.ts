/**
 * The crate that an installed generator is run on. Generators call `cargo metadata`, so nothing of
 * the project's own manifest goes in: no dependency, build script, toolchain or cargo settings.
 */
import type { NonEmpty } from '../../base/collections';
import type { StagedCrate, StagedCrates } from '../job';

/** One launcher joins its arguments into a shell line, and cargo refuses a leading digit. */
const safeName = (name: string): string => name.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');

const renamed = (crate: StagedCrate): StagedCrate => ({
  ...crate,
  name: safeName(crate.name),
  stem: safeName(crate.stem),
});

export function withSafeNames({ crates, libraryMode, allCrates }: StagedCrates): StagedCrates {
  const [main, ...others] = crates;
  return { crates: [renamed(main), ...others.map(renamed)], libraryMode, allCrates };
}

export const udlPathOf = (crate: StagedCrate): string => `src/${crate.stem}.udl`;

export const libraryPathOf = (crate: StagedCrate): string => `lib${crate.name}.so`;

const folderOf = (dependency: StagedCrate): string => `crates/${dependency.name}`;

const manifestOf = ({ name }: StagedCrate): string => `[package]
name = "${name}"
version = "0.0.0"
edition = "2021"

[lib]
crate-type = ["lib", "cdylib"]
`;

/** `[workspace]` stops cargo from looking for one in the folders above. */
function rootManifestOf(crate: StagedCrate, dependencies: readonly StagedCrate[]): string {
  const lines = dependencies.map(other => `${other.name} = { path = "${folderOf(other)}" }\n`);
  return `${manifestOf(crate)}\n[workspace]\n\n[dependencies]\n${lines.join('')}`;
}

/** The first crate is at the root, and depends on the others. Their names must be safe. */
export function temporaryCrate(crates: NonEmpty<StagedCrate>): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>();
  const add = (prefix: string, crate: StagedCrate, manifest: string): void => {
    files.set(`${prefix}Cargo.toml`, manifest);
    files.set(`${prefix}src/lib.rs`, '');
    files.set(`${prefix}uniffi.toml`, crate.config ?? '');
    if (crate.udl !== undefined) files.set(prefix + udlPathOf(crate), crate.udl);
  };
  const [main, ...dependencies] = crates;
  add('', main, rootManifestOf(main, dependencies));
  for (const crate of dependencies) add(`${folderOf(crate)}/`, crate, manifestOf(crate));
  return files;
}
