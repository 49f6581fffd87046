/** Turns a generator's description into a program to find and its arguments. */
import { ancestorsOf, isInside, joinPath, parentOf } from '../../base/paths';
import type { StagedCrate, StagedCrates } from '../job';
import type { InstalledGenerator } from './generators';
import { fillIn, mentions, type PlaceholderValues } from './placeholders';
import type { GeneratorPolicy } from './policy';
import { OUTPUT_FOLDER, type ProgramQuery } from './programs';
import { libraryPathOf, udlPathOf } from './temporary-crate';

export interface InvocationOptions {
  readonly policy: GeneratorPolicy;
  /** The file that is previewed. */
  readonly path: string;
  /** Undefined for a file that is in no crate. */
  readonly crateRoot?: string;
  readonly staged: StagedCrates;
}

export interface Invocation {
  readonly query: ProgramQuery;
  /** Gets the temporary folder. */
  readonly args: (folder: string) => string[];
  readonly needsLibrary: boolean;
}

function valuesFor(crate: StagedCrate, prefix: string): PlaceholderValues {
  return {
    udl: prefix + udlPathOf(crate),
    library: prefix + libraryPathOf(crate),
    out: prefix + OUTPUT_FOLDER,
    manifest: `${prefix}Cargo.toml`,
    config: `${prefix}uniffi.toml`,
    crate: crate.name,
  };
}

/** Whether it is given the stand-in library, without which it cannot see proc-macro exports. */
export function readsLibrary(generator: InstalledGenerator): boolean {
  const { preset, command = [] } = generator;
  if (mentions(command, 'library')) return true;
  return !mentions(command, 'out') && preset?.libraryArgs !== undefined;
}

function withoutCrateFilter(args: readonly string[]): readonly string[] {
  const index = args.indexOf('--crate');
  return index < 0 ? args : args.toSpliced(index, 2);
}

function presetArguments(generator: InstalledGenerator, staged: StagedCrates): readonly string[] {
  const { preset, command = [] } = generator;
  if (!preset || mentions(command, 'out')) return [];
  if (staged.libraryMode && preset.libraryArgs)
    return staged.allCrates ? withoutCrateFilter(preset.libraryArgs) : preset.libraryArgs;
  return preset.udlArgs ?? preset.libraryArgs ?? [];
}

const isTrusted = ({ trustedFolders }: GeneratorPolicy, folder: string): boolean =>
  trustedFolders.some(trusted => trusted === folder || isInside(trusted, folder));

export function invocationOf(
  generator: InstalledGenerator,
  { policy, path, crateRoot, staged }: InvocationOptions,
): Invocation {
  const { name, preset, command } = generator;
  const [crate] = staged.crates;
  const project = crateRoot ?? parentOf(path) ?? policy.trustedFolders[0] ?? '';
  const program = fillIn(command?.[0] ?? preset?.program ?? name, { project });
  const isPath = /[/\\]/.test(program);
  const fromUser = command?.slice(1) ?? [];
  const fromPreset = presetArguments(generator, staged);
  return {
    query: {
      program: isPath ? joinPath(policy.baseFolder ?? project, program) : program,
      npm: command ? undefined : preset?.npm,
      localFolders: ancestorsOf(path).filter(folder => isTrusted(policy, folder)),
    },
    args: folder => {
      const absolute = { ...valuesFor(crate, `${folder}/`), project };
      // A preset's paths are relative, so that every character of them is ours.
      const relative = valuesFor(crate, '');
      return [
        ...fromUser.map(word => fillIn(word, absolute)),
        ...fromPreset.map(word => fillIn(word, relative)),
      ];
    },
    needsLibrary: mentions([...fromUser, ...fromPreset], 'library'),
  };
}
