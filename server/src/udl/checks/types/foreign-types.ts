/** Types spelt as in another language, with the UDL spelling as their fix. */
import { inNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { FOREIGN_GENERICS, FOREIGN_TYPES } from '../../foreign-words';
import { isResultOf } from '../../model/types';
import { addAttribute, replace } from '../../syntax/edits';
import { hasAttribute } from '../../syntax/queries';
import { before, cover, textOf } from '../../syntax/spans';
import type { Item, Span, TypeNode } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import { changeTo } from '../fixes';

export const foreignType: Rule = {
  code: 'foreign-type',
  group: 'udl',
  level: 'error',
  summary:
    'A type is spelt as in another language: `Vec<T>`, `Option<T>`, `HashMap`, `String`, `bool`, ' +
    '`uint8`, `T[]`.',
  wrong: inNamespace('Vec<String> names();'),
  right: inNamespace('sequence<string> names();'),
};

/** How UDL writes what another language's type means. */
export interface Translation {
  readonly message: string;
  readonly fixes: readonly FixDraft[];
}

const onlyParameterOf = ({ parameters }: TypeNode): TypeNode | undefined =>
  parameters?.length === 1 ? parameters[0] : undefined;

function toSequence(node: TypeNode): FixDraft[] {
  const element = onlyParameterOf(node);
  const fixes = [changeTo(node.name, 'sequence', { safe: element !== undefined })];
  if (element && textOf(element) === 'u8') {
    fixes.push(changeTo(node, node.optional ? 'bytes?' : 'bytes'));
  }
  return fixes;
}

/** Leaves only the parameter, and makes that optional if asked to. */
function unwrap(node: TypeNode, { optional }: { optional: boolean }): FixDraft[] {
  const inner = onlyParameterOf(node);
  if (!inner) return [];
  // UDL has no `T??`, so the two ways of being absent become one.
  if (optional && inner.optional) return [changeTo(node, textOf(inner))];
  const mark = optional ? '?' : '';
  return [changeTo(node, textOf(inner) + mark, { safe: true })];
}

/** Replaces a function's result with its first parameter, and says the rest with an attribute. */
function toAttribute(node: TypeNode, user: Item, name: string, value?: string): FixDraft[] {
  const result = node.parameters?.[0];
  if (!result || !isResultOf(node, user) || node.optional || hasAttribute(user, name)) return [];
  const attribute = value === undefined ? name : `${name}=${value}`;
  const edits = [addAttribute(user, attribute), replace(node, textOf(result))];
  return [{ title: `Change to \`[${attribute}]\``, edits, safe: true }];
}

function toThrows(node: TypeNode, user: Item): FixDraft[] {
  const error = node.parameters?.length === 2 ? node.parameters[1] : undefined;
  return error ? toAttribute(node, user, 'Throws', error.name.text) : [];
}

function translateGeneric(node: TypeNode, user: Item): Translation | undefined {
  const { name } = node;
  const lacksIt = `UDL has no \`${name.text}\`.`;
  switch (FOREIGN_GENERICS.get(name.text)) {
    case 'sequence':
      return { message: `${lacksIt} Write \`sequence<T>\`.`, fixes: toSequence(node) };
    case 'record':
      return {
        message: `${lacksIt} Write \`record<K, V>\`.`,
        fixes: [changeTo(name, 'record', { safe: node.parameters?.length === 2 })],
      };
    case 'set':
      return {
        message: 'UDL has no sets. Use a `sequence<T>`.',
        fixes: [changeTo(name, 'sequence')],
      };
    case 'optional':
      return {
        message: `${lacksIt} A type that may be absent ends in \`?\`.`,
        fixes: unwrap(node, { optional: true }),
      };
    case 'wrapper':
      return {
        message: `${lacksIt} Name the type alone; UniFFI knows how to pass it.`,
        fixes: unwrap(node, { optional: node.optional }),
      };
    case 'result':
      return {
        message: `${lacksIt} Return the value, and name the error with \`[Throws=…]\`.`,
        fixes: toThrows(node, user),
      };
    case 'promise':
      return {
        message: `${lacksIt} Return the value, and mark the function \`[Async]\`.`,
        fixes: onlyParameterOf(node) ? toAttribute(node, user, 'Async') : [],
      };
    case undefined:
      return undefined;
  }
}

/** Undefined unless the name is another language's for something that UDL has. */
export function translateType(node: TypeNode, user: Item): Translation | undefined {
  if (node.parameters) return translateGeneric(node, user);
  const udlName = FOREIGN_TYPES.get(node.name.text);
  if (udlName === undefined) return undefined;
  return {
    message: `UDL calls this type \`${udlName}\`, not \`${node.name.text}\`.`,
    fixes: [changeTo(node.name, udlName, { safe: true })],
  };
}

export function reportForeignType(
  node: TypeNode,
  { message, fixes }: Translation,
  { report }: CheckContext,
): void {
  report(foreignType, node.name, message, { fixes: () => fixes });
}

export function reportArrayType(node: TypeNode, suffix: Span, { report }: CheckContext): void {
  const element = textOf(cover(node, before(suffix))).trimEnd();
  const sequence = `sequence<${element}>`;
  const span = cover(node, suffix);
  report(foreignType, span, `UDL has no \`T[]\`. Write ${shown(sequence)}.`, {
    fixes: () => [changeTo(span, sequence, { safe: true })],
  });
}
