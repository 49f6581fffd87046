/** Turns the paths on the command line into files. */
import { existsSync, readdirSync, readFileSync, statSync, type Dirent, type Stats } from 'node:fs';
import ignore, { type Ignore } from 'ignore';
import { corePath } from '../node/host';
import { ancestorsOf, isUdlPath, relativeTo } from '../project/paths';
import { EXIT, exitWith } from './exit';
import { displayPath, plainLine, tell } from './terminal';

const NEVER_SOURCES: ReadonlySet<string> = new Set(['target', 'node_modules']);

export interface WalkOptions {
  /** Whether .gitignore files count. */
  readonly ignore?: boolean;
  /** Patterns in .gitignore's form, from the current folder. Unlike a .gitignore, they hold for named files too. */
  readonly exclude?: readonly string[];
}

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() === true;

const patternsOf = (text: string | readonly string[]): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(text);

function readIgnoreFile(folder: string, name = '.gitignore'): IgnoreFile[] {
  const path = `${folder}/${name}`;
  try {
    return statOf(path)?.isFile()
      ? [{ folder, patterns: patternsOf(readFileSync(path, 'utf8')) }]
      : [];
  } catch {
    tell(`${plainLine(displayPath(path))} cannot be read, so it ignores nothing.`, 'warning');
    return [];
  }
}

/** As in git, the deepest file that speaks of a path decides. A folder's path ends in `/`. */
function isIgnored(files: readonly IgnoreFile[], path: string): boolean {
  for (const { folder, patterns } of files.toReversed()) {
    const { ignored, unignored } = patterns.test(relativeTo(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The ignore files between a folder and its repository's root. One that ignores the folder itself is overruled by naming it. */
function ignoreFilesAbove(root: string): IgnoreFile[] {
  const folders = [root, ...ancestorsOf(root)];
  const top = folders.findIndex(folder => existsSync(`${folder}/.git`));
  if (top < 0) return [];
  const files = [
    ...readIgnoreFile(folders[top]!, '.git/info/exclude'),
    ...folders
      .slice(1, top + 1)
      .reverse()
      .flatMap(each => readIgnoreFile(each)),
  ];
  return files.filter(file => file.folder === root || !isIgnored([file], `${root}/`));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    tell(
      `${plainLine(displayPath(folder))}: This folder cannot be read: ${code === 'EACCES' ? 'permission denied' : message}`,
      'error',
    );
    exitWith(EXIT.usage);
    return [];
  }
}

/** Links to folders are not followed, so no walk can loop. A broken link named `*.udl` is listed, to be reported when it is read. */
function walk(
  root: string,
  honourIgnores: boolean,
  isExcluded: (path: string) => boolean,
): string[] {
  const found: string[] = [];
  const visit = (folder: string, above: readonly IgnoreFile[]): void => {
    const entries = entriesOf(folder);
    const has = (name: string): boolean => entries.some(entry => entry.name === name);
    if (folder !== root && has('CACHEDIR.TAG')) return;
    const ignores =
      honourIgnores && has('.gitignore') ? [...above, ...readIgnoreFile(folder)] : above;
    const isWanted = (path: string): boolean => !isIgnored(ignores, path) && !isExcluded(path);
    for (const entry of entries) {
      if (entry.name.startsWith('.')) continue;
      const path = folder.replace(/\/?$/, '/') + entry.name;
      if (entry.isDirectory()) {
        if (!NEVER_SOURCES.has(entry.name) && isWanted(`${path}/`)) visit(path, ignores);
      } else if (
        isUdlPath(entry.name) &&
        isWanted(path) &&
        !(entry.isSymbolicLink() && isFolder(path))
      ) {
        found.push(path);
      }
    }
  };
  visit(root, honourIgnores ? ignoreFilesAbove(root) : []);
  return found.sort();
}

/** Each named file, and the UDL files under each named folder, once each and as the core's paths. */
export function discoverFiles(given: readonly string[], options: WalkOptions = {}): string[] {
  const excluded = patternsOf(options.exclude ?? []);
  const here = corePath('.');
  const isExcluded = (path: string): boolean =>
    options.exclude !== undefined && excluded.ignores(relativeTo(here, path).replace(/^\/+/, ''));
  const files = (given.length > 0 ? given : ['.']).map(corePath).flatMap(path => {
    if (isFolder(path)) return walk(path, options.ignore !== false, isExcluded);
    return isExcluded(path) ? [] : [path];
  });
  return [...new Set(files)];
}
