/** Shows a change to a file as a unified diff that `patch -p0` applies. */
import { structuredPatch, type StructuredPatchHunk } from 'diff';
import { plainLine } from './plain-text';
import { coloursFor, displayPath, print } from './terminal';

/**
 * Past this many changed lines, finding the least change is slow, so the whole text is replaced.
 */
const MAX_CHANGED_LINES = 2000;
const NO_NEWLINE = '\\ No newline at end of file';

function wholeText(sign: string, text: string): string[] {
  const lines = text.split('\n').map(line => sign + line);
  return text === '' || text.endsWith('\n') ? lines.slice(0, -1) : [...lines, NO_NEWLINE];
}

function hunksBetween(old: string, text: string): StructuredPatchHunk[] {
  const options = { context: 3, maxEditLength: MAX_CHANGED_LINES };
  const patch = structuredPatch('', '', old, text, undefined, undefined, options);
  if (patch) return patch.hunks;
  const removed = wholeText('-', old);
  const added = wholeText('+', text);
  const count = (lines: readonly string[]): number =>
    lines.filter(line => line !== NO_NEWLINE).length;
  const sizes = { oldStart: 1, oldLines: count(removed), newStart: 1, newLines: count(added) };
  return [{ ...sizes, lines: removed.concat(added) }];
}

/** An empty side is numbered by the line before it. */
const side = (start: number, length: number): string =>
  `${length === 0 ? start - 1 : start},${length}`;

function linesOf(hunk: StructuredPatchHunk): string[] {
  const head = `@@ -${side(hunk.oldStart, hunk.oldLines)} +${side(hunk.newStart, hunk.newLines)} @@`;
  return [head].concat(hunk.lines);
}

/**
 * A patch ends up in CI logs. A line that could act there is made plain, and then does not apply.
 */
const plainPatchLine = (line: string): string =>
  line.endsWith('\r') ? `${plainLine(line.slice(0, -1))}\r` : plainLine(line);

export function printPatch(path: string, old: string, text: string): void {
  const { bold, cyan, green, red } = coloursFor(process.stdout);
  const paintBySign = new Map([
    ['+', green],
    ['-', red],
    ['@', cyan],
  ]);
  const show = (line: string): string => {
    const paint = paintBySign.get(line.charAt(0)) ?? String;
    return paint(plainPatchLine(line));
  };
  const name = plainLine(displayPath(path));
  // The tab tells `patch` where a name with spaces ends.
  const label = name.includes(' ') ? `${name}\t` : name;
  const heading = [bold(`--- ${label}`), bold(`+++ ${label}`)];
  const body = hunksBetween(old, text).flatMap(linesOf).map(show);
  print(`${heading.concat(body).join('\n')}\n`);
}
