/** Where the parts of a lowered element are written. Undefined for a part that is not. */
import type { DocRange, ExportedTrait, Modifier, Type } from '../../api';
import type { Range } from '../../base/ranges';
import type { Version } from '../../uniffi/versions';
import { attributeOf } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Attribute, Item, Literal, Span } from '../syntax/tree';
import { effectiveAttribute } from './attributes';
import { nodeOfPart } from './types';

const MODIFIER_ATTRIBUTES: Readonly<Record<Modifier, readonly string[]>> = {
  async: ['Async'],
  borrow: ['ByMutRef', 'ByRef'],
  custom: ['Custom'],
  foreign: ['WithForeign'],
  'non-exhaustive': ['NonExhaustive'],
  traits: ['Traits'],
};

export function modifierAttribute(
  item: Item,
  modifier: Modifier,
  version: Version,
): Attribute | undefined {
  const names = MODIFIER_ATTRIBUTES[modifier];
  const effective = names.flatMap(name => effectiveAttribute(item, name, version) ?? []);
  return effective[0] ?? names.flatMap(name => attributeOf(item, name) ?? [])[0];
}

export const traitSpan = (item: Item, trait: ExportedTrait): Span | undefined =>
  attributeOf(item, 'Traits')?.values.find(value => value.text === trait);

export const defaultLiteral = (item: Item): Literal | undefined =>
  'default' in item ? item.default : undefined;

const inside = (token: Span, opener: string, { start, end }: Range): Span => ({
  piece: token.piece,
  start: token.start + opener.length + start,
  end: token.start + opener.length + end,
});

export function spanInDefault(item: Item, range: Range): Span | undefined {
  const literal = defaultLiteral(item);
  return literal && inside(literal, '"', range);
}

export function spanInDocs(item: Item, range: DocRange): Span | undefined {
  const line = item.docs[range.line];
  return line && inside(line, '///', range);
}

export function typePartSpan(item: Item, lowered: Type | undefined, part: Type): Span | undefined {
  const node = lowered && nodeOfPart(item.type, lowered, part);
  if (!node?.optional || part.kind === 'optional') return node;
  if (!node.parameters) return node.name;
  const withoutMark = textOf(node).slice(0, -'?'.length).trimEnd();
  return { piece: node.piece, start: node.start, end: node.start + withoutMark.length };
}
