/** `udl init`: creates a crate that builds. */
import { lstatSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import {
  libraryName,
  NEWEST_VERSION,
  newProject,
  OLDEST_VERSION,
  projectNameFault,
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

interface InitFlags {
  readonly name?: string;
  readonly uniffi?: Version;
}

/** A link that leads nowhere counts too. */
function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

function libraryFileName(library: string): string {
  if (process.platform === 'darwin') return `lib${library}.dylib`;
  return process.platform === 'win32' ? `${library}.dll` : `lib${library}.so`;
}

function nextSteps(crateName: string): string {
  const library = `target/debug/${libraryFileName(libraryName(crateName))}`;
  const generate = `generate --library ${library} --language python --out-dir bindings`;
  return [
    'In that folder, build it and generate bindings with:',
    '  cargo build',
    `  cargo run --bin uniffi-bindgen -- ${generate}`,
  ].join('\n');
}

function chooseName(root: string, flags: InitFlags): string {
  const name = flags.name ?? basename(root);
  const fault = projectNameFault(name);
  if (fault === undefined) return name;
  if (flags.name !== undefined) throw new CommandError(fault);
  throw new CommandError(
    `The folder's name cannot be used for the crate. ${fault} Give one with --name.`,
  );
}

function chooseVersion({ uniffi = NEWEST_VERSION }: InitFlags): Version {
  if (supportedVersion(uniffi) === uniffi) return uniffi;
  const supported = `${shortVersion(OLDEST_VERSION)} to ${shortVersion(NEWEST_VERSION)}`;
  throw new CommandError(`A new project can be for UniFFI ${supported}.`);
}

async function printWorkspaceNote(root: string): Promise<void> {
  // A new analysis, since the one that wrote the files has seen them missing.
  const { scaffolding } = createAnalysis({});
  const manifest = await scaffolding.workspaceManifestOf(corePath(join(root, 'Cargo.toml')));
  if (manifest === undefined) return;
  const note = `Cargo builds it once ${displayPath(manifest)} has it among its \`members\`.`;
  printMessage(note, 'note');
}

async function runInit(folder: string, flags: InitFlags): Promise<void> {
  const root = resolve(folder);
  const name = chooseName(root, flags);
  const project = newProject(name, chooseVersion(flags));
  const files = Object.entries(project.files).map(([path, text]) => ({
    path: corePath(join(root, path)),
    text,
  }));
  const existing = files.filter(({ path }) => exists(path));
  if (existing.length > 0) {
    const paths = existing.map(({ path }) => displayPath(path)).join(', ');
    throw new CommandError(`Nothing was written, since these exist already: ${paths}.`);
  }
  await saveFiles(createAnalysis({}).files, files, 'whole-file');
  const shownFolder = displayPath(corePath(root)) || '.';
  printMessage(`Created the crate ${name} in ${shownFolder}. ${nextSteps(name)}`);
  await printWorkspaceNote(root);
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
