/** Reads the text of doc comments. */

const isLineDoc = (comment: string): boolean => /^\/\/\/(?!\/)/.test(comment);
const isBlockDoc = (comment: string): boolean => /^\/\*\*[^*/]/.test(comment);

/** Whether a comment documents the item below it. */
export const isDocComment = (comment: string): boolean => isLineDoc(comment) || isBlockDoc(comment);

function linesOf(comment: string): string[] {
  if (isLineDoc(comment)) return [comment.slice(3).trimEnd()];
  if (!isBlockDoc(comment)) return [];
  const lines = comment.slice(3, -2).trim().split('\n');
  return lines.map(line => ` ${line.replace(/^\s*\*? ?/, '').trimEnd()}`);
}

/** The docs among these comments, without their markers and their common indentation. */
export function docTextOf(comments: readonly string[]): string {
  const lines = comments.flatMap(linesOf);
  const indents = lines.filter(line => line.trim() !== '').map(line => line.search(/\S/));
  const commonIndent = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map(line => line.slice(commonIndent)).join('\n');
}
