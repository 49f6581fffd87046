/** The two sides of a comparison, and how one that is on disk is loaded. */
import {
  Analysis,
  filesOfApi,
  type ApiGroup,
  type ApiSummary,
  type Host,
  type Settings,
} from '../../analysis';
import { isUdlPath, joinPath } from '../../base/paths';
import { corePath } from '../../hosts/node/disk-paths';
import { nodePlatform } from '../../hosts/node/platform';
import { createAnalysis, openNamedFile, printNoteOnce } from '../context';
import { discoverFiles, isFolder } from '../discover';
import { identityOf } from './disk';
import { shownPath } from './messages';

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

export async function sideOnDisk(argument: string, settings: Settings): Promise<Side> {
  const analysis = createAnalysis(settings, { skipTargetSearch: true });
  const root = corePath(argument);
  if (!isFolder(argument)) {
    const path = await openNamedFile(analysis, argument);
    return { analysis, root, apis: [await analysis.apiChanges.apiAt(path)] };
  }
  const found = await discoverFiles(analysis.files, [argument]);
  const paths = found.map(({ path }) => path);
  return { analysis, root, apis: await apisInUse(analysis, paths) };
}

/** The disk, on which no UDL files but these are listed. */
function diskWithOnly(udlFiles: ReadonlySet<string>): Host {
  const { host } = nodePlatform(__dirname);
  return {
    ...host,
    readDirectory: async folder => {
      const entries = await host.readDirectory(folder);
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
  const foundIdentities = new Set(found.map(identityOf));
  const skipped = paths.filter(path => {
    const identity = identityOf(path);
    return identity !== undefined && !foundIdentities.has(identity);
  });
  if (skipped.length === 0) return side;

  // An ignored fragment is to be joined, but no other ignored file with it.
  const siblings = side.apis.flatMap(api => api.siblings);
  const host = diskWithOnly(new Set([...found, ...siblings, ...skipped]));
  const analysis = analysisOver(host, settings);
  const knownPaths = side.apis.map(api => api.path);
  const apis = isFolder(side.root)
    ? await apisInUse(analysis, [...knownPaths, ...skipped])
    : await analysis.apiChanges.apisAmong(knownPaths);
  return { ...side, analysis, apis };
}
