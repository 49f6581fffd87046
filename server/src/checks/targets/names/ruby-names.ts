/** Names that Ruby's generator converts in one place and copies in another. */
import { snakeCase, upperCamelCase } from '../../../language/naming';
import { RUBY_KEYWORDS } from '../../../language/reserved-in-scripts';
import { release, shortVersion } from '../../../language/versions';
import { categoryOf, typeOf, type Type } from '../../../model/types';
import { isExcluded } from '../../../project/uniffi-config';
import { isForeignTrait } from '../../../rust/contract';
import { isRustName } from '../../../rust/spelling';
import { isCallable } from '../../../syntax/queries';
import type { Argument, Definition, Item, Span } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { RUBY_CAUGHT_UP_IN } from '../generator-gaps';
import { isUsedAsError, soundMembers } from '../questions';
import { NAME_CLASH_RULES } from './clash-rules';
import { renameFixes } from './rename-fixes';
import { plainerName, sourceName } from './spelling';

function reportName(
  context: CheckContext,
  span: Span,
  message: string,
  item: Item,
  suggestion: string,
): void {
  if (isExcluded(context.project, 'ruby', item)) return;
  context.report(NAME_CLASH_RULES.ruby, span, message, {
    fixes: () => renameFixes(context, item, { suggestions: [suggestion] }),
  });
}

function checkArgument(argument: Argument, context: CheckContext): void {
  const name = sourceName(context, 'ruby', argument) ?? '';
  const isKeyword = RUBY_KEYWORDS.has(name);
  if ((!isKeyword && snakeCase(name) === name) || !isRustName(name)) return;
  // An error's fields are only ever read.
  if (argument.parent.kind === 'variant' && isUsedAsError(context.model, argument.parent.parent))
    return;
  const declared = isKeyword ? `_${name}` : snakeCase(name);
  const message = `The Ruby bindings of this UniFFI declare this as ${shown(declared)} and then use it as ${shown(name)}.`;
  reportName(
    context,
    argument.name!,
    message,
    argument,
    isKeyword || RUBY_KEYWORDS.has(declared) ? plainerName(argument) : declared,
  );
}

/** The declared type after which the helper for passing a value is named. An object needs none unless it is wrapped. */
function nameGiver(type: Type | undefined, wrapped = false): Definition | undefined {
  if (type?.kind === 'optional' || type?.kind === 'sequence') return nameGiver(type.inner, true);
  const categories = wrapped
    ? ['record', 'enum', 'object', 'trait', 'foreign-trait']
    : ['record', 'enum'];
  return type?.kind === 'named' && categories.includes(categoryOf(type.definition))
    ? type.definition
    : undefined;
}

const ENUM_RESULTS_SPELT_ALIKE_SINCE = release(33);

function checkPassedType(item: Item, context: CheckContext): void {
  const passed = typeOf(context.model, item);
  const isEnumResult =
    item.kind !== 'argument' &&
    passed?.kind === 'named' &&
    categoryOf(passed.definition) === 'enum';
  const mendedIn = isEnumResult ? ENUM_RESULTS_SPELT_ALIKE_SINCE : RUBY_CAUGHT_UP_IN;
  const type = context.version < mendedIn ? nameGiver(passed) : undefined;
  const name = type?.name!.text ?? '';
  if (!type || upperCamelCase(`Type${name}`) === `Type${name}`) return;
  const message =
    `Before UniFFI ${shortVersion(mendedIn)} the Ruby bindings spell this type both ${shown(name)} and ` +
    `${shown(upperCamelCase(name))}, so the call fails.`;
  reportName(context, item.type!, message, type, upperCamelCase(name));
}

function checkCallbackName(callback: Definition, context: CheckContext): void {
  const name = sourceName(context, 'ruby', callback)!;
  if (!/^[a-z]/.test(name)) return;
  const message =
    "Ruby's generator keeps a callback interface's name as it is, and a class name must start with a capital.";
  reportName(context, callback.name!, message, callback, upperCamelCase(name));
}

/** Judged at the namespace, so that types need not depend on it. */
function checkModule(namespace: Definition, name: string, context: CheckContext): void {
  if (context.version >= RUBY_CAUGHT_UP_IN) return;
  const isClass = (item: Item): boolean =>
    item.kind === 'dictionary' || item.kind === 'enum' || item.kind === 'interface';
  const type = context.model
    .alike(name)
    .find(each => isClass(each) && upperCamelCase(each.name!.text) === upperCamelCase(name));
  if (!type) return;
  const message =
    `In Ruby the class ${shown(upperCamelCase(name))} hides the module of the same name from the bindings, so every call fails. ` +
    `UniFFI ${shortVersion(RUBY_CAUGHT_UP_IN)} mends that.`;
  context.report(NAME_CLASH_RULES.ruby, namespace.name!, message, {
    related: [{ at: type.name!, message: 'The type' }],
    fixes: () => renameFixes(context, type, { suggestions: [plainerName(type)] }),
  });
}

export const rubyNameCheck: Check = {
  rules: [NAME_CLASH_RULES.ruby],
  definition(definition, context) {
    if (!definition.name || !context.isActive(NAME_CLASH_RULES.ruby)) return;
    const isOld = context.version < RUBY_CAUGHT_UP_IN;
    if (definition.kind === 'namespace') checkModule(definition, definition.name.text, context);
    if (definition.kind === 'callback' && !isOld) checkCallbackName(definition, context);
    // The old generator leaves callback interfaces out; the new one converts names everywhere but in calls into Ruby.
    const copiesArguments = isOld ? definition.kind !== 'callback' : isForeignTrait(definition);
    for (const member of soundMembers(definition)) {
      if (copiesArguments)
        for (const argument of member.arguments) checkArgument(argument, context);
      if (definition.kind !== 'callback' && isCallable(member))
        for (const item of [member, ...member.arguments]) checkPassedType(item, context);
    }
  },
};
