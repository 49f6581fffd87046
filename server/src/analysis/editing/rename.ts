/** Joins a rename to what it needs from outside UDL: other crates, the write gate, the checker. */
import type { FileEdit } from '../../base/edits';
import { baseName } from '../../base/paths';
import {
  planRename,
  renamableAt,
  type Renamable,
  type RenameContext,
  type RenameRefusal,
} from '../../udl/editing/rename/rename';
import type { UdlWorkspace, Unit } from '../../udl/workspace';
import type { AnalysisState } from '../state';
import { writeRefusal } from '../write-gate';

interface RenameScope {
  /** The file in which the rename starts. */
  readonly unit: Unit;
  /** Each interface that may declare or import the name, that file's included. */
  readonly interfaces: readonly Unit[];
}

/** If the name is declared in another crate, that crate's neighbours may import it too. */
async function scopeOfRename(
  workspace: UdlWorkspace,
  path: string,
  offset: number,
): Promise<RenameScope> {
  const neighbours = await workspace.neighbours(await workspace.project(path));
  const target = renamableAt(await workspace.unit(path), offset, neighbours);
  const owner = 'declaration' in target ? target.declaration.unit : undefined;
  const isImported = owner !== undefined && owner.path !== path;
  const neighboursOfOwner = isImported ? await workspace.neighbours(owner.project) : [];
  const unit = await workspace.unit(path);
  const all = [...neighbours, ...neighboursOfOwner, unit];
  const unitsByModel = new Map(all.map(other => [other.model, other]));
  return { unit, interfaces: [...unitsByModel.values()] };
}

/** Cargo's copy of a crate cannot depend on the user's, so what it imports is another copy. */
async function withoutDependencies(
  { sources }: UdlWorkspace,
  units: readonly Unit[],
): Promise<Unit[]> {
  const refusals = await Promise.all(units.map(({ path }) => writeRefusal(sources, path, 'text')));
  return units.filter((_unit, index) => refusals[index]?.kind !== 'dependency');
}

/** Why one of these files cannot be changed, if so. */
export async function readOnlyRefusal(
  { sources }: UdlWorkspace,
  paths: readonly string[],
): Promise<RenameRefusal | undefined> {
  for (const path of new Set(paths)) {
    const refusal = await writeRefusal(sources, path, 'text');
    if (refusal) return { refusal: `${baseName(path)} cannot be changed. ${refusal.message}` };
  }
  return undefined;
}

/** A rename's UDL half, and what its Rust half starts from. Good until the workspace changes. */
export interface UdlRename {
  readonly edits: readonly FileEdit[];
  readonly target: Renamable;
  readonly context: RenameContext;
}

export async function renameInUdl(
  state: AnalysisState,
  path: string,
  offset: number,
  newName: string,
): Promise<UdlRename | RenameRefusal> {
  const { workspace } = state;
  const { unit, interfaces } = await scopeOfRename(workspace, path, offset);
  const importers = await withoutDependencies(workspace, interfaces);
  const target = renamableAt(unit, offset, interfaces);
  if ('refusal' in target) return target;
  const readOnly = await readOnlyRefusal(workspace, [path, target.declaration.unit.path]);
  if (readOnly) return readOnly;

  const context: RenameContext = { importers, findErrors: checked => state.refusals(checked) };
  const result = planRename(target, newName, context);
  if ('refusal' in result) return result;
  const editedPaths = result.edits.map(edit => edit.path);
  return (await readOnlyRefusal(workspace, editedPaths)) ?? { ...result, target, context };
}
