/** Reserved names, and names that Ruby's generator converts in one place and copies in another. */
import {
  certainElementsOf,
  hasVariants,
  isCallable,
  isCertain,
  isImplementedInForeignCode,
  isImplementedInRust,
  isUsedAsError,
  typeOf,
  type Api,
  type Callable,
  type Definition,
  type Element,
  type NamedType,
  type Namespace,
  type ObjectType,
  type Parameter,
  type Type,
  type TypeKind,
} from '../../api';
import { isRustName, snakeCase, upperCamelCase } from '../../base/casing';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_ENUM_RESULTS_FIXED_IN, RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';
import { generatedName } from '../naming';
import { leadingDigitCheck, startsWithDigit } from '../shared/leading-digit';
import { alternativeName, renameFixes } from '../shared/rename-fixes';
import { reservedNameCheck } from '../shared/reserved-names';
import { isInValueMethod } from '../shared/value-methods';
import { RESERVED_IN_RUBY, RESERVED_IN_RUBY_WITH_MACROS, RUBY_KEYWORDS } from './reserved-names';

const rubyNameClash: Rule = {
  code: 'ruby-name-clash',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: 'A name is one that the Ruby bindings use themselves.',
  explanation:
    '`in`, `BEGIN` and `END` are keywords, `initialize` is the constructor, and a type hides the ' +
    "class of its name. Before UniFFI 0.32, an argument or a variant's field must be in snake_case and " +
    'no keyword, and a type that is passed in UpperCamelCase. From 0.32 that holds for the ' +
    'arguments of methods that Ruby implements.',
  wrong: withNamespace('enum Edge { "Begin", "End" };'),
  right: withNamespace('enum Edge { "First", "Last" };'),
};

/** The old generator leaves callbacks out. The new one converts names except in calls into Ruby. */
const copiesVariableNames = (api: Api, definition: Definition): boolean =>
  api.version < RUBY_REWRITTEN_IN
    ? definition.kind !== 'callback'
    : isImplementedInForeignCode(definition);

/** A parameter, or a field that is passed to its variant's constructor. An error's is only read. */
function becomesVariable(api: Api, element: Element): boolean {
  if (element.kind === 'parameter') return true;
  if (element.kind !== 'field' || element.parent.kind !== 'variant') return false;
  return !isUsedAsError(api, element.parent.parent);
}

function checkVariable(element: Element, context: ApiCheckContext): void {
  const { api } = context;
  const view = api.viewFor('ruby');
  const name = view.nameOf(element);
  const isKeyword = RUBY_KEYWORDS.has(name);
  const declared = isKeyword ? `_${name}` : snakeCase(name);
  if (declared === name || !isRustName(name) || startsWithDigit(name)) return;
  if (!becomesVariable(api, element) || view.isExcluded(element)) return;
  const needsOtherWord = isKeyword || RUBY_KEYWORDS.has(declared);
  const suggestions = [needsOtherWord ? alternativeName(element) : declared];
  const message =
    `In this version of UniFFI the Ruby bindings declare this as ${shown(declared)} ` +
    `and then use it as ${shown(name)}.`;
  context.report(rubyNameClash, element.origin.head(), message, {
    fixes: () => renameFixes(context, element, { suggestions }),
  });
}

const PASSED_BY_HELPER: readonly TypeKind[] = ['record', 'enum'];
const WRAPPED_BY_HELPER: readonly TypeKind[] = [
  ...PASSED_BY_HELPER,
  'object',
  'trait',
  'foreign-trait',
];

/** The helper that passes a value is named after its type. An object needs one only if wrapped. */
function typeUsedInHelperName(api: Api, type: Type): NamedType | undefined {
  let innermost = type;
  while (innermost.kind === 'optional' || innermost.kind === 'sequence')
    innermost = innermost.inner;
  if (innermost.kind !== 'named') return undefined;
  const kind = api.kindOf(innermost);
  const kinds = innermost === type ? PASSED_BY_HELPER : WRAPPED_BY_HELPER;
  return kind && kinds.includes(kind) ? innermost : undefined;
}

