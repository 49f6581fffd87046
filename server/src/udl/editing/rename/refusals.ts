/** Why an item cannot take a name. Each function gives a message, or undefined if it can. */
import { foldedName, isRustName, snakeCase } from '../../../base/casing';
import { groupBy } from '../../../base/collections';
import { applyEdits, type FileEdit } from '../../../base/edits';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { BUILTIN_TYPES, NO_RESULT_WORDS } from '../../../uniffi/builtin-types';
import { WEBIDL_TYPES } from '../../foreign-words';
import { CATEGORY_TITLES, categoryOf } from '../../model/categories';
import { Model } from '../../model/model';
import { isDefinition, nameOf } from '../../syntax/queries';
import type { Item } from '../../syntax/tree';
import type { Unit } from '../../workspace';

/** Gives the findings for which UniFFI would refuse an interface. */
export type FindErrors = (unit: Unit) => readonly Diagnostic[];

const PLAIN_NAME = /^[A-Za-z]\w*$/;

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

const isBuiltinName = (name: string): boolean =>
  BUILTIN_TYPES.has(name) || NO_RESULT_WORDS.has(name);

function isReservedByParser(item: Item, name: string): boolean {
  const isReserved = WEBIDL_TYPES.has(name) || WORDS_BEFORE_TYPES.has(name);
  // A variant with parentheses is parsed as a result type, but UniFFI lets `Error` through there.
  const isUnquotedVariant = item.kind === 'variant' && item.parent.kind !== 'enum';
  if (isUnquotedVariant) return isReserved && name !== 'Error';
  return isReserved && isType(item);
}

export function invalidNameMessage(item: Item, name: string): string | undefined {
  if (!PLAIN_NAME.test(name)) {
    return 'A name starts with a letter, and has only ASCII letters, digits and `_`.';
  }
  if (!isRustName(name)) return `Nothing in Rust can be called \`${name}\`.`;
  if (isType(item) && isBuiltinName(name)) return `\`${name}\` is a built-in type.`;
  if (isReservedByParser(item, name)) return `\`${name}\` is a reserved word in UniFFI's parser.`;
  return undefined;
}

/** The items in the same scope that may clash with a name. */
function candidatesForClash(model: Model, item: Item, name: string): readonly Item[] {
  if (item.kind === 'argument') return item.parent.arguments;
  if (item.kind === 'namespace') return [];
  if (isDefinition(item) || item.kind === 'function') return model.namedLike(name);
  return item.parent.members;
}

/** Names also clash where the bindings would spell them alike, as `itemId` and `item_id`. */
export function nameClashMessage(model: Model, item: Item, name: string): string | undefined {
  const clashes = (other: Item): boolean => {
    const otherName = nameOf(other) ?? '';
    if (other === item || foldedName(otherName) !== foldedName(name)) return false;
    if (otherName === name) return true;
    const getsSameCasing = isType(other) === isType(item);
    return getsSameCasing && snakeCase(otherName) === snakeCase(name);
  };
  const other = candidatesForClash(model, item, name).find(clashes);
  if (!other) return undefined;
  const kind = isDefinition(other) ? CATEGORY_TITLES[categoryOf(other)] : other.kind;
  const description = `the ${kind} \`${nameOf(other)}\``;
  if (nameOf(other) === name) return `That name is taken by ${description}.`;
  return `The bindings would spell \`${name}\` like ${description}.`;
}

function modelAfter(model: Model, edits: readonly FileEdit[]): Model {
  const files = model.files.map(({ path, tree }) => {
    const ownEdits = edits.filter(edit => edit.path === path);
    return { path, tree: tree.update(applyEdits(tree.text, ownEdits)) };
  });
  return new Model(files);
}

/**
 * Checks the interface as the edits would leave it. An old error may mention the name, so errors
 * are counted by rule and not compared by message.
 */
export function newErrorMessage(
  unit: Unit,
  edits: readonly FileEdit[],
  findErrors: FindErrors,
): string | undefined {
  const before = findErrors(unit);
  const after = findErrors({ ...unit, model: modelAfter(unit.model, edits) });
  const beforeByCode = groupBy(before, error => error.code);
  const afterByCode = groupBy(after, error => error.code);
  const hasIncreased = ({ code }: Diagnostic): boolean => {
    const countBefore = beforeByCode.get(code)?.length ?? 0;
    const countAfter = afterByCode.get(code)?.length ?? 0;
    return countAfter > countBefore;
  };
  const suspects = after.filter(hasIncreased);
  const oldMessages = new Set(before.map(error => error.message));
  const newError = suspects.find(error => !oldMessages.has(error.message)) ?? suspects[0];
  return newError && `UniFFI would refuse that name. ${newError.message}`;
}
