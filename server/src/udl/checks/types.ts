/** Every type expression: its shape, and that each name in it is declared. */
import { nearest } from '../../base/spelling';
import { OBJECTS_IN_VARIANTS_SINCE } from '../../uniffi/attributes';
import { BUILTIN_TYPES, NO_RESULT_WORDS } from '../../uniffi/builtin-types';
import { shortVersion } from '../../uniffi/versions';
import {
  FOREIGN_ASYNC_MODIFIERS,
  FOREIGN_FUNCTION_KEYWORDS,
  LIKELY_FOREIGN_TYPES,
  WEBIDL_TYPES,
} from '../foreign-words';
import {
  categoryOf,
  isDomStringKey,
  isEscaped,
  outsideTypeOf,
  resolveType,
  returnsNothing,
} from '../model/types';
import { addAttribute, replace } from '../syntax/edits';
import { isCallable, usedType } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Definition, Item, TypeNode } from '../syntax/tree';
import type { Check, CheckContext } from './check';
import { changeTo, respelling, shown } from './fixes';
import { foreignType, reportForeignType } from './foreign-types';
import { syntaxRule } from './syntax-faults';
import { inNamespace, udlRule, withNamespace } from './udl-rule';
import { reportUnknownType, unknownType } from './unknown-type';

const invalidType = udlRule(
  'invalid-type',
  'A type is one that UniFFI lacks, or has the wrong parameters.',
  inNamespace('record<string> prices();'),
  inNamespace('record<string, u32> prices();'),
  {
    explanation:
      "Only `sequence<T>` and `record<K, V>` take parameters, and `void` is only for results. WebIDL's own types (`any`, `object`, `long`, `Error` and others) are refused even where a definition has that name.",
  },
);

const variantHolds = (type: string): string =>
  withNamespace(`interface Till {};\n\n[Enum]\ninterface Place {\n  At(${type} till);\n};`);

const objectInVariant = udlRule(
  'object-in-variant',
  "On UniFFI 0.28, a variant's field cannot be an interface.",
  variantHolds('Till'),
  variantHolds('Till?'),
  {
    explanation:
      'From 0.29 it can. Before that, an optional or a dictionary around the interface is accepted.',
    exampleVersion: '0.28',
  },
);

const PLAIN_BUILTINS = [...BUILTIN_TYPES.values()]
  .filter(type => !type.parameters)
  .map(type => type.name);
const GENERIC_FORMS: Readonly<Record<string, string>> = {
  sequence: 'sequence<T>',
  record: 'record<K, V>',
};

function checkParameters(node: TypeNode, user: Item, context: CheckContext): void {
  const { name } = node;
  const wanted = isEscaped(node) ? undefined : BUILTIN_TYPES.get(name.text)?.parameters;
  if (wanted === node.parameters!.length || reportForeignType(node, user, context)) return;
  if (wanted) {
    context.report(
      invalidType,
      node,
      `\`${name.text}\` takes ${wanted === 1 ? 'one type' : 'two types'}: \`${GENERIC_FORMS[name.text]}\`.`,
    );
  } else {
    const { hint, fixes } = respelling(name, Object.keys(GENERIC_FORMS));
    context.report(
      invalidType,
      name,
      `UDL has no generic types but \`sequence<T>\` and \`record<K, V>\`.${hint}`,
      { fixes: () => fixes },
    );
  }
}

function reportWebIdlType(node: TypeNode, user: Item, context: CheckContext): void {
  const { name } = node;
  if (name.text.startsWith('(')) {
    context.report(
      syntaxRule('unsupported-webidl'),
      name,
      'UniFFI has no union types. Define an `[Enum] interface` with a variant for each.',
    );
  } else if (context.model.type(name.text)) {
    const message = `UniFFI reads \`${name.text}\` as WebIDL's own type, not as yours. Rename your type, or write \`_${name.text}\` here.`;
    context.report(invalidType, name, message, {
      fixes: () => [changeTo(name, `_${name.text}`, true)],
    });
  } else if (!reportForeignType(node, user, context)) {
    const likely = LIKELY_FOREIGN_TYPES.get(name.text);
    const advice = likely
      ? `Did you mean \`${likely}\`?`
      : 'Use a type of your own, under another name.';
    context.report(
      invalidType,
      name,
      `UniFFI does not support WebIDL's \`${name.text}\`. ${advice}`,
      { fixes: () => (likely ? [changeTo(name, likely)] : []) },
    );
  }
}

