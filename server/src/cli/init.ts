import { lstatSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import {
  NEWEST_VERSION,
  OLDEST_VERSION,
  shortVersion,
  supportedVersion,
  type Version,
} from '../analysis';
import { corePath } from '../hosts/node/host';
import { CommandError, createAnalysis, uniffiOption } from './context';
import { displayPath, printMessage } from './terminal';
import { saveFiles } from './writing';

const EXAMPLES = `
Examples:
  udl init shop
  udl init bindings --name shop --uniffi 0.31`;

function exists(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

function nextSteps(library: string): string {
  const file =
    { darwin: `lib${library}.dylib`, win32: `${library}.dll` }[process.platform as string] ??
    `lib${library}.so`;
  return [
    'In that folder, build it and generate bindings with:',
    '  cargo build',
    `  cargo run --bin uniffi-bindgen -- generate --library target/debug/${file} --language python --out-dir bindings`,
  ].join('\n');
}

async function runInit(
  folder: string,
  { name: stated, uniffi = NEWEST_VERSION }: { name?: string; uniffi?: Version },
): Promise<void> {
  const { libraryName, newProject, projectNameFault } = await import('../scaffolding/new-project');
  const root = resolve(folder);
  const name = stated ?? basename(root);
  const fault = projectNameFault(name);
  if (fault)
    throw new CommandError(
      stated === undefined
        ? `The folder's name will not do for the crate. ${fault} Give one with --name.`
        : fault,
    );
  if (supportedVersion(uniffi) !== uniffi) {
    throw new CommandError(
      `A new project can be for UniFFI ${shortVersion(OLDEST_VERSION)} to ${shortVersion(NEWEST_VERSION)}.`,
    );
  }
  const files = Object.entries(newProject(name, uniffi).files).map(([path, text]) => ({
    path: corePath(join(root, path)),
    text,
  }));
  const taken = files.filter(({ path }) => exists(path)).map(({ path }) => displayPath(path));
  if (taken.length > 0)
    throw new CommandError(`Nothing was written, since these exist already: ${taken.join(', ')}.`);
  await saveFiles(createAnalysis({}).files, files, 'whole-file');
  printMessage(
    `Created the crate ${name} in ${displayPath(corePath(root)) || '.'}. ${nextSteps(libraryName(name))}`,
  );
  const around = (await createAnalysis({}).workspace.project(files[0]!.path)).manifests?.workspace;
  if (around)
    printMessage(
      `Cargo builds it once ${displayPath(around.path)} has it among its \`members\`.`,
      'note',
    );
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('create a crate with a UDL file, its Rust, a build script and a bindgen binary')
    .argument('[folder]', 'where to create it', '.')
    .option('--name <name>', "the crate's name, if not the folder's")
    .addOption(uniffiOption())
    .addHelpText('after', EXAMPLES)
    .action(runInit);
}
