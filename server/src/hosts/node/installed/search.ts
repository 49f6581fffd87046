/** Finds a program without ever looking in the current folder, which is as a rule the workspace. */
import { access, constants, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import type { ProgramQuery } from '../../../generators/installed/programs';

export const IS_WINDOWS = process.platform === 'win32';

/** An environment variable that names a folder counts only if it is absolute. */
export function folderFromEnvironment(name: string, ...underHome: string[]): string {
  const value = process.env[name];
  return value && isAbsolute(value) ? value : join(homedir(), ...underHome);
}

/** PATH without its relative and empty entries, then cargo's folder, which an editor started from a desktop often lacks. */
export function searchPath(): string[] {
  const listed = (process.env.PATH ?? '').split(delimiter).filter(folder => isAbsolute(folder));
  return [...new Set([...listed, join(folderFromEnvironment('CARGO_HOME', '.cargo'), 'bin')])];
}

async function firstFile(paths: readonly string[], mode: number): Promise<string | undefined> {
  for (const path of paths) {
    const usable = await access(path, mode)
      .then(async () => (await stat(path)).isFile())
      .catch(() => false);
    if (usable) return path;
  }
  return undefined;
}

export const isBatchFile = (path: string): boolean => IS_WINDOWS && /\.(?:cmd|bat)$/i.test(path);

/** Batch files cannot be run, so they come last. They are found so that the user can be told why. */
function withExtensions(paths: readonly string[]): readonly string[] {
  if (!IS_WINDOWS) return paths;
  const hasExtension = (path: string): boolean => /\.(?:exe|com|cmd|bat)$/i.test(path);
  return ['.exe', '.cmd', '.bat'].flatMap(extension =>
    paths.map(path => (hasExtension(path) ? path : path + extension)),
  );
}

export async function findProgram({
  program,
  npm,
  localFolders,
}: ProgramQuery): Promise<string[] | undefined> {
  if (npm) {
    // On Windows npm puts `.cmd` launchers on PATH: beside the global `node_modules`, or in a local one's `.bin`.
    const beside = IS_WINDOWS
      ? searchPath().map(folder => folder.replace(/[/\\]node_modules[/\\]\.bin$/, ''))
      : [];
    const script = await firstFile(
      [...localFolders, ...beside].map(folder =>
        join(folder, 'node_modules', npm.name, npm.script),
      ),
      constants.R_OK,
    );
    if (script) return [process.execPath, script];
  }
  const candidates = isAbsolute(program)
    ? [program]
    : /[/\\]/.test(program)
      ? []
      : searchPath().map(folder => join(folder, program));
  const found = await firstFile(withExtensions(candidates), constants.X_OK);
  return found === undefined ? undefined : [found];
}
