/** Reads what items are made of: attributes, docs, names, fields and variants. */
import type { Node } from 'web-tree-sitter';
import { withoutRawPrefix } from '../identifiers';
import { decorationOf } from './attributes';
import type { AttributeText } from './cfg';
import { isDocComment } from './doc-comments';
import type {
  Block,
  Declaration,
  Decoration,
  DocComment,
  Fields,
  InnerWord,
  RustField,
  RustVariant,
  Visibility,
} from './items';
import { isComment, marksIn, requiredField, type SourceFile } from './nodes';
import { readType } from './read-types';

/** A node, with the attributes and docs above it. */
export interface DecoratedNode {
  readonly node: Node;
  readonly decoration: Decoration;
}

/** By what follows `pub`. Any other restriction counts as `pub(crate)`. */
const VISIBILITIES: ReadonlyMap<string, Visibility> = new Map([
  ['', 'public'],
  ['self', 'private'],
  ['super', 'super'],
]);

/** `node` is a `#[…]` or a `#![…]`. */
export function readAttributeText(file: SourceFile, node: Node): AttributeText {
  const inside = node.namedChildren.find(child => child.type === 'attribute') ?? node;
  return { ...file.locate(inside), openingStart: node.startIndex, text: file.codeOf(inside) };
}

/** A list's entries, without those that the library never has. */
export function decoratedEntries(file: SourceFile, list: Node): DecoratedNode[] {
  const entries: DecoratedNode[] = [];
  let attributes: AttributeText[] = [];
  let comments: DocComment[] = [];
  for (const node of list.namedChildren) {
    if (isComment(node)) {
      const text = file.textOf(node);
      if (isDocComment(text)) comments.push({ ...file.locate(node), text });
    } else if (node.type === 'attribute_item') {
      attributes.push(readAttributeText(file, node));
    } else if (node.type !== 'visibility_modifier') {
      const decoration = decorationOf(attributes, comments);
      if (decoration) entries.push({ node, decoration });
      attributes = [];
      comments = [];
    }
  }
  return entries;
}

export function readVisibility(file: SourceFile, node: Node): Visibility {
  const modifier = node.firstNamedChild;
  if (modifier?.type !== 'visibility_modifier') return 'private';
  const restriction = file.codeOf(modifier).replace(/^pub|[()\s]/g, '');
  return VISIBILITIES.get(restriction) ?? 'crate';
}

export function readDeclaration(
  file: SourceFile,
  { node, decoration }: DecoratedNode,
): Declaration {
  const name = requiredField(node, 'name');
  return {
    ...decoration,
    ...file.locate(node),
    name: withoutRawPrefix(file.textOf(name)),
    head: file.locate(name),
    visibility: readVisibility(file, node),
  };
}

/** Each once. Undefined if there is none. */
export function readInnerWords(file: SourceFile, node: Node): InnerWord[] | undefined {
  const words = marksIn(file.marks.innerWords, node);
  if (words.length === 0) return undefined;
  const distinct = new Map(words.map(({ kind, text }) => [`${kind} ${text}`, { kind, text }]));
  return [...distinct.values()];
}

export function readBlock(file: SourceFile, node: Node): Block {
  const inside = node.children.slice(1, -1).filter(child => !isComment(child));
  const endsInComma = inside.at(-1)?.type === ',';
  const last = inside.at(endsInComma ? -2 : -1);
  return { ...file.locate(node), lastEnd: last?.endIndex, endsInComma };
}

function readTupleField(file: SourceFile, entry: DecoratedNode, position: number): RustField {
  const location = file.locate(entry.node);
  return {
    ...entry.decoration,
    ...location,
    kind: 'field',
    name: String(position),
    head: location,
    visibility: 'public',
    type: readType(file, entry.node),
  };
}

function readNamedField(file: SourceFile, entry: DecoratedNode): RustField {
  const type = readType(file, requiredField(entry.node, 'type'));
  return { ...readDeclaration(file, entry), kind: 'field', type };
}

/** `owner` is a struct, a union or a variant. */
export function readFields(file: SourceFile, owner: Node): Fields {
  const list = owner.childForFieldName('body');
  if (!list) return { style: 'unit', fields: [] };
  const entries = decoratedEntries(file, list);
  const block = readBlock(file, list);
  if (list.type === 'ordered_field_declaration_list') {
    const fields = entries.map((entry, position) => readTupleField(file, entry, position));
    return { style: 'tuple', fields, block };
  }
  const fields = entries
    .filter(({ node }) => node.type === 'field_declaration' && !node.hasError)
    .map(entry => readNamedField(file, entry));
  return { style: 'named', fields, block };
}

export function readVariants(file: SourceFile, list: Node): RustVariant[] {
  const entries = decoratedEntries(file, list).filter(({ node }) => node.type === 'enum_variant');
  return entries.map(entry => {
    const discriminant = entry.node.childForFieldName('value');
    return {
      ...readDeclaration(file, entry),
      ...readFields(file, entry.node),
      kind: 'variant',
      discriminant: discriminant ? file.textOf(discriminant) : undefined,
    };
  });
}
