/** Node's means to find and run installed generators. */
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { ProgramOutcome, ProgramRun, Programs } from '../../../generators/installed/programs';
import { corePath } from '../disk-paths';
import { createFolder, fillFolder, readOutput } from './folder';
import { startJanitor } from './janitor';
import { runProcess } from './process';
import { findProgram, folderFromEnvironment, IS_WINDOWS, isBatchFile } from './search';

async function runIn(folder: string, run: ProgramRun): Promise<ProgramOutcome> {
  const janitor = await startJanitor(folder);
  try {
    await fillFolder(folder, run.files);
    if (run.signal?.aborted) return { end: 'cancelled' };
    const outcome = await runProcess(run, folder, janitor);
    if (outcome.end !== 'exited' || outcome.status !== 0) return outcome;
    const files = await readOutput(folder);
    return files ? { ...outcome, files } : { end: 'output-limit' };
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
    return { end: 'failed', cause: error instanceof Error ? error.message : String(error) };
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
