/** The tokens of an attribute's value or a macro's arguments. */
import type { Location } from '../../../base/ranges';
import { lexemeAt, type LexemeKind } from '../../macro-rules/lexer';
import type { RustAttribute, RustMacro } from '../../source/items';

export interface Token {
  readonly kind: LexemeKind;
  readonly text: string;
  readonly location: Location;
}

/** Some text, and where each stretch of it is in a file. */
export interface Excerpt {
  readonly text: string;
  readonly locate: (start: number, end: number) => Location;
}

export const excerptAt = (path: string, offset: number, text: string): Excerpt => ({
  text,
  locate: (start, end) => ({ path, start: offset + start, end: offset + end }),
});

/** For text that a macro has put together: all of it points at one place. */
const respelt = ({ path, start, end }: Location, text: string): Excerpt => ({
  text,
  locate: () => ({ path, start, end }),
});

export function valueOf(attribute: RustAttribute): Excerpt {
  const { path, valueStart, value } = attribute;
  return attribute.isRespelt ? respelt(attribute, value) : excerptAt(path, valueStart, value);
}

function argumentTextOf(call: RustMacro): Excerpt {
  const text = call.text.slice(1, -1);
  return call.isRespelt ? respelt(call, text) : excerptAt(call.path, call.textStart + 1, text);
}

const DOC_COMMENT = /^\/(?:[/*]!|\/\/(?!\/)|\*\*(?![*/]))/;

/** Doc comments are among them, and other comments are not. */
export function* scanTokens({ text, locate }: Excerpt): Generator<Token> {
  for (let start = 0; start < text.length;) {
    const { kind, end } = lexemeAt(text, start);
    const written = text.slice(start, end);
    const isSkipped = kind === 'space' || (kind === 'comment' && !DOC_COMMENT.test(written));
    if (!isSkipped) yield { kind, text: written, location: locate(start, end) };
    start = end;
  }
}

export const tokensOf = (excerpt: Excerpt): Token[] => [...scanTokens(excerpt)];

export const argumentsOf = (call: RustMacro): Token[] => tokensOf(argumentTextOf(call));

function depthChange({ kind, text }: Token): number {
  if (kind === 'open' || text === '<') return 1;
  if (kind === 'close' || text === '>') return -1;
  return text === '>>' ? -2 : 0;
}

/** Splits at the commas that are in no brackets, angle brackets included. No part is empty. */
export function splitAtCommas(tokens: readonly Token[]): [Token, ...Token[]][] {
  const parts: [Token, ...Token[]][] = [];
  let part: [Token, ...Token[]] | undefined;
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (token.text === ',' && depth <= 0) {
      part = undefined;
    } else if (part) {
      part.push(token);
    } else {
      part = [token];
      parts.push(part);
    }
  }
  return parts;
}

/** What stands between `open` as the first token and the last token. */
export function insideBrackets(tokens: readonly Token[], open: string): Token[] | undefined {
  const isBracketed = tokens[0]?.text === open && tokens.at(-1)?.kind === 'close';
  return isBracketed ? tokens.slice(1, -1) : undefined;
}

export const joinTokens = (tokens: readonly Token[]): string =>
  tokens.map(token => token.text).join('');

export function locationOf(tokens: readonly [Token, ...Token[]]): Location {
  const [first] = tokens;
  return { ...first.location, end: (tokens.at(-1) ?? first).location.end };
}
