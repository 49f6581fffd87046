/** Running programs, and telling the user about it. Progress goes to standard error, so `npm pack --json` stays clean. */
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A failure that the user can act on. It is printed without a stack. */
export class SetupError extends Error {}

export const say = message => console.error(`==> ${message}`);

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of a program on the PATH. */
export function which(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders
    .flatMap(folder => endings.map(ending => join(folder, name + ending)))
    .find(isProgram);
}

/** Windows starts a `.cmd` file, such as npm, only through its shell. */
export function attempt(program, args, options = {}) {
  const path = which(program) ?? program;
  const settings = {
    stdio: ['ignore', 2, 2],
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
    killSignal: 'SIGKILL',
    ...options,
  };
  if (!path.endsWith('.cmd')) return spawnSync(path, args, settings);
  return spawnSync([path, ...args].map(word => `"${word}"`).join(' '), {
    ...settings,
    shell: true,
  });
}

/** Returns the standard output where `options.stdio` asks for it. */
export function run(program, args, options) {
  const { status, signal, error, stdout, stderr } = attempt(program, args, options);
  if (status === 0) return stdout;
  const cause =
    error?.message ?? (signal ? `it was stopped by ${signal}` : `exit status ${status}`);
  throw new SetupError(
    `\`${[program, ...args].join(' ')}\` failed: ${cause}.\n${stderr ?? ''}`.trimEnd(),
  );
}

export const CAPTURE = { stdio: ['ignore', 'pipe', 'pipe'] };

/** What a quick query prints, or undefined if it fails or hangs. */
export function ask(program, args, options) {
  const { status, stdout } = attempt(program, args, { ...CAPTURE, timeout: 60_000, ...options });
  return status === 0 ? stdout.trim() : undefined;
}

/** npm hands its own settings to scripts, and some would turn a nested install into a global or a partial one. */
export function npmEnvironment(extra = {}) {
  const inherited =
    /^npm_config_(global|location|prefix|local_prefix|omit|production|only|dry_run|json|package_lock)$/i;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
    ...extra,
  };
}

/** Runs a script's body. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof SetupError ? `error: ${error.message}` : error);
    process.exit(1);
  }
}
