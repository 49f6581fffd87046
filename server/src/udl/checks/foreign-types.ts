/** Types spelt as in another language, with the UDL spelling as their fix. */
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { FOREIGN_GENERICS, FOREIGN_TYPES } from '../foreign-words';
import { addAttribute, replace } from '../syntax/edits';
import { hasAttribute, isCallable } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Item, TypeNode } from '../syntax/tree';
import type { CheckContext, FixDraft } from './check';
import { changeTo, shown } from './fixes';
import { inNamespace, udlRule } from './udl-rule';

export const foreignType = udlRule(
  'foreign-type',
  'A type is spelt as in another language: `Vec<T>`, `Option<T>`, `HashMap`, `String`, `bool`, `uint8`, `T[]`.',
  inNamespace('Vec<String> names();'),
  inNamespace('sequence<string> names();'),
);

const isResultOf = (node: TypeNode, user: Item): boolean => isCallable(user) && user.type === node;

function resultFix(node: TypeNode, user: Item, attribute: string, value = ''): FixDraft[] {
  if (!isResultOf(node, user) || node.optional || hasAttribute(user, attribute)) return [];
  const text = attribute + value;
  return [
    {
      title: `Change to \`[${text}]\``,
      edits: [addAttribute(user, text), replace(node, textOf(node.parameters![0]!))],
      safe: true,
    },
  ];
}

function genericAdvice(
  node: TypeNode,
  user: Item,
): [message: string, fixes: FixDraft[]] | undefined {
  const { name, optional } = node;
  const parameters = node.parameters!;
  const meaning = FOREIGN_GENERICS.get(name.text);
  const only = parameters.length === 1 ? parameters[0] : undefined;
  const unwrapped = (mark: boolean): FixDraft[] =>
    only
      ? [
          changeTo(
            node,
            textOf(only) + (mark && !only.optional ? '?' : ''),
            !(mark && only.optional),
          ),
        ]
      : [];
  switch (meaning) {
    case 'sequence':
    case 'record': {
      const rename = changeTo(
        name,
        meaning,
        parameters.length === BUILTIN_TYPES.get(meaning)!.parameters,
      );
      const bytes =
        meaning === 'sequence' && only && textOf(only) === 'u8'
          ? [changeTo(node, optional ? 'bytes?' : 'bytes')]
          : [];
      return [
        `UDL has no \`${name.text}\`. Write \`${meaning === 'record' ? 'record<K, V>' : 'sequence<T>'}\`.`,
        [rename, ...bytes],
      ];
    }
    case 'set':
      return ['UDL has no sets. Use a `sequence<T>`.', [changeTo(name, 'sequence')]];
    case 'optional':
      return [
        `UDL has no \`${name.text}\`. A type that may be absent ends in \`?\`.`,
        unwrapped(true),
      ];
    case 'wrapper':
      return [
        `UDL has no \`${name.text}\`. Name the type alone; UniFFI knows how to pass it.`,
        unwrapped(optional),
      ];
    case 'result':
      return [
        'UDL has no `Result`. Return the value, and name the error with `[Throws=…]`.',
        parameters.length === 2
          ? resultFix(node, user, 'Throws', `=${parameters[1]!.name.text}`)
          : [],
      ];
    case 'promise':
      return [
        `UDL has no \`${name.text}\`. Return the value, and mark the function \`[Async]\`.`,
        only ? resultFix(node, user, 'Async') : [],
      ];
    default:
      return undefined;
  }
}

/** Reports a type that is not declared, if it is a known spelling of another language. */
export function reportForeignType(node: TypeNode, user: Item, { report }: CheckContext): boolean {
  const { name, arraySuffix, piece } = node;
  if (arraySuffix) {
    const element = piece.text.slice(node.start, arraySuffix.start).trimEnd();
    const span = { piece, start: node.start, end: arraySuffix.end };
    report(foreignType, span, `UDL has no \`T[]\`. Write ${shown(`sequence<${element}>`)}.`, {
      fixes: () => [changeTo(span, `sequence<${element}>`, true)],
    });
    return true;
  }
  const right = FOREIGN_TYPES.get(name.text);
  const advice = node.parameters
    ? genericAdvice(node, user)
    : right &&
      ([
        `UDL calls this type \`${right}\`, not \`${name.text}\`.`,
        [changeTo(name, right, true)],
      ] as const);
  if (advice) report(foreignType, name, advice[0], { fixes: () => advice[1] });
  return Boolean(advice);
}
