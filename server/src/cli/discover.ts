/** Turns the paths on the command line into files. */
import { existsSync, statSync } from 'node:fs';
import ignore from 'ignore';
import type { Analysis, Files, FileSearch } from '../analysis';
import { isInside, joinPath, relativeTo } from '../base/paths';
import { corePath } from '../hosts/node/disk-paths';
import { EXIT, exitWith } from './exit';
import { displayPath, plainLine, printMessage } from './terminal';
import { expandWildcards } from './wildcards';

export interface DiscoverOptions {
  /** Whether .gitignore files count. */
  readonly ignore?: boolean;
  /**
   * Patterns in .gitignore's form, from the current folder. Unlike a .gitignore, they hold for
   * named files too.
   */
  readonly exclude?: readonly string[];
}

export interface Discovered {
  readonly path: string;
  /** It was on the command line itself, and not just in a folder that was. */
  readonly isNamed: boolean;
}

const IS_WINDOWS = process.platform === 'win32';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function exclusionTest(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  // On Windows a backslash parts folders, where elsewhere it escapes. A shell completes `.\a\`.
  const slashed = patterns.map(pattern => (IS_WINDOWS ? pattern.replaceAll('\\', '/') : pattern));
  const anchored = slashed.map(pattern => pattern.replace(/^\.\//, '/'));
  const excluded = ignore({ ignorecase: IS_WINDOWS, allowRelativePaths: true }).add(anchored);
  const here = corePath('.');
  return path => excluded.ignores(relativeTo(here, path).replace(/^\/+/, ''));
}

async function udlFilesIn(files: Files, folder: string, search: FileSearch): Promise<string[]> {
  const found = await files.findUdlFiles(folder, search);
  for (const path of found.unreadableIgnoreFiles) {
    printMessage(
      `${plainLine(displayPath(path))} cannot be read, so it ignores nothing.`,
      'warning',
    );
  }
  for (const { path, cause } of found.unreadableFolders) {
    printMessage(`${plainLine(displayPath(path))}: This folder cannot be read: ${cause}`, 'error');
    exitWith(EXIT.usage);
  }
  return found.files.filter(path => !isFolder(path));
}

/**
 * Windows' shells leave wildcards to the program. One that matches nothing is reported as missing.
 */
function pathsOf(argument: string): string[] {
  const matches = IS_WINDOWS && !existsSync(argument) ? expandWildcards(corePath(argument)) : [];
  return matches.length > 0 ? matches : [corePath(argument)];
}

const namedPaths = (given: readonly string[]): string[] =>
  (given.length > 0 ? given : ['.']).flatMap(pathsOf);

const searchFor = (options: DiscoverOptions): FileSearch => ({
  excludes: exclusionTest(options.exclude ?? []),
  includeIgnored: options.ignore === false,
});

/**
 * Each named file, and the UDL files under each named folder, once each and as the core's paths.
 */
export async function discoverFiles(
  files: Files,
  given: readonly string[],
  options: DiscoverOptions = {},
): Promise<Discovered[]> {
  const search = searchFor(options);
  const found = new Map<string, Discovered>();
  for (const path of namedPaths(given)) {
    if (isFolder(path)) {
      const inFolder = await udlFilesIn(files, path, search);
      for (const file of inFolder)
        found.set(file, found.get(file) ?? { path: file, isNamed: false });
    } else if (!search.excludes(path)) {
      found.set(path, { path, isNamed: true });
    }
  }
  return [...found.values()];
}

export interface DiscoveredCrates {
  /** The Cargo.toml of each crate in a named folder that may use UniFFI. */
  readonly manifests: readonly string[];
  /** The Rust files in the named folders that export something. */
  readonly rustFiles: readonly string[];
}

/**
 * `udlFiles` are those that were found. Their crates count too, as does one that a folder is in.
 */
export async function discoverCrates(
  { files, findings }: Analysis,
  { given, udlFiles }: { given: readonly string[]; udlFiles: readonly string[] },
  options: DiscoverOptions,
): Promise<DiscoveredCrates> {
  const search = searchFor(options);
  const manifests = new Set<string>();
  const rustFiles = new Set<string>();
  for (const folder of namedPaths(given).filter(isFolder)) {
    const isWanted = (path: string): boolean => isInside(folder, path) && !search.excludes(path);
    const inFolder = await files.findCrates(folder, search);
    for (const manifest of inFolder) manifests.add(manifest);
    const anyFileInFolder = joinPath(folder, 'lib.rs');
    for (const path of [anyFileInFolder, ...inFolder, ...udlFiles.filter(isWanted)]) {
      const exporting = await findings.rustFilesToCheck(path);
      for (const file of exporting.filter(isWanted)) rustFiles.add(file);
    }
  }
  return { manifests: [...manifests], rustFiles: [...rustFiles] };
}
