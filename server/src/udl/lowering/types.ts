/** Lowers types and defaults, and finds the syntax of a lowered type again. */
import { builtinType, withoutOptional, type DefaultValue, type Type } from '../../api';
import { integerValue } from '../model/literals';
import { builtinNameOf, containerOf, isDomStringKey } from '../model/types';
import { textOf } from '../syntax/spans';
import type { Literal, TypeNode } from '../syntax/tree';

function lowerWithoutOptional(node: TypeNode): Type {
  const name = node.name.text;
  if (node.parameters || node.arraySuffix) {
    const container = containerOf(node);
    if (!container) return { kind: 'unresolved', name };
    if (container.kind === 'sequence')
      return { kind: 'sequence', inner: lowerType(container.inner) };
    const key = isDomStringKey(container.key) ? builtinType('string') : lowerType(container.key);
    return { kind: 'map', key, value: lowerType(container.value) };
  }
  const builtin = builtinNameOf(node);
  return builtin === undefined ? { kind: 'named', name } : builtinType(builtin);
}

/** Looks no name up, so the result depends on no other definition. */
export function lowerType(node: TypeNode | undefined): Type {
  if (!node) return { kind: 'unresolved', name: '' };
  const type = lowerWithoutOptional(node);
  return node.optional ? { kind: 'optional', inner: type } : type;
}

/** The node that `part` was lowered from. An optional and its inner type have the same one. */
export function nodeOfPart(
  node: TypeNode | undefined,
  lowered: Type,
  part: Type,
): TypeNode | undefined {
  const bare = withoutOptional(lowered);
  if (part === lowered || part === bare) return node;
  const [first, second] = node?.parameters ?? [];
  if (bare.kind === 'sequence') return nodeOfPart(first, bare.inner, part);
  if (bare.kind !== 'map') return undefined;
  return nodeOfPart(first, bare.key, part) ?? nodeOfPart(second, bare.value, part);
}

export function lowerDefault(literal: Literal, type: Type): DefaultValue {
  const { text } = literal;
  const written = textOf(literal);
  switch (literal.kind) {
    case 'boolean':
      return { kind: 'boolean', value: text === 'true', written };
    case 'integer': {
      const value = integerValue(text);
      return value === undefined
        ? { kind: 'unresolved', written }
        : { kind: 'integer', value, written };
    }
    case 'float':
      return { kind: 'float', digits: text, written };
    case 'string':
      return withoutOptional(type).kind === 'named'
        ? { kind: 'variant', name: text, written }
        : { kind: 'string', content: text, written };
    case 'null':
      return { kind: 'null', written };
    case 'sequence':
      return { kind: 'empty-sequence', written };
    case 'map':
      return { kind: 'empty-map', written };
    case 'invalid':
      return { kind: 'unresolved', written };
  }
}
