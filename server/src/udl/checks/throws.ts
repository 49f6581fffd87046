/** The type that `[Throws=…]` names. */
import { nearest } from '../../base/spelling';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/typedefs';
import { THROWN_CUSTOM_TYPES_SINCE } from '../../uniffi/udl-changes';
import type { Version } from '../../uniffi/versions';
import {
  CATEGORY_TITLES,
  categoryOf,
  isFromAnotherCrate,
  isKnownAsEnum,
  isObjectOrTrait,
  statedKindOf,
} from '../model/categories';
import type { Model } from '../model/model';
import { typeOf } from '../model/types';
import { attributeOf, headOf, isCallable } from '../syntax/queries';
import type { Definition, Member, Name } from '../syntax/tree';
import type { Check, CheckContext } from './check';
import { reportTooNew } from './needs-newer-uniffi';
import { reportUnknownType } from './types/unknown-type';

const throwing = (definition: string): string =>
  inNamespace('[Throws=Closed]\nvoid open();', definition);

const notThrowable: Rule = {
  code: 'not-throwable',
  group: 'udl',
  level: 'error',
  summary: '`Throws=` names a type that cannot be thrown.',
  explanation:
    'Only enums and interfaces can be thrown. From UniFFI 0.29, so can those of other crates, ' +
    'and from 0.30 custom types that are passed as one.',
  wrong: throwing('dictionary Closed {\n  string reason;\n};'),
  right: throwing('[Error]\ninterface Closed {\n  Because(string reason);\n};'),
};

const ADVICE = 'Throw an `[Error]` enum or an interface.';

function throwableSince(definition: Definition): Version {
  if (categoryOf(definition) === 'custom') return THROWN_CUSTOM_TYPES_SINCE;
  return isFromAnotherCrate(definition) ? TYPEDEF_EXTERN_UNTIL : 0;
}

/** The definition that a custom type is passed as, or else the definition itself. */
function passedAs(model: Model, definition: Definition): Definition {
  const type = categoryOf(definition) === 'custom' ? typeOf(model, definition) : undefined;
  return type?.kind === 'named' ? type.definition : definition;
}

export function isThrowable(model: Model, definition: Definition, version: Version): boolean {
  if (version < throwableSince(definition)) return false;
  const thrown = passedAs(model, definition);
  return isKnownAsEnum(thrown, version) || isObjectOrTrait(thrown);
}

function reportUndeclared(thrower: Member, name: Name, context: CheckContext): void {
  const { model, version, report } = context;
  if (BUILTIN_TYPES.has(name.text)) {
    return report(notThrowable, name, `A built-in type cannot be thrown. ${ADVICE}`);
  }
  const candidates = nearest(name.text, model.typeNames).filter(candidate => {
    const definition = model.type(candidate);
    return definition && isThrowable(model, definition, version);
  });
  reportUnknownType({ name, user: thrower, isThrown: true }, candidates, context);
}

function reportNotThrowable(name: Name, definition: Definition, context: CheckContext): void {
  const { model, version, report } = context;
  const category = categoryOf(definition);
  const statedKind = statedKindOf(definition);
  const since = throwableSince(definition);
  const mayBeThrowableLater =
    version < since && (!statedKind || isThrowable(model, definition, since));
  if (mayBeThrowableLater) {
    const feature =
      category === 'custom' ? 'Throwing a custom type' : "Throwing another crate's type";
    reportTooNew({ span: name, feature, since }, context);
  } else if (statedKind) {
    const title = category === 'outside' ? statedKind : CATEGORY_TITLES[category];
    const message = `${shown(name.text)} is a ${title}, which cannot be thrown. ${ADVICE}`;
    const related = [{ at: headOf(definition), message: 'Declared here' }];
    report(notThrowable, name, message, { related });
  }
}

function checkThrownType(member: Member, context: CheckContext): void {
  const { model, version } = context;
  const attribute = attributeOf(member, 'Throws');
  const name = attribute?.form === 'value' ? attribute.values[0] : undefined;
  if (!name) return;
  const definition = model.type(name.text);
  if (!definition) return reportUndeclared(member, name, context);
  if (isThrowable(model, definition, version)) return;
  // Asked this way, the check runs again once the body parses.
  if (model.typesNamed(name.text)[0]?.broken) return;
  reportNotThrowable(name, definition, context);
}

export const throwsCheck: Check = {
  rules: [notThrowable],
  member(member, context) {
    if (isCallable(member) && !member.hasSyntaxError) checkThrownType(member, context);
  },
};
