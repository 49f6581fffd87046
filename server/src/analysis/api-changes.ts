/**
 * The facade's part for comparing two versions of an API. Each version has an `Analysis` of its
 * own, whose host is a folder, a commit, or the files that an editor sends.
 */
import { wholeApiChanges, type ApiChange, type Pair } from '../api-diff';
import { baseName, stemOf } from '../base/paths';
import { mayUseUniffi } from '../project/cargo/library';
import { treeOf } from '../udl/trees';
import { findMissedFragment, type MissedFragment } from './api-changes/missed-fragments';
import {
  pairApis,
  summaryOf,
  summaryOfCrate,
  type ApiGroup,
  type ApiSummary,
} from './api-changes/summaries';
import { compareVersions, loadVersion, sideOf, type ApiDiff } from './api-changes/versions';
import { isCratePath } from './previews/sources';
import type { AnalysisState } from './state';

export { releaseNotes, summaryOfChangeKind, type ApiChange } from '../api-diff';
export { VENDOR_MARKER } from '../project/files/walk';
export {
  filesOfApi,
  manifestOf,
  pairApis,
  type ApiGroup,
  type ApiSummary,
} from './api-changes/summaries';
export type { ApiDiff } from './api-changes/versions';

const onlyApiOf = ({ apis }: ApiGroup): ApiSummary | undefined =>
  apis.length === 1 ? apis[0] : undefined;

export class ApiChanges {
  constructor(private readonly state: AnalysisState) {}

  /** The API that a UDL file is part of, or that of the crate of a Cargo.toml or a Rust file. */
  async apiAt(path: string): Promise<ApiSummary> {
    const { workspace, libraries } = this.state;
    if (!isCratePath(path)) return summaryOf(await workspace.unit(path), workspace.sources);
    const library = await libraries.settled(path);
    const udl = library?.own.udl;
    if (udl) return summaryOf(await workspace.unit(udl.path), workspace.sources);
    return summaryOfCrate(path, await workspace.project(path), library);
  }

  /** As `apiAt`, for the first of these files that exists. */
  async apiAtFirstOf(paths: readonly string[]): Promise<ApiSummary | undefined> {
    for (const path of paths) {
      const { fault } = await this.state.workspace.sources.read(path);
      if (fault?.kind !== 'missing') return this.apiAt(path);
    }
    return undefined;
  }

  /** Each API that these files are part of, once. A crate that exports nothing has none. */
  async apisAmong(paths: readonly string[]): Promise<ApiSummary[]> {
    const { workspace } = this.state;
    const units = await workspace.interfaces(paths.filter(path => !isCratePath(path)));
    const apis = units.map(unit => summaryOf(unit, workspace.sources));
    for (const path of paths.filter(isCratePath)) {
      const api = await this.apiAt(path);
      const isEmpty = api.declaresNothing && !api.obstacle;
      if (isEmpty || apis.some(known => known.mainFile === api.mainFile)) continue;
      if (!(await this.onlyIncludesOneOf(path, apis))) apis.push(api);
    }
    return apis;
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

  /** Those of these files that are the Cargo.toml of a crate that may use UniFFI. */
  async uniffiManifestsAmong(paths: readonly string[]): Promise<string[]> {
    const { workspace } = this.state;
    const manifests: string[] = [];
    for (const path of paths.filter(candidate => baseName(candidate) === 'Cargo.toml')) {
      // Loading a project reads its lock file.
      const couldNameUniffi = /uniffi|workspace/.test((await workspace.sources.read(path)).text);
      if (couldNameUniffi && mayUseUniffi(await workspace.project(path))) manifests.push(path);
    }
    return manifests;
  }

  /** The package that a Cargo.toml or any other file belongs to. No Rust is read for this. */
  async crateNameAt(path: string): Promise<string | undefined> {
    const { crate } = await this.state.workspace.project(path);
    return crate?.packageName;
  }

  /** The Rust files of the library of a file's crate, without those of its dependencies. */
  async rustFilesAt(path: string): Promise<string[]> {
    const modules = (await this.state.libraries.settled(path))?.index.crate.modules ?? [];
    return [...new Set(modules.flatMap(module => module.bodies.map(body => body.path)))];
  }

  /** The changes from the API at `paths.old` in `earlier` to the one at `paths.fresh` here. */
  async changesSince(
    earlier: ApiChanges,
    paths: Pair<string>,
    comparedRoots: ReadonlySet<string> = new Set(),
  ): Promise<ApiDiff> {
    const old = await loadVersion(earlier.state, paths.old);
    const fresh = await loadVersion(this.state, paths.fresh);
    return compareVersions({ old, fresh }, comparedRoots);
  }

  /** As `changesSince`, for all APIs of two folders. Among several, paths start with `name::`. */
  async allChangesSince(earlier: ApiChanges, groups: Pair<ApiGroup>): Promise<ApiDiff> {
    const onlyOld = onlyApiOf(groups.old);
    const onlyFresh = onlyApiOf(groups.fresh);
    if (onlyOld && onlyFresh)
      return this.changesSince(earlier, { old: onlyOld.path, fresh: onlyFresh.path });

    const { removed, kept, added } = pairApis(groups);
    const comparedRoots = new Set(groups.fresh.apis.flatMap(api => api.crate?.root ?? []));
    const lists: ApiChange[][] = [];
    const notes: string[] = [];
    for (const api of removed) lists.push(await earlier.wholeApiChanges(api, 'removed'));
    for (const { old, fresh } of kept) {
      const paths = { old: old.path, fresh: fresh.path };
      const diff = await this.changesSince(earlier, paths, comparedRoots);
      if (diff.obstacle) return diff;
      const name = fresh.namespace ?? fresh.relativePath;
      lists.push(diff.changes.map(change => ({ ...change, path: `${name}::${change.path}` })));
      notes.push(...diff.notes);
    }
    for (const api of added) lists.push(await this.wholeApiChanges(api, 'added'));
    return { changes: lists.flat(), notes };
  }

  private async wholeApiChanges(api: ApiSummary, kind: 'added' | 'removed'): Promise<ApiChange[]> {
    return wholeApiChanges(sideOf(await loadVersion(this.state, api.path)), kind);
  }

  /** A crate may include a UDL file that lies outside its folder, and export nothing else. */
  private async onlyIncludesOneOf(path: string, apis: readonly ApiSummary[]): Promise<boolean> {
    const exports = (await this.state.libraries.settled(path))?.own.exports;
    if (!exports || exports.items.some(item => item.kind !== 'custom')) return false;
    return apis.some(api => stemOf(api.mainFile) === exports.setup?.udlStem);
  }
}
