/** Works out a rename's edits. The caller finds the other crates, and decides what is writable. */
import type { FileEdit } from '../../../base/edits';
import type { Range } from '../../../base/ranges';
import { locateEdits } from '../../model/edits';
import { declaredName, rewriteName } from '../../model/references';
import type { Unit } from '../../workspace';
import { mentionAt, type Mention } from '../mentions';
import type { Declaration } from '../navigation/crates';
import { declarationOf, isConstructorKeyword } from '../navigation/definition';
import { locateName, occurrencesOf, type Occurrence } from '../navigation/references';
import { invalidNameMessage, nameClashMessage, newErrorMessage, type FindErrors } from './refusals';

export interface RenameRefusal {
  readonly refusal: string;
}

export type RenameResult = { readonly edits: readonly FileEdit[] } | RenameRefusal;

/** A name at which a rename can start. The range leaves out any quotes. */
export interface Renamable extends Range {
  readonly name: string;
  /** The file that the name is written in. */
  readonly unit: Unit;
  readonly declaration: Declaration;
}

export interface RenameContext {
  /** The interfaces whose imports of the item are renamed with it. */
  readonly importers: readonly Unit[];
  readonly findErrors: FindErrors;
}

function whyNotRenamable(mention: Mention | undefined): string {
  if (mention && isConstructorKeyword(mention)) {
    return 'A constructor takes its name from `[Name=…]`. Add that, or rename it there.';
  }
  if (mention?.kind === 'builtin') return 'A built-in type cannot be renamed.';
  return 'There is no name here to rename.';
}

export function renamableAt(
  unit: Unit,
  offset: number,
  others: readonly Unit[],
): Renamable | RenameRefusal {
  const mention = mentionAt(unit, offset);
  switch (mention?.kind) {
    case 'declaration':
    case 'type':
    case 'variant': {
      const declaration = declarationOf(unit, mention, others);
      if (!declaration) return { refusal: 'No declaration of this name was found.' };
      const { start, end } = locateName(unit, mention.span);
      return { start, end, name: mention.span.text, unit, declaration };
    }
    default:
      return { refusal: whyNotRenamable(mention) };
  }
}

/** A name in quotes or in uniffi.toml changes in place; a bare one may have an escape to keep. */
function editsAt({ unit, name, path, start, end }: Occurrence, newName: string): FileEdit[] {
  if (!name || name.quoted) return [{ path, start, end, text: newName }];
  return locateEdits(unit.model, [rewriteName(name, newName)]);
}

/** The typedef that imports a type is renamed too, and may clash with a name in its own crate. */
function importClashMessage(target: Renamable, unit: Unit, newName: string): string | undefined {
  const { declaration } = target;
  if (unit === declaration.unit || declaration.item.kind === 'variant') return undefined;
  const typedef = unit.model.type(target.name);
  return typedef && nameClashMessage(unit.model, typedef, newName);
}

/** A variant's name may be typed with its quotes. */
export const nameFromTyped = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');

/** Renames an item in its interface, in the crates that import it, and in their uniffi.toml. */
export function planRename(
  target: Renamable,
  typedName: string,
  { importers, findErrors }: RenameContext,
): RenameResult {
  const { declaration } = target;
  const { item } = declaration;
  const newName = nameFromTyped(typedName);
  if (newName === declaredName(item)?.text) return { edits: [] };
  const nameRefusal =
    invalidNameMessage(item, newName) ?? nameClashMessage(declaration.unit.model, item, newName);
  if (nameRefusal) return { refusal: nameRefusal };

  const occurrences = occurrencesOf(declaration, importers);
  const edits = occurrences.flatMap(occurrence => editsAt(occurrence, newName));
  const editedUnits = new Set(occurrences.map(occurrence => occurrence.unit));
  for (const unit of editedUnits) {
    const refusal =
      importClashMessage(target, unit, newName) ?? newErrorMessage(unit, edits, findErrors);
    if (!refusal) continue;
    if (unit === target.unit) return { refusal };
    return { refusal: `In the crate \`${unit.project.crate?.packageName}\`: ${refusal}` };
  }
  return { edits };
}
