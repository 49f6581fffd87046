/**
 * Makes the nodes of the tree. Members and arguments point to their parents, so the parser first
 * collects their parts, and the nodes are made once the definition is complete.
 */
import { describe } from './faults';
import { stringContent } from './lexical-faults';
import type { TokenReader } from './token-reader';
import type {
  Argument,
  Attribute,
  AttributeList,
  Definition,
  DefinitionKind,
  Literal,
  Member,
  Name,
  Span,
  Token,
  TypeNode,
} from './tree';

/** What a body holds. That of an `[Enum]` or `[Error]` interface holds variants. */
export type BodyKind = DefinitionKind | 'variants';

export interface TypedName {
  readonly type?: TypeNode;
  readonly name?: Name;
}

export type AttributeValue = Pick<Attribute, 'form' | 'values'>;

export type ArgumentParts = Omit<Argument, 'kind' | 'piece' | 'parent' | 'docs'>;

export interface ArgumentList {
  readonly span: Span;
  readonly items: readonly ArgumentParts[];
}

/** What stands between a member's attributes and its `;`. */
export interface Signature extends TypedName {
  readonly kind: Member['kind'];
  readonly modifiers?: readonly Token[];
  readonly argumentList?: ArgumentList;
  readonly default?: Literal;
  readonly trailingResult?: Span;
  readonly functionKeyword?: Span;
  readonly throwsClause?: Member['throwsClause'];
}

export interface MemberParts {
  readonly span: Span;
  readonly attributes: AttributeList | undefined;
  readonly signature: Signature;
  readonly hasSyntaxError: boolean;
}

/** The keyword of a definition with a body. */
export interface BlockKeyword {
  readonly kind: DefinitionKind;
  readonly keyword: Span;
  /** The kind was inferred, because the keyword is foreign, misspelt or missing. */
  readonly isGuess?: boolean;
}

export interface Body {
  readonly open?: Token;
  readonly members?: readonly MemberParts[];
  readonly close?: Token;
}

export interface DefinitionParts extends TypedName {
  readonly kind: DefinitionKind;
  readonly keyword: Span;
  readonly body?: Body;
  readonly typeAttributes?: AttributeList;
  readonly loose?: boolean;
}

const NO_TOKENS: readonly Token[] = [];

const VALID_NAME = /^_?[A-Za-z0-9][\w-]*$/;
const INTEGER = /^-?(?:[1-9]\d*|0[xX][\da-fA-F]*|0[0-7]*)$/;
const FLOAT = /^(?:-?(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+|Infinity)|NaN)$/;

/**
 * Makes a name of the word or string that was just read, and reports it if UniFFI cannot read it.
 */
export function makeName(reader: TokenReader, token: Token): Name {
  const { piece, start, end } = token;
  if (token.kind === 'string') {
    return { piece, start, end, text: stringContent(token), quoted: true };
  }
  if (!VALID_NAME.test(token.text)) reportInvalidName(reader, token);
  const text = token.text[0] === '_' ? token.text.slice(1) : token.text;
  return { piece, start, end, text, quoted: false };
}

export const readName = (reader: TokenReader): Name => makeName(reader, reader.take());

function reportInvalidName(reader: TokenReader, token: Token): void {
  const reason = /^[\w-]*$/.test(token.text)
    ? 'A name needs a letter or a digit after at most one `_`'
    : 'A name takes only ASCII letters, digits and `_`';
  const message = `${reason}, so UniFFI cannot read ${describe(token)}.`;
  reader.reportAndRecover('invalid-name', token, message);
}

function unquotedLiteralKind(text: string): Literal['kind'] {
  if (text === 'true' || text === 'false') return 'boolean';
  if (text === 'null') return 'null';
  if (FLOAT.test(text)) return 'float';
  return INTEGER.test(text) ? 'integer' : 'invalid';
}

/** The literal that runs from `first` to the last token read. */
export function makeLiteral(reader: TokenReader, first: Token): Literal {
  const span = reader.spanFrom(first.start);
  switch (first.kind) {
    case '[':
      return { ...span, kind: 'sequence', text: '[]' };
    case '{':
      return { ...span, kind: 'map', text: '{}' };
    case 'string':
      return { ...span, kind: 'string', text: stringContent(first) };
    default:
      return { ...span, kind: unquotedLiteralKind(first.text), text: first.text };
  }
}

// These three write out every field, so that the JavaScript engine sees one shape for each node.

function makeArgument(parts: ArgumentParts, parent: Member): Argument {
  return {
    kind: 'argument',
    piece: parent.piece,
    start: parts.start,
    end: parts.end,
    parent,
    docs: NO_TOKENS,
    attributes: parts.attributes,
    optionalKeyword: parts.optionalKeyword,
    type: parts.type,
    name: parts.name,
    default: parts.default,
  };
}

function makeMember(parts: MemberParts, parent: Definition): Member {
  const { signature } = parts;
  const memberArguments: Argument[] = [];
  const member: Member = {
    kind: signature.kind,
    piece: parent.piece,
    start: parts.span.start,
    end: parts.span.end,
    parent,
    docs: NO_TOKENS,
    attributes: parts.attributes,
    name: signature.name,
    modifiers: signature.modifiers ?? NO_TOKENS,
    type: signature.type,
    arguments: memberArguments,
    parentheses: signature.argumentList?.span,
    default: signature.default,
    trailingResult: signature.trailingResult,
    functionKeyword: signature.functionKeyword,
    throwsClause: signature.throwsClause,
    hasSyntaxError: parts.hasSyntaxError,
  };
  for (const argument of signature.argumentList?.items ?? []) {
    memberArguments.push(makeArgument(argument, member));
  }
  return member;
}

export function makeDefinition(
  span: Span,
  attributes: AttributeList | undefined,
  parts: DefinitionParts,
): Definition {
  const members: Member[] = [];
  const definition: Definition = {
    kind: parts.kind,
    piece: span.piece,
    start: span.start,
    end: span.end,
    docs: NO_TOKENS,
    // The attributes before a function outside any namespace belong to the function.
    attributes: parts.loose ? undefined : attributes,
    keyword: parts.keyword,
    name: parts.name,
    members,
    open: parts.body?.open,
    close: parts.body?.close,
    type: parts.type,
    typeAttributes: parts.typeAttributes,
    host: undefined,
    loose: parts.loose,
    broken: false,
  };
  for (const member of parts.body?.members ?? []) members.push(makeMember(member, definition));
  return definition;
}

/** Adds a definition to its piece. Any that were added since it began are written inside it. */
export function addDefinition(definition: Definition): void {
  const { piece } = definition;
  const lastEarlier = piece.definitions.findLastIndex(other => other.start < definition.start);
  for (const nested of piece.definitions.slice(lastEarlier + 1)) {
    nested.host = definition;
    nested.broken = true;
    definition.broken = true;
  }
  if (!definition.name && !definition.loose) piece.hidesNames = true;
  piece.definitions.push(definition);
}

export function bodyKindOf(kind: DefinitionKind, attributes: AttributeList | undefined): BodyKind {
  if (kind !== 'interface' || !attributes) return kind;
  const isEnum = attributes.items.some(({ name }) => name.text === 'Enum' || name.text === 'Error');
  return isEnum ? 'variants' : kind;
}

export const callableKindIn = (body: BodyKind): Member['kind'] =>
  body === 'namespace' ? 'function' : 'method';