/** `fn open();` and `async open();` parse, with the keyword as the result type. */
function reportKeywordAsResult(node: TypeNode, user: Item, { report }: CheckContext): boolean {
  const word = node.name.text;
  if (!isCallable(user) || user.type !== node) return false;
  const rule = syntaxRule('foreign-keyword');
  if (FOREIGN_FUNCTION_KEYWORDS.has(word)) {
    report(
      rule,
      node,
      `UDL has no \`${word}\`. A function starts with its result type, or \`void\`.`,
      { fixes: () => [changeTo(node, 'void', true)] },
    );
  } else if (FOREIGN_ASYNC_MODIFIERS.has(word)) {
    const edits = [addAttribute(user, 'Async'), replace(node, 'void')];
    report(rule, node, `UDL has no \`${word}\` keyword. Write the attribute \`[Async]\`.`, {
      fixes: () => [{ title: 'Change to `[Async]`', edits }],
    });
  } else {
    return false;
  }
  return true;
}

function checkName(node: TypeNode, user: Item, context: CheckContext): void {
  const { name } = node;
  const { model, report } = context;
  if ((WEBIDL_TYPES.has(name.text) && !isEscaped(node)) || /[ (]/.test(name.text))
    return reportWebIdlType(node, user, context);
  if (resolveType(model, node.optional ? { ...node, optional: false } : node).kind !== 'unknown')
    return;
  if (Object.hasOwn(GENERIC_FORMS, name.text)) {
    report(
      invalidType,
      name,
      `\`${name.text}\` needs its parameters: \`${GENERIC_FORMS[name.text]}\`.`,
    );
  } else if (NO_RESULT_WORDS.has(name.text)) {
    report(
      invalidType,
      node,
      `${shown(textOf(node))} is no type. Plain \`void\` stands only as a function's result.`,
    );
  } else if (
    !reportKeywordAsResult(node, user, context) &&
    !reportForeignType(node, user, context)
  ) {
    const builtins =
      isCallable(user) && user.type === node ? [...PLAIN_BUILTINS, 'void'] : PLAIN_BUILTINS;
    reportUnknownType(
      name,
      user,
      [...nearest(name.text, model.typeNames), ...builtins],
      false,
      context,
    );
  }
}

function checkType(node: TypeNode, user: Item, context: CheckContext): void {
  if (node.arraySuffix) reportForeignType(node, user, context);
  else if (node.parameters) checkParameters(node, user, context);
  else checkName(node, user, context);
  node.parameters?.forEach((parameter, index) => {
    const isKey = index === 0 && node.name.text === 'record';
    const isNoResult =
      node.name.text !== 'sequence' &&
      node.name.text !== 'record' &&
      NO_RESULT_WORDS.has(parameter.name.text);
    if (!isNoResult && !(isKey && isDomStringKey(parameter))) checkType(parameter, user, context);
  });
}

export function isObject(definition: Definition): boolean {
  const category = categoryOf(definition);
  const kind = category === 'outside' ? outsideTypeOf(definition).kind : category;
  return kind === 'object' || kind === 'trait' || kind === 'foreign-trait';
}

function checkVariantField(node: TypeNode, { model, version, report }: CheckContext): void {
  const type = version < OBJECTS_IN_VARIANTS_SINCE ? resolveType(model, node) : undefined;
  if (
    type?.kind !== 'named' ||
    !isObject(type.definition) ||
    (type.definition.kind === 'typedef' && outsideTypeOf(type.definition).crate !== undefined)
  )
    return;
  report(
    objectInVariant,
    node,
    `A variant's field can be an interface only from UniFFI ${shortVersion(OBJECTS_IN_VARIANTS_SINCE)}. Make it optional, or wrap it in a dictionary.`,
    { fixes: () => [changeTo(node, `${textOf(node)}?`)] },
  );
}

export const typeCheck: Check = {
  rules: [unknownType, foreignType, invalidType, objectInVariant],
  definition(definition, context) {
    const own = usedType(definition);
    if (own) checkType(own, definition, context);
    for (const member of definition.members) {
      if (member.garbled) continue;
      // Without a name, the word may be the name and not the type.
      if (member.type && member.name && !returnsNothing(member))
        checkType(member.type, member, context);
      for (const argument of member.arguments) {
        checkType(argument.type!, argument, context);
        if (member.kind === 'variant') checkVariantField(argument.type!, context);
      }
    }
  },
};
