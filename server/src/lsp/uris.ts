import { URI } from 'vscode-uri';
import { stringAt } from '../base/tables';
import { revisionOf, revisionPath } from './revision-paths';

const FOREIGN_PATH = /^([\w+.-]{2,}):(?:\/\/([^/?#]*))?(?:\?([^/#]*)#([^/#]*)#)?(.*)$/s;

/** Whether a path names a file of this machine, and not one of a virtual file system. */
export const isLocalPath = (path: string): boolean => !FOREIGN_PATH.test(path);

function localPathOf({ authority, path }: URI): string {
  if (authority) return `//${authority}${path}`;
  return path.replace(/^\/([A-Za-z]):/, (_, drive: string) => `${drive.toLowerCase()}:`);
}

/**
 * VS Code's git extension writes `{ "path": …, "ref": … }`. Any other query is its own revision.
 */
function refIn(query: string): string {
  try {
    return stringAt(JSON.parse(query), 'ref') ?? query;
  } catch {
    return query;
  }
}

/**
 * A URI as one of the core's paths. It does not depend on the machine, so Windows forms can be
 * tested anywhere.
 */
export function pathOfUri(text: string): string {
  const uri = URI.parse(text);
  const { scheme, authority, path, query, fragment } = uri;
  if (scheme === 'file') return localPathOf(uri);
  const isInFolder = path.startsWith('/');
  if (scheme === 'git' && isInFolder)
    return revisionPath({ ref: refIn(query), workingPath: localPathOf(uri) });
  // These tell documents apart too. They stand before the path, so that it keeps its ending and its
  // neighbours inherit them.
  const marks =
    query || fragment ? `?${encodeURIComponent(query)}#${encodeURIComponent(fragment)}#` : '';
  return isInFolder || (authority && !path)
    ? `${scheme}://${authority}${marks}${path || '/'}`
    : `${scheme}:${marks}${path.replaceAll('/', '%2F')}`;
}

export function uriOfPath(path: string): string {
  const revision = revisionOf(path);
  if (revision) {
    const file = URI.file(revision.workingPath);
    const query = JSON.stringify({ path: file.fsPath, ref: revision.ref });
    return file.with({ scheme: 'git', query }).toString();
  }
  const [, scheme, authority, query = '', fragment = '', rest] = FOREIGN_PATH.exec(path) ?? [];
  if (scheme === undefined) return URI.file(path).toString();
  return URI.from({
    scheme,
    authority,
    path: rest,
    query: decodeURIComponent(query),
    fragment: decodeURIComponent(fragment),
  }).toString();
}
