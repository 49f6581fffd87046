/** Indentation, braces and doc comments for the code that is written here. */

/** One level. It becomes a file's own when the code is inserted there. */
export const INDENT = '    ';

/** Leaves empty lines empty. */
export const indented = (text: string, indent = INDENT): string => text.replace(/^(?=.)/gm, indent);

export const braced = (head: string, inside: string): string =>
  inside ? `${head} {\n${indented(inside)}\n}` : `${head} {}`;

/** rustc refuses a bare carriage return and the bidirectional controls, even in a comment. */
const REFUSED_IN_COMMENTS = /[\r\u202a-\u202e\u2066-\u2069]/g;

/** `///` lines, each with its line end. Rust and UDL write them alike. */
export function docComment(docs: string): string {
  if (docs === '') return '';
  const lines = docs.replace(REFUSED_IN_COMMENTS, '').split('\n');
  const commentLines = lines.map(line => `/// ${line}`.trimEnd());
  return `${commentLines.join('\n')}\n`;
}
