/** The generators leave white space as their templates have it. This changes white space, and drops comments and noise. */
import type { Range } from '../base/ranges';
import type { Declaration, Dialect } from './declaration';
import { QUOTED } from './scanning';

const STRING_OR_COMMENT = new RegExp(
  String.raw`(${QUOTED})|/\*[^]*?\*/|//.*|^#(?:if|else|endif).*`,
  'gm',
);
const STRING_OR_SPACE = new RegExp(String.raw`(${QUOTED})|\s+|(?<=\))(?=\w)`, 'g');
const UNEVEN_SPACE = /\s\s|[^\S ]|\)\w/;
const ANNOTATION = /^(?:@[\w.]+(?:\([^()]*\))?|#\[[^\]]*\]) /;

const keepStrings = (_: string, quoted?: string): string => quoted ?? ' ';

export function tidy(text: string, { noise }: Dialect): string {
  const bare = /[/#]/.test(text) ? text.replace(STRING_OR_COMMENT, keepStrings) : text;
  const quiet = noise ? bare.replace(noise, '') : bare;
  return (UNEVEN_SPACE.test(quiet) ? quiet.replace(STRING_OR_SPACE, keepStrings) : quiet).trim();
}

/** A tidy head's leading annotations, and last what follows them. */
export function splitAnnotations(head: string): string[] {
  const annotation = ANNOTATION.exec(head)?.[0];
  return annotation
    ? [annotation.trimEnd(), ...splitAnnotations(head.slice(annotation.length))]
    : [head];
}

export const written = ({ file }: Declaration, { start, end }: Range): string =>
  file.text.slice(start, end);

function pythonDocLines([first = '', ...rest]: readonly string[]): string[] {
  const body = rest.slice(0, -1);
  const indent = body.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const lines = body.map(line => line.slice(indent));
  if (rest.length === 0) return [first];
  return lines.length === 1 && !/["\\]$/.test(lines[0]!)
    ? [`${first}${lines[0]}"""`]
    : [first, ...lines, rest.at(-1)!.trim()];
}

/** Without their indentation. A docstring of one line is closed up to one line. */
export function docLines(declaration: Declaration): string[] {
  if (!declaration.doc) return [];
  const lines = written(declaration, declaration.doc)
    .split(/\r\n?|\n/)
    .map(line => line.trimEnd());
  if (lines[0]!.startsWith('"""')) return pythonDocLines(lines);
  const bare = lines.map(line => line.trimStart());
  if (bare.length === 3 && bare[0] === '/**' && bare[1]!.startsWith('* '))
    return [`/** ${bare[1]!.slice(2)} */`];
  return bare.map(line => (line.startsWith('*') ? ` ${line}` : line));
}
