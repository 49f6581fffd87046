/** After a rename in the Rust: the fixes that rename the UDL item, with its uses, to match. */
import { nearest } from '../../base/spelling';
import type { FixContext } from '../../diagnostics/diagnostic';
import type { FixDraft } from '../../udl/checks/check';
import { locateName } from '../../udl/editing/navigation/references';
import { planRename } from '../../udl/editing/rename/rename';
import { declaredName, renameEdits } from '../../udl/model/references';
import { addAttribute } from '../../udl/syntax/edits';
import type { Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import type { RustContext } from '../checks/context';
import { asInRustTitle } from '../checks/fixes';
import { findGap, type Gap } from '../gaps';
import { successorsOfMember } from './member-successors';
import { undeclaredSiblingsOf } from './siblings';
import { likeliestOf, type Successor } from './successor';
import { successorsOfType } from './type-successors';

const MAX_UNLIKELY_NAMES = 3;

export interface RenamingFixContext extends FixContext {
  /** The finding's own interface, and those that may import from it. */
  readonly interfaces?: readonly Unit[];
}

/** None for a name that the item cannot have. */
function editsToRename(
  item: Item,
  newName: string,
  { model }: RustContext,
  { interfaces = [] }: RenamingFixContext,
): FixDraft['edits'] {
  const name = declaredName(item);
  if (!name) return item.kind === 'constructor' ? [addAttribute(item, `Name=${newName}`)] : [];
  const unit = interfaces.find(candidate => candidate.model === model);
  if (!unit) return renameEdits(model, item, newName);
  const target = { ...locateName(unit, name), name: name.text, unit, declaration: { unit, item } };
  // Fixes are asked for at each move of the cursor, which is too often to check the result.
  const result = planRename(target, newName, { importers: interfaces, findErrors: () => [] });
  return 'edits' in result ? result.edits : [];
}

function renameFixes(
  gap: Gap,
  newName: string,
  context: RustContext,
  fixContext: RenamingFixContext,
): FixDraft[] {
  const edits = editsToRename(gap.item, newName, context, fixContext);
  if (edits.length === 0) return [];
  const isRespelling = nearest(gap.name, [newName]).length > 0;
  const title = isRespelling
    ? asInRustTitle(newName)
    : `Rename \`${gap.name}\` to \`${newName}\`, as in Rust`;
  return [{ title, edits }];
}

const successorsOf = (gap: Gap, context: RustContext): Successor[] =>
  gap.kind === 'type' ? successorsOfType(gap.item, context) : successorsOfMember(gap, context);

/** A misspelt name is worth mending even if the rest differs too. */
function similarNames(gap: Gap, { rust }: RustContext): string[] {
  if (gap.kind === 'type') return [];
  const names = undeclaredSiblingsOf(rust, gap).map(sibling => sibling.name);
  return nearest(gap.name, names);
}

export interface RenameFixes {
  /** These go before the fix that adds the missing item to the Rust. */
  readonly likely: readonly FixDraft[];
  readonly possible: readonly FixDraft[];
}

export function renameToRustFixes(
  gap: Gap,
  context: RustContext,
  fixContext: RenamingFixContext,
): RenameFixes {
  const successors = successorsOf(gap, context);
  const likeliest = likeliestOf(successors);
  const likely = new Set([...(likeliest ? [likeliest] : []), ...similarNames(gap, context)]);
  const others = successors.map(({ name }) => name).filter(name => !likely.has(name));
  const fixesFor = (name: string): FixDraft[] => renameFixes(gap, name, context, fixContext);
  return {
    likely: [...likely].flatMap(fixesFor),
    possible: others.slice(0, MAX_UNLIKELY_NAMES).flatMap(fixesFor),
  };
}

/** For a member that only the Rust has: renames the one of `inUdl` that it likely was. */
export function renameToExtraFixes(
  extraName: string,
  inUdl: readonly Item[],
  context: RustContext,
  fixContext: RenamingFixContext,
): FixDraft[] {
  return inUdl
    .flatMap(item => findGap(context.rust, item) ?? [])
    .filter(gap => likeliestOf(successorsOf(gap, context)) === extraName)
    .slice(0, MAX_UNLIKELY_NAMES)
    .flatMap(gap => renameFixes(gap, extraName, context, fixContext));
}
