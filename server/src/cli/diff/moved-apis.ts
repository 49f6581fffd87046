/** Finds an API in the commit when it was not at the path that it has today. */
import { existsSync } from 'node:fs';
import {
  filesOfApi,
  manifestOf,
  isCratePath,
  type Analysis,
  type ApiSummary,
} from '../../analysis';
import { baseName, isUdlPath } from '../../base/paths';
import { realPath } from '../../hosts/node/disk-paths';
import { errorAbout, shownPath, shownRef } from './messages';
import { requireSubmodules, type Past } from './past';
import { apisInUse } from './sides';

const isEmptyCrate = ({ mainFile, declaresNothing, obstacle }: ApiSummary): boolean =>
  isCratePath(mainFile) && declaresNothing && !obstacle;

/** Through a link, or in another case or Unicode form. */
async function findUnderOtherSpelling(
  past: Past,
  api: ApiSummary,
): Promise<ApiSummary | undefined> {
  const files = filesOfApi(api);
  const candidates = [...files, ...files.map(realPath)];
  const committed = candidates.flatMap(path => past.snapshot.find(path) ?? []);
  requireSubmodules(past, submodule => committed.includes(submodule));
  const found = await past.analysis.apiChanges.apiAtFirstOf(committed);
  return found && isEmptyCrate(found) ? undefined : found;
}

/** What the same crate exported with proc-macros alone, before it had UDL. */
async function findInSameCrate(past: Past, { crate }: ApiSummary): Promise<ApiSummary | undefined> {
  const manifest = crate && past.snapshot.find(manifestOf(crate));
  if (manifest === undefined) return undefined;
  const [old] = await past.analysis.apiChanges.apisAmong([manifest]);
  return old && isCratePath(old.mainFile) ? old : undefined;
}

/** What stays behind after a move may be another API, an empty file, or a link to the new path. */
async function hasDeparted(old: ApiSummary, present: Analysis): Promise<boolean> {
  const { mainFile, namespace } = old;
  if (!existsSync(mainFile) || realPath(mainFile) !== mainFile) return true;
  if (namespace === undefined) return false;
  const isStillDeclared = await present.apiChanges.declaresNamespace(mainFile, namespace);
  return !isStillDeclared;
}

/** The manifests of the commit's UniFFI crates whose folders hold another crate now, or none. */
async function departedManifests(past: Past, present: Analysis): Promise<string[]> {
  const { snapshot, analysis } = past;
  const paths = snapshot.paths.filter(
    path => baseName(path) === 'Cargo.toml' && !snapshot.sparseState(path),
  );
  const departed: string[] = [];
  for (const path of await analysis.apiChanges.uniffiManifestsAmong(paths)) {
    const nameToday = existsSync(path) ? await present.apiChanges.crateNameAt(path) : undefined;
    if (nameToday !== (await analysis.apiChanges.crateNameAt(path))) departed.push(path);
  }
  return departed;
}

/** The commit's APIs that are no longer where they were. */
async function departedApis(past: Past, present: Analysis): Promise<ApiSummary[]> {
  const { snapshot, analysis } = past;
  const paths = snapshot.paths.filter(path => isUdlPath(path) && !snapshot.sparseState(path));
  const departed: ApiSummary[] = [];
  for (const old of await apisInUse(analysis, paths))
    if (await hasDeparted(old, present)) departed.push(old);
  const crates = await analysis.apiChanges.apisAmong(await departedManifests(past, present));
  return [...departed, ...crates.filter(old => isCratePath(old.mainFile))];
}

/** The earlier path of one of an API's files, where git sees a rename. */
function pathBeforeRename({ snapshot }: Past, api: ApiSummary): string | undefined {
  const renames = snapshot.repository.renamesSince(snapshot.commit);
  const [earlierPath] = filesOfApi(api).flatMap(path => renames.get(path) ?? []);
  return earlierPath;
}

const hasSameNamespace = (old: ApiSummary, { namespace }: ApiSummary): boolean =>
  Boolean(namespace) && old.namespace === namespace;

const isInSameCrate = (old: ApiSummary, { crate }: ApiSummary): boolean =>
  Boolean(crate?.name) && old.crate?.name === crate?.name;

/**
 * Tries other spellings of its path, its namespace, git's renames and its crate, in that order.
 * Undefined if the API is new. Throws where that cannot be told.
 */
export async function findMovedApi(
  past: Past,
  present: Analysis,
  api: ApiSummary,
): Promise<ApiSummary | undefined> {
  const underOtherSpelling = await findUnderOtherSpelling(past, api);
  if (underOtherSpelling) return underOtherSpelling;

  const departed = await departedApis(past, present);
  const namesakes = departed.filter(old => hasSameNamespace(old, api));
  if (namesakes.length === 1) return namesakes[0];

  const earlierPath = pathBeforeRename(past, api);
  if (earlierPath !== undefined) return past.analysis.apiChanges.apiAt(earlierPath);

  const withoutUdl = await findInSameCrate(past, api);
  if (withoutUdl) return withoutUdl;

  const ofSameCrate = departed.filter(old => old.namespace && isInSameCrate(old, api));
  if (ofSameCrate.length === 1) return ofSameCrate[0];

  const ref = shownRef(past.ref);
  if (namesakes.length > 1) {
    const problem = `Several files had this namespace at ${ref}`;
    throw errorAbout(api.path, `${problem}, and git does not say which one moved here.`);
  }
  const unreadable = departed.find(old => !old.namespace && old.obstacle);
  if (unreadable) {
    const problem = `This file may have moved from ${shownPath(unreadable.path)}`;
    throw errorAbout(api.path, `${problem}, which cannot be read at ${ref}.`);
  }
  // It may have moved out of a submodule that is gone.
  requireSubmodules(past, submodule => !existsSync(submodule));
  return undefined;
}
