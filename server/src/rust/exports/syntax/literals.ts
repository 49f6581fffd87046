/** Reads Rust's literals as UniFFI's macros do. */
import type { Location } from '../../../base/ranges';
import type { DefaultLiteral } from '../items';
import { insideBrackets, joinTokens, type Token } from './tokens';

const STRING = /^(r#*)?"(.*)"#*$/s;
const ESCAPE = /\\(?:x(\p{AHex}{2})|u\{([\p{AHex}_]{1,16})\}|\n[ \t\r\n]*|(.))/gsu;
const SIMPLE_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['0', '\0'],
]);
const MAX_CODE_POINT = 0x10ffff;

const INTEGER = /^(-?)(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+)([iu](?:8|16|32|64|128|size))?$/;
const FLOAT = /^-?\d+(?:\.\d*)?(?:e-?\d+)?$/;
/** Far more than any type holds. It keeps a huge literal from taking long to convert. */
const MAX_DIGITS = 1000;
const MAX_OPTION_NESTING = 32;

function unescape(_escape: string, byte?: string, codePoint?: string, character = ''): string {
  const digits = byte ?? codePoint?.replaceAll('_', '');
  if (digits === undefined) return SIMPLE_ESCAPES.get(character) ?? character;
  const value = parseInt(digits, 16);
  return value <= MAX_CODE_POINT ? String.fromCodePoint(value) : '\uFFFD';
}

/** The compiler reads a file with its line ends made plain. */
export const withPlainLineEnds = (text: string): string => text.replaceAll('\r\n', '\n');

export interface StringLiteral {
  readonly content: string;
  /** Where the text between the quotes is. */
  readonly location: Location;
  /** That text is the content, character for character. */
  readonly isVerbatim: boolean;
}

/** Undefined for anything but one string. */
export function readString(tokens: readonly Token[]): StringLiteral | undefined {
  const [token] = tokens;
  if (tokens.length !== 1 || token?.kind !== 'literal') return undefined;
  const [, rawPrefix = '', written] = STRING.exec(token.text) ?? [];
  if (written === undefined) return undefined;
  const plain = withPlainLineEnds(written);
  const content = rawPrefix === '' ? plain.replace(ESCAPE, unescape) : plain;

  const { location } = token;
  const isInPlace = location.end - location.start === token.text.length;
  if (!isInPlace) return { content, location, isVerbatim: false };
  const start = location.start + rawPrefix.length + 1;
  const inside = { path: location.path, start, end: start + written.length };
  return { content, location: inside, isVerbatim: content === written };
}

export interface IntegerLiteral {
  readonly value: bigint;
  readonly hasSuffix: boolean;
}

/** The text of one literal, which may follow a minus sign, without its underscores. */
function numberText(tokens: readonly Token[]): string {
  const unsigned = tokens[0]?.text === '-' ? tokens.slice(1) : tokens;
  const isOneLiteral = unsigned.length === 1 && unsigned[0]?.kind === 'literal';
  const text = isOneLiteral ? joinTokens(tokens).replaceAll('_', '') : '';
  return text.length > MAX_DIGITS ? '' : text;
}

export function readInteger(tokens: readonly Token[]): IntegerLiteral | undefined {
  const [, sign, digits, suffix] = INTEGER.exec(numberText(tokens)) ?? [];
  if (digits === undefined) return undefined;
  const size = BigInt(digits);
  return { value: sign === '-' ? -size : size, hasSuffix: suffix !== undefined };
}

function readNumber(tokens: readonly Token[]): DefaultLiteral | undefined {
  const integer = readInteger(tokens);
  if (integer) return integer.hasSuffix ? undefined : { kind: 'integer', value: integer.value };
  const digits = numberText(tokens).replace(/[eE]\+?/, 'e');
  return FLOAT.test(digits) ? { kind: 'float', digits } : undefined;
}

/** Undefined for what UniFFI does not take as a default. */
export function readDefault(tokens: readonly Token[], depth = 0): DefaultLiteral | undefined {
  if (tokens[0]?.text === 'Some') {
    const inside = depth < MAX_OPTION_NESTING ? insideBrackets(tokens.slice(1), '(') : undefined;
    const inner = inside && readDefault(inside, depth + 1);
    return inner && { kind: 'some', inner };
  }
  const text = joinTokens(tokens);
  if (text === 'None') return { kind: 'none' };
  if (text === '[]') return { kind: 'empty-sequence' };
  if (text === 'true' || text === 'false') return { kind: 'boolean', value: text === 'true' };
  const string = readString(tokens);
  return string ? { kind: 'string', content: string.content } : readNumber(tokens);
}
