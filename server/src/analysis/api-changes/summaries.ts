/** APIs as plain data, by which a caller chooses what to compare with what. */
import { pairBy, type Pair, type Pairing } from '../../api-diff';
import { joinPath, relativeTo } from '../../base/paths';
import type { Sources } from '../../project/files/sources';
import type { Project } from '../../project/project';
import { mayHideExports } from '../../rust/lowering';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { obstacleIn, obstacleInProject, type Obstacle } from '../../udl/obstacles';
import type { Unit } from '../../udl/workspace';

export interface ApiSummary {
  /** A path that leads to it again. */
  readonly path: string;
  /** The same, whichever of its files it was asked for by. Without UDL, it is the Cargo.toml. */
  readonly mainFile: string;
  /** The files that are joined to the main one. */
  readonly fragments: readonly string[];
  /** The crate's UDL files that are not part of it. */
  readonly siblings: readonly string[];
  readonly namespace?: string;
  readonly crate?: { readonly name: string; readonly root: string };
  readonly declaresNothing: boolean;
  /** Why it cannot be read whole. An API with an obstacle must not be compared. */
  readonly obstacle?: Obstacle;
}

/** The APIs that were found for one file or folder. */
export interface ApiGroup {
  readonly root: string;
  readonly apis: readonly ApiSummary[];
}

export interface ApiInGroup extends ApiSummary {
  /** Its main file, as seen from the group's root. */
  readonly relativePath: string;
}

export const filesOfApi = (api: ApiSummary): string[] => [api.mainFile, ...api.fragments];

export const manifestOf = ({ root }: { readonly root: string }): string =>
  joinPath(root, 'Cargo.toml');

const crateOf = ({ crate }: Project): ApiSummary['crate'] =>
  crate && { name: crate.packageName, root: crate.root };

function mayExportAnything({ own }: WholeLibrary): boolean {
  const { setup, items, gaps } = own.exports;
  return setup !== undefined || items.length > 0 || gaps.some(mayHideExports);
}

/** For a crate that includes no UDL. A file that is in no crate has no library. */
export function summaryOfCrate(
  path: string,
  project: Project,
  library: WholeLibrary | undefined,
): ApiSummary {
  const mainFile = project.crate ? manifestOf(project.crate) : path;
  return {
    path: mainFile,
    mainFile,
    fragments: [],
    siblings: [],
    namespace: library?.api.namespace?.name,
    crate: crateOf(project),
    declaresNothing: !library || !mayExportAnything(library),
    obstacle: obstacleInProject(project),
  };
}

export function summaryOf(unit: Unit, sources: Sources): ApiSummary {
  const { path, model, project, siblings } = unit;
  const [mainFile = path, ...fragments] = model.files.map(file => file.path);
  return {
    path,
    mainFile,
    fragments,
    siblings: siblings.map(file => file.path),
    namespace: model.namespace?.name?.text,
    crate: crateOf(project),
    declaresNothing: model.definitions.length === 0,
    obstacle: obstacleIn(unit, sources),
  };
}

const membersOf = ({ root, apis }: ApiGroup): ApiInGroup[] =>
  apis.map(api => ({ ...api, relativePath: relativeTo(root, api.mainFile) }));

/** Undefined unless the API is its crate's only one. */
function soleCrateOf(api: ApiSummary): string | undefined {
  return api.siblings.length === 0 ? api.crate?.name : undefined;
}

/** Pairs by namespace, first where the path or the crate agrees. Then by path, and by crate. */
export function pairApis({ old, fresh }: Pair<ApiGroup>): Pairing<ApiInGroup> {
  return pairBy({ old: membersOf(old), fresh: membersOf(fresh) }, [
    ({ relativePath, namespace }) => `${relativePath} ${namespace}`,
    ({ crate, namespace }) => crate && namespace && `${crate.name} ${namespace}`,
    ({ namespace }) => namespace,
    ({ relativePath }) => relativePath,
    soleCrateOf,
  ]);
}