function checkPassedType(element: Callable | Parameter, context: ApiCheckContext): void {
  const { api, version } = context;
  const passed = typeOf(element);
  if (!passed) return;
  const isEnumResult =
    isCallable(element) && passed.kind === 'named' && api.kindOf(passed) === 'enum';
  const fixingVersion = isEnumResult ? RUBY_ENUM_RESULTS_FIXED_IN : RUBY_REWRITTEN_IN;
  const type = version < fixingVersion ? typeUsedInHelperName(api, passed) : undefined;
  if (!type || upperCamelCase(`Type${type.name}`) === `Type${type.name}`) return;
  const definition = api.resolve(type);
  if (!definition || api.viewFor('ruby').isExcluded(definition)) return;
  const className = upperCamelCase(type.name);
  const message =
    `Before UniFFI ${shortVersion(fixingVersion)} the Ruby bindings spell this type both ` +
    `${shown(type.name)} and ${shown(className)}, so the call fails.`;
  context.report(rubyNameClash, element.origin.type(), message, {
    fixes: () => renameFixes(context, definition, { suggestions: [className] }),
  });
}

function checkCallbackName(callback: ObjectType, context: ApiCheckContext): void {
  if (context.version < RUBY_REWRITTEN_IN) return;
  const view = context.api.viewFor('ruby');
  const name = view.nameOf(callback);
  if (!/^[a-z]/.test(name) || view.isExcluded(callback)) return;
  const message =
    "Ruby's generator keeps a callback interface's name as it is, " +
    'and a class name must start with a capital.';
  context.report(rubyNameClash, callback.origin.head(), message, {
    fixes: () => renameFixes(context, callback, { suggestions: [upperCamelCase(name)] }),
  });
}

const becomesClass = (element: Element): boolean =>
  element.kind === 'record' || hasVariants(element) || isImplementedInRust(element);

/** Judged at the namespace, so that types need not depend on it. */
function checkModule(namespace: Namespace, context: ApiCheckContext): void {
  if (context.version >= RUBY_REWRITTEN_IN) return;
  const moduleName = upperCamelCase(namespace.name);
  const type = context.api
    .namedLike(namespace.name)
    .filter(isCertain)
    .find(other => becomesClass(other) && upperCamelCase(other.name) === moduleName);
  if (!type) return;
  const message =
    `In Ruby the class ${shown(moduleName)} hides the module of the same name from the bindings, ` +
    `so every call fails. ${fixedIn(RUBY_REWRITTEN_IN)}`;
  context.report(rubyNameClash, namespace.origin.head(), message, {
    related: [{ at: type.origin.head(), message: 'The type' }],
    fixes: () => renameFixes(context, type, { suggestions: [alternativeName(type)] }),
  });
}

const spellingCheck: ApiCheck = {
  rules: [rubyNameClash],
  definition(definition, context) {
    if (definition.kind === 'namespace') checkModule(definition, context);
    if (definition.kind === 'callback') checkCallbackName(definition, context);
    const copiesNames = copiesVariableNames(context.api, definition);
    for (const element of certainElementsOf(definition)) {
      if (context.version < RUBY_REWRITTEN_IN && isInValueMethod(element)) continue;
      if (copiesNames) checkVariable(element, context);
      const passesValue = isCallable(element) || element.kind === 'parameter';
      if (passesValue && definition.kind !== 'callback') checkPassedType(element, context);
    }
  },
};

export const rubyNameClashChecks: readonly ApiCheck[] = [
  reservedNameCheck({
    rule: rubyNameClash,
    where: 'Ruby',
    language: 'ruby',
    table: [...RESERVED_IN_RUBY, ...RESERVED_IN_RUBY_WITH_MACROS],
    spell: (api, element) => generatedName(api, 'ruby', element),
  }),
  spellingCheck,
  leadingDigitCheck({ rule: rubyNameClash, language: 'ruby' }),
];
