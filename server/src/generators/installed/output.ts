/** Makes sentences of what a generator prints. */

const MAX_MESSAGE = 600;
/** What is taken for the cause where no line is marked as an error. */
const LAST_LINES = 12;

/** No colour, no escape sequence and no other control character but the line feed. */
export const printable = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text
    .replace(/\x1b\[[0-?]*[ -/]*[@-~]/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(/(?!\n)\p{Cc}/gu, ' ');

function shortened(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > MAX_MESSAGE ? `${line.slice(0, MAX_MESSAGE)}…` : line;
}

export const lastLine = (text: string): string =>
  shortened(printable(text).trimEnd().split('\n').at(-1)!);

export interface Complaint {
  readonly panicked: boolean;
  /** Empty if the program gave no cause. */
  readonly cause: string;
}

/** The cause in a failed run's output, without Rust's wrapping and without the file that a parse error echoes. */
export function readComplaint(output: string): Complaint {
  const text = printable(output).split(/^(?:note: run with|stack backtrace:)/im)[0]!;
  const panic = /panicked at [^\n]*\n/.exec(text);
  const error = /^error(?:\[\w+\])?: /im.exec(text);
  const start = panic ?? error;
  const said = start
    ? text.slice(start.index + start[0].length)
    : text.trimEnd().split('\n').slice(-LAST_LINES).join('\n');
  const cause = said
    .replace(/^called `\w+::unwrap\(\)` on an? `\w+` value:?/, '')
    .replace(
      /^(?:not (?:yet )?implemented|internal error: entered unreachable code|explicit panic):?/,
      '',
    )
    .replace(/\n+Caused by:\n +(?:0: )?|\n +\d+: /g, ': ');
  return { panicked: panic !== null, cause: shortened(cause) };
}
