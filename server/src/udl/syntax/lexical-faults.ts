/** Errors that lie within one token. */
import { addFault, fix } from './faults';
import { after } from './spans';
import type { Span, SyntaxCode, SyntaxFix, Token } from './tree';

const CONFLICT_MARKER = /^[<=>|]{7}/;
const UNUSUAL_SPACE = /^[\s\u0085\u200b]+$/;
/** Any visible ASCII character but the backtick, which cannot be quoted in backticks. */
const QUOTABLE_CHARACTER = /^[!-_a-~]$/;
const BYTE_ORDER_MARK = '\ufeff';
const NO_BREAK_SPACE = '\u00a0';

function report(code: SyntaxCode, span: Span, message: string, ...fixes: SyntaxFix[]): void {
  addFault({ code, span, message, fixes });
}

function firstCodePoint(text: string): string {
  const hex = (text.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `U+${hex.padStart(4, '0')}`;
}

const hasStraightQuotes = (token: Token): boolean => token.text.startsWith('"');

export function isClosedString(token: Token): boolean {
  // The scanner takes other quotes for a string only in pairs.
  if (!hasStraightQuotes(token)) return true;
  return token.text.length > 1 && token.text.endsWith('"');
}

export const stringContent = (token: Token): string =>
  token.text.slice(1, isClosedString(token) ? -1 : undefined);

/** Reports a string whose quotes are of the wrong kind, or not closed. */
export function reportWrongQuotes(token: Token): void {
  if (!hasStraightQuotes(token)) reportOtherQuotes(token);
  else if (!isClosedString(token)) reportUnclosedString(token);
}

function reportOtherQuotes(token: Token): void {
  const used = token.text.startsWith("'") ? 'single' : 'curly';
  const content = stringContent(token);
  const message = `This string has ${used} quotes. UDL strings take straight double quotes.`;
  const safe = !content.includes('"');
  const requote = fix('Use straight double quotes', token, `"${content}"`, { safe });
  report('invalid-character', token, message, requote);
}

function reportUnclosedString(token: Token): void {
  if (/[\u201c\u201d]$/.test(token.text)) {
    const curlyQuote = { ...after(token), start: token.end - 1 };
    const message = 'This string ends in a curly quote. Close it with `"`.';
    const close = fix('Close the string', curlyQuote, '"', { safe: true });
    report('unclosed-delimiter', token, message, close);
  } else {
    const close = fix('Close the string', after(token), '"');
    report('unclosed-delimiter', token, 'This string has no closing `"`.', close);
  }
}

export function reportJunk(token: Token): void {
  const { text } = token;
  if (text.startsWith('/*')) reportUnclosedComment(token);
  else if (CONFLICT_MARKER.test(text)) reportConflictMarker(token);
  else if (isHashComment(token)) reportHashComment(token);
  else if (text === BYTE_ORDER_MARK) reportByteOrderMark(token);
  else if (UNUSUAL_SPACE.test(text)) reportUnusualSpace(token);
  else reportStrayCharacter(token);
}

function reportUnclosedComment(token: Token): void {
  token.piece.hidesNames = true;
  const opening = { ...token, end: token.start + '/*'.length };
  const message = 'This comment has no closing `*/`, so it hides the rest of the file.';
  report('unclosed-delimiter', opening, message);
}

function reportConflictMarker(token: Token): void {
  const message = 'This is a merge-conflict marker. Choose one side and remove the markers.';
  report('merge-conflict', token, message);
}

/** The `#` of Rust's `#[attribute]` is no comment. */
const isHashComment = ({ text, piece, end }: Token): boolean =>
  text.startsWith('#') && piece.text[end] !== '[';

function reportHashComment(token: Token): void {
  const hash = { ...token, end: token.start + 1 };
  // Without the space, `#/` would become a docstring.
  const slashes = token.text[1] === '/' ? '// ' : '//';
  const message = 'A comment starts with `//` in UDL, and there are no `#` directives.';
  report('invalid-character', token, message, fix('Start the comment with `//`', hash, slashes));
}

function reportByteOrderMark(token: Token): void {
  const message = 'UniFFI refuses a byte-order mark. Save the file as UTF-8 without one.';
  const remove = fix('Remove the byte-order mark', token, '', { safe: true });
  report('invalid-character', token, message, remove);
}

function reportUnusualSpace(token: Token): void {
  const { text } = token;
  const what = text.startsWith(NO_BREAK_SPACE) ? 'a no-break space' : 'not a plain space';
  const message = `This is ${what} (${firstCodePoint(text)}), which UniFFI refuses.`;
  const replace = fix('Replace with a plain space', token, ' '.repeat(text.length), { safe: true });
  report('invalid-character', token, message, replace);
}

function reportStrayCharacter(token: Token): void {
  const { text } = token;
  const shown = QUOTABLE_CHARACTER.test(text)
    ? `\`${text}\``
    : `The character ${firstCodePoint(text)}`;
  const hint = text === '&' ? ' To borrow an argument, write `[ByRef]` before its type.' : '';
  const message = `${shown} has no meaning in UDL.${hint}`;
  report('invalid-character', token, message, fix('Remove it', token, ''));
}
