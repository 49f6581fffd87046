/** APIs as plain data, by which a caller chooses what to compare with what. */
import { pairBy, type Pair, type Pairing } from '../../api-diff';
import { relativeTo } from '../../base/paths';
import type { Sources } from '../../project/files/sources';
import { obstacleIn, type Obstacle } from '../../udl/obstacles';
import type { Unit } from '../../udl/workspace';

export interface ApiSummary {
  /** The path that it was asked for by, and that leads to it again. */
  readonly path: string;
  /** The same, whichever of its files it was asked for by. */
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

export function summaryOf(unit: Unit, sources: Sources): ApiSummary {
  const { path, model, project, siblings } = unit;
  const [mainFile = path, ...fragments] = model.files.map(file => file.path);
  return {
    path,
    mainFile,
    fragments,
    siblings: siblings.map(file => file.path),
    namespace: model.namespace?.name?.text,
    crate: project.crate && { name: project.crate.packageName, root: project.crate.root },
    declaresNothing: model.definitions.length === 0,
    obstacle: obstacleIn(unit, sources),
  };
}

const membersOf = ({ root, apis }: ApiGroup): ApiInGroup[] =>
  apis.map(api => ({ ...api, relativePath: relativeTo(root, api.mainFile) }));

/** Pairs by both namespace and path, then by namespace, and last by path. */
export function pairApis({ old, fresh }: Pair<ApiGroup>): Pairing<ApiInGroup> {
  return pairBy({ old: membersOf(old), fresh: membersOf(fresh) }, [
    ({ relativePath, namespace }) => `${relativePath} ${namespace}`,
    ({ namespace }) => namespace,
    ({ relativePath }) => relativePath,
  ]);
}
