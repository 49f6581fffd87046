/** GitHub Actions' workflow commands, which put a message on a line of a pull request. */
import { corePath } from '../node/host';
import { isInside, relativeTo } from '../project/paths';
import type { Annotation } from './finding';
import { plainLines } from './plain-text';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' } as const;

const data = (text: string): string => plainLines(text).replace(/[%\n]/g, encodeURIComponent);

const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub takes a path from the checkout's root, whatever the step's folder is. */
function fileOf({ path, file }: Annotation): string {
  const checkout = process.env.GITHUB_WORKSPACE && corePath(process.env.GITHUB_WORKSPACE);
  return checkout && isInside(checkout, path) ? relativeTo(checkout, path) : file;
}

export function githubAnnotation(annotation: Annotation): string {
  const {
    severity,
    code,
    message,
    file,
    range: { start, end },
  } = annotation;
  const properties = {
    title: `udl (${code})`,
    file: fileOf(annotation),
    line: start.line + 1,
    endLine: end.line + 1,
    // Columns are allowed only within one line.
    ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
  };
  const listed = Object.entries(properties).map(
    ([name, value]) => `${name}=${property(String(value))}`,
  );
  // The job's log shows the message alone, so that names the place too.
  return `::${COMMANDS[severity]} ${listed.join(',')}::${data(`${file}:${start.line + 1}:${start.character + 1}: ${message}`)}`;
}
