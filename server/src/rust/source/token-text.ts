/** Takes apart the text of attributes and macro calls, which the grammar leaves as bare tokens. */

const STRING_OR_PUNCTUATION = /"(?:[^"\\]|\\.)*"?|[()[\]{},]/gs;

/** `export` for `uniffi::export`. */
export const lastSegment = (path: string): string => path.slice(path.lastIndexOf(':') + 1).trim();

/** A part of a text, without the white space around it. */
export interface TextPart {
  readonly text: string;
  readonly start: number;
}

function trimmedPart(text: string, start: number, end: number): TextPart {
  const part = text.slice(start, end);
  return { text: part.trim(), start: end - part.trimStart().length };
}

/** Splits at the commas that are in no bracket and no string. */
export function listParts(text: string): TextPart[] {
  const parts: TextPart[] = [];
  let depth = 0;
  let start = 0;
  for (const match of text.matchAll(STRING_OR_PUNCTUATION)) {
    const [token] = match;
    if ('([{'.includes(token)) {
      depth++;
    } else if (')]}'.includes(token)) {
      depth--;
    } else if (token === ',' && depth === 0) {
      parts.push(trimmedPart(text, start, match.index));
      start = match.index + 1;
    }
  }
  parts.push(trimmedPart(text, start, text.length));
  return parts.filter(part => part.text !== '');
}

export const splitList = (text: string): string[] => listParts(text).map(part => part.text);

/** Splits `name(value)` or `name = value`. */
export function splitAttribute(text: string): { name: string; value: string; valueStart: number } {
  const name = /^[\w:]*/.exec(text)?.[0] ?? '';
  const rest = trimmedPart(text, name.length, text.length);
  const value = rest.text.startsWith('=')
    ? trimmedPart(text, rest.start + 1, text.length)
    : { text: rest.text.slice(1, -1), start: Math.min(rest.start + 1, text.length) };
  return { name: name.replace(/^::/, ''), value: value.text, valueStart: value.start };
}

/** Comments become spaces, so that no offset moves. */
export function withoutComments(text: string): string {
  if (!text.includes('/')) return text;
  const stringOrComment = /"(?:[^"\\]|\\.)*"?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)/gs;
  return text.replace(stringOrComment, found =>
    found.startsWith('"') ? found : ' '.repeat(found.length),
  );
}

/** The content of a lone string literal, which may stand in brackets. */
export const stringIn = (text: string): string | undefined =>
  /^[({[]?\s*r?#*"([^"]*)"#*\s*,?\s*[)}\]]?$/.exec(text)?.[1];

/** The name that a macro call's arguments start with, below any doc comments and attributes. */
export function leadingNameIn(bracketed: string): string | undefined {
  const commentsAndAttributes = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|#\[[^\]]*\]?/g;
  const bare = bracketed.slice(1).replace(commentsAndAttributes, '');
  return /^\s*(?:r#)?(\w+)\s*,/.exec(bare)?.[1];
}
