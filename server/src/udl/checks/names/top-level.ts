/** Types and namespace functions, which share one set of names. */
import { shown } from '../../../diagnostics/messages';
import {
  BUILTIN_NAMES_FREE_SINCE,
  NAMES_TAKEN_BY_BUILTINS,
  NAMES_TAKEN_BY_TRAITS,
} from '../../../uniffi/udl-changes';
import { shortVersion } from '../../../uniffi/versions';
import { CATEGORY_TITLES, categoryOf } from '../../model/categories';
import type { Model } from '../../model/model';
import { itemsInUsersOf } from '../../model/references';
import { partsOf, typeOf } from '../../model/types';
import { withDocs } from '../../syntax/edits';
import { attributeOf, headOf } from '../../syntax/queries';
import type { Definition, Item, Member, Name } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { removal } from '../fixes';
import { duplicateName, firstDeclared, repeatedDeclaration, reservedName } from './rules';
import { areIdentical, shareableKey } from './sameness';

const withArticle = (noun: string): string => (/^[aeiou]/.test(noun) ? `an ${noun}` : `a ${noun}`);

/** UniFFI learns of an outside type only where a value of it is passed. */
function isKnownToGenerator(model: Model, definition: Definition, name: string): boolean {
  if (categoryOf(definition) !== 'outside') return true;
  const passesIt = (item: Item): boolean => {
    const type = typeOf(model, item);
    const parts = type ? partsOf(type) : [];
    return parts.some(part => part.kind === 'named' && part.definition === definition);
  };
  return itemsInUsersOf(model, name).some(passesIt);
}

const exportsTrait = (definition: Definition, trait: string): boolean =>
  attributeOf(definition, 'Traits')?.values.some(value => value.text === trait) ?? false;

function isTakenByBuiltin(name: string, { model, version }: CheckContext): boolean {
  if (version >= BUILTIN_NAMES_FREE_SINCE) return false;
  if (name === 'string') return true;
  const builtins = NAMES_TAKEN_BY_BUILTINS.get(name);
  if (builtins?.some(builtin => model.usersOf(builtin).length > 0)) return true;
  const trait = NAMES_TAKEN_BY_TRAITS.get(name);
  return trait !== undefined && model.types.some(type => exportsTrait(type, trait));
}

function checkBuiltinName(item: Item, name: Name, context: CheckContext): void {
  if (!isTakenByBuiltin(name.text, context)) return;
  if (item.kind === 'typedef' && !isKnownToGenerator(context.model, item, name.text)) return;
  const message =
    `Before UniFFI ${shortVersion(BUILTIN_NAMES_FREE_SINCE)}, \`${name.text}\` clashes with ` +
    'a built-in type that this interface uses. Rename it.';
  context.report(reservedName, name, message);
}

function reportRepeat(repeat: Item, name: Name, first: Item, { report }: CheckContext): void {
  // A definition that follows a typedef for it is the only one with a body.
  const canBeRemoved = repeat.kind === 'typedef' || first.kind !== 'typedef';
  report(repeatedDeclaration, name, `${shown(name.text)} is already declared.`, {
    related: firstDeclared(first),
    fixes: () => (canBeRemoved ? [removal('the repeat', withDocs(repeat))] : []),
  });
}

/** `namesakes` are all the definitions with this one's name, and this is not the first. */
function isHarmlessRepeat(
  definition: Definition,
  first: Definition,
  namesakes: readonly Definition[],
  context: CheckContext,
): boolean {
  const key = shareableKey(definition, context);
  if (key === undefined || key !== shareableKey(first, context)) return false;
  if (definition.kind === 'typedef') return true;
  const firstWithBody = namesakes.find(namesake => namesake.kind !== 'typedef') ?? definition;
  return firstWithBody === definition || areIdentical(context.model, firstWithBody, definition);
}

function checkDuplicateType(definition: Definition, name: Name, context: CheckContext): void {
  const namesakes = context.model.typesNamed(name.text);
  const [first = definition] = namesakes;
  if (first === definition) return;
  if (isHarmlessRepeat(definition, first, namesakes, context)) {
    return reportRepeat(definition, name, first, context);
  }
  const owner = withArticle(CATEGORY_TITLES[categoryOf(first)]);
  context.report(duplicateName, name, `${shown(name.text)} is already the name of ${owner}.`, {
    related: firstDeclared(first),
  });
}

export function checkTypeName(definition: Definition, name: Name, context: CheckContext): void {
  checkDuplicateType(definition, name, context);
  checkBuiltinName(definition, name, context);
}

function reportSecondFunction(
  second: Member,
  name: Name,
  first: Member,
  context: CheckContext,
): void {
  if (areIdentical(context.model, first, second)) return reportRepeat(second, name, first, context);
  const message = `There is already a function ${shown(name.text)}, and UDL has no overloading.`;
  context.report(duplicateName, name, message, { related: firstDeclared(first) });
}

export function checkFunctionName(member: Member, name: Name, context: CheckContext): void {
  const { model, report } = context;
  const first = model.firstFunctionNamed(name.text) ?? member;
  if (first !== member && !first.hasSyntaxError)
    return reportSecondFunction(member, name, first, context);
  const type = model.type(name.text);
  if (type && isKnownToGenerator(model, type, name.text)) {
    const message =
      `${shown(name.text)} is also the name of a type. ` + 'Functions and types share their names.';
    report(duplicateName, name, message, { related: [{ at: headOf(type), message: 'The type' }] });
  } else {
    checkBuiltinName(member, name, context);
  }
}
