import { joinPath } from '../base/paths';
import type { Location } from '../base/ranges';
import { stringAt, tableAt } from '../base/tables';
import { supportedVersion, type Version } from '../uniffi/versions';
import {
  crateOf,
  findManifests,
  folderOf,
  readToml,
  withOnePathEach,
  type Crate,
  type Manifests,
  type PathReader,
} from './cargo/crate';
import { lockfileFault, type Lockfile } from './cargo/lockfile';
import { statesFeatures, type UnknownFeature } from './cargo/stated-features';
import { detectVersion, type VersionOrigin } from './cargo/uniffi-version';
import type { Sources } from './files/sources';
import { mergeSettings, readSettings, type Settings } from './settings';
import { decideTargets, type TargetOrigin } from './targets/decide';
import type { Surveys } from './targets/surveys';
import { rangeOfKey, rangeOfListItem, type TomlDocument } from './toml';

/** A fault in one of the files that describe the project. */
export interface ProjectFault extends Location {
  readonly kind: 'broken-file' | 'setting';
  readonly message: string;
}

/** Everything about a UDL file's surroundings that changes how it is judged. Immutable. */
export interface Project {
  /** Absent for a loose or unsaved file. */
  readonly crate?: Crate;
  readonly manifests?: Manifests;
  readonly lockfile?: Lockfile;
  /** The crate's uniffi.toml. */
  readonly config?: TomlDocument;
  /** Always a supported one. */
  readonly version: Version;
  readonly versionOrigin: VersionOrigin;
  readonly targets: readonly string[];
  readonly targetOrigin: TargetOrigin;
  /**
   * The targets are inferred or assumed, not stated, so a fault for one of them is at most a
   * warning.
   */
  readonly targetsGuessed: boolean;
  /** Cargo metadata, under the user's own settings. */
  readonly settings: Settings;
  /** The strongest place that states any of the settings for features. */
  readonly featuresSource: 'default' | 'setting' | 'Cargo metadata';
  readonly faults: readonly ProjectFault[];
}

function metadataSettings(
  manifest: TomlDocument | undefined,
  scope: 'package' | 'workspace',
  faults: ProjectFault[],
): Settings {
  if (!manifest) return {};
  const above = [scope, 'metadata', 'udl'];
  return readSettings(tableAt(manifest.value, ...above), (keys, message) => {
    const range = rangeOfKey(manifest, [...above, ...keys]);
    faults.push({ kind: 'setting', path: manifest.path, ...range, message });
  });
}

function whyNoCrateOrWorkspace({ value }: TomlDocument): string | undefined {
  const table = tableAt(value, 'package');
  if (table) {
    // Such a file may be there just to hold this tool's settings.
    const hasOnlyMetadata = Object.keys(table).join() === 'metadata';
    const hasName = stringAt(table, 'name') !== undefined;
    if (hasName || hasOnlyMetadata) return undefined;
    return 'In this Cargo.toml, `[package]` needs a `name`.';
  }
  if (tableAt(value, 'workspace')) return undefined;
  return 'This Cargo.toml has neither `[package]` nor `[workspace]`.';
}

function brokenFiles(manifests: Manifests | undefined, config?: TomlDocument): ProjectFault[] {
  const faults: ProjectFault[] = [];
  for (const document of new Set([manifests?.own, manifests?.workspace, config])) {
    if (document?.fault)
      faults.push({ kind: 'broken-file', path: document.path, ...document.fault });
  }
  if (!manifests || manifests.own.fault) return faults;
  const message = whyNoCrateOrWorkspace(manifests.own);
  if (message === undefined) return faults;
  return [...faults, { kind: 'broken-file', path: manifests.own.path, start: 0, end: 0, message }];
}

/** The settings of each place that can state them, the strongest first. */
interface StatedSettings {
  readonly user: Settings;
  readonly ofPackage: Settings;
  readonly ofWorkspace: Settings;
}

function statedVersion(
  { user, ofPackage, ofWorkspace }: StatedSettings,
  manifests: Manifests | undefined,
): VersionOrigin | undefined {
  if (user.version !== undefined) return { found: user.version, source: 'setting' };
  const source = 'Cargo metadata';
  if (ofPackage.version !== undefined)
    return { found: ofPackage.version, source, path: manifests?.own.path };
  if (ofWorkspace.version !== undefined)
    return { found: ofWorkspace.version, source, path: manifests?.workspace?.path };
  return undefined;
}

