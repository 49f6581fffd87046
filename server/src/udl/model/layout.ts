/** Where new text goes, and how it is indented, so that it looks like the rest of the file. */
import { replace, withDocs } from '../syntax/edits';
import { matchEndAt } from '../syntax/patterns';
import { after, before, indentOf, textOf } from '../syntax/spans';
import type { Definition, Edit } from '../syntax/tree';
import type { Model } from './model';

const DEFAULT_INDENT = '    ';
const MAX_DEFINITIONS_TO_SAMPLE = 100;
const PLAIN_COMMENT_TO_LINE_END = /[ \t]*\/\/(?!\/)[^\r\n]*/y;

function indentOfMembers({ members: [first], host }: Definition): string | undefined {
  return first && !host ? indentOf(first) : undefined;
}

/** One level of the file's own indentation. */
export function indentUnit(model: Model, near: Definition): string {
  const nearest = indentOfMembers(near);
  if (nearest) return nearest;
  const sample = model.fileOf(near).tree.definitions.slice(0, MAX_DEFINITIONS_TO_SAMPLE);
  return sample.map(indentOfMembers).find(Boolean) ?? DEFAULT_INDENT;
}

/** Whether a definition surely ends where it seems to, so that another can go below it. */
export function hasClearEnd(definition: Definition): boolean {
  if (definition.loose) return false;
  if (definition.kind === 'typedef') return !definition.broken;
  return definition.close !== undefined && textOf(definition).endsWith(';');
}

/** Adds a definition below another, and below any comment on that one's last line. */
export function insertBelow(definition: Definition, text: string): Edit {
  const { piece, end } = definition.host ?? definition;
  const offset = matchEndAt(PLAIN_COMMENT_TO_LINE_END, piece.text, end) ?? end;
  return replace({ piece, start: offset, end: offset }, `\n\n${text}`);
}

/** Adds a definition above another, and above that one's docstring. */
export const insertAbove = (definition: Definition, text: string): Edit =>
  replace(before(withDocs(definition.host ?? definition)), `${text}\n\n`);

/** Adds a member, given without indentation, at the end of a definition's body. */
export function appendMember(model: Model, definition: Definition, text: string): Edit {
  const close = definition.close ?? after(definition);
  const indented = text.replace(/^(?=.)/gm, indentUnit(model, definition));
  const closeIndent = indentOf(close);
  if (closeIndent === undefined) return replace(before(close), `\n${indented}\n`);
  const lineStart = close.start - closeIndent.length;
  return replace({ piece: close.piece, start: lineStart, end: lineStart }, `${indented}\n`);
}

function hasUnpairedQuote(line: string): boolean {
  const [code = ''] = line.split('//');
  const quoteCount = code.split('"').length - 1;
  return quoteCount % 2 === 1;
}

/** Takes an indentation off all lines but the first, which is taken to start at a token. */
export function outdented(text: string, indent = ''): string {
  const lines = text.split('\n');
  // Indentation inside a string that runs over lines is part of its value.
  if (lines.some(hasUnpairedQuote)) return text;
  const outdent = (line: string, index: number): string =>
    index > 0 && line.startsWith(indent) ? line.slice(indent.length) : line;
  return lines.map(outdent).join('\n');
}
