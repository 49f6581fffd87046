/** Runs installed generators as processes: from an argument list, never through a shell. */
import { spawn } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { delimiter, join, sep } from 'node:path';
import type { ProgramOutcome, ProgramRun, Programs } from '../engine/installed/programs';
import { corePath } from './host';
import { createFolder, fillFolder, readOutput } from './installed-folder';
import { startJanitor, type Janitor } from './installed-janitor';
import { findProgram, folderFromEnvironment, IS_WINDOWS, searchPath } from './installed-search';

/** The cause of a failure comes last. */
const KEPT_CHARACTERS = 32_000;
/** How long to wait for the rest of the output, when a process that the program left behind keeps the pipes open. */
const DRAIN_MS = 500;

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
    if (child.pid !== undefined) janitor.watch(child.pid);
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
  try {
    const folder = await createFolder();
    const outcome = await runIn(folder, run).finally(() =>
      rm(folder, { recursive: true, force: true }),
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
