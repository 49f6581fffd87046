/** rustc's errors, as its JSON has them. */
import { stringAt, tableAt, valueAt } from '../../base/tables';

/** Both count from 1, and a column counts code points. */
export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

export interface RustcSpan {
  /** As rustc was given it: absolute, or from the workspace's root. */
  readonly file: string;
  readonly start: LineAndColumn;
  readonly end: LineAndColumn;
  readonly isPrimary: boolean;
  readonly label?: string;
  /** The call of the macro that wrote it. */
  readonly macroCall?: RustcSpan;
}

export interface RustcNote {
  /** `error`, `note` or `help`. */
  readonly level: string;
  readonly message: string;
  /** The primary ones first. */
  readonly spans: readonly RustcSpan[];
}

export interface RustcError extends RustcNote {
  /** Such as `E0308`, or a denied lint's name. */
  readonly code?: string;
  readonly notes: readonly RustcNote[];
}

export const TYPE_MISMATCHES = ['E0308', 'E0271'];
/** Two definitions or implementations of one thing. */
export const CLASHES = ['E0034', 'E0119', 'E0201', 'E0255', 'E0428', 'E0592'];

/** rustc's own default limit on nested macros. */
const MAX_MACRO_DEPTH = 128;

function listAt(table: unknown, key: string): readonly unknown[] {
  const value = valueAt(table, key);
  return Array.isArray(value) ? value : [];
}

function numberAt(table: unknown, key: string): number {
  const value = valueAt(table, key);
  return typeof value === 'number' ? value : 1;
}

function readSpan(raw: unknown, depth = 0): RustcSpan {
  const call = depth < MAX_MACRO_DEPTH ? tableAt(raw, 'expansion', 'span') : undefined;
  return {
    file: (stringAt(raw, 'file_name') ?? '').replaceAll('\\', '/'),
    start: { line: numberAt(raw, 'line_start'), column: numberAt(raw, 'column_start') },
    end: { line: numberAt(raw, 'line_end'), column: numberAt(raw, 'column_end') },
    isPrimary: valueAt(raw, 'is_primary') === true,
    label: stringAt(raw, 'label') || undefined,
    macroCall: call && readSpan(call, depth + 1),
  };
}

function readNote(raw: unknown): RustcNote {
  const spans = listAt(raw, 'spans').map(span => readSpan(span));
  return {
    level: stringAt(raw, 'level') ?? 'note',
    message: stringAt(raw, 'message') ?? '',
    spans: spans.sort((first, second) => Number(second.isPrimary) - Number(first.isPrimary)),
  };
}

/** Undefined for a warning, and for the count of errors at the end. */
export function readRustcError(raw: unknown): RustcError | undefined {
  const note = readNote(raw);
  if (!note.level.startsWith('error') || note.message.startsWith('aborting due to')) {
    return undefined;
  }
  const notes = listAt(raw, 'children').map(readNote);
  return { ...note, code: stringAt(raw, 'code', 'code'), notes };
}

/** A span, then the call of each macro that led to it, the innermost first. */
export const withMacroCalls = (span: RustcSpan): RustcSpan[] =>
  span.macroCall ? [span, ...withMacroCalls(span.macroCall)] : [span];

/** Those of the error itself, then those of its notes. */
export const allSpansOf = (error: RustcError): RustcSpan[] =>
  [error, ...error.notes].flatMap(note => note.spans);

const labelsOf = ({ spans }: RustcNote): string[] => spans.flatMap(span => span.label ?? []);

/** The message, its labels and its notes, a line each. */
export const wordsOf = (error: RustcError): string =>
  [error.message, ...labelsOf(error), ...error.notes.map(note => note.message)].join('\n');

export const hasCode = ({ code }: RustcError, codes: readonly string[]): boolean =>
  code !== undefined && codes.includes(code);
