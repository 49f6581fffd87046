/** A crate's dependencies, with workspace inheritance, renames and `[patch]` applied. */
import { ancestorsOf, joinPath } from '../../base/paths';
import { isTable, stringAt, tableAt, valueAt, type Table } from '../../base/tables';
import { formatVersion, parseVersion } from '../../uniffi/versions';
import type { Sources } from '../files/sources';
import type { TomlDocument } from '../toml';
import { folderOf, readToml, type ManifestFiles } from './manifests';
import { isPatchedBy, readSource, versionOfSource, type PackageSource } from './package-sources';
import { allows } from './requirements';

const SECTIONS = ['dependencies', 'build-dependencies', 'dev-dependencies'] as const;

export interface Dependency {
  /** As Rust code names it. */
  readonly name: string;
  readonly packageName: string;
  readonly section: (typeof SECTIONS)[number];
  readonly requirement?: string;
  /** Where the manifest asks for it. */
  readonly source: PackageSource;
  /** Where a `[patch]` that fits the requirement takes it from instead. */
  readonly patch?: PackageSource;
  /** The folder of a path dependency, patched or not. */
  readonly path?: string;
  /** The tag, branch or revision of a git dependency, patched or not; empty if it names none. */
  readonly gitRef?: string;
}

interface Patch {
  /** The `KEY` of `[patch.KEY]`. */
  readonly patchedSource: string;
  readonly packageName: string;
  readonly source: PackageSource;
}

export const rustName = (packageName: string): string => packageName.replaceAll('-', '_');

function locationOf(source: PackageSource): Pick<Dependency, 'path' | 'gitRef'> {
  return {
    path: source.kind === 'path' ? source.folder : undefined,
    gitRef: source.kind === 'git' ? (source.reference?.name ?? '') : undefined,
  };
}

function readDependency(
  { own, workspace }: ManifestFiles,
  section: Dependency['section'],
  key: string,
  written: unknown,
): Dependency {
  const isInherited = workspace !== undefined && valueAt(written, 'workspace') === true;
  const entry = isInherited ? valueAt(workspace.value, 'workspace', 'dependencies', key) : written;
  const source = readSource(entry, folderOf(isInherited ? workspace : own));
  return {
    name: rustName(key),
    packageName: stringAt(entry, 'package') ?? key,
    section,
    requirement: typeof entry === 'string' ? entry : stringAt(entry, 'version'),
    source,
    ...locationOf(source),
  };
}

/** Before any patch. A workspace's own manifest gives its shared ones. */
export function declaredDependencies(files: ManifestFiles): Dependency[] {
  const { value } = files.own;
  const tables: Table[] = tableAt(value, 'package')
    ? [value, ...Object.values(tableAt(value, 'target') ?? {}).filter(isTable)]
    : [tableAt(value, 'workspace') ?? {}];
  return SECTIONS.flatMap(section =>
    tables
      .flatMap(table => Object.entries(tableAt(table, section) ?? {}))
      .map(([key, written]) => readDependency(files, section, key, written)),
  );
}

function patchesIn(document: TomlDocument | undefined, folder: string): Patch[] {
  const tables = tableAt(document?.value, 'patch') ?? {};
  return Object.keys(tables).flatMap(patchedSource =>
    Object.entries(tableAt(tables, patchedSource) ?? {}).map(([key, entry]) => ({
      patchedSource,
      packageName: stringAt(entry, 'package') ?? key,
      source: readSource(entry, folder),
    })),
  );
}

/**
 * The strongest first: cargo's configuration, from the root upwards, then the root manifest. A
 * member's count for nothing.
 */
async function readPatches(sources: Sources, root: TomlDocument): Promise<Patch[]> {
  const configured = await Promise.all(
    ancestorsOf(root.path).map(async folder =>
      patchesIn(await readToml(sources, joinPath(folder, '.cargo/config.toml')), folder),
    ),
  );
  return [...configured.flat(), ...patchesIn(root, folderOf(root))];
}

/** A patch whose version cannot be known without fetching it is taken to fit. */
async function fitsRequirement(
  sources: Sources,
  patch: Patch,
  { requirement }: Dependency,
): Promise<boolean> {
  if (requirement === undefined) return true;
  const stated = await versionOfSource(sources, patch.source);
  if (stated === undefined) return true;
  if (patch.source.kind === 'path') return allows(requirement, stated);
  // A branch may name only the minor version.
  const named = parseVersion(stated);
  return named === undefined || allows(requirement, formatVersion(named));
}

async function applyPatches(
  sources: Sources,
  dependency: Dependency,
  patches: readonly Patch[],
): Promise<Dependency> {
  for (const patch of patches) {
    if (patch.packageName !== dependency.packageName) continue;
    if (!isPatchedBy(dependency.source, patch.patchedSource)) continue;
    if (await fitsRequirement(sources, patch, dependency))
      return { ...dependency, patch: patch.source, ...locationOf(patch.source) };
  }
  return dependency;
}

export async function readDependencies(
  sources: Sources,
  files: ManifestFiles,
): Promise<Dependency[]> {
  const patches = await readPatches(sources, files.workspace ?? files.own);
  return Promise.all(
    declaredDependencies(files).map(dependency => applyPatches(sources, dependency, patches)),
  );
}
