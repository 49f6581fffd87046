/** Turns a generator's description into a program to find and its arguments. */
import { ancestorsOf, isInside, joinPath, parentOf } from '../../base/paths';
import type { Unit } from '../../udl/workspace';
import type { StagedCrate } from '../job';
import { mentions, type InstalledGenerator, type Placeholder } from './generators';
import type { GeneratorPolicy } from './policy';
import { OUTPUT_FOLDER, type ProgramQuery } from './programs';
import { libraryPathOf, udlPathOf } from './temporary-crate';

export interface Invocation {
  readonly query: ProgramQuery;
  readonly args: (folder: string) => string[];
  readonly needsLibrary: boolean;
}

function fill(word: string, values: Readonly<Partial<Record<Placeholder, string>>>): string {
  return word.replace(/\{(\w+)\}/g, (whole, name: Placeholder) =>
    Object.hasOwn(values, name) ? values[name]! : whole,
  );
}

function pathsIn(
  prefix: string,
  crate: StagedCrate,
): Record<Exclude<Placeholder, 'project'>, string> {
  return {
    udl: prefix + udlPathOf(crate),
    library: prefix + libraryPathOf(crate),
    out: prefix + OUTPUT_FOLDER,
    manifest: `${prefix}Cargo.toml`,
    config: `${prefix}uniffi.toml`,
    crate: crate.name,
  };
}

function presetArguments(
  { preset, command = [] }: InstalledGenerator,
  libraryMode: boolean,
): readonly string[] {
  if (!preset || mentions(command, 'out')) return [];
  return (libraryMode ? preset.libraryArgs : undefined) ?? preset.udlArgs ?? preset.libraryArgs!;
}

export function invocationOf(
  generator: InstalledGenerator,
  policy: GeneratorPolicy,
  unit: Unit,
  crate: StagedCrate,
  libraryMode: boolean,
): Invocation {
  const { preset, command } = generator;
  const project = unit.project.crate?.root ?? parentOf(unit.path) ?? policy.trustedFolders[0] ?? '';
  const [named, ...own] = command ?? [preset!.program];
  const program = fill(named!, { project });
  const added = presetArguments(generator, libraryMode);
  const isTrusted = (folder: string): boolean =>
    policy.trustedFolders.some(each => each === folder || isInside(each, folder));
  return {
    query: {
      program: /[/\\]/.test(program) ? joinPath(policy.baseFolder ?? project, program) : program,
      npm: command ? undefined : preset!.npm,
      localFolders: ancestorsOf(unit.path).filter(isTrusted),
    },
    // A preset's paths are relative, so that every character of them is ours.
    args: folder => [
      ...own.map(word => fill(word, { ...pathsIn(`${folder}/`, crate), project })),
      ...added.map(word => fill(word, pathsIn('', crate))),
    ],
    needsLibrary: mentions([...own, ...added], 'library'),
  };
}
