/** Keeps a uniffi.toml from sending a generator's files outside its output folder. */
import { stringAt } from '../base/tables';
import { parseToml } from '../project/toml';
import type { StagedCrate } from './job';

/** By table under `[bindings]`, the keys that generators make output paths from, unchecked. */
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

/** Undefined if the crate's uniffi.toml is safe. Without `section`, any generator is assumed. */
export function whyConfigIsUnsafe(crate: StagedCrate, section?: string): string | undefined {
  const { value, fault } = parseToml({ path: 'uniffi.toml', text: crate.config ?? '' });
  if (fault) return `uniffi.toml cannot be read. ${fault.message}`;
  for (const [table, keys] of Object.entries(PATH_KEYS)) {
    if (section !== undefined && section !== table) continue;
    const unsafeKey = keys.find(key => leavesFolder(stringAt(value, 'bindings', table, key) ?? ''));
    if (unsafeKey === undefined) continue;
    return (
      `\`bindings.${table}.${unsafeKey}\` in uniffi.toml would put files outside the output ` +
      'folder. Make it a plain name.'
    );
  }
  return undefined;
}
