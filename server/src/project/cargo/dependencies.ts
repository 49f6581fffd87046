/** A crate's dependencies, with workspace inheritance, renames and `[patch]` applied. */
import { stringAt, stringsAt, tableAt, valueAt } from '../../base/tables';
import { formatVersion, parseVersion } from '../../uniffi/versions';
import type { Sources } from '../files/sources';
import type { TomlDocument } from '../toml';
import { baseFolderOf, readConfigs } from './config';
import { folderOf, type ManifestFiles } from './manifests';
import { isPatchedBy, readSource, versionOfSource, type PackageSource } from './package-sources';
import { allows } from './requirements';

const SECTIONS = ['dependencies', 'build-dependencies', 'dev-dependencies'] as const;

export interface Dependency {
  /** As Rust code names it. */
  readonly name: string;
  /** As the manifest and its features name it. */
  readonly key: string;
  readonly packageName: string;
  readonly section: (typeof SECTIONS)[number];
  /** The `PLATFORM` of `[target.PLATFORM.dependencies]`. */
  readonly platform?: string;
  readonly isOptional: boolean;
  readonly usesDefaultFeatures: boolean;
  readonly features: readonly string[];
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

export interface Patch {
  /** The `KEY` of `[patch.KEY]`. */
  readonly patchedSource: string;
  readonly packageName: string;
  readonly source: PackageSource;
}

export const rustName = (packageName: string): string => packageName.replaceAll('-', '_');

/** Whether it is a package through which a crate can export something. */
export const isUniffi = ({ packageName }: Pick<Dependency, 'packageName'>): boolean =>
  packageName === 'uniffi' || packageName === 'uniffi_macros';

const statedDefaultFeatures = (entry: unknown): unknown =>
  valueAt(entry, 'default-features') ?? valueAt(entry, 'default_features');

function locationOf(source: PackageSource): Pick<Dependency, 'path' | 'gitRef'> {
  return {
    path: source.kind === 'path' ? source.folder : undefined,
    gitRef: source.kind === 'git' ? (source.reference?.name ?? '') : undefined,
  };
}

function readDependency(
  { own, workspace }: ManifestFiles,
  { section, platform }: Pick<Dependency, 'section' | 'platform'>,
  key: string,
  written: unknown,
): Dependency {
  const isInherited = workspace !== undefined && valueAt(written, 'workspace') === true;
  const entry = isInherited ? valueAt(workspace.value, 'workspace', 'dependencies', key) : written;
  const source = readSource(entry, folderOf(isInherited ? workspace : own));
  const features = [entry, written].flatMap(table => stringsAt(table, 'features') ?? []);
  return {
    name: rustName(key),
    key,
    packageName: stringAt(entry, 'package') ?? key,
    section,
    platform,
    isOptional: valueAt(written, 'optional') === true,
    // A member can turn on the defaults that its workspace turns off, but not the other way round.
    usesDefaultFeatures:
      statedDefaultFeatures(entry) !== false || statedDefaultFeatures(written) === true,
    features: [...new Set(features)],
    requirement: typeof entry === 'string' ? entry : stringAt(entry, 'version'),
    source,
    ...locationOf(source),
  };
}

/** Before any patch. A workspace's own manifest gives its shared ones. */
export function declaredDependencies(files: ManifestFiles): Dependency[] {
  const { value } = files.own;
  const targets = Object.entries(tableAt(value, 'target') ?? {});
  const tables: [string | undefined, unknown][] = tableAt(value, 'package')
    ? [[undefined, value], ...targets]
    : [[undefined, tableAt(value, 'workspace')]];
  return SECTIONS.flatMap(section =>
    tables.flatMap(([platform, table]) =>
      Object.entries(tableAt(table, section) ?? {}).map(([key, written]) =>
        readDependency(files, { section, platform }, key, written),
      ),
    ),
  );
}

function patchesIn(document: TomlDocument, folder: string): Patch[] {
  const tables = tableAt(document.value, 'patch') ?? {};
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
export async function readPatches(sources: Sources, files: ManifestFiles): Promise<Patch[]> {
  const root = files.workspace ?? files.own;
  const configs = await readConfigs(sources, root);
  const configured = configs.flatMap(config => patchesIn(config, baseFolderOf(config)));
  return [...configured, ...patchesIn(root, folderOf(root))];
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

/** Where the first patch that fits takes the dependency from. */
export async function findPatch(
  sources: Sources,
  dependency: Dependency,
  patches: readonly Patch[],
): Promise<PackageSource | undefined> {
  for (const patch of patches) {
    if (patch.packageName !== dependency.packageName) continue;
    if (!isPatchedBy(dependency.source, patch.patchedSource)) continue;
    if (await fitsRequirement(sources, patch, dependency)) return patch.source;
  }
  return undefined;
}

export function applyPatches(
  sources: Sources,
  dependencies: readonly Dependency[],
  patches: readonly Patch[],
): Promise<Dependency[]> {
  return Promise.all(
    dependencies.map(async dependency => {
      const patch = await findPatch(sources, dependency, patches);
      return patch ? { ...dependency, patch, ...locationOf(patch) } : dependency;
    }),
  );
}

export async function readDependencies(
  sources: Sources,
  files: ManifestFiles,
): Promise<Dependency[]> {
  return applyPatches(sources, declaredDependencies(files), await readPatches(sources, files));
}
