import type { AnalysisState } from '../../../analysis/state';
import { writeRefusal } from '../../../analysis/write-gate';
import type { FileEdit } from '../../../base/edits';
import { baseName } from '../../../base/paths';
import type { Range } from '../../../base/ranges';
import { locateEdits } from '../../model/edits';
import { declaredName, rewriteName } from '../../model/references';
import type { Unit } from '../../workspace';
import { mentionAt } from '../mentions';
import type { Declared } from '../navigation/crates';
import { declarationOf } from '../navigation/definition';
import { locateName, occurrencesOf, type Occurrence } from '../navigation/references';
import { clashFault, newRefusal, spellingFault } from './refusals';

export interface Refusal {
  readonly refusal: string;
}

export interface Renamable extends Range {
  readonly name: string;
  readonly declared: Declared;
}

/** Why a rename cannot change one of these files, if so. */
async function readOnlyRefusal(
  { workspace }: AnalysisState,
  paths: Iterable<string>,
): Promise<Refusal | undefined> {
  for (const path of new Set(paths)) {
    const refusal = await writeRefusal(workspace.sources, path, 'text');
    if (refusal) return { refusal: `${baseName(path)} cannot be changed. ${refusal.message}` };
  }
  return undefined;
}

/** Cargo's copy of a crate cannot depend on the user's, so its uses of a name are of another copy. */
async function withoutDependencies(
  { workspace }: AnalysisState,
  units: readonly Unit[],
): Promise<Unit[]> {
  const refusals = await Promise.all(
    units.map(({ path }) => writeRefusal(workspace.sources, path, 'text')),
  );
  return units.filter((_, index) => refusals[index]?.kind !== 'dependency');
}

/** What a rename at an offset would rename, and where its name stands there. */
export function renamableAt(
  unit: Unit,
  offset: number,
  neighbours: readonly Unit[],
): Renamable | Refusal {
  const mention = mentionAt(unit, offset);
  if (mention?.kind === 'keyword' && mention.keyword === 'constructor')
    return {
      refusal: 'A constructor takes its name from `[Name=…]`. Add that, or rename it there.',
    };
  if (mention?.kind !== 'declaration' && mention?.kind !== 'type' && mention?.kind !== 'variant') {
    return {
      refusal:
        mention?.kind === 'builtin'
          ? 'A built-in type cannot be renamed.'
          : 'There is no name here to rename.',
    };
  }
  const declared = declarationOf(unit, mention, neighbours);
  if (!declared) return { refusal: 'No declaration of this name was found.' };
  const { start, end } = locateName(unit, mention.span);
  return { start, end, name: mention.span.text, declared };
}

/** A name in quotes or in uniffi.toml changes in place; a bare one may have an escape to keep. */
function editOf({ unit, name, path, start, end }: Occurrence, text: string): FileEdit {
  return name && !name.quoted
    ? locateEdits(unit.model, [rewriteName(name, text)])[0]!
    : { path, start, end, text };
}

/** Each interface that may import from the file at `path`, or from the crate of the name at `offset` there. */
async function interfacesAround(
  analysis: AnalysisState,
  path: string,
  offset: number,
): Promise<Unit[]> {
  const { workspace } = analysis;
  const neighbours = await workspace.neighbours(await workspace.project(path));
  const target = renamableAt(await workspace.unit(path), offset, neighbours);
  const origin =
    'declared' in target && target.declared.unit.path !== path ? target.declared.unit : undefined;
  const all = [
    ...neighbours,
    ...(origin ? await workspace.neighbours(origin.project) : []),
    await workspace.unit(path),
  ];
  return [...new Map(all.map(unit => [unit.model, unit])).values()];
}

/** The edits that rename what is at an offset: in its interface, in the crates that import it, and in their uniffi.toml files. */
export async function rename(
  analysis: AnalysisState,
  path: string,
  offset: number,
  typed: string,
): Promise<{ edits: FileEdit[] } | Refusal> {
  const around = await interfacesAround(analysis, path, offset);
  const editable = await withoutDependencies(analysis, around);
  const unit = around.find(each => each.path === path)!;
  const target = renamableAt(unit, offset, around);
  if ('refusal' in target) return target;
  const { declared } = target;
  const readOnly = await readOnlyRefusal(analysis, [path, declared.unit.path]);
  if (readOnly) return readOnly;
  const name = typed.trim().replace(/^"(.*)"$/, '$1');
  if (name === declaredName(declared.item)!.text) return { edits: [] };
  const fault =
    spellingFault(declared.item, name) ?? clashFault(declared.unit.model, declared.item, name);
  if (fault) return { refusal: fault };

  const occurrences = occurrencesOf(declared, editable);
  const edits = occurrences.map(occurrence => editOf(occurrence, name));
  for (const touched of new Set(occurrences.map(each => each.unit))) {
    const typedef =
      touched !== declared.unit && declared.item.kind !== 'variant'
        ? touched.model.type(target.name)
        : undefined;
    const refusal =
      (typedef && clashFault(touched.model, typedef, name)) ?? newRefusal(analysis, touched, edits);
    if (refusal)
      return {
        refusal:
          touched === unit
            ? refusal
            : `In the crate \`${touched.project.crate?.packageName}\`: ${refusal}`,
      };
  }
  const paths = edits.map(edit => edit.path);
  return (await readOnlyRefusal(analysis, paths)) ?? { edits };
}
