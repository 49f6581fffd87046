/** Runs one generator's process: from an argument list, never through a shell. */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { delimiter, join, sep } from 'node:path';
import type { ProgramOutcome, ProgramRun } from '../../../generators/installed/programs';
import type { Janitor } from './janitor';
import { IS_WINDOWS, searchPath } from './search';

/** Only the end of the output is kept, since the cause of a failure comes last. */
const KEPT_CHARACTERS = 32_000;
/** How long to wait for more output, if a process that the program left keeps the pipes open. */
const DRAIN_MS = 500;
const TASKKILL_LIMIT_MS = 10_000;

function environmentFor(program: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => name.toUpperCase() !== 'PATH');
  const asNode = program === process.execPath ? { ELECTRON_RUN_AS_NODE: '1' } : {};
  return {
    ...Object.fromEntries(inherited),
    ...asNode,
    PATH: searchPath().join(delimiter),
    NO_COLOR: '1',
    RUST_BACKTRACE: '0',
  };
}

/**
 * Windows soon gives an ended process's id to another, and `taskkill` knows only ids. An id stays
 * reserved until Node has reported the exit, which cannot happen during a synchronous call. So this
 * is not left to the janitor.
 */
function killTreeOnWindows(child: ChildProcess): void {
  const isRunning = child.pid !== undefined && child.exitCode === null && child.signalCode === null;
  if (!isRunning) return;
  const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  spawnSync(taskkill, ['/T', '/F', '/PID', String(child.pid)], {
    stdio: 'ignore',
    timeout: TASKKILL_LIMIT_MS,
    windowsHide: true,
  });
  // In case `taskkill` could not run.
  child.kill();
}

function outcomeOfExit({ exitCode, signalCode }: ChildProcess, output: string): ProgramOutcome {
  if (exitCode === null) return { end: 'failed', cause: `it was ended by ${signalCode}` };
  return { end: 'exited', status: exitCode, output, files: [] };
}

/** The outcome has no files yet. */
export function runProcess(
  { launcher, args, timeLimitMs, signal, onOutput }: ProgramRun,
  folder: string,
  janitor: Janitor,
): Promise<ProgramOutcome> {
  return new Promise(resolve => {
    const [program, ...launcherArgs] = launcher;
    // `detached` makes it lead a process group, so that all it starts can be killed with it.
    const child = spawn(program, [...launcherArgs, ...args(folder)], {
      cwd: folder,
      env: environmentFor(program),
      detached: !IS_WINDOWS,
      windowsHide: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    if (child.pid !== undefined && !IS_WINDOWS) janitor.watch(child.pid);
    let output = '';
    let timer = setTimeout(() => finish({ end: 'time-limit' }), timeLimitMs);
    const cancel = (): void => finish({ end: 'cancelled' });
    const exited = (): void => finish(outcomeOfExit(child, output.replaceAll(folder + sep, '')));

    function finish(outcome: ProgramOutcome): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      child.removeAllListeners('exit');
      if (IS_WINDOWS) killTreeOnWindows(child);
      child.stdout.destroy();
      child.stderr.destroy();
      resolve(outcome);
    }

    child.on('error', error =>
      finish({ end: 'failed', cause: `it could not be started (${error.message})` }),
    );
    child.on('close', exited);
    child.on('exit', () => {
      clearTimeout(timer);
      timer = setTimeout(exited, DRAIN_MS);
    });
    signal?.addEventListener('abort', cancel);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-KEPT_CHARACTERS);
        onOutput?.(text);
      });
    }
  });
}
