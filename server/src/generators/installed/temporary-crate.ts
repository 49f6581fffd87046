/**
 * The crate that an installed generator is run on. Generators call `cargo metadata`, so nothing of the project's own
 * manifest goes in: no dependency, build script, toolchain or cargo configuration.
 */
import { stringAt } from '../../base/tables';
import { parseToml } from '../../project/toml';
import type { StagedCrate } from '../job';

/** One launcher joins its arguments into a shell line, and cargo wants a name to start with a letter or `_`. */
const safeName = (name: string): string => name.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');

export const withSafeNames = (crate: StagedCrate): StagedCrate => ({
  ...crate,
  name: safeName(crate.name),
  stem: safeName(crate.stem),
});

export const udlPathOf = (crate: StagedCrate): string => `src/${crate.stem}.udl`;

export const libraryPathOf = (crate: StagedCrate): string => `lib${crate.name}.so`;

const packageTable = (name: string): string =>
  `[package]\nname = "${name}"\nversion = "0.0.0"\nedition = "2021"\n\n[lib]\ncrate-type = ["lib", "cdylib"]\n`;

/** The first crate is at the root, and depends on the others. Their names must be safe. */
export function temporaryCrate(crates: readonly StagedCrate[]): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>();
  const dependencies = crates.slice(1).map(({ name }) => `${name} = { path = "crates/${name}" }\n`);
  crates.forEach((crate, index) => {
    const root = index === 0 ? '' : `crates/${crate.name}/`;
    // `[workspace]` stops cargo from looking for one in the folders above.
    const rest = index === 0 ? `\n[workspace]\n\n[dependencies]\n${dependencies.join('')}` : '';
    files.set(`${root}Cargo.toml`, packageTable(crate.name) + rest);
    files.set(`${root}src/lib.rs`, '');
    files.set(`${root}uniffi.toml`, crate.config ?? '');
    files.set(root + udlPathOf(crate), crate.udl);
  });
  return files;
}

/** The keys of uniffi.toml that generators make output paths from, unchecked. */
const PATH_KEYS: Readonly<Record<string, readonly string[]>> = {
  java: ['package_name'],
  go: ['package_name', 'c_module_filename'],
  kotlin: ['package_name'],
  python: ['module_name'],
  ruby: ['file_name'],
  swift: ['module_name', 'ffi_module_name', 'ffi_module_filename'],
};

/** Java turns each dot into a slash, so even a leading dot makes an absolute path. */
const leavesFolder = (name: string): boolean => /^[./\\]|\.\.|:|\.[/\\]/.test(name);

/** Why a uniffi.toml could make a generator write outside its folder. Without `section`, any generator is assumed. */
export function unsafeConfig({ config = '' }: StagedCrate, section?: string): string | undefined {
  const { value, fault } = parseToml({ path: 'uniffi.toml', text: config });
  if (fault) return `uniffi.toml cannot be read. ${fault.message}`;
  for (const [table, keys] of Object.entries(PATH_KEYS)) {
    const key =
      (section ?? table) === table &&
      keys.find(each => leavesFolder(stringAt(value, 'bindings', table, each) ?? ''));
    if (key)
      return `\`bindings.${table}.${key}\` in uniffi.toml would put files outside the output folder. Make it a plain name.`;
  }
  return undefined;
}
