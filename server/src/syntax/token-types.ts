/** The kinds of token, as chevrotain's lexer and the grammar know them. */
import { createToken, Lexer, type ITokenConfig, type TokenType } from 'chevrotain';
import { matchEndAt } from './patterns';
import { scanString } from './strings';
import type { Punctuation, TokenKind } from './tree';

const kindByType = new Map<TokenType, TokenKind>();

export const kindOf = (type: TokenType): TokenKind => kindByType.get(type) ?? 'junk';

function define(kind: TokenKind, config: ITokenConfig): TokenType {
  // Stating `line_breaks` saves chevrotain from analysing the pattern at start-up.
  const type = createToken({ ...config, line_breaks: true });
  kindByType.set(type, kind);
  return type;
}

/** A token that a function finds. `findEnd` gives its end, or undefined where there is none. */
function scanned(
  firstCharacters: string,
  findEnd: (text: string, start: number) => number | undefined,
): Pick<ITokenConfig, 'pattern' | 'start_chars_hint'> {
  const pattern = (text: string, start: number): [string] | null => {
    const end = firstCharacters.includes(text.charAt(start)) ? findEnd(text, start) : undefined;
    return end === undefined ? null : [text.slice(start, end)];
  };
  return { pattern, start_chars_hint: [...firstCharacters] };
}

export const Word = define('word', {
  name: 'Word',
  pattern:
    /[\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff][\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff-]*/,
});

/** UDL has no reserved words (`boolean required` is a field), so every keyword is also a `Word`. */
const keyword = (name: string, text: string): TokenType =>
  define('word', { name, pattern: text, longer_alt: Word, categories: [Word] });

export const Namespace = keyword('Namespace', 'namespace');
export const Dictionary = keyword('Dictionary', 'dictionary');
export const Enum = keyword('Enum', 'enum');
export const Interface = keyword('Interface', 'interface');
export const Callback = keyword('Callback', 'callback');
export const Typedef = keyword('Typedef', 'typedef');
export const Constructor = keyword('Constructor', 'constructor');
export const Optional = keyword('Optional', 'optional');
export const Required = keyword('Required', 'required');

const punctuation = (name: string, text: Punctuation): TokenType =>
  define(text, { name, pattern: text });

export const LeftBrace = punctuation('LeftBrace', '{');
export const RightBrace = punctuation('RightBrace', '}');
export const LeftParen = punctuation('LeftParen', '(');
export const RightParen = punctuation('RightParen', ')');
export const LeftBracket = punctuation('LeftBracket', '[');
export const RightBracket = punctuation('RightBracket', ']');
export const LeftAngle = punctuation('LeftAngle', '<');
export const RightAngle = punctuation('RightAngle', '>');
export const Comma = punctuation('Comma', ',');
export const Semicolon = punctuation('Semicolon', ';');
export const Equals = punctuation('Equals', '=');
export const QuestionMark = punctuation('QuestionMark', '?');

/** A number that starts with a digit and has no `.` or `+` is a `Word`, since `3d` is a valid name. */
export const NumberLiteral = define('number', {
  name: 'Number',
  pattern: /-?(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|-\d+[eE][+-]\d+|\d+[eE]\+\d+|-\w+/,
});

export const StringLiteral = define('string', {
  name: 'String',
  ...scanned('"', (text, start) => scanString(text, start).end),
});

// The grammar never sees these.
const Space = createToken({
  name: 'Space',
  pattern: /[ \t\r\n]+/,
  group: Lexer.SKIPPED,
  line_breaks: true,
});
const Docstring = define('doc', { name: 'Docstring', pattern: /\/\/\/[^\n]*/ });
const LineComment = define('line-comment', { name: 'LineComment', pattern: /\/\/[^\n]*/ });
const BlockComment = define('block-comment', { name: 'BlockComment', pattern: /\/\*[\s\S]*?\*\// });

// The rest occur only in mistakes.
const Colon = punctuation('Colon', ':');
const Arrow = punctuation('Arrow', '->');
const Ellipsis = punctuation('Ellipsis', '...');
const UnclosedComment = define('junk', { name: 'UnclosedComment', pattern: /\/\*[\s\S]*/ });
const HashComment = define('junk', { name: 'HashComment', pattern: /#(?!\[)[^\r\n]*/ });

const WronglyQuotedString = define('string', {
  name: 'WronglyQuotedString',
  pattern:
    /[\u201c\u201d\u201e][^"\u201c\u201d\n]{0,200}["\u201c\u201d]|['\u2018][^'\u2019\n]{0,200}['\u2019]/,
  categories: [StringLiteral],
});

/** A line of seven `>` could also close a deep type, but then a `;`, `,` or `(` follows on it. */
const CONFLICT_MARKER = /<{7}[^\r\n]*|={7,}|\|{7}[^\r\n]*|>{7} (?!\w+ *(?:[;,)=]|\(\)))[^\r\n]+/y;

function conflictMarkerEnd(text: string, start: number): number | undefined {
  const startsLine = start === 0 || text[start - 1] === '\n';
  return startsLine ? matchEndAt(CONFLICT_MARKER, text, start) : undefined;
}

const ConflictMarker = define('junk', {
  name: 'ConflictMarker',
  ...scanned('<=>|', conflictMarkerEnd),
});

const OtherCharacter = define('junk', {
  name: 'OtherCharacter',
  // Chevrotain indexes tokens by their first character, and cannot read `[\s\S]` as all of them.
  // eslint-disable-next-line no-control-regex
  pattern: /[\ud800-\udbff][\udc00-\udfff]|[\u00a0\u2000-\u200b\u202f\u3000]+|[\u0000-\uffff]/,
});

/** The first type that matches wins. */
export const TOKEN_TYPES: TokenType[] = [
  Space,
  Docstring,
  LineComment,
  BlockComment,
  UnclosedComment,
  ConflictMarker,
  HashComment,
  StringLiteral,
  WronglyQuotedString,
  NumberLiteral,
  Namespace,
  Dictionary,
  Enum,
  Interface,
  Callback,
  Typedef,
  Constructor,
  Optional,
  Required,
  Word,
  Arrow,
  Ellipsis,
  LeftBrace,
  RightBrace,
  LeftParen,
  RightParen,
  LeftBracket,
  RightBracket,
  LeftAngle,
  RightAngle,
  Comma,
  Semicolon,
  Colon,
  Equals,
  QuestionMark,
  OtherCharacter,
];
