/**
 * What the commands share: the `--uniffi` flag, an analysis of this machine's files, and reading
 * one.
 */
import { InvalidArgumentError, Option } from 'commander';
import {
  Analysis,
  parseVersion,
  type FileText,
  type Settings,
  type Version,
  type WorkspaceOptions,
} from '../analysis';
import { corePath } from '../hosts/node/host';
import { nodePlatform } from '../hosts/node/platform';
import { CommandError } from './exit';
import { displayPath, plainLine, printMessage } from './terminal';

export { CommandError, EXIT, exitWith } from './exit';

function versionArgument(text: string): Version {
  const version = parseVersion(text);
  if (version === undefined) throw new InvalidArgumentError('Write it as 0.31 or 0.29.2.');
  return version;
}

export const uniffiOption = (): Option =>
  new Option(
    '--uniffi <version>',
    'use this UniFFI version (0.31 or 0.29.2), not the detected one',
  ).argParser(versionArgument);

export function printNotices({ projects }: Analysis): void {
  projects.onNotice(message => printMessage(message, 'warning'));
}

/** `flags` win over Cargo metadata. */
export function createAnalysis(flags: Settings, options?: WorkspaceOptions): Analysis {
  const analysis = new Analysis(nodePlatform(__dirname), () => flags, options);
  printNotices(analysis);
  return analysis;
}

const printedNotes = new Set<string>();

export function printNoteOnce(note: string): void {
  if (!printedNotes.has(note)) printMessage(note, 'note');
  printedNotes.add(note);
}

/** Says, once, that a project's UniFFI version is served as another. */
export async function printVersionNotice({ projects }: Analysis, path: string): Promise<void> {
  const { versionNotice } = await projects.summaryFor(path);
  if (versionNotice !== undefined) printNoteOnce(versionNotice);
}

/** Why there are no bytes to judge, if so. A wrong encoding or size is a finding instead. */
export function readFailure({ path, fault }: FileText): string | undefined {
  return fault?.kind === 'missing' || fault?.kind === 'unreadable'
    ? `${plainLine(displayPath(path))}: ${fault.message}`
    : undefined;
}

/**
 * The path of the file that an argument names. Throws if it cannot be read, or is another
 * product's.
 */
export async function openNamedFile(analysis: Analysis, argument: string): Promise<string> {
  const path = corePath(argument);
  const file = await analysis.files.read(path);
  const failure = readFailure(file);
  if (failure) throw new CommandError(failure);
  if (file.fault?.kind === 'other-language') {
    throw new CommandError(`${plainLine(displayPath(path))}: ${file.fault.message}`);
  }
  await printVersionNotice(analysis, path);
  return path;
}
