/** Parts of WebIDL that UniFFI does not support. */
import { WEBIDL_MEMBER_KEYWORDS, WEBIDL_MODIFIERS } from '../../foreign-words';
import type { BodyKind, Signature } from '../nodes';
import { isDefinitionKeyword } from '../predicates';
import { cover, textOf } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Name, Token } from '../tree';
import { skipToNextDefinition } from './definitions';

/**
 * `partial interface A`, `interface mixin A`, `callback A =`, `A includes B` or `A implements B`.
 */
export function startsDefinition(reader: TokenReader): boolean {
  const first = reader.word();
  const second = reader.word(2);
  if (first === 'partial') return isDefinitionKeyword(second);
  if (first === 'interface') return second === 'mixin' && reader.at('word', 3);
  if (first === 'callback') return reader.at('=', 3);
  return !isDefinitionKeyword(first) && (second === 'includes' || second === 'implements');
}

export function skipDefinition(reader: TokenReader): void {
  const first = reader.take();
  if (first.text === 'callback') {
    const message =
      'UniFFI has no callback functions. Write a `callback interface` with one method.';
    reader.reportAndRecover('unsupported-webidl', first, message);
  } else if (first.text === 'partial') {
    reportSplitDefinition(reader, first);
    // Without its keyword, the rest is not taken for a definition of its own.
    reader.take();
  } else {
    reportSplitDefinition(reader, reader.next());
  }
  reader.piece.hidesNames = true;
  skipToNextDefinition(reader);
}

function reportSplitDefinition(reader: TokenReader, word: Token): void {
  const message = `UniFFI has no \`${word.text}\` definitions. Write each type whole, in one place.`;
  reader.reportAndRecover('unsupported-webidl', word, message);
}

/** The `: Base` of `interface Derived : Base`. */
export function skipInheritance(reader: TokenReader): void {
  if (!reader.at(':') || !reader.at('word', 2)) return;
  const colon = reader.take();
  const base = reader.take();
  const message =
    'UniFFI has no inheritance. Repeat the members, or hold the other type in a field.';
  reader.report('unsupported-webidl', cover(colon, base), message);
}

/** `const long A`, `static attribute long a`, `iterable<A>` and the like. */
export function startsMember(reader: TokenReader): boolean {
  const first = reader.word();
  if (first === 'stringifier' && reader.at(';', 2)) return true;
  const keyword = WEBIDL_MODIFIERS.has(first) || first === 'async' ? 2 : 1;
  if (!WEBIDL_MEMBER_KEYWORDS.has(reader.word(keyword))) return false;
  if (reader.at('<', keyword + 1)) return true;
  // In `attribute find(`, the word is a return type.
  return reader.at('word', keyword + 1) && !reader.at('(', keyword + 2);
}

/** The rest of the member is skipped when its `;` is not found. */
export function readMemberKeyword(reader: TokenReader): Signature {
  const keyword = reader.take();
  const advice =
    keyword.text === 'const' ? 'Return the value from a function.' : 'Write methods instead.';
  const message = `UniFFI has no \`${keyword.text}\` members. ${advice}`;
  reader.reportAndRecover('unsupported-webidl', keyword, message);
  return { kind: 'method' };
}

/** `static`, `getter` and the like, unless the word is a name or a function's return type. */
export function startsModifier(reader: TokenReader, body: BodyKind): boolean {
  if (!WEBIDL_MODIFIERS.has(reader.word())) return false;
  const isName = reader.at('(', 2);
  const isReturnType = body === 'namespace' && reader.at('(', 3);
  return !isName && !isReturnType;
}

/** The `...` of `string... names`. */
export function skipEllipsis(reader: TokenReader): void {
  if (!reader.at('...')) return;
  const message = 'UniFFI has no variadic arguments. Take a `sequence<T>`.';
  reader.report('unsupported-webidl', reader.take(), message);
}

/** A union, or a type of several words such as `unsigned long`. */
export const startsTypeName = (reader: TokenReader): boolean =>
  reader.at('(') || typeNameHasAnotherWord(reader);

/** Makes one name of the whole type, which a check then reports. */
export function readTypeName(reader: TokenReader): Name {
  const start = reader.nextStart();
  if (reader.at('(')) {
    reader.skipUntil(() => reader.atAny([')', ';', '}']));
    reader.takeIf(')');
  } else {
    reader.skipUntil(() => !typeNameHasAnotherWord(reader));
    reader.take();
  }
  const span = reader.spanFrom(start);
  return { ...span, text: textOf(span).replace(/\s+/g, ' '), quoted: false };
}

function typeNameHasAnotherWord(reader: TokenReader): boolean {
  switch (reader.word()) {
    case 'unsigned': {
      const second = reader.word(2);
      // C's `int` and `char` could be a name here, unless another word follows.
      if (second === 'int' || second === 'char') return reader.at('word', 3);
      return second === 'long' || second === 'short';
    }
    case 'long':
      return reader.word(2) === 'long';
    case 'unrestricted':
      return reader.word(2) === 'float' || reader.word(2) === 'double';
    default:
      return false;
  }
}
