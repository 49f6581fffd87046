/** Runs one program's process: from an argument list, never through a shell. */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { NonEmpty } from '../../../base/collections';
import type { Janitor } from './janitor';
import { IS_WINDOWS } from './search';

/** How long to wait for more output, if a process that the program left keeps the pipes open. */
const DRAIN_MS = 500;
const TASKKILL_LIMIT_MS = 10_000;

export interface ProcessRun {
  /** The program's absolute path, then its arguments. */
  readonly command: NonEmpty<string>;
  readonly folder: string;
  readonly env: NodeJS.ProcessEnv;
  readonly timeLimitMs?: number;
  readonly signal?: AbortSignal;
  readonly onOutput: (text: string, stream: 'stdout' | 'stderr') => void;
}

export type ProcessOutcome =
  | { readonly end: 'exited'; readonly status: number }
  | { readonly end: 'failed'; readonly cause: string }
  | { readonly end: 'cancelled' | 'time-limit' };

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

function outcomeOfExit({ exitCode, signalCode }: ChildProcess): ProcessOutcome {
  if (exitCode === null) return { end: 'failed', cause: `it was ended by ${signalCode}` };
  return { end: 'exited', status: exitCode };
}

/** What the program leaves running, as when it is cancelled, ends once the janitor cleans up. */
export function runProcess(
  { command, folder, env, timeLimitMs, signal, onOutput }: ProcessRun,
  janitor: Janitor,
): Promise<ProcessOutcome> {
  if (signal?.aborted) return Promise.resolve({ end: 'cancelled' });
  return new Promise(resolve => {
    const [program, ...args] = command;
    // `detached` makes it lead a process group, so that all it starts can be killed with it.
    const child = spawn(program, args, {
      cwd: folder,
      env,
      detached: !IS_WINDOWS,
      windowsHide: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    if (child.pid !== undefined && !IS_WINDOWS) janitor.watch(child.pid);
    const timeOut = (): void => finish({ end: 'time-limit' });
    const cancel = (): void => finish({ end: 'cancelled' });
    const exited = (): void => finish(outcomeOfExit(child));
    let timer = timeLimitMs === undefined ? undefined : setTimeout(timeOut, timeLimitMs);

    function finish(outcome: ProcessOutcome): void {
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
    child.stdout.setEncoding('utf8').on('data', (text: string) => onOutput(text, 'stdout'));
    child.stderr.setEncoding('utf8').on('data', (text: string) => onOutput(text, 'stderr'));
  });
}
