import { URI } from 'vscode-uri';

/** A URI as one of the core's paths. It does not depend on the machine, so Windows forms can be tested anywhere. */
export function pathOfUri(text: string): string {
  const { scheme, authority, path } = URI.parse(text);
  if (scheme !== 'file')
    return path.startsWith('/')
      ? `${scheme}://${authority}${path}`
      : `${scheme}:${path.replaceAll('/', '%2F')}`;
  if (authority) return `//${authority}${path}`;
  return path.replace(/^\/([A-Za-z]):/, (_, drive: string) => `${drive.toLowerCase()}:`);
}

export function uriOfPath(path: string): string {
  const [, scheme, authority, rest] = /^([\w+.-]{2,}):(?:\/\/([^/]*))?(.*)$/s.exec(path) ?? [];
  return (
    scheme === undefined ? URI.file(path) : URI.from({ scheme, authority, path: rest })
  ).toString();
}
