/** What may run. A policy is made only from what the user controls, never from a project's file. */
import { isInside, joinPath } from '../../base/paths';
import { stringsAt } from '../../base/tables';
import type { Host } from '../../project/files/host';
import { Sources } from '../../project/files/sources';
import { parseToml } from '../../project/toml';
import type { LoadPrograms } from './programs';

export interface GeneratorPolicy {
  /** Why no program may run, and what to do about it. Undefined if they may. */
  readonly refusal?: string;
  /** The user's descriptions of generators, for `listGenerators`. */
  readonly generators?: unknown;
  /** Folders whose own `node_modules` may supply a program. */
  readonly trustedFolders: readonly string[];
  /** What a relative program is relative to, if not the crate. */
  readonly baseFolder?: string;
}

export const NO_PROGRAMS =
  'Installed generators cannot run here, since no program can be started. ' +
  'They work in a desktop or remote window.';

const RESTRICTED_MODE =
  'Installed generators do not run in Restricted Mode. Trust this workspace to use them.';

const refuse = (refusal: string, generators?: unknown): GeneratorPolicy => ({
  refusal,
  generators,
  trustedFolders: [],
});

export interface VsCodeWorkspace {
  readonly isTrusted: boolean;
  /** The setting `udl.generators`. VS Code withholds a repository's value until it is trusted. */
  readonly generators: unknown;
  readonly folders: readonly string[];
}

export function vsCodePolicy({ isTrusted, generators, folders }: VsCodeWorkspace): GeneratorPolicy {
  return isTrusted ? { generators, trustedFolders: folders } : refuse(RESTRICTED_MODE, generators);
}

const isAbsolute = (path: string): boolean => /^(?:[a-z]:)?[/\\]/i.test(path);

const normalizeFolder = (folder: string): string =>
  joinPath('', folder).replace(/^[A-Z]:/, drive => drive.toLowerCase());

/**
 * For other editors, whose settings a repository may have written. Both trust and commands come
 * from the user's own file.
 */
export async function userFilePolicy(
  { host, programs }: { readonly host: Host; readonly programs?: LoadPrograms },
  path: string,
): Promise<GeneratorPolicy> {
  if (!programs) return refuse(NO_PROGRAMS);
  const { userFile } = await programs();
  // Read from the disk every time, so that trust ends as soon as it is taken back.
  const source = await new Sources(host).read(userFile);
  const { value, fault } = parseToml(source);
  if (fault && source.fault?.kind !== 'missing')
    return refuse(`${userFile} cannot be read. ${fault.message}`);

  const { generators } = value;
  const listed = stringsAt(value, 'trusted') ?? [];
  const trustedFolders = listed.filter(isAbsolute).map(normalizeFolder);
  const file = joinPath('', path);
  if (trustedFolders.some(folder => isInside(folder, file))) return { generators, trustedFolders };
  const refusal =
    'Installed generators run only in folders that you trust. ' +
    `Add this project's absolute path to the list \`trusted\` in ${userFile}.`;
  return refuse(refusal, generators);
}

/** Words are split at spaces, and quotes keep one together. No other shell syntax applies. */
function splitCommand(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map(word => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** `--target` is consent to run a preset from PATH. Any other program must be in `--command`. */
export function commandLinePolicy(
  target: string,
  command: string | undefined,
  currentFolder: string,
): GeneratorPolicy {
  const generators =
    command === undefined ? undefined : { [target]: { command: splitCommand(command) } };
  return { generators, trustedFolders: [], baseFolder: currentFolder };
}
