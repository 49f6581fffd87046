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

function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character)
      ? 0
      : eastAsianWidth(character.codePointAt(0)!);
  return width;
}

/** The line as shown, and the columns that the range covers in it. */
function excerpt({ lines, range: { start, end } }: ShownLocation): {
  shown: string;
  indent: number;
  width: number;
} {
  const offset = lines.lineStart(start.line);
  const length = lines.lineStart(start.line + 1) - offset;
  const from = length > MAX_LINE_CHARACTERS ? Math.max(0, start.character - CONTEXT_CHARACTERS) : 0;
  const to = Math.min(length, from + MAX_LINE_CHARACTERS);
  const upTo = (character: number): string =>
    (from > 0 ? '…' : '') +
    visible(
      lines.text.slice(offset + from, offset + Math.min(character, to)).replace(/[\r\n]+$/, ''),
    );
  const indent = widthOf(upTo(start.character));
  const width = widthOf(upTo(end.line === start.line ? end.character : to)) - indent;
  return { shown: upTo(to) + (to < length - 2 ? '…' : ''), indent, width: Math.max(1, width) };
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
  const digits = Math.max(
    ...[finding, ...finding.related].map(({ range }) => String(range.start.line + 1).length),
  );
  const margin = ' '.repeat(digits);
  const edge = (text: string): string => colours.bold(colours.blue(text));
  const quote = (
    place: ShownLocation,
    arrow: string,
    mark: (width: number) => string,
  ): string[] => {
    const heading = `${margin}${edge(arrow)} ${describeLocation(place)}`;
    if (place.lines.text === '') return [heading];
    const { shown, indent, width } = excerpt(place);
    const number = String(place.range.start.line + 1).padStart(digits);
    return [
      heading,
      edge(`${margin} |`),
      `${edge(`${number} |`)} ${shown}`.trimEnd(),
      `${edge(`${margin} |`)} ${' '.repeat(indent)}${mark(width)}`,
    ];
  };
  const paint = paintOf(finding.severity, colours);
  const label = (index: number): string => (index === 0 && finding.safeEdits ? 'fix' : 'help');
  return [
    `${paint(`${finding.severity}[${finding.code}]`)}${colours.bold(`: ${plainLines(finding.message).replaceAll('\n', `\n${margin} `)}`)}`,
    ...quote(finding, '-->', width => paint('^'.repeat(width))),
    ...finding.related.flatMap(other =>
      quote(other, '-->', width => edge(`${'-'.repeat(width)} ${plainLine(other.message)}`)),
    ),
    ...finding.fixes
      .slice(0, MAX_FIXES_SHOWN)
      .map(
        (title, index) =>
          `${edge(`${margin} =`)} ${colours.bold(label(index))}: ${plainLine(title)}`,
      ),
    '',
  ].join('\n');
}
