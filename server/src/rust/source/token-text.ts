/** Takes apart the text of attributes and macro calls, which the grammar leaves as bare tokens. */

const STRING_OR_PUNCTUATION = /"(?:[^"\\]|\\.)*"?|[()[\]{},]/gs;

/** `export` for `uniffi::export`. */
export const lastSegment = (path: string): string => path.slice(path.lastIndexOf(':') + 1).trim();

/** Splits at the commas that are in no bracket and no string. */
export function splitList(text: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const match of text.matchAll(STRING_OR_PUNCTUATION)) {
    const [token] = match;
    if ('([{'.includes(token)) {
      depth++;
    } else if (')]}'.includes(token)) {
      depth--;
    } else if (token === ',' && depth === 0) {
      parts.push(text.slice(start, match.index));
      start = match.index + 1;
    }
  }
  parts.push(text.slice(start));
  return parts.map(part => part.trim()).filter(part => part !== '');
}

/** Splits `name(value)` or `name = value`. */
export function splitAttribute(text: string): { name: string; value: string } {
  const name = /^[\w:]*/.exec(text)?.[0] ?? '';
  const rest = text.slice(name.length).trim();
  const value = rest.startsWith('=') ? rest.slice(1).trim() : rest.slice(1, -1);
  return { name: name.replace(/^::/, ''), value };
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
