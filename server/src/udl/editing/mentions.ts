/** What each word of an item means: the common ground of hover, navigation, rename and colours. */
import { TYPEDEF_KINDS, type OutsideKind } from '../../uniffi/attributes';
import { BUILTIN_TYPES, type BuiltinType } from '../../uniffi/builtin-types';
import { isKeyword, type Keyword } from '../keywords';
import type { Model } from '../model/model';
import { declaredName, defaultAsName, definitionTyping, typeNamesIn } from '../model/references';
import { categoryOf, hasVariants, returnsNothing } from '../model/types';
import { isDefinition, isMember, typesIn, usedType } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Attribute, Definition, Item, Name, Span } from '../syntax/tree';
import { itemsAt, touches } from './cursor';

export type Meaning =
  | { readonly kind: 'declaration'; readonly span: Name }
  /** The definition is absent for an unknown name. */
  | { readonly kind: 'type'; readonly span: Name; readonly definition?: Definition }
  /** A default in quotes. `definition` is its enum, or the typedef that may stand for one. */
  | { readonly kind: 'variant'; readonly span: Name; readonly definition: Definition }
  | { readonly kind: 'builtin'; readonly span: Name; readonly type: BuiltinType }
  | { readonly kind: 'keyword'; readonly span: Span; readonly keyword: Keyword }
  | { readonly kind: 'typedef-kind'; readonly span: Name; readonly outsideKind: OutsideKind }
  | {
      readonly kind: 'attribute' | 'attribute-value' | 'crate';
      readonly span: Name;
      readonly attribute: Attribute;
    };

/** A word, with the item that it is written in. */
export type Mention = Meaning & { readonly item: Item };

export const namesCrate = (attribute: string): boolean =>
  attribute === 'Custom' || attribute.startsWith('External');

function keywordsOf(item: Item): Meaning[] {
  const spans: (Span | undefined)[] = isMember(item)
    ? [...item.modifiers]
    : isDefinition(item)
      ? []
      : [item.optionalKeyword];
  if (!isDefinition(item) && item.default?.kind !== 'string') spans.push(item.default);
  if (returnsNothing(item) || (item.kind === 'typedef' && item.type?.name.text === 'extern'))
    spans.push(item.type!.name);
  for (const node of typesIn(item.type))
    if (node.optional) spans.push({ piece: node.piece, start: node.end - 1, end: node.end });
  const meanings = spans.flatMap((span): Meaning[] => {
    const keyword = span ? textOf(span) : '';
    return isKeyword(keyword) ? [{ kind: 'keyword', span: span!, keyword }] : [];
  });
  if (isDefinition(item) && textOf(item.keyword).startsWith(item.kind))
    meanings.push({ kind: 'keyword', span: item.keyword, keyword: item.kind });
  return meanings;
}

function attributesOf(item: Item): Meaning[] {
  const meanings: Meaning[] = [];
  for (const attribute of item.attributes?.items ?? []) {
    const { name, values } = attribute;
    meanings.push({ kind: 'attribute', span: name, attribute });
    if (name.text === 'Throws' || values[0] === declaredName(item)) continue;
    for (const span of values)
      meanings.push({ kind: namesCrate(name.text) ? 'crate' : 'attribute-value', span, attribute });
  }
  return meanings;
}

function typesOf(model: Model, item: Item): Meaning[] {
  const named = new Set(typeNamesIn(model, item));
  const meanings = [...named].map((span): Meaning => ({
    kind: 'type',
    span,
    definition: model.type(span.text),
  }));
  for (const { name } of typesIn(usedType(item))) {
    const type = BUILTIN_TYPES.get(name.text);
    if (type && !named.has(name)) meanings.push({ kind: 'builtin', span: name, type });
  }
  const outsideKind =
    item.type && !usedType(item) ? TYPEDEF_KINDS.get(item.type.name.text) : undefined;
  if (outsideKind) meanings.push({ kind: 'typedef-kind', span: item.type!.name, outsideKind });
  return meanings;
}

/** The words of an item itself, not of its members or arguments, in no order. */
export function meaningsIn(model: Model, item: Item): Meaning[] {
  const meanings = [...typesOf(model, item), ...attributesOf(item), ...keywordsOf(item)];
  const declared = declaredName(item);
  if (declared) meanings.push({ kind: 'declaration', span: declared });
  const value = defaultAsName(item);
  const definition = value && definitionTyping(model, item);
  if (definition && (hasVariants(definition) || categoryOf(definition) === 'outside'))
    meanings.push({ kind: 'variant', span: value, definition });
  return meanings;
}

/** The word at an offset. Between two that touch, as in `Item?`, it is the one that starts there, unless `preferName`. */
export function mentionAt(
  { model, tree }: { model: Model; tree: SyntaxTree },
  offset: number,
  preferName = true,
): Mention | undefined {
  const cursor = tree.spanAt(offset);
  if (!cursor) return undefined;
  const here = itemsAt(tree, offset).flatMap(item =>
    meaningsIn(model, item)
      .filter(({ span }) => touches(span, cursor))
      .map(meaning => ({ ...meaning, item })),
  );
  return (
    here.find(({ span, kind }) => (preferName ? kind !== 'keyword' : span.end > cursor.start)) ??
    here[0]
  );
}
