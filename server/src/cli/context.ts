/** What the commands share: the `--uniffi` flag, an analysis of this machine's files, and reading one. */
import { InvalidArgumentError, Option } from 'commander';
import { Analysis } from '../analysis/state';
import { parseVersion, type Version } from '../uniffi/versions';
import { corePath } from '../hosts/node/host';
import { nodePlatform } from '../hosts/node/platform';
import type { Project } from '../project/project';
import type { Settings } from '../project/settings';
import type { Source } from '../project/files/sources';
import { versionNotice } from '../project/cargo/uniffi-version';
import type { Unit, WorkspaceOptions } from '../project/workspace';
import { CommandError } from './exit';
import { displayPath, plainLine, tell } from './terminal';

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

export function tellNotices({ workspace }: Analysis): void {
  workspace.notices.listen(message => tell(message, 'warning'));
}

/** `flags` win over Cargo metadata. */
export function createAnalysis(flags: Settings, options?: WorkspaceOptions): Analysis {
  const analysis = new Analysis(nodePlatform(__dirname), () => flags, options);
  tellNotices(analysis);
  return analysis;
}

const toldNotes = new Set<string>();

export function tellOnce(note: string): void {
  if (!toldNotes.has(note)) tell(note, 'note');
  toldNotes.add(note);
}

/** Says, once, that a project's UniFFI version is served as another. */
export function tellVersionNotice(project: Project): void {
  const notice = versionNotice(project.versionOrigin);
  if (notice !== undefined) tellOnce(notice);
}

/** Why there are no bytes to judge, if so. A wrong encoding or size is a finding instead. */
export function readFailure({ path, fault }: Source): string | undefined {
  return fault?.kind === 'missing' || fault?.kind === 'unreadable'
    ? `${plainLine(displayPath(path))}: ${fault.message}`
    : undefined;
}

/** The file that an argument names, with its project. Throws if the file is missing or cannot be read. */
export async function loadUnit(analysis: Analysis, file: string): Promise<Unit> {
  const path = corePath(file);
  const source = await analysis.workspace.sources.read(path);
  const failure = readFailure(source);
  if (failure) throw new CommandError(failure);
  if (source.fault?.kind === 'other-language') {
    throw new CommandError(`${plainLine(displayPath(path))}: ${source.fault.message}`);
  }
  const unit = await analysis.workspace.unit(path);
  tellVersionNotice(unit.project);
  return unit;
}
