/** Evens out the white space that the generators' templates leave, and drops comments and noise. */
import { textIn, type Declaration } from '../targets/shared/outline/declaration';
import type { Dialect } from '../targets/shared/outline/dialect';
import { DOUBLE_QUOTED } from '../targets/shared/outline/marks';

const STRING_OR_COMMENT = new RegExp(
  String.raw`(${DOUBLE_QUOTED})|/\*[^]*?\*/|//.*|^#(?:if|else|endif).*`,
  'gm',
);
const STRING_OR_SPACE = new RegExp(String.raw`(${DOUBLE_QUOTED})|\s+|(?<=\))(?=\w)`, 'g');
const UNEVEN_SPACE = /\s\s|[^\S ]|\)\w/;
const LEADING_ANNOTATION = /^(?:@[\w.]+(?:\([^()]*\))?|#\[[^\]]*\]) /;

const spaceUnlessString = (_match: string, quoted?: string): string => quoted ?? ' ';

const dropComments = (text: string): string =>
  /[/#]/.test(text) ? text.replace(STRING_OR_COMMENT, spaceUnlessString) : text;

const evenOutSpace = (text: string): string =>
  UNEVEN_SPACE.test(text) ? text.replace(STRING_OR_SPACE, spaceUnlessString) : text;

export function tidy(text: string, { noise }: Dialect): string {
  const code = dropComments(text);
  const withoutNoise = noise ? code.replace(noise, '') : code;
  return evenOutSpace(withoutNoise).trim();
}

/** A tidy head's leading annotations, and what follows them. */
export function splitAnnotations(head: string): { annotations: string[]; rest: string } {
  const annotations: string[] = [];
  let rest = head;
  for (;;) {
    const annotation = LEADING_ANNOTATION.exec(rest)?.[0];
    if (annotation === undefined) return { annotations, rest };
    annotations.push(annotation.trimEnd());
    rest = rest.slice(annotation.length);
  }
}

function withoutCommonIndent(lines: readonly string[]): string[] {
  const indents = lines.map(line => line.search(/\S/)).filter(indent => indent >= 0);
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map(line => line.slice(common));
}

function tripleQuotedLines(opening: string, rest: readonly string[]): string[] {
  const closing = rest.at(-1);
  if (closing === undefined) return [opening];
  const body = withoutCommonIndent(rest.slice(0, -1));
  const [first = ''] = body;
  // A quote or a backslash must not touch the closing quotes.
  const fitsOneLine = body.length === 1 && !/["\\]$/.test(first);
  return fitsOneLine ? [`${opening}${first}"""`] : [opening, ...body, closing.trim()];
}

function commentLines(indented: readonly string[]): string[] {
  const lines = indented.map(line => line.trimStart());
  const [opening, middle = ''] = lines;
  const fitsOneLine = lines.length === 3 && opening === '/**' && middle.startsWith('* ');
  if (fitsOneLine) return [`/** ${middle.slice('* '.length)} */`];
  return lines.map(line => (line.startsWith('*') ? ` ${line}` : line));
}

/** Without their indentation. A docstring with one line of text becomes one line. */
export function docLines({ file, doc }: Declaration): string[] {
  if (!doc) return [];
  const lines = textIn(file, doc)
    .split(/\r\n?|\n/)
    .map(line => line.trimEnd());
  const [first = '', ...rest] = lines;
  return first.startsWith('"""') ? tripleQuotedLines(first, rest) : commentLines(lines);
}
