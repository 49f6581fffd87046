/** Reads files by asking our extension, which alone can reach those of a virtual file system. */
import type { Connection } from 'vscode-languageserver';
import type { DirectoryEntry, Host } from '../analysis';
import type { FileContent } from '../hosts/web/editor-files';
import { isLocalPath, uriOfPath } from './uris';

function bytesOf(content: FileContent): Uint8Array {
  if (!('base64' in content)) return content;
  const characters = atob(content.base64);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

export function editorHost(connection: Connection): Host {
  return {
    readFile: async (path, maxBytes) => {
      const params = { uri: uriOfPath(path), maxBytes };
      const content = await connection.sendRequest<FileContent | null>('udl/readFile', params);
      return content ? bytesOf(content) : undefined;
    },
    readDirectory: path =>
      connection.sendRequest<DirectoryEntry[]>('udl/readDirectory', { uri: uriOfPath(path) }),
  };
}

/** Files of this machine come from `local`, and all others from `editor`. */
export function withVirtualFiles(local: Host, editor: Host): Host {
  const hostOf = (path: string): Host => (isLocalPath(path) ? local : editor);
  return {
    ...local,
    readFile: (path, maxBytes) => hostOf(path).readFile(path, maxBytes),
    readDirectory: path => hostOf(path).readDirectory(path),
  };
}
