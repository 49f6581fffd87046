import { addFault } from './faults';
import { after } from './spans';
import type { Span, SyntaxCode, SyntaxFix, Token } from './tree';

const ODD_SPACE = /^[\s\u0085\u200b]+$/;

function report(code: SyntaxCode, span: Span, message: string, fix?: SyntaxFix): void {
  addFault({ code, span, message, fixes: fix ? [fix] : [] });
}

function replace(title: string, span: Span, text: string, safe: boolean): SyntaxFix {
  return { title, edits: [{ span, text }], safe };
}

const codePoint = (text: string): string =>
  `U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;

export const isClosedString = (token: Token): boolean =>
  token.text[0] !== '"' || (token.text.length > 1 && token.text.endsWith('"'));

export const stringContent = (token: Token): string =>
  token.text.slice(1, isClosedString(token) ? -1 : undefined);

export function stringFault(token: Token): void {
  if (token.text[0] !== '"') {
    const used = token.text[0] === "'" ? 'single' : 'curly';
    const fix = replace(
      'Use straight double quotes',
      token,
      `"${stringContent(token)}"`,
      !stringContent(token).includes('"'),
    );
    report(
      'invalid-character',
      token,
      `This string has ${used} quotes. UDL strings take straight double quotes.`,
      fix,
    );
  } else if (!isClosedString(token)) {
    const curly = /[\u201c\u201d]$/.test(token.text);
    const span = curly ? { ...after(token), start: token.end - 1 } : after(token);
    const message = curly
      ? 'This string ends in a curly quote. Close it with `"`.'
      : 'This string has no closing `"`.';
    report('unclosed-delimiter', token, message, replace('Close the string', span, '"', curly));
  }
}

export function junkFault(token: Token): void {
  const { text, piece } = token;
  if (text.startsWith('/*')) {
    piece.hidesNames = true;
    report(
      'unclosed-delimiter',
      { ...token, end: token.start + 2 },
      'This comment has no closing `*/`, so it hides the rest of the file.',
    );
  } else if (/^[<=>|]{7}/.test(text)) {
    report(
      'merge-conflict',
      token,
      'This is a merge-conflict marker. Choose one side and remove the markers.',
    );
  } else if (text.startsWith('#') && piece.text[token.end] !== '[') {
    const fix = replace(
      'Start the comment with `//`',
      { ...token, end: token.start + 1 },
      text[1] === '/' ? '// ' : '//',
      false,
    );
    report(
      'invalid-character',
      token,
      'A comment starts with `//` in UDL, and there are no `#` directives.',
      fix,
    );
  } else if (text === '\ufeff') {
    const fix = replace('Remove the byte-order mark', token, '', true);
    report(
      'invalid-character',
      token,
      'UniFFI refuses a byte-order mark. Save the file as UTF-8 without one.',
      fix,
    );
  } else if (ODD_SPACE.test(text)) {
    const kind = text[0] === '\u00a0' ? 'a no-break space' : 'not a plain space';
    const fix = replace('Replace with a plain space', token, ' '.repeat(text.length), true);
    report(
      'invalid-character',
      token,
      `This is ${kind} (${codePoint(text)}), which UniFFI refuses.`,
      fix,
    );
  } else {
    const shown = /^[!-_a-~]$/.test(text) ? `\`${text}\`` : `The character ${codePoint(text)}`;
    const hint = text === '&' ? ' To borrow an argument, write `[ByRef]` before its type.' : '';
    report(
      'invalid-character',
      token,
      `${shown} has no meaning in UDL.${hint}`,
      replace('Remove it', token, '', false),
    );
  }
}
