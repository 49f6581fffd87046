/** What each word of an item means. Hover, navigation, rename and colours all start from this. */
import { BUILTIN_TYPES, type BuiltinType } from '../../uniffi/builtin-types';
import { TYPEDEF_KINDS, type OutsideKind } from '../../uniffi/typedefs';
import { isKeyword, type Keyword } from '../keywords';
import { categoryOf, hasVariants } from '../model/categories';
import type { Model } from '../model/model';
import {
  declaredName,
  defaultAsName,
  definitionNamedByType,
  typeNamesIn,
} from '../model/references';
import { returnsNothing } from '../model/types';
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

/** Whether an attribute's value is the name of a crate. */
export const takesCrateName = (attributeName: string): boolean =>
  attributeName === 'Custom' || attributeName.startsWith('External');

const isExternTypedef = (item: Item): boolean =>
  item.kind === 'typedef' && item.type?.name.text === 'extern';

/** The words and signs of an item that may be keywords, other than a definition's first. */
function possibleKeywordsIn(item: Item): Span[] {
  const spans: Span[] = [];
  if (isMember(item)) spans.push(...item.modifiers);
  if (item.kind === 'argument' && item.optionalKeyword) spans.push(item.optionalKeyword);
  if (!isDefinition(item) && item.default && item.default.kind !== 'string') {
    spans.push(item.default);
  }
  if (item.type && (returnsNothing(item) || isExternTypedef(item))) spans.push(item.type.name);
  for (const { optional, piece, end } of typesIn(item.type)) {
    if (optional) spans.push({ piece, start: end - '?'.length, end });
  }
  return spans;
}

function keywordMeanings(item: Item): Meaning[] {
  const meanings: Meaning[] = [];
  for (const span of possibleKeywordsIn(item)) {
    const keyword = textOf(span);
    if (isKeyword(keyword)) meanings.push({ kind: 'keyword', span, keyword });
  }
  // The parser also takes another language's keyword, such as `struct`, and a missing one.
  if (isDefinition(item) && textOf(item.keyword).startsWith(item.kind)) {
    meanings.push({ kind: 'keyword', span: item.keyword, keyword: item.kind });
  }
  return meanings;
}

function attributeMeanings(item: Item): Meaning[] {
  const meanings: Meaning[] = [];
  for (const attribute of item.attributes?.items ?? []) {
    const { name, values } = attribute;
    meanings.push({ kind: 'attribute', span: name, attribute });
    const isTypeOrDeclaration = name.text === 'Throws' || values[0] === declaredName(item);
    if (isTypeOrDeclaration) continue;
    const kind = takesCrateName(name.text) ? 'crate' : 'attribute-value';
    for (const span of values) meanings.push({ kind, span, attribute });
  }
  return meanings;
}

function typeMeanings(model: Model, item: Item): Meaning[] {
  const meanings: Meaning[] = [];
  const typeNames = new Set(typeNamesIn(model, item));
  for (const span of typeNames) {
    meanings.push({ kind: 'type', span, definition: model.type(span.text) });
  }
  for (const { name } of typesIn(usedType(item))) {
    const type = BUILTIN_TYPES.get(name.text);
    if (type && !typeNames.has(name)) meanings.push({ kind: 'builtin', span: name, type });
  }
  return meanings;
}

/** The `record` of `typedef record Name;`. */
function typedefKindMeaning(item: Item): Meaning | undefined {
  if (!item.type || usedType(item)) return undefined;
  const span = item.type.name;
  const outsideKind = TYPEDEF_KINDS.get(span.text);
  return outsideKind && { kind: 'typedef-kind', span, outsideKind };
}

function declarationMeaning(item: Item): Meaning | undefined {
  const span = declaredName(item);
  return span && { kind: 'declaration', span };
}

function variantMeaning(model: Model, item: Item): Meaning | undefined {
  const span = defaultAsName(item);
  const definition = span && definitionNamedByType(model, item);
  if (!definition) return undefined;
  const mayBeEnum = hasVariants(definition) || categoryOf(definition) === 'outside';
  return mayBeEnum ? { kind: 'variant', span, definition } : undefined;
}

/** The words of an item itself, not of its members or arguments. They are not in source order. */
export function meaningsIn(model: Model, item: Item): Meaning[] {
  const meanings = [
    ...typeMeanings(model, item),
    typedefKindMeaning(item),
    ...attributeMeanings(item),
    ...keywordMeanings(item),
    declarationMeaning(item),
    variantMeaning(model, item),
  ];
  return meanings.filter(meaning => meaning !== undefined);
}

interface FileInModel {
  readonly model: Model;
  readonly tree: SyntaxTree;
}

/**
 * The word at an offset. Between two that touch, as in `Item?`, it is the name, or without
 * `preferName` the one that starts there.
 */
export function mentionAt(
  { model, tree }: FileInModel,
  offset: number,
  { preferName } = { preferName: true },
): Mention | undefined {
  const cursor = tree.spanAt(offset);
  if (!cursor) return undefined;
  const touching = itemsAt(tree, offset).flatMap(item =>
    meaningsIn(model, item)
      .filter(({ span }) => touches(span, cursor))
      .map(meaning => ({ ...meaning, item })),
  );
  const preferred = preferName
    ? touching.find(({ kind }) => kind !== 'keyword')
    : touching.find(({ span }) => span.end > cursor.start);
  return preferred ?? touching[0];
}

/** A mouse pointer is over the character after an offset, whereas a cursor is between two. */
export const mentionUnderPointer = (file: FileInModel, offset: number): Mention | undefined =>
  mentionAt(file, offset, { preferName: false });
