/** What the next tokens start. UDL has no reserved words, so this often takes several to tell. */
import { nearest } from '../../base/spelling';
import { FOREIGN_DEFINITION_KEYWORDS, FOREIGN_MODIFIERS } from '../foreign-words';
import type { BodyKind } from './nodes';
import type { TokenReader } from './token-reader';

/** A definition inside another is a known mistake. Any deeper, a `}` is taken to be missing. */
const MAX_BODY_DEPTH = 2;

const DEFINITION_KEYWORDS: ReadonlySet<string> = new Set([
  'namespace',
  'dictionary',
  'enum',
  'interface',
  'callback',
  'typedef',
]);

export const isDefinitionKeyword = (word: string): boolean => DEFINITION_KEYWORDS.has(word);

const isMisspellingOf = (keyword: string, word: string): boolean =>
  nearest(word, [keyword]).length > 0;

/** True only of forms that are never a valid member, so it can be asked inside a body. */
export function startsDefinition(reader: TokenReader, ahead = 1): boolean {
  if (!reader.at('[', ahead)) return startsBareDefinition(reader, ahead);
  const attributesEnd = reader.distanceTo(']', [';', '{', '}', '['], ahead + 1);
  return attributesEnd !== undefined && startsBareDefinition(reader, attributesEnd + 1);
}

/** A definition without its attributes. */
function startsBareDefinition(reader: TokenReader, ahead: number): boolean {
  if (!reader.at('word', ahead + 1)) return false;
  const keyword = reader.word(ahead);
  if (keyword === 'typedef') return reader.atAny(['word', '<'], ahead + 2);
  if (keyword === 'callback' && reader.word(ahead + 1) === 'interface') {
    return reader.at('word', ahead + 2);
  }
  if (!reader.at('{', ahead + 2)) return false;
  return isDefinitionKeyword(keyword) || FOREIGN_DEFINITION_KEYWORDS.has(keyword);
}

/** Also true of `typdef string Url;`. */
export function startsTypedef(reader: TokenReader): boolean {
  if (reader.word() === 'typedef') return true;
  const hasTypedefShape = reader.at('word', 3) && reader.at(';', 4);
  return hasTypedefShape && isMisspellingOf('typedef', reader.word());
}

/** A definition with a body. Also true where its keyword is foreign, misspelt or missing. */
export function startsBlock(reader: TokenReader): boolean {
  if (!reader.at('word')) return false;
  return (
    isDefinitionKeyword(reader.word()) ||
    startsForeignBlock(reader) ||
    startsBlockWithModifier(reader) ||
    startsMisspeltCallback(reader) ||
    startsBlockWithUnknownKeyword(reader)
  );
}

/** `struct Book`, but not the function `object find(`. */
const startsForeignBlock = (reader: TokenReader): boolean =>
  FOREIGN_DEFINITION_KEYWORDS.has(reader.word()) && reader.at('word', 2) && !reader.at('(', 3);

/** `pub enum Format {` */
const startsBlockWithModifier = (reader: TokenReader): boolean =>
  FOREIGN_MODIFIERS.has(reader.word()) && reader.at('word', 3) && reader.at('{', 4);

/** `calback interface` */
const startsMisspeltCallback = (reader: TokenReader): boolean =>
  reader.word(2) === 'interface' && isMisspellingOf('callback', reader.word());

/** `dictonary Book {`, or just `Book {`. */
function startsBlockWithUnknownKeyword(reader: TokenReader): boolean {
  if (startsDefinition(reader, 2)) return false;
  return reader.at('{', 2) || (reader.at('word', 2) && reader.at('{', 3));
}

/** A `}` that is not needed to close the open bodies is a mistake, and does not end one. */
export function atBodyEnd(reader: TokenReader): boolean {
  if (!reader.at('}')) return reader.atEnd();
  if (reader.spareClosingBraces() <= reader.bodyDepth) return true;
  return startsDefinition(reader, reader.at(';', 2) ? 3 : 2);
}

/** Enough `}` are still to come to close every open body. */
export const bodyHasClosingBrace = (reader: TokenReader): boolean =>
  reader.spareClosingBraces() >= reader.bodyDepth;

/** A definition ends a body that has lost its `}`. If the `}` is there, it is inside the body. */
export function bodyContinues(reader: TokenReader): boolean {
  if (atBodyEnd(reader)) return false;
  const mayHoldDefinition = reader.bodyDepth < MAX_BODY_DEPTH && bodyHasClosingBrace(reader);
  return mayHoldDefinition || !startsDefinition(reader);
}

export const startsConstructor = (reader: TokenReader): boolean =>
  reader.word() === 'constructor' && reader.at('(', 2);

export const startsVariant = (reader: TokenReader, body: BodyKind): boolean =>
  body === 'variants' && reader.at('word') && reader.at('(', 2);

/** A word on a new line may be the name of the item above, unless it reads as a member's type. */
export const startsMemberOnNewLine = (reader: TokenReader): boolean =>
  reader.startsLine() && reader.atAny(['word', '<', '?'], 2);

/** Also true of WebIDL's union, `(A or B)`. */
export const startsType = (reader: TokenReader): boolean =>
  reader.at('word') || (reader.at('(') && reader.word(3) === 'or');
