/** Node's means to run the user's cargo, in the user's environment. */
import { delimiter, isAbsolute, resolve } from 'node:path';
import { messageOf } from '../../base/errors';
import type { CargoOutcome, CargoRun } from '../../scaffolding/cargo-check/runner';
import { startJanitor } from './processes/janitor';
import { runProcess } from './processes/process';
import { findProgram, isBatchFile } from './processes/search';

/** Cargo takes these from its current folder, which is the crate's and not the user's. */
const FOLDER_VARIABLES = [
  'CARGO_TARGET_DIR',
  'CARGO_BUILD_TARGET_DIR',
  'CARGO_HOME',
  'RUSTUP_HOME',
];

function valueForCargo(name: string, value: string): string {
  const upperName = name.toUpperCase();
  if (FOLDER_VARIABLES.includes(upperName)) return value && resolve(value);
  if (upperName !== 'PATH') return value;
  // A relative entry would find the crate's own files as programs.
  const folders = value.split(delimiter).filter(folder => isAbsolute(folder));
  return folders.join(delimiter);
}

/** All else stays as it is, since a build script runs again when a variable that it reads changes. */
function environment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).map(([name, value = '']): [string, string] => [
    name,
    valueForCargo(name, value),
  ]);
  return { ...Object.fromEntries(inherited), CARGO_TERM_PROGRESS_WHEN: 'never' };
}

async function findAndRun({ args, ...run }: CargoRun): Promise<CargoOutcome> {
  const launcher = await findProgram({ program: 'cargo', localFolders: [] });
  if (!launcher) return { end: 'missing' };
  if (isBatchFile(launcher[0])) {
    const cause = 'it is a batch file, whose arguments cmd.exe could run as commands';
    return { end: 'failed', cause };
  }
  const janitor = await startJanitor();
  try {
    return await runProcess(
      { ...run, command: [...launcher, ...args], env: environment() },
      janitor,
    );
  } finally {
    await janitor.cleanUp();
  }
}

export async function runCargo(run: CargoRun): Promise<CargoOutcome> {
  try {
    return await findAndRun(run);
  } catch (error) {
    return { end: 'failed', cause: messageOf(error) };
  }
}
