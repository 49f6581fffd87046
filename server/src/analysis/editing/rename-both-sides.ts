/** Joins a rename in the UDL with the same rename in the Rust. */
import type { FileEdit } from '../../base/edits';
import { baseName, isInside, isRustPath } from '../../base/paths';
import type { Location } from '../../base/ranges';
import { workspaceRootOf } from '../../project/cargo/dependency-crates';
import { identifier } from '../../rust/identifiers';
import type { RustIndex } from '../../rust/index/rust-index';
import { fileAndLine, planRustRename, type RustRenamePlan } from '../../scaffolding/rename/plan';
import { fitsText, isTouchedBy, withFurtherEdits } from '../../scaffolding/rename/provider-edits';
import { nameFromTyped, type RenameRefusal } from '../../udl/editing/rename/rename';
import type { AnalysisState } from '../state';
import { readOnlyRefusal, renameInUdl, type UdlRename } from './rename';
import { renameSharers } from './rename-sharers';

export interface RenameOptions {
  /** The Rust is to be renamed too. Otherwise a note says what is left to do there. */
  readonly withRust?: boolean;
  /** A rename provider's answer to the `rustRequest` of an earlier call. */
  readonly providerEdits?: readonly FileEdit[];
}

/** What to ask of the editor's rename provider for Rust. */
export interface RustRenameRequest {
  /** The provider may know only some of them, since `cfg` chooses among them. */
  readonly names: readonly Location[];
  readonly oldName: string;
  /** As Rust spells it. */
  readonly newName: string;
}

export interface Rename {
  readonly edits: readonly FileEdit[];
  /** Sentences for the user, on what is left to do and on what else has changed. */
  readonly notes: readonly string[];
  /** Present if the edits lack the Rust, which needs a provider. */
  readonly rustRequest?: RustRenameRequest;
}

interface RenameQuery extends RenameOptions {
  readonly path: string;
  readonly offset: number;
  readonly newName: string;
}

interface Halves {
  readonly udl: UdlRename;
  readonly plan: RustRenamePlan;
  readonly index: RustIndex;
  readonly newName: string;
}

function withoutRust({ udl, plan }: Halves): Rename {
  const advice = plan.obstacle ?? plan.leftToDo;
  const notes = advice === undefined ? [] : [`Only the UDL was renamed. ${advice}`];
  return { edits: udl.edits, notes };
}

/** The editor's folders, the Cargo workspace, and the crates that it depends on by path. */
function ownFolders({ workspace }: AnalysisState, { udl, index }: Halves): string[] {
  const units = [udl.target.unit, ...udl.context.importers];
  const unitRoots = units.flatMap(
    ({ project }) => workspaceRootOf(project) ?? project.crate?.root ?? [],
  );
  const editableCrates = index.crates.filter(crate => crate.isEditable);
  return [...workspace.folders, ...unitRoots, ...editableCrates.map(crate => crate.manifest.root)];
}

async function providerRefusal(
  state: AnalysisState,
  halves: Halves,
  edits: readonly FileEdit[],
): Promise<RenameRefusal | undefined> {
  const { udl, plan, newName } = halves;
  const oldName = udl.target.name;
  const folders = ownFolders(state, halves);
  for (const edit of edits) {
    const { path } = edit;
    if (!isRustPath(path) || !folders.some(folder => isInside(folder, path))) {
      return { refusal: `The Rust rename would change ${path}, which is not your project's Rust.` };
    }
    const { text } = await state.workspace.sources.read(path);
    if (!fitsText(edit, text, [oldName, newName])) {
      return { refusal: `The Rust rename does not fit the text of ${baseName(path)}. Try again.` };
    }
  }
  const isRenamed = plan.names.length === 0 || plan.names.some(name => isTouchedBy(edits, name));
  return isRenamed ? undefined : { refusal: `The Rust rename leaves \`${oldName}\` as it is.` };
}

/** A provider follows one build, and passes over what that build's `cfg` leaves out. */
function inactiveCodeNotes({ udl, plan, index }: Halves, edits: readonly FileEdit[]): string[] {
  const missed = plan.names.filter(name => !isTouchedBy(edits, name));
  if (missed.length === 0) return [];
  const places = missed.map(name => fileAndLine(index, name)).join(' and ');
  return [
    `\`${udl.target.name}\` at ${places} is for another \`cfg\`. It was renamed with its ` +
      'imports, but check its other uses under that `cfg`.',
  ];
}

async function withRust(
  state: AnalysisState,
  halves: Halves,
  providerEdits: readonly FileEdit[],
): Promise<Rename | RenameRefusal> {
  const { udl, plan, newName } = halves;
  const rustEdits = withFurtherEdits([], [...providerEdits, ...plan.edits]);
  const sharers = await renameSharers(state, udl, { rustEdits, newName });
  if ('refusal' in sharers) return sharers;
  const edits = [...withFurtherEdits(udl.edits, sharers.edits), ...rustEdits];
  const paths = edits.map(edit => edit.path);
  const refusal =
    (await readOnlyRefusal(state.workspace, paths)) ??
    (await providerRefusal(state, halves, providerEdits));
  if (refusal) return refusal;
  const caveats = plan.caveat === undefined ? [] : [plan.caveat];
  const notes = [...sharers.notes, ...inactiveCodeNotes(halves, providerEdits), ...caveats];
  return { edits, notes };
}

export async function renameBothSides(
  state: AnalysisState,
  query: RenameQuery,
): Promise<Rename | RenameRefusal> {
  const udl = await renameInUdl(state, query.path, query.offset, query.newName);
  if ('refusal' in udl) return udl;
  const { unit, item } = udl.target.declaration;
  const side = udl.edits.length > 0 ? await state.rust.settled(unit.path) : undefined;
  if (!side || side.index.isEmpty) return { edits: udl.edits, notes: [] };

  const newName = nameFromTyped(query.newName);
  const plan = planRustRename(side, item, newName);
  const halves: Halves = { udl, plan, index: side.index, newName };
  if (!query.withRust) return withoutRust(halves);
  if (plan.obstacle !== undefined) return { refusal: plan.obstacle };
  const { names } = plan;
  if (query.providerEdits || names.length === 0) {
    return withRust(state, halves, query.providerEdits ?? []);
  }
  const rustRequest = { names, oldName: udl.target.name, newName: identifier(newName) };
  return { ...withoutRust(halves), rustRequest };
}
