/** Who may run what. Each policy is made only from what the user controls, never from a file of the project. */
import type { Platform } from '../../analysis/platform';
import { isInside, joinPath } from '../../base/paths';
import { stringsAt } from '../../base/tables';
import { Sources } from '../../project/files/sources';
import { parseToml } from '../../project/toml';

export interface GeneratorPolicy {
  /** Why no program may run, with the way out. Undefined if they may. */
  readonly refusal?: string;
  /** The user's descriptions of generators, for `listGenerators`. */
  readonly generators?: unknown;
  /** Folders whose own `node_modules` may supply a program. */
  readonly trustedFolders: readonly string[];
  /** What a relative program is relative to, if not the crate. */
  readonly baseFolder?: string;
}

export const NO_PROGRAMS =
  'Installed generators cannot run here, since no program can be started. They work in a desktop or remote window.';

const refuse = (refusal: string, generators?: unknown): GeneratorPolicy => ({
  refusal,
  generators,
  trustedFolders: [],
});

/** VS Code itself leaves a repository's value of `udl.generators` out until the workspace is trusted. */
export function vsCodePolicy(
  trusted: boolean,
  generators: unknown,
  folders: readonly string[],
): GeneratorPolicy {
  if (trusted) return { generators, trustedFolders: folders };
  return refuse(
    'Installed generators do not run in Restricted Mode. Trust this workspace to use them.',
    generators,
  );
}

/** For other editors, whose settings a repository may have written: both trust and commands come from the user's own file. */
export async function userFilePolicy(
  { host, programs }: Platform,
  path: string,
): Promise<GeneratorPolicy> {
  if (!programs) return refuse(NO_PROGRAMS);
  const { userFile } = await programs();
  // Read afresh, and never from an editor's buffer, so that trust ends as soon as it is taken back.
  const source = await new Sources(host).read(userFile);
  const { value, fault } = parseToml(source);
  if (fault && source.fault?.kind !== 'missing')
    return refuse(`${userFile} cannot be read. ${fault.message}`);
  const file = joinPath('', path);
  const trustedFolders = (stringsAt(value, 'trusted') ?? [])
    .filter(folder => /^(?:[a-z]:)?[/\\]/i.test(folder))
    .map(folder => joinPath('', folder).replace(/^[A-Z]:/, drive => drive.toLowerCase()));
  if (trustedFolders.some(folder => isInside(folder, file)))
    return { generators: value.generators, trustedFolders };
  const wayOut = `Add this project's absolute path to the list \`trusted\` in ${userFile}.`;
  return refuse(
    `Installed generators run only in folders that you trust. ${wayOut}`,
    value.generators,
  );
}

/** Words are split at spaces, and quotes keep one together. Nothing else of a shell's applies. */
export function splitCommand(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map(word => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** Naming a preset with `--target` is consent to run it from PATH. Any other program must be spelled out, in `--command`. */
export function commandLinePolicy(
  target: string,
  command: string | undefined,
  currentFolder: string,
): GeneratorPolicy {
  const generators =
    command === undefined ? undefined : { [target]: { command: splitCommand(command) } };
  return { generators, trustedFolders: [], baseFolder: currentFolder };
}