async function readLockfile(
  sources: Sources,
  manifests: Manifests,
  faults: ProjectFault[],
): Promise<Lockfile | undefined> {
  const folder = folderOf(manifests.workspace ?? manifests.own);
  const { path, text, fault } = await sources.read(joinPath(folder, 'Cargo.lock'));
  if (fault?.kind === 'missing') return undefined;
  const damage = fault ? { offset: 0, message: fault.message } : lockfileFault({ path, text });
  if (!damage) return { path, text };
  const { offset, message } = damage;
  faults.push({ kind: 'broken-file', path, start: offset, end: offset, message });
  return undefined;
}

/** What loading a project needs of the workspace. */
export interface ProjectReader extends PathReader {
  readonly surveys: Surveys;
  readonly options: { readonly skipTargetSearch?: boolean };
  unknownFeatures(
    features: readonly string[] | undefined,
    manifestPaths: readonly string[],
    folders?: readonly string[],
  ): Promise<UnknownFeature[]>;
}

/** A workspace's features are for all its members, so it is enough that one has them. */
async function unknownFeatureFaults(
  reader: ProjectReader,
  { own, workspace }: Manifests,
  { ofPackage, ofWorkspace }: StatedSettings,
): Promise<ProjectFault[]> {
  const faultsIn = (manifest: TomlDocument, scope: string, unknown: UnknownFeature[]) =>
    unknown.map(({ feature, message }): ProjectFault => {
      const range = rangeOfListItem(manifest, [scope, 'metadata', 'udl', 'features'], feature);
      return { kind: 'setting', path: manifest.path, ...range, message };
    });
  const inPackage = await reader.unknownFeatures(ofPackage.features, [own.path]);
  const faults = faultsIn(own, 'package', inPackage);
  if (!workspace) return faults;
  const root = folderOf(workspace);
  const inWorkspace = await reader.unknownFeatures(ofWorkspace.features, [own.path], [root]);
  return [...faults, ...faultsIn(workspace, 'workspace', inWorkspace)];
}

function featuresSourceOf(user: Settings, metadata: Settings): Project['featuresSource'] {
  if (statesFeatures(user)) return 'setting';
  return statesFeatures(metadata) ? 'Cargo metadata' : 'default';
}

export async function loadProject(
  reader: ProjectReader,
  path: string,
  user: Settings,
): Promise<Project> {
  const { sources } = reader;
  const faults: ProjectFault[] = [];
  const manifests = await findManifests(sources, path);
  const asWritten = manifests && crateOf(manifests);
  const crate = asWritten && withOnePathEach(reader, asWritten);
  const [lockfile, config] = await Promise.all([
    manifests && readLockfile(sources, manifests, faults),
    crate && readToml(sources, joinPath(crate.root, 'uniffi.toml')),
  ]);
  faults.push(...brokenFiles(manifests, config));

  const ofPackage = metadataSettings(manifests?.own, 'package', faults);
  const ofWorkspace = metadataSettings(manifests?.workspace, 'workspace', faults);
  const metadata = mergeSettings(ofWorkspace, ofPackage);
  const settings = mergeSettings(metadata, user);
  const stated = { user, ofPackage, ofWorkspace };
  if (manifests) faults.push(...(await unknownFeatureFaults(reader, manifests, stated)));
  const versionOrigin =
    statedVersion(stated, manifests) ??
    (await detectVersion(sources, manifests, crate?.packageName, lockfile));

  const isSearched = manifests && crate && !reader.options.skipTargetSearch;
  const { targets, origin: targetOrigin } = decideTargets({
    user: user.targets,
    metadata: metadata.targets,
    config,
    crateRoot: crate?.root,
    surveys: isSearched ? await reader.surveys.around(manifests) : [],
  });
  const version = supportedVersion(versionOrigin.found);
  return {
    crate,
    manifests,
    lockfile,
    config,
    version,
    versionOrigin,
    targets,
    targetOrigin,
    targetsGuessed: targetOrigin.source === 'repository' || targetOrigin.source === 'default',
    settings,
    featuresSource: featuresSourceOf(user, metadata),
    faults,
  };
}
