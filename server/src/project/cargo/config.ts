/** Cargo's own configuration: `.cargo/config.toml` in a project, above it, and in cargo's home. */
import { ancestorsOf, joinPath } from '../../base/paths';
import { stringAt, tableAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import type { TomlDocument } from '../toml';
import { readToml } from './manifests';
import { DEFAULT_REGISTRY, isDefaultIndex, isLockedAs, readSource } from './package-sources';

/** Where a folder has both, cargo reads the older name. */
export const CONFIG_NAMES = ['config', 'config.toml'];

/** Paths in a configuration file are relative to the folder above the one that holds it. */
export const baseFolderOf = (config: TomlDocument): string => joinPath(config.path, '../..');

async function readConfigIn(sources: Sources, folder: string): Promise<TomlDocument | undefined> {
  for (const name of CONFIG_NAMES) {
    const config = await readToml(sources, joinPath(folder, name));
    if (config) return config;
  }
  return undefined;
}

/** The files that hold for a build of this manifest, the strongest first. */
export async function readConfigs(sources: Sources, root: TomlDocument): Promise<TomlDocument[]> {
  const folders = new Set(ancestorsOf(root.path).map(folder => joinPath(folder, '.cargo')));
  const { cargoHome } = sources.host;
  if (cargoHome !== undefined) folders.add(cargoHome);
  const configs = await Promise.all([...folders].map(folder => readConfigIn(sources, folder)));
  return configs.filter(config => config !== undefined);
}

const indexAddress = (url: string): string => url.replace(/^registry\+/, '').replace(/\/$/, '');

function describesSource(entry: unknown, lockedSource: string): boolean {
  const index = stringAt(entry, 'registry');
  if (index !== undefined) return indexAddress(index) === indexAddress(lockedSource);
  const source = readSource(entry, '');
  return source.kind === 'git' && isLockedAs(source, lockedSource);
}

/** The `NAME` of the `[source.NAME]` that is about a lock file's source. */
function sourceName(configs: readonly TomlDocument[], lockedSource: string): string | undefined {
  if (isDefaultIndex(lockedSource)) return DEFAULT_REGISTRY;
  const entries = configs.flatMap(config => Object.entries(tableAt(config.value, 'source') ?? {}));
  return entries.find(([, entry]) => describesSource(entry, lockedSource))?.[0];
}

function sourceSetting(
  configs: readonly TomlDocument[],
  name: string,
  key: string,
): { value: string; config: TomlDocument } | undefined {
  for (const config of configs) {
    const value = stringAt(config.value, 'source', name, key);
    if (value !== undefined) return { value, config };
  }
  return undefined;
}

/** The folder of vendored crates that replaces a lock file's source, if one does. */
export function vendorFolderFor(
  configs: readonly TomlDocument[],
  lockedSource: string,
): string | undefined {
  const seen = new Set<string>();
  let name = sourceName(configs, lockedSource);
  while (name !== undefined && !seen.has(name)) {
    seen.add(name);
    const replacement = sourceSetting(configs, name, 'replace-with');
    const directory = sourceSetting(configs, name, 'directory');
    if (directory && !replacement) return joinPath(baseFolderOf(directory.config), directory.value);
    name = replacement?.value;
  }
  return undefined;
}
