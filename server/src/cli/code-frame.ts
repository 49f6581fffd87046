/** A finding with its line of source, laid out as rustc does. */
import { eastAsianWidth } from 'get-east-asian-width';
import type { Colors, Formatter } from 'picocolors/types';
import type { ShownFinding, ShownLocation } from './finding';
import { plainLine, plainLines } from './plain-text';

/** Of a longer line, only the part around the fault is shown. */
const CONTEXT_CHARACTERS = 60;
const MAX_LINE_CHARACTERS = 160;
const MAX_FIXES_SHOWN = 3;

const visible = (text: string): string =>
  plainLine(text).replaceAll('\t', '    ').replaceAll('\ufeff', '\\ufeff');

const TAKES_NO_COLUMN = /[\p{Mn}\p{Me}\p{Cf}]/u;

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!TAKES_NO_COLUMN.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** A line as it is shown, and the columns that a range covers in it. */
interface Excerpt {
  readonly shown: string;
  readonly indent: number;
  readonly width: number;
}

function excerpt({ lines, range: { start, end } }: ShownLocation): Excerpt {
  const offset = lines.lineStart(start.line);
  const length = lines.lineStart(start.line + 1) - offset;
  const from = length > MAX_LINE_CHARACTERS ? Math.max(0, start.character - CONTEXT_CHARACTERS) : 0;
  const to = Math.min(length, from + MAX_LINE_CHARACTERS);
  const opening = from > 0 ? '…' : '';
  const closing = to < length - '\r\n'.length ? '…' : '';
  const shownUpTo = (character: number): string => {
    const text = lines.text.slice(offset + from, offset + Math.min(character, to));
    return opening + visible(text.replace(/[\r\n]+$/, ''));
  };
  const indent = widthOf(shownUpTo(start.character));
  const lastCharacter = end.line === start.line ? end.character : to;
  const width = widthOf(shownUpTo(lastCharacter)) - indent;
  return { shown: shownUpTo(to) + closing, indent, width: Math.max(1, width) };
}

export const describeLocation = ({ file, range: { start } }: ShownLocation): string =>
  `${plainLine(file)}:${start.line + 1}:${start.character + 1}`;

export function paintOf(severity: ShownFinding['severity'], colours: Colors): Formatter {
  const paint = {
    error: colours.red,
    warning: colours.yellow,
    info: colours.cyan,
    hint: colours.cyan,
  }[severity];
  return text => colours.bold(paint(text));
}

export function codeFrame(finding: ShownFinding, colours: Colors): string {
  const { severity, code, message, related, fixes, safeEdits } = finding;
  const lineNumberOf = ({ range }: ShownLocation): string => String(range.start.line + 1);
  const digits = Math.max(...[finding, ...related].map(location => lineNumberOf(location).length));
  const margin = ' '.repeat(digits);
  const edge = (text: string): string => colours.bold(colours.blue(text));
  const paint = paintOf(severity, colours);

  function quote(location: ShownLocation, underline: (width: number) => string): string[] {
    const heading = `${margin}${edge('-->')} ${describeLocation(location)}`;
    if (location.lines.text === '') return [heading];
    const { shown, indent, width } = excerpt(location);
    const blankGutter = edge(`${margin} |`);
    const numberedGutter = edge(`${lineNumberOf(location).padStart(digits)} |`);
    return [
      heading,
      blankGutter,
      `${numberedGutter} ${shown}`.trimEnd(),
      `${blankGutter} ${' '.repeat(indent)}${underline(width)}`,
    ];
  }

  function fixLine(title: string, index: number): string {
    const label = index === 0 && safeEdits ? 'fix' : 'help';
    const gutter = edge(`${margin} =`);
    return `${gutter} ${colours.bold(label)}: ${plainLine(title)}`;
  }

  const indentedMessage = plainLines(message).replaceAll('\n', `\n${margin} `);
  return [
    paint(`${severity}[${code}]`) + colours.bold(`: ${indentedMessage}`),
    ...quote(finding, width => paint('^'.repeat(width))),
    ...related.flatMap(other =>
      quote(other, width => edge(`${'-'.repeat(width)} ${plainLine(other.message)}`)),
    ),
    ...fixes.slice(0, MAX_FIXES_SHOWN).map(fixLine),
    '',
  ].join('\n');
}
