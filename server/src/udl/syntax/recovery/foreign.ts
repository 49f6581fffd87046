/**
 * Habits from Rust, Kotlin, Swift and TypeScript. Those that are only read here, and not reported,
 * are kept in the tree for a check to report with a fix.
 */
import { FOREIGN_FUNCTION_KEYWORDS, FOREIGN_IMPORTS, FOREIGN_MODIFIERS } from '../../foreign-words';
import { fix } from '../faults';
import { readName, type Signature, type TypedName } from '../nodes';
import { before, cover, textOf } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Member, Span, Token, TypeNode } from '../tree';
import { skipToNextDefinition } from './definitions';

/** A signature that has been read up to its `)`. */
type SignatureWithType = Signature & { readonly type: TypeNode };

export const startsImport = (reader: TokenReader): boolean => FOREIGN_IMPORTS.has(reader.word());

export function skipImport(reader: TokenReader): void {
  const message =
    'UDL has no imports. Declare a type of another crate with `[External="crate"] typedef record Name;`.';
  reader.reportAndRecover('foreign-keyword', reader.take(), message);
  skipToNextDefinition(reader);
}

/** The `pub` of `pub enum Format`. */
export function skipDefinitionModifier(reader: TokenReader): void {
  if (!FOREIGN_MODIFIERS.has(reader.word()) || !reader.at('word', 3)) return;
  const modifier = reader.take();
  const withSpace = reader.startsLine() ? modifier : cover(modifier, before(reader.next()));
  const message = `UDL has no \`${modifier.text}\`: everything in the file is public.`;
  const remove = fix(`Remove \`${modifier.text}\``, withSpace, '', { safe: true });
  reader.report('foreign-keyword', modifier, message, remove);
}

/** `pub`, `async`, `val` and the like. Adds them to `modifiers`. */
export function readMemberModifiers(reader: TokenReader, modifiers: Token[]): void {
  while (startsMemberModifier(reader)) modifiers.push(reader.take());
}

/** Such a word is a modifier only where it cannot be a type's name. */
function startsMemberModifier(reader: TokenReader): boolean {
  if (!FOREIGN_MODIFIERS.has(reader.word())) return false;
  if (!reader.at('word', 2) || reader.startsLine(3)) return false;
  const isAsyncConstructor = reader.word() === 'async' && reader.word(2) === 'constructor';
  return isAsyncConstructor || reader.atAny(['word', '<', '?', ':'], 3);
}

/** In `optional: boolean`, the keyword is a name. */
export const isNameBeforeColon = (reader: TokenReader): boolean => reader.at(':', 2);

/** `title: string` */
export const startsNameBeforeType = (reader: TokenReader): boolean =>
  isNameBeforeColon(reader) && reader.at('word') && reader.at('word', 3);

export function readNameBeforeType(reader: TokenReader, readType: () => TypeNode): TypedName {
  const name = readName(reader);
  reader.takeIf(':');
  const type = readType();
  const span = cover(name, type);
  const swapped = `${textOf(type)} ${textOf(name)}`;
  const shown = swapped.replace(/\s+/g, ' ');
  const message = `UDL puts the type before the name: \`${shown}\`.`;
  const swap = fix(`Change to \`${shown}\``, span, swapped, { safe: true });
  reader.report('name-before-type', span, message, swap);
  return { type, name };
}

/** The `[]` of `string[]`. */
export function readArraySuffix(reader: TokenReader): Span | undefined {
  if (!reader.at('[') || !reader.at(']', 2)) return undefined;
  const open = reader.take();
  const close = reader.take();
  return cover(open, close);
}

/** `throws Error` or `raises Error`, on the line of the `)`. */
export function readThrowsClause(reader: TokenReader): Member['throwsClause'] {
  const word = reader.word();
  if ((word !== 'throws' && word !== 'raises') || reader.startsLine()) return undefined;
  const keyword = reader.take();
  const hasName = reader.at('word') && !reader.startsLine();
  const name = hasName ? readName(reader) : undefined;
  return { ...reader.spanFrom(keyword.start), name };
}

/**
 * A throws clause and a trailing result, in either order. Returns the signature with them in it.
 */
export function readSuffixes(
  reader: TokenReader,
  signature: SignatureWithType,
  readType: () => TypeNode,
): Signature {
  const throwsClause = readThrowsClause(reader);
  if (!startsTrailingResult(reader, signature)) {
    return throwsClause ? { ...signature, throwsClause } : signature;
  }
  const arrow = reader.take();
  const result = readType();
  // What was read as the return type is the `fn` of `fn add()`, or the name of `add()`.
  const { type: firstWord, name } = signature;
  return {
    ...signature,
    functionKeyword: name ? firstWord : undefined,
    name: name ?? firstWord.name,
    type: result,
    trailingResult: cover(arrow, result),
    throwsClause: throwsClause ?? readThrowsClause(reader),
  };
}

/** `-> u32` or `: u32`, where no return type stands before the name. */
function startsTrailingResult(reader: TokenReader, { type, name }: SignatureWithType): boolean {
  if (!reader.at('->') && !reader.at(':')) return false;
  if (!reader.at('word', 2) || type.parameters) return false;
  return !name || FOREIGN_FUNCTION_KEYWORDS.has(type.name.text);
}
