/** Finds a program without ever looking in the current folder, which is as a rule the workspace. */
import { access, constants, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import type { Launcher, ProgramQuery } from '../../../generators/installed/programs';

export const IS_WINDOWS = process.platform === 'win32';

/** An environment variable that names a folder counts only if it is absolute. */
export function folderFromEnvironment(name: string, ...underHome: string[]): string {
  const value = process.env[name];
  return value && isAbsolute(value) ? value : join(homedir(), ...underHome);
}

/** PATH's absolute entries, then cargo's folder, which a desktop editor's PATH often lacks. */
export function searchPath(): string[] {
  const listed = (process.env.PATH ?? '').split(delimiter).filter(folder => isAbsolute(folder));
  const cargoFolder = join(folderFromEnvironment('CARGO_HOME', '.cargo'), 'bin');
  return [...new Set([...listed, cargoFolder])];
}

async function isUsableFile(path: string, mode: number): Promise<boolean> {
  try {
    await access(path, mode);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

async function firstUsableFile(
  paths: readonly string[],
  mode: number,
): Promise<string | undefined> {
  for (const path of paths) {
    if (await isUsableFile(path, mode)) return path;
  }
  return undefined;
}

export const isBatchFile = (path: string): boolean => IS_WINDOWS && /\.(?:cmd|bat)$/i.test(path);

/** Batch files cannot be run, so they come last. They are found so that we can say why. */
function withExtensions(paths: readonly string[]): readonly string[] {
  if (!IS_WINDOWS) return paths;
  const hasExtension = (path: string): boolean => /\.(?:exe|com|cmd|bat)$/i.test(path);
  return ['.exe', '.cmd', '.bat'].flatMap(extension =>
    paths.map(path => (hasExtension(path) ? path : path + extension)),
  );
}

/** On Windows npm puts `.cmd` files on PATH: beside the global `node_modules`, or in a `.bin`. */
function npmFoldersOnPath(): string[] {
  if (!IS_WINDOWS) return [];
  return searchPath().map(folder => folder.replace(/[/\\]node_modules[/\\]\.bin$/, ''));
}

function scriptCandidates({ npm, localFolders }: ProgramQuery): string[] {
  if (!npm) return [];
  const folders = [...localFolders, ...npmFoldersOnPath()];
  return folders.map(folder => join(folder, 'node_modules', npm.name, npm.script));
}

function programCandidates({ program }: ProgramQuery): readonly string[] {
  if (isAbsolute(program)) return withExtensions([program]);
  const isRelativePath = /[/\\]/.test(program);
  return isRelativePath ? [] : withExtensions(searchPath().map(folder => join(folder, program)));
}

export async function findProgram(query: ProgramQuery): Promise<Launcher | undefined> {
  const script = await firstUsableFile(scriptCandidates(query), constants.R_OK);
  if (script !== undefined) return [process.execPath, script];
  const program = await firstUsableFile(programCandidates(query), constants.X_OK);
  return program === undefined ? undefined : [program];
}
