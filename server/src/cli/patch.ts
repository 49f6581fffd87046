import { structuredPatch } from 'diff';
import { plainLine } from './plain-text';
import { coloursFor, displayPath, print } from './terminal';

/** Past this many changed lines, finding the least change is slow, and the patch replaces the whole text. */
const MAX_CHANGED_LINES = 2000;

function wholeText(sign: string, text: string): string[] {
  const lines = text.split('\n').map(line => sign + line);
  return text === '' || text.endsWith('\n')
    ? lines.slice(0, -1)
    : [...lines, '\\ No newline at end of file'];
}

function hunkLines(old: string, text: string): string[] {
  const patch = structuredPatch('', '', old, text, undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  });
  const count = (lines: readonly string[]): number => lines.filter(line => line[0] !== '\\').length;
  const [removed, added] = patch ? [[], []] : [wholeText('-', old), wholeText('+', text)];
  const hunks = patch?.hunks ?? [
    {
      oldStart: 1,
      oldLines: count(removed),
      newStart: 1,
      newLines: count(added),
      lines: removed.concat(added),
    },
  ];
  // An empty side is numbered by the line before it.
  const side = (start: number, length: number): string =>
    `${length === 0 ? start - 1 : start},${length}`;
  return hunks.flatMap(hunk =>
    [`@@ -${side(hunk.oldStart, hunk.oldLines)} +${side(hunk.newStart, hunk.newLines)} @@`].concat(
      hunk.lines,
    ),
  );
}

/** Prints a unified diff that `patch -p0` applies. It ends up in CI logs, so a line that could act there is made plain, and then does not apply. */
export function printPatch(path: string, old: string, text: string): void {
  const { bold, cyan, green, red } = coloursFor(process.stdout);
  const paints: Readonly<Record<string, (line: string) => string>> = {
    '+': green,
    '-': red,
    '@': cyan,
  };
  const shown = (line: string): string =>
    line.endsWith('\r') ? `${plainLine(line.slice(0, -1))}\r` : plainLine(line);
  const name = plainLine(displayPath(path));
  // The tab tells `patch` where a name with spaces ends.
  const heading = ['---', '+++'].map(mark =>
    bold(`${mark} ${name}${name.includes(' ') ? '\t' : ''}`),
  );
  print(
    `${heading.concat(hunkLines(old, text).map(line => (paints[line[0]!] ?? String)(shown(line)))).join('\n')}\n`,
  );
}
