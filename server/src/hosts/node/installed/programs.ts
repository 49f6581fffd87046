/** Node's means to find and run installed generators. */
import { rm } from 'node:fs/promises';
import { basename, delimiter, join, sep } from 'node:path';
import { messageOf } from '../../../base/errors';
import type { ProgramOutcome, ProgramRun, Programs } from '../../../generators/installed/programs';
import { corePath } from '../disk-paths';
import { startJanitor } from '../processes/janitor';
import { runProcess } from '../processes/process';
import {
  findProgram,
  folderFromEnvironment,
  IS_WINDOWS,
  isBatchFile,
  searchPath,
} from '../processes/search';
import { createFolder, fillFolder, readOutput } from './folder';

/** Only the end of the output is kept, since the cause of a failure comes last. */
const KEPT_CHARACTERS = 32_000;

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

async function runIn(folder: string, run: ProgramRun): Promise<ProgramOutcome> {
  const { launcher, args, timeLimitMs, signal } = run;
  let kept = '';
  const onOutput = (text: string): void => {
    kept = (kept + text).slice(-KEPT_CHARACTERS);
    run.onOutput?.(text);
  };
  const janitor = await startJanitor(folder);
  try {
    await fillFolder(folder, run.files);
    const env = environmentFor(launcher[0]);
    const outcome = await runProcess(
      { command: [...launcher, ...args(folder)], folder, env, timeLimitMs, signal, onOutput },
      janitor,
    );
    if (outcome.end !== 'exited') return outcome;
    const output = kept.replaceAll(folder + sep, '');
    const files = outcome.status === 0 ? await readOutput(folder) : [];
    return files ? { ...outcome, output, files } : { end: 'output-limit' };
  } finally {
    await janitor.cleanUp();
  }
}

async function runInTemporaryFolder(run: ProgramRun): Promise<ProgramOutcome> {
  const folder = await createFolder();
  try {
    return await runIn(folder, run);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

const whyBatchFileIsRefused = (program: string): string =>
  `it was not started, because \`${basename(program)}\` is a batch file, whose arguments ` +
  "cmd.exe could run as commands. Set the generator's command to the program that the batch " +
  'file starts, such as `node` with its script';

async function runProgram(run: ProgramRun): Promise<ProgramOutcome> {
  const [program] = run.launcher;
  if (isBatchFile(program)) return { end: 'failed', cause: whyBatchFileIsRefused(program) };
  try {
    const outcome = await runInTemporaryFolder(run);
    return run.signal?.aborted ? { end: 'cancelled' } : outcome;
  } catch (error) {
    return { end: 'failed', cause: messageOf(error) };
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
