/**
 * Finds the tokens in a text. Chevrotain's lexer is not used, because it is slow to build at
 * start-up, and each of its tokens would have to be copied into the tree.
 */
import { endOfLine, matchEndAt } from './patterns';
import { scanString } from './strings';
import type { Piece, Punctuation, Token, TokenKind } from './tree';

const WORD =
  /[\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff][\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff-]*/y;
/**
 * A number that starts with a digit and has no `.` or `+` is a word, since `3d` is a valid name.
 */
const NUMBER = /-?(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|-\d+[eE][+-]\d+|\d+[eE]\+\d+|-\w+/y;

// The rest occur only in mistakes.
const HASH_COMMENT = /#(?!\[)[^\r\n]*/y;
const CURLY_QUOTED = /[\u201c\u201d\u201e][^"\u201c\u201d\n]{0,200}["\u201c\u201d]/y;
const SINGLE_QUOTED = /['\u2018][^'\u2019\n]{0,200}['\u2019]/y;
/** A line of seven `>` could also close a deep type, but then a `;`, `,` or `(` follows on it. */
const CONFLICT_MARKER = /<{7}[^\r\n]*|={7,}|\|{7}[^\r\n]*|>{7} (?!\w+ *(?:[;,)=]|\(\)))[^\r\n]+/y;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/y;
const UNUSUAL_SPACES = /[\u00a0\u2000-\u200b\u202f\u3000]+/y;

/** The first token at or after `offset`. */
export function nextToken(piece: Piece, offset: number): Token | undefined {
  const { text } = piece;
  for (let start = offset; start < text.length; start++) {
    const character = text[start];
    switch (character) {
      case ' ':
      case '\n':
      case '\t':
      case '\r':
        continue;
      case '(':
      case ')':
      case ';':
      case ',':
      case '[':
      case ']':
      case '{':
      case '}':
      case '?':
      case ':':
        return sign(piece, start, character);
      case '<':
      case '>':
      case '=':
        return conflictMarker(piece, start) ?? sign(piece, start, character);
      case '/':
        return comment(piece, start) ?? junk(piece, start);
      case '"':
        return makeToken(piece, 'string', start, scanString(text, start).end);
      default:
        return numberOrWord(piece, start) ?? foreignToken(piece, start) ?? junk(piece, start);
    }
  }
  return undefined;
}

function makeToken(piece: Piece, kind: TokenKind, start: number, end: number): Token {
  return { piece, start, end, kind, text: piece.text.slice(start, end) };
}

function sign(piece: Piece, start: number, kind: Punctuation): Token {
  return { piece, start, end: start + kind.length, kind, text: kind };
}

function match(piece: Piece, start: number, kind: TokenKind, pattern: RegExp): Token | undefined {
  const end = matchEndAt(pattern, piece.text, start);
  return end === undefined ? undefined : makeToken(piece, kind, start, end);
}

function numberOrWord(piece: Piece, start: number): Token | undefined {
  // Of the characters that start either, only those of a number sort before the letters.
  const mayBeNumber = piece.text.charAt(start) < 'A';
  const number = mayBeNumber ? match(piece, start, 'number', NUMBER) : undefined;
  return number ?? match(piece, start, 'word', WORD);
}

function comment(piece: Piece, start: number): Token | undefined {
  const { text } = piece;
  if (text[start + 1] === '/') {
    const kind = text[start + 2] === '/' ? 'doc' : 'line-comment';
    const lineEnd = endOfLine(text, start);
    return makeToken(piece, kind, start, text[lineEnd - 1] === '\r' ? lineEnd - 1 : lineEnd);
  }
  if (text[start + 1] !== '*') return undefined;
  const close = text.indexOf('*/', start + '/*'.length);
  if (close < 0) return makeToken(piece, 'junk', start, text.length);
  return makeToken(piece, 'block-comment', start, close + '*/'.length);
}

function conflictMarker(piece: Piece, start: number): Token | undefined {
  const startsLine = start === 0 || piece.text[start - 1] === '\n';
  return startsLine ? match(piece, start, 'junk', CONFLICT_MARKER) : undefined;
}

/** A token that UDL does not have, but whose meaning is clear enough for the parser to read it. */
function foreignToken(piece: Piece, start: number): Token | undefined {
  if (piece.text.startsWith('->', start)) return sign(piece, start, '->');
  if (piece.text.startsWith('...', start)) return sign(piece, start, '...');
  return (
    match(piece, start, 'string', CURLY_QUOTED) ?? match(piece, start, 'string', SINGLE_QUOTED)
  );
}

function junk(piece: Piece, start: number): Token {
  return (
    conflictMarker(piece, start) ??
    match(piece, start, 'junk', HASH_COMMENT) ??
    match(piece, start, 'junk', SURROGATE_PAIR) ??
    match(piece, start, 'junk', UNUSUAL_SPACES) ??
    makeToken(piece, 'junk', start, start + 1)
  );
}
