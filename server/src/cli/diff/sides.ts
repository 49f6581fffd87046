/** The two sides of a comparison, and how one that is on disk is loaded. */
import {
  Analysis,
  filesOfApi,
  manifestOf,
  isCratePath,
  type ApiGroup,
  type ApiSummary,
  type Host,
  type Settings,
} from '../../analysis';
import { isInside, isUdlPath, joinPath } from '../../base/paths';
import { corePath } from '../../hosts/node/disk-paths';
import { nodePlatform } from '../../hosts/node/platform';
import { createAnalysis, openNamedFile, printNoteOnce, printNotices } from '../context';
import { discoverFiles, isFolder } from '../discover';
import { identityOf } from './disk';
import { errorAbout, shownPath } from './messages';

export interface Side extends ApiGroup {
  readonly analysis: Analysis;
  /** The git ref, for a side that is not on disk. */
  readonly ref?: string;
}

export interface Sides {
  readonly old: Side;
  readonly fresh: Side;
}

/** An analysis of every file that a host lists, whatever git ignores. */
export function analysisOver(host: Host, settings: Settings): Analysis {
  const platform = { ...nodePlatform(__dirname), host };
  return new Analysis(platform, () => settings, { includeIgnored: true, skipTargetSearch: true });
}

/** Why a file that was found in a folder is no part of the project's API, if so. */
async function whyNotCompared({ files }: Analysis, path: string): Promise<string | undefined> {
  if (isCratePath(path)) return undefined;
  const { fault } = await files.read(path);
  if (fault?.kind === 'other-language') return fault.message;
  const reason = await files.whyUnused(path);
  return reason && `No build reads this file. ${reason}`;
}

/** The APIs that the files of a folder make up. A note names each file that is left out. */
export async function apisInUse(
  analysis: Analysis,
  paths: readonly string[],
): Promise<ApiSummary[]> {
  const used: string[] = [];
  for (const path of paths) {
    const reason = await whyNotCompared(analysis, path);
    if (reason === undefined) used.push(path);
    else printNoteOnce(`${shownPath(path)} is not compared. ${reason}`);
  }
  return analysis.apiChanges.apisAmong(used);
}

/** The Cargo.toml of each crate in a folder that may use UniFFI. */
const cratesIn = ({ files }: Analysis, folder: string): Promise<string[]> =>
  files.findCrates(folder, { includeIgnored: false, excludes: () => false });

async function sideOfNamedFile(analysis: Analysis, argument: string): Promise<Side> {
  const path = await openNamedFile(analysis, argument);
  const api = await analysis.apiChanges.apiAt(path);
  if (!isCratePath(path)) return { analysis, root: path, apis: [api] };
  if (api.crate) return { analysis, root: manifestOf(api.crate), apis: [api] };
  if (api.obstacle) return { analysis, root: path, apis: [api] };
  throw errorAbout(path, "This file is in no crate. For a workspace's crates, name its folder.");
}

export async function sideOnDisk(argument: string, settings: Settings): Promise<Side> {
  const analysis = createAnalysis(settings, { skipTargetSearch: true });
  if (!isFolder(argument)) return sideOfNamedFile(analysis, argument);
  const root = corePath(argument);
  const found = await discoverFiles(analysis.files, [argument]);
  const paths = [...found.map(({ path }) => path), ...(await cratesIn(analysis, root))];
  return { analysis, root, apis: await apisInUse(analysis, paths) };
}

/** The disk, on which no UDL files but these are listed. */
function diskWithOnly(udlFiles: ReadonlySet<string>): Host {
  const { host } = nodePlatform(__dirname);
  const isDownload = (folder: string): boolean =>
    host.cargoHome !== undefined && isInside(host.cargoHome, folder);
  return {
    ...host,
    readDirectory: async folder => {
      const entries = await host.readDirectory(folder);
      if (isDownload(folder)) return entries;
      return entries.filter(({ name, kind }) => {
        const isUdlFile = kind !== 'directory' && isUdlPath(name);
        return !isUdlFile || udlFiles.has(joinPath(folder, name));
      });
    },
  };
}

/** A side on disk, with those of these files that its search skipped as ignored or hidden. */
export async function withSkippedFiles(
  side: Side,
  paths: readonly string[],
  settings: Settings,
): Promise<Side> {
  const found = side.apis.flatMap(filesOfApi);
  const manifests = side.apis.flatMap(api => (api.crate ? manifestOf(api.crate) : []));
  const foundIdentities = new Set([...found, ...manifests].map(identityOf));
  const skipped = paths.filter(path => {
    const identity = identityOf(path);
    return identity !== undefined && !foundIdentities.has(identity);
  });
  if (skipped.length === 0) return side;

  // An ignored fragment is to be joined, but no other ignored file with it.
  const siblings = side.apis.flatMap(api => api.siblings);
  const host = diskWithOnly(new Set([...found, ...siblings, ...skipped]));
  const analysis = analysisOver(host, settings);
  printNotices(analysis);
  const knownPaths = side.apis.map(api => api.path);
  const apis = isFolder(side.root)
    ? await apisInUse(analysis, [...knownPaths, ...skipped])
    : await analysis.apiChanges.apisAmong(knownPaths);
  return { ...side, analysis, apis };
}
