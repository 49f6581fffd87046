/** Turns what a generator prints into messages. */
import { toOneLine, UNWRAP_PREFIX } from '../messages';

const MAX_MESSAGE_LENGTH = 600;
/** Where no line is marked as an error, this many at the end are taken for the cause. */
const LAST_LINES = 12;

const ESCAPE = '\x1b';
const ESCAPE_SEQUENCE = new RegExp(`${ESCAPE}\\[[0-?]*[ -/]*[@-~]`, 'g');
const BACKTRACE = /^(?:note: run with|stack backtrace:)/im;
const PANIC = /panicked at [^\n]*\n/;
const ERROR = /^error(?:\[\w+\])?: /im;
const LEADING_UNWRAP = new RegExp(`^${UNWRAP_PREFIX.source}`);
const GENERIC_PANIC =
  /^(?:not (?:yet )?implemented|internal error: entered unreachable code|explicit panic):?/;
const NEXT_CAUSE = /\n+Caused by:\n +(?:0: )?|\n +\d+: /g;

/** No colour, no escape sequence and no other control character but the line feed. */
export const printable = (text: string): string =>
  text
    .replace(ESCAPE_SEQUENCE, '')
    .replace(/\r\n?/g, '\n')
    .replace(/(?!\n)\p{Cc}/gu, ' ');

const lastLines = (text: string, count: number): string =>
  text.trimEnd().split('\n').slice(-count).join('\n');

export const lastLine = (text: string): string =>
  toOneLine(lastLines(printable(text), 1), MAX_MESSAGE_LENGTH);

export interface ErrorOutput {
  readonly panicked: boolean;
  /** Empty if the program gave no cause. */
  readonly cause: string;
}

/** Leaves out Rust's wrapping, and the file that a parse error echoes. */
export function readErrorOutput(output: string): ErrorOutput {
  const [text = ''] = printable(output).split(BACKTRACE);
  const panic = PANIC.exec(text);
  const marker = panic ?? ERROR.exec(text);
  const report = marker ? text.slice(marker.index + marker[0].length) : lastLines(text, LAST_LINES);
  const cause = report
    .replace(LEADING_UNWRAP, '')
    .replace(GENERIC_PANIC, '')
    .replace(NEXT_CAUSE, ': ');
  return { panicked: panic !== null, cause: toOneLine(cause, MAX_MESSAGE_LENGTH) };
}
