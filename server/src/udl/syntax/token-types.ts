/** The types of token that the grammar is written in. */
import { createToken, type TokenType } from 'chevrotain';
import type { Punctuation, Token } from './tree';

export const Word = createToken({ name: 'WORD' });
export const NumberLiteral = createToken({ name: 'NUMBER' });
export const StringLiteral = createToken({ name: 'STRING' });

/** A sign such as `:` that occurs only in mistakes, so that no rule consumes it. */
const Other = createToken({ name: 'OTHER' });

const keywords = new Map<string, TokenType>();
const signs = new Map<string, TokenType>();

/** UDL has no reserved words (`boolean required` is a field), so every keyword is also a `Word`. */
function keyword(text: string): TokenType {
  const type = createToken({ name: `"${text}"`, categories: [Word] });
  keywords.set(text, type);
  return type;
}

function sign(text: Punctuation): TokenType {
  const type = createToken({ name: `"${text}"` });
  signs.set(text, type);
  return type;
}

export const Namespace = keyword('namespace');
export const Dictionary = keyword('dictionary');
export const Enum = keyword('enum');
export const Interface = keyword('interface');
export const Callback = keyword('callback');
export const Typedef = keyword('typedef');
export const Constructor = keyword('constructor');
export const Optional = keyword('optional');
export const Required = keyword('required');

export const LeftBrace = sign('{');
export const RightBrace = sign('}');
export const LeftParen = sign('(');
export const RightParen = sign(')');
export const LeftBracket = sign('[');
export const RightBracket = sign(']');
export const LeftAngle = sign('<');
export const RightAngle = sign('>');
export const Comma = sign(',');
export const Semicolon = sign(';');
export const Equals = sign('=');
export const QuestionMark = sign('?');

export const TOKEN_TYPES = [
  Word,
  NumberLiteral,
  StringLiteral,
  Other,
  ...keywords.values(),
  ...signs.values(),
];

export function typeOf({ kind, text }: Token): TokenType {
  switch (kind) {
    case 'word':
      return keywords.get(text) ?? Word;
    case 'number':
      return NumberLiteral;
    case 'string':
      return StringLiteral;
    default:
      return signs.get(kind) ?? Other;
  }
}
