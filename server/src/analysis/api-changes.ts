/**
 * The facade's part for comparing two versions of an API. Each version has an `Analysis` of its
 * own, whose host is a folder, a commit, or the files that an editor sends.
 */
import {
  compareApis,
  isRemoval,
  wholeApiChanges,
  type ApiChange,
  type ApiSide,
  type Pair,
} from '../api-diff';
import { apiOf } from '../udl/lowering';
import { treeOf } from '../udl/trees';
import { findMissedFragment, type MissedFragment } from './api-changes/missed-fragments';
import { procMacroExportsOf } from './api-changes/proc-macro-exports';
import { pairApis, summaryOf, type ApiGroup, type ApiSummary } from './api-changes/summaries';
import type { AnalysisState } from './state';

export { releaseNotes, summaryOfChangeKind, type ApiChange } from '../api-diff';
export { VENDOR_MARKER } from '../project/files/walk';
export { filesOfApi, pairApis, type ApiGroup, type ApiSummary } from './api-changes/summaries';

const onlyApiOf = ({ apis }: ApiGroup): ApiSummary | undefined =>
  apis.length === 1 ? apis[0] : undefined;

export class ApiChanges {
  constructor(private readonly state: AnalysisState) {}

  /** The API that a file is part of. */
  async apiAt(path: string): Promise<ApiSummary> {
    const { workspace } = this.state;
    return summaryOf(await workspace.unit(path), workspace.sources);
  }

  /** As `apiAt`, for the first of these files that exists. */
  async apiAtFirstOf(paths: readonly string[]): Promise<ApiSummary | undefined> {
    for (const path of paths) {
      const { fault } = await this.state.workspace.sources.read(path);
      if (fault?.kind !== 'missing') return this.apiAt(path);
    }
    return undefined;
  }

  /** Each API that these files are part of, once. */
  async apisAmong(paths: readonly string[]): Promise<ApiSummary[]> {
    const { workspace } = this.state;
    const units = await workspace.interfaces(paths);
    return units.map(unit => summaryOf(unit, workspace.sources));
  }

  /** Whether this very file declares the namespace, and not one that it is joined with. */
  async declaresNamespace(path: string, namespace: string): Promise<boolean> {
    const { definitions } = treeOf(await this.state.workspace.sources.read(path));
    return definitions.some(({ kind, name }) => kind === 'namespace' && name?.text === namespace);
  }

  /** A file that may be part of a crate's API, and that `apiAt` does not find. */
  findMissedFragment(crateRoot: string): Promise<MissedFragment | undefined> {
    return findMissedFragment(this.state.workspace, crateRoot);
  }

  /** The changes from the API at `paths.old` in `earlier` to the one at `paths.fresh` here. */
  async changesSince(earlier: ApiChanges, paths: Pair<string>): Promise<ApiChange[]> {
    const old = await earlier.sideAt(paths.old);
    const changes = compareApis({ old, fresh: await this.sideAt(paths.fresh) });
    // Reading the crate's Rust is slow, and matters only for what seems to be removed.
    if (!changes.some(isRemoval)) return changes;
    const rust = await this.state.rust.settled(paths.fresh);
    const procMacroExports = rust && procMacroExportsOf(rust.index);
    return compareApis({ old, fresh: await this.sideAt(paths.fresh) }, procMacroExports);
  }

  /** As `changesSince`, for all APIs of two folders. Among several, paths start with `name::`. */
  async allChangesSince(earlier: ApiChanges, groups: Pair<ApiGroup>): Promise<ApiChange[]> {
    const onlyOld = onlyApiOf(groups.old);
    const onlyFresh = onlyApiOf(groups.fresh);
    if (onlyOld && onlyFresh)
      return this.changesSince(earlier, { old: onlyOld.path, fresh: onlyFresh.path });

    const { removed, kept, added } = pairApis(groups);
    const lists: ApiChange[][] = [];
    for (const { path } of removed)
      lists.push(wholeApiChanges(await earlier.sideAt(path), 'removed'));
    for (const { old, fresh } of kept) {
      const changes = await this.changesSince(earlier, { old: old.path, fresh: fresh.path });
      const name = fresh.namespace ?? fresh.relativePath;
      lists.push(changes.map(change => ({ ...change, path: `${name}::${change.path}` })));
    }
    for (const { path } of added) lists.push(wholeApiChanges(await this.sideAt(path), 'added'));
    return lists.flat();
  }

  private async sideAt(path: string): Promise<ApiSide> {
    const unit = await this.state.workspace.unit(path);
    return { api: apiOf(unit), project: unit.project };
  }
}
