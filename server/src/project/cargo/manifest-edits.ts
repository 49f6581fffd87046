/** Finds a dependency in its Cargo.toml, and changes it. */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import { valueAt } from '../../base/tables';
import type { TomlDocument } from '../toml';
import {
  addToListEdit,
  listText,
  locateKey,
  locateValue,
  setValueEdit,
  valueNodeAt,
} from '../toml-edits';
import type { Dependency } from './dependencies';
import type { ManifestFiles } from './manifests';

/** A key of a document, from its root. */
export interface ManifestEntry {
  readonly document: TomlDocument;
  readonly keys: readonly string[];
}

export function entryOf({ own }: ManifestFiles, dependency: Dependency): ManifestEntry {
  const { platform, section, key } = dependency;
  const above = platform === undefined ? [] : ['target', platform];
  return { document: own, keys: [...above, section, key] };
}

/** The entry that says where the dependency comes from: the workspace's, if it is inherited. */
export function definingEntryOf(files: ManifestFiles, dependency: Dependency): ManifestEntry {
  const entry = entryOf(files, dependency);
  const isInherited = valueAt(files.own.value, ...entry.keys, 'workspace') === true;
  if (!isInherited || !files.workspace) return entry;
  return { document: files.workspace, keys: ['workspace', 'dependencies', dependency.key] };
}

export function locateDependency(files: ManifestFiles, dependency: Dependency): Location {
  const { document, keys } = entryOf(files, dependency);
  return locateKey(document, keys);
}

/** Undefined unless the crate's own manifest states the requirement. */
function requirementKeysOf(files: ManifestFiles, dependency: Dependency): string[] | undefined {
  const { document, keys } = entryOf(files, dependency);
  const candidates = [[...keys], [...keys, 'version']];
  return candidates.find(candidate => typeof valueAt(document.value, ...candidate) === 'string');
}

/** Its version requirement, or its key where the crate's own manifest states none. */
export function locateRequirement(files: ManifestFiles, dependency: Dependency): Location {
  const keys = requirementKeysOf(files, dependency);
  return keys ? locateValue(files.own, keys) : locateDependency(files, dependency);
}

export function setRequirementEdit(
  files: ManifestFiles,
  dependency: Dependency,
  requirement: string,
): FileEdit | undefined {
  const keys = requirementKeysOf(files, dependency);
  return keys && setValueEdit(files.own, keys, JSON.stringify(requirement));
}

/** In the crate's own manifest, also for an inherited dependency. */
export function addFeatureEdit(
  files: ManifestFiles,
  dependency: Dependency,
  feature: string,
): FileEdit | undefined {
  const { document, keys } = entryOf(files, dependency);
  const node = valueNodeAt(document, keys);
  if (node?.type !== 'TOMLValue') return addToListEdit(document, [...keys, 'features'], feature);
  const requirement = document.text.slice(...node.range);
  const table = `{ version = ${requirement}, features = ${listText([feature])} }`;
  return setValueEdit(document, keys, table);
}

const SOURCE_KEYS = ['workspace', 'version', 'registry', 'git', 'tag', 'branch', 'rev', 'path'];

/** A dependency's value that takes the package from where `model` does. */
export function valueLike(
  files: ManifestFiles,
  model: Dependency,
  features: readonly string[],
): string {
  const { document, keys } = entryOf(files, model);
  const written = valueAt(document.value, ...keys);
  const table = typeof written === 'string' ? { version: written } : written;
  const pairs = SOURCE_KEYS.flatMap(key => {
    const value = valueAt(table, key);
    return value === undefined ? [] : `${key} = ${JSON.stringify(value)}`;
  });
  const [first, second] = pairs;
  const isBareVersion = first?.startsWith('version') && !second && features.length === 0;
  if (isBareVersion) return JSON.stringify(model.requirement);
  if (features.length > 0) pairs.push(`features = ${listText(features)}`);
  return `{ ${pairs.join(', ')} }`;
}
