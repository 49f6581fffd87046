/** What only proc-macros can export, and the Kotlin bindings leave out or cannot compile. */
import {
  certainElementsOf,
  isCallable,
  isCertain,
  isWrittenIn,
  resolveAs,
  type Callable,
  type EnumType,
  type ObjectType,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import {
  CUSTOM_TYPES_THROWN_SINCE,
  KOTLIN_DROPS_THROWERS_OF_OTHER_CRATES,
} from '../../uniffi/binding-changes';
import { TRAIT_METHOD_OPTIONS_SINCE } from '../../uniffi/macro-changes';
import { KOTLIN_CALLS_TRAITS_OF_ALL_ENUMS_SINCE } from '../../uniffi/trait-calls';
import { isAvailable } from '../../uniffi/versions';
import { generatedName } from '../naming';
import { isFlatError } from '../shared/value-methods';
import { LOWEST_LONG } from './default-value';

function checkEnum(rule: Rule, type: EnumType, { api, version, report }: ApiCheckContext): void {
  const { origin } = type;
  if (type.traits.includes('Ord') && version >= KOTLIN_CALLS_TRAITS_OF_ALL_ENUMS_SINCE) {
    const message = 'The Kotlin for a flat error that exports `Ord` does not compile.';
    if (isFlatError(api, type)) report(rule, origin.exportedTrait('Ord'), message);
  }
  if (type.discriminantType !== 'i64' || !type.isFlat || isFlatError(api, type)) return;
  const lowest = type.variants.find(variant => variant.discriminant === LOWEST_LONG);
  if (!lowest || !isCertain(lowest)) return;
  report(
    rule,
    lowest.origin.head(),
    'Kotlin has no literal for this discriminant, the lowest `i64`.',
  );
}

function checkThrower(rule: Rule, callable: Callable, context: ApiCheckContext): void {
  const { api, version, report } = context;
  const { throws, origin } = callable;
  const view = api.viewFor('kotlin');
  const kind = throws && api.kindOf(throws);
  if (!throws || !kind || view.isExcluded(callable)) return;
  const isPrimary = callable.kind === 'constructor' && callable.isPrimary;
  const isDeclared = !isPrimary && callable.parent?.kind !== 'callback';
  const isDropped =
    isDeclared &&
    throws.crate !== undefined &&
    isAvailable(KOTLIN_DROPS_THROWERS_OF_OTHER_CRATES, version);
  if (isDropped) {
    const message =
      'The Kotlin bindings leave out what throws an error of another crate, and the comment in ' +
      `its place can swallow the next function. ${fixedIn(KOTLIN_DROPS_THROWERS_OF_OTHER_CRATES.until)}`;
    report(rule, origin.thrownType(), message);
  }
  const isLocalCustom = kind === 'custom' && throws.crate === undefined;
  if (isLocalCustom && callable.isAsync && isDeclared && version >= CUSTOM_TYPES_THROWN_SINCE) {
    const message =
      'The Kotlin for an async call that throws a custom type does not compile. ' +
      `Throw the error that ${shown(throws.name)} holds.`;
    report(rule, origin.thrownType(), message);
  }
}

/** The class has the trait's interface, and its own, which lists the methods of the `impl`. */
function checkImplementation(
  rule: Rule,
  type: ObjectType,
  trait: ObjectType,
  context: ApiCheckContext,
): void {
  const { api, report } = context;
  const nameOf = (callable: Callable): string => generatedName(api, 'kotlin', callable);
  for (const declared of trait.members.filter(isCertain)) {
    const method = type.members.find(member => nameOf(member) === nameOf(declared));
    if (!method) {
      const message =
        `The Kotlin class must have ${shown(nameOf(declared))} to implement ${shown(trait.name)}. ` +
        'Export the method under one name in the trait and in the `impl`.';
      report(rule, type.origin.head(), message, {
        related: [{ at: declared.origin.head(), message: "The trait's method" }],
      });
      continue;
    }
    for (const [index, parameter] of method.parameters.entries()) {
      if (!parameter.default || !declared.parameters[index]?.default || !isCertain(parameter))
        continue;
      const message = `${shown(trait.name)} has a default here too, and Kotlin refuses two.`;
      report(rule, parameter.origin.default(), message, {
        fixes: () => parameter.origin.fixesFor({ kind: 'remove-default' }),
      });
    }
  }
}

function checkObject(rule: Rule, type: ObjectType, context: ApiCheckContext): void {
  const { api, version } = context;
  if (!type.implemented?.length || version < TRAIT_METHOD_OPTIONS_SINCE) return;
  // The class of a thrown object implements no trait.
  if (api.isIncomplete || api.viewFor('kotlin').hasRenames || api.isThrown(type)) return;
  for (const implemented of type.implemented) {
    const trait = resolveAs(api, implemented, ['trait', 'foreign-trait', 'callback']);
    if (!trait) continue;
    const isLocal = implemented.kind === 'named' && implemented.crate === undefined;
    if (isLocal) {
      checkImplementation(rule, type, trait, context);
    } else if (trait.kind === 'trait') {
      const message =
        `The Kotlin class implements ${shown(`${trait.name}Interface`)}, which the bindings do ` +
        'not import from the other crate. Export the methods in a plain `impl`.';
      context.report(rule, type.origin.typeName(implemented), message);
    }
  }
}

export function macroExportsCheck(rule: Rule): ApiCheck {
  return {
    rules: [rule],
    definition(definition, context) {
      if (context.api.viewFor('kotlin').isExcluded(definition)) return;
      if (definition.kind === 'enum' || definition.kind === 'error')
        checkEnum(rule, definition, context);
      if (definition.kind === 'object') checkObject(rule, definition, context);
      for (const element of certainElementsOf(definition))
        if (isCallable(element) && isWrittenIn('rust', element))
          checkThrower(rule, element, context);
    },
  };
}
