/** Why an item cannot take a name. */
import type { AnalysisState } from '../../../analysis/state';
import { foldedName, snakeCase } from '../../../base/casing';
import { applyEdits, type FileEdit } from '../../../base/edits';
import { BUILTIN_TYPES, NO_RESULT_WORDS } from '../../../uniffi/builtin-types';
import { WEBIDL_TYPES } from '../../foreign-words';
import { Model } from '../../model/model';
import { CATEGORY_TITLES, categoryOf } from '../../model/types';
import { isDefinition, nameOf } from '../../syntax/queries';
import type { Item } from '../../syntax/tree';
import type { Unit } from '../../workspace';

/** Rust's other keywords can be written as `r#type`. */
const NEVER_RUST_NAMES: ReadonlySet<string> = new Set(['self', 'Self', 'super', 'crate']);
/** Where a type may start, UniFFI's parser takes these for something else. */
const WORDS_BEFORE_TYPES: ReadonlySet<string> = new Set([
  'optional',
  'required',
  'constructor',
  'static',
  'stringifier',
  'getter',
  'setter',
  'deleter',
  'legacycaller',
]);

const isType = (item: Item): boolean => isDefinition(item) && item.kind !== 'namespace';

export function spellingFault(item: Item, name: string): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name))
    return 'A name starts with a letter, and has only ASCII letters, digits and `_`.';
  if (NEVER_RUST_NAMES.has(name)) return `Nothing in Rust can be called \`${name}\`.`;
  if (isType(item) && (BUILTIN_TYPES.has(name) || NO_RESULT_WORDS.has(name)))
    return `\`${name}\` is a built-in type.`;
  // A variant with parentheses stands where a result type would.
  const standsAsType =
    isType(item) || (item.kind === 'variant' && item.parent.kind !== 'enum' && name !== 'Error');
  if (standsAsType && (WEBIDL_TYPES.has(name) || WORDS_BEFORE_TYPES.has(name)))
    return `UniFFI's parser keeps the word \`${name}\` for itself.`;
  return undefined;
}

function rivalsOf(model: Model, item: Item, name: string): readonly Item[] {
  if (item.kind === 'argument') return item.parent.arguments;
  if (item.kind === 'namespace') return [];
  return isDefinition(item) || item.kind === 'function' ? model.alike(name) : item.parent.members;
}

/** Names also clash where the bindings would spell them alike, as `itemId` and `item_id`. */
export function clashFault(model: Model, item: Item, name: string): string | undefined {
  const clashes = (rival: Item): boolean => {
    const other = nameOf(rival) ?? '';
    if (rival === item || foldedName(other) !== foldedName(name)) return false;
    return (
      other === name || (isType(rival) === isType(item) && snakeCase(other) === snakeCase(name))
    );
  };
  const rival = rivalsOf(model, item, name).find(clashes);
  if (!rival) return undefined;
  const taken = `the ${isDefinition(rival) ? CATEGORY_TITLES[categoryOf(rival)] : rival.kind} \`${nameOf(rival)}\``;
  return nameOf(rival) === name
    ? `That name is taken by ${taken}.`
    : `The bindings would spell \`${name}\` like ${taken}.`;
}

/** Checks the interface as it would be, for a kind of error that it would have more of. */
export function newRefusal(
  analysis: AnalysisState,
  unit: Unit,
  edits: readonly FileEdit[],
): string | undefined {
  const files = unit.model.files.map(({ path, tree }) => ({
    path,
    tree: tree.update(
      applyEdits(
        tree.text,
        edits.filter(edit => edit.path === path),
      ),
    ),
  }));
  const allowed = new Map<string, number>();
  const before = analysis.refusals(unit);
  for (const { code } of before) allowed.set(code, (allowed.get(code) ?? 0) + 1);
  const after = analysis.refusals({ ...unit, model: new Model(files) });
  for (const { code } of after) allowed.set(code, (allowed.get(code) ?? 0) - 1);
  const old = new Set(before.map(each => each.message));
  const added = after.filter(({ code }) => allowed.get(code)! < 0);
  const fresh = added.find(({ message }) => !old.has(message)) ?? added[0];
  return fresh && `UniFFI would refuse that name. ${fresh.message}`;
}
