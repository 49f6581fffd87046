import { nearest } from '../../base/spelling';
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/attributes';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { release, type Version } from '../../uniffi/versions';
import type { Model } from '../model/model';
import { categoryOf, CATEGORY_TITLES, outsideTypeOf, resolveType } from '../model/types';
import { attributeOf, isCallable } from '../syntax/queries';
import type { Definition, Member, Name } from '../syntax/tree';
import { needsNewerUniffi, tooNew } from './attributes';
import type { Check, CheckContext } from './check';
import { isEnum } from './defaults';
import { shown } from './fixes';
import { isObject } from './types';
import { inNamespace, udlRule } from './udl-rule';
import { reportUnknownType } from './unknown-type';

const opens = (definition: string): string =>
  inNamespace('[Throws=Closed]\nvoid open();', definition);

const notThrowable = udlRule(
  'not-throwable',
  '`Throws=` names a type that cannot be thrown.',
  opens('dictionary Closed {\n  string reason;\n};'),
  opens('[Error]\ninterface Closed {\n  Because(string reason);\n};'),
  {
    explanation:
      'Only enums and interfaces can be thrown. From UniFFI 0.29, so can those of other crates, and from 0.30 custom types that travel as one.',
  },
);

function throwableSince(definition: Definition): Version {
  const category = categoryOf(definition);
  if (category === 'custom') return release(30);
  return category === 'outside' && outsideTypeOf(definition).crate !== undefined
    ? TYPEDEF_EXTERN_UNTIL
    : 0;
}

export function isThrowable(model: Model, definition: Definition, version: Version): boolean {
  if (version < throwableSince(definition)) return false;
  const carrier =
    categoryOf(definition) === 'custom' && definition.type
      ? resolveType(model, definition.type)
      : undefined;
  const thrown = carrier?.kind === 'named' ? carrier.definition : definition;
  return isEnum(thrown, version) || isObject(thrown);
}

function checkThrown(member: Member, name: Name, context: CheckContext): void {
  const { model, version, report } = context;
  const definition = model.type(name.text);
  const advice = 'Throw an `[Error]` enum or an interface.';
  if (!definition) {
    if (BUILTIN_TYPES.has(name.text))
      return report(notThrowable, name, `A built-in type cannot be thrown. ${advice}`);
    const candidates = nearest(name.text, model.typeNames).filter(each =>
      isThrowable(model, model.type(each)!, version),
    );
    return reportUnknownType(name, member, candidates, true, context);
  }
  if (isThrowable(model, definition, version) || definition.broken) return;
  const category = categoryOf(definition);
  const unknownKind = category === 'outside' && outsideTypeOf(definition).kind === undefined;
  const since = throwableSince(definition);
  if (version < since && (unknownKind || isThrowable(model, definition, since))) {
    report(
      needsNewerUniffi,
      name,
      tooNew(
        category === 'custom' ? 'Throwing a custom type' : "Throwing another crate's type",
        since,
        context.project,
      ),
    );
  } else if (!unknownKind) {
    const what =
      category === 'outside' ? outsideTypeOf(definition).kind : CATEGORY_TITLES[category];
    report(
      notThrowable,
      name,
      `${shown(name.text)} is a ${what}, which cannot be thrown. ${advice}`,
      { related: [{ at: definition.name!, message: 'Declared here' }] },
    );
  }
}

export const throwsCheck: Check = {
  rules: [notThrowable],
  definition(definition, context) {
    for (const member of definition.members) {
      const attribute =
        isCallable(member) && !member.garbled ? attributeOf(member, 'Throws') : undefined;
      const name = attribute?.form === 'value' ? attribute.values[0] : undefined;
      if (name) checkThrown(member, name, context);
    }
  },
};
