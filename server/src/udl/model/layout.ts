/** Where new text goes, and how it is indented, so that it looks like the rest of the file. */
import { replace, withDocs } from '../syntax/edits';
import { before, indentOf } from '../syntax/spans';
import type { Definition, Edit } from '../syntax/tree';
import type { Model } from './model';

/** One level of the file's own indentation. */
export function indentUnit(model: Model, near: Definition): string {
  const indentIn = ({ members: [first], host }: Definition): string | undefined =>
    first && !host ? indentOf(first) : undefined;
  return (
    indentIn(near) ||
    model.fileOf(near).tree.definitions.slice(0, 100).map(indentIn).find(Boolean) ||
    '    '
  );
}

/** Adds a definition below another, and below any comment on that one's last line. */
export function insertBelow(definition: Definition, text: string): Edit {
  const { piece, end } = definition.host ?? definition;
  const comment = /[ \t]*\/\/(?!\/)[^\r\n]*/y;
  comment.lastIndex = end;
  const at = comment.test(piece.text) ? comment.lastIndex : end;
  return replace({ piece, start: at, end: at }, `\n\n${text}`);
}

export const insertAbove = (definition: Definition, text: string): Edit =>
  replace(before(withDocs(definition.host ?? definition)), `${text}\n\n`);

/** Adds a member, given without indentation, at the end of a body that has its braces. */
export function appendMember(model: Model, definition: Definition, text: string): Edit {
  const close = definition.close!;
  const indented = text.replace(/^(?=.)/gm, indentUnit(model, definition));
  const closeIndent = indentOf(close);
  if (closeIndent === undefined) return replace(before(close), `\n${indented}\n`);
  const lineStart = close.start - closeIndent.length;
  return replace({ piece: close.piece, start: lineStart, end: lineStart }, `${indented}\n`);
}

/** Takes the indentation of its first line off all lines but that one, which starts at its first token. */
export function outdented(text: string, indent = ''): string {
  // Indentation inside a string that runs over lines is part of its value.
  const safe = text
    .split('\n')
    .every(line => (line.split('//')[0]!.split('"').length - 1) % 2 === 0);
  return safe
    ? text
        .split('\n')
        .map((line, index) =>
          index > 0 && line.startsWith(indent) ? line.slice(indent.length) : line,
        )
        .join('\n')
    : text;
}
