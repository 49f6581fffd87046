/** Running programs, and telling the user about it. Progress goes to standard error, so `npm pack --json` stays clean. */
import { spawn, spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { constants as system, setPriority } from 'node:os';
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

/** The arguments for `spawn`. Windows starts a `.cmd` file, such as npm, only through its shell. */
function commandOf(program, args, options) {
  const path = which(program) ?? program;
  const settings = {
    stdio: ['ignore', 2, 2],
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
    killSignal: 'SIGKILL',
    ...options,
  };
  if (!path.endsWith('.cmd')) return [path, args, settings];
  const line = [path, ...args].map(word => `"${word}"`).join(' ');
  return [line, [], { ...settings, shell: true }];
}

function failureOf(program, args, { status, signal, error, stderr }) {
  const cause =
    error?.message ?? (signal ? `it was stopped by ${signal}` : `exit status ${status}`);
  return new SetupError(
    `\`${[program, ...args].join(' ')}\` failed: ${cause}.\n${stderr ?? ''}`.trimEnd(),
  );
}

export const attempt = (program, args, options) => spawnSync(...commandOf(program, args, options));

/** Returns the standard output where `options.stdio` asks for it. */
export function run(program, args, options) {
  const ending = attempt(program, args, options);
  if (ending.status !== 0) throw failureOf(program, args, ending);
  return ending.stdout;
}

/** As `run`, but the script goes on meanwhile. The program is stopped if the script ends first. */
export function runAlongside(program, args, { lowPriority = false, ...options } = {}) {
  const child = spawn(...commandOf(program, args, options));
  const stop = () => child.kill();
  process.on('exit', stop);
  if (lowPriority && child.pid) setPriority(child.pid, system.priority.PRIORITY_LOW);
  const ended = new Promise((resolve, reject) => {
    child.on('error', error => reject(failureOf(program, args, { error })));
    child.on('exit', (status, signal) => {
      if (status === 0) resolve();
      else reject(failureOf(program, args, { status, signal }));
    });
  });
  return ended.finally(() => process.off('exit', stop));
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
