/** Runs installed generators as processes: from an argument list, never through a shell. */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { basename, delimiter, join, sep } from 'node:path';
import type { ProgramOutcome, ProgramRun, Programs } from '../../../generators/installed/programs';
import { corePath } from '../host';
import { createFolder, fillFolder, readOutput } from './folder';
import { startJanitor, type Janitor } from './janitor';
import {
  findProgram,
  folderFromEnvironment,
  IS_WINDOWS,
  isBatchFile,
  searchPath,
} from './search';

/** The cause of a failure comes last. */
const KEPT_CHARACTERS = 32_000;
/** How long to wait for the rest of the output, when a process that the program left behind keeps the pipes open. */
const DRAIN_MS = 500;
const TASKKILL_LIMIT_MS = 10_000;

function environment(program: string): NodeJS.ProcessEnv {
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
 * Windows soon gives an ended process's id to another, and `taskkill` knows only ids. An id stays reserved until
 * Node has reported the exit, which cannot happen during a synchronous call. So this is not left to the janitor.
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

function execute(
  { launcher, args, timeLimitMs, signal, onOutput }: ProgramRun,
  folder: string,
  janitor: Janitor,
): Promise<ProgramOutcome> {
  return new Promise(resolve => {
    const [program, ...before] = launcher as [string, ...string[]];
    // `detached` makes it lead a process group, so that all it starts can be killed with it.
    const child = spawn(program, [...before, ...args(folder)], {
      cwd: folder,
      env: environment(program),
      detached: !IS_WINDOWS,
      windowsHide: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    if (child.pid !== undefined && !IS_WINDOWS) janitor.watch(child.pid);
    let output = '';
    let timer = setTimeout(() => finish({ end: 'time-limit' }), timeLimitMs);
    const cancel = (): void => finish({ end: 'cancelled' });
    const exited = (): void => {
      const { exitCode, signalCode } = child;
      if (exitCode === null) finish({ end: 'failed', cause: `it was ended by ${signalCode}` });
      else
        finish({
          end: 'exited',
          status: exitCode,
          output: output.replaceAll(folder + sep, ''),
          files: [],
        });
    };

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

async function runIn(folder: string, run: ProgramRun): Promise<ProgramOutcome> {
  const janitor = await startJanitor(folder);
  try {
    await fillFolder(folder, run.files);
    if (run.signal?.aborted) return { end: 'cancelled' };
    const outcome = await execute(run, folder, janitor);
    if (outcome.end !== 'exited' || outcome.status !== 0) return outcome;
    const files = await readOutput(folder);
    return files ? { ...outcome, files } : { end: 'output-limit' };
  } finally {
    await janitor.cleanUp();
  }
}

async function runProgram(run: ProgramRun): Promise<ProgramOutcome> {
  const [program = ''] = run.launcher;
  if (isBatchFile(program)) {
    return {
      end: 'failed',
      cause: `it was not started, because \`${basename(program)}\` is a batch file, whose arguments cmd.exe could run as commands. Set the generator's command to the program that the batch file starts, such as \`node\` with its script`,
    };
  }
  try {
    const folder = await createFolder();
    const outcome = await runIn(folder, run).finally(() =>
      rm(folder, { recursive: true, force: true, maxRetries: 5 }),
    );
    return run.signal?.aborted ? { end: 'cancelled' } : outcome;
  } catch (error) {
    return { end: 'failed', cause: (error as Error).message };
  }
}

export function nodePrograms(): Programs {
  const settings = folderFromEnvironment(IS_WINDOWS ? 'APPDATA' : 'XDG_CONFIG_HOME', '.config');
  return {
    find: findProgram,
    run: runProgram,
    userFile: corePath(join(settings, 'uniffi-udl', 'generators.toml')),
    startedByExtension: process.send !== undefined && process.argv.includes('--node-ipc'),
  };
}
