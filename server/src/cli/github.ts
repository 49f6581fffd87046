/** GitHub Actions' workflow commands, which put a message on a line of a pull request. */
import type { Annotation } from './finding';
import { plainLines } from './plain-text';
import { columnOf, pathFromRoot, reportRootOf } from './report-places';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' } as const;

const data = (text: string): string => plainLines(text).replace(/[%\n]/g, encodeURIComponent);

const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);

export function githubAnnotation(annotation: Annotation): string {
  const {
    severity,
    code,
    message,
    path,
    file,
    lines,
    range: { start, end },
  } = annotation;
  const column = columnOf(lines, start);
  const properties = {
    title: `udl (${code})`,
    // GitHub takes a path from the repository's root, whatever the step's folder is.
    file: pathFromRoot(reportRootOf(path), path) ?? file,
    line: start.line + 1,
    endLine: end.line + 1,
    // Columns are allowed only within one line.
    ...(start.line === end.line && { col: column, endColumn: columnOf(lines, end) }),
  };
  const listed = Object.entries(properties).map(
    ([name, value]) => `${name}=${property(String(value))}`,
  );
  // The job's log shows the message alone, so that names the place too.
  return `::${COMMANDS[severity]} ${listed.join(',')}::${data(`${file}:${start.line + 1}:${column}: ${message}`)}`;
}
