/**
 * Reads files for the server: all of them for a web worker, and those that are not on disk for a
 * process.
 */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { EditorFileRequests, FileContent } from '../../server/src/hosts/web/editor-files';
import type { DirectoryEntry } from '../../server/src/project/files/host';

const { fs } = vscode.workspace;

async function readFile(uri: vscode.Uri, maxBytes: number): Promise<Uint8Array | null> {
  // The search for Cargo.toml climbs out of the repository, where each provider fails in a way of
  // its own.
  const stat = await fs.stat(uri).then(undefined, () => undefined);
  if (!stat) return null;
  if (stat.type & vscode.FileType.Directory) throw new Error('it is a folder');
  // Only its length will be looked at, so it need not be downloaded.
  if (stat.size > maxBytes) return new Uint8Array(maxBytes + 1);
  return fs.readFile(uri);
}

function kindOf(type: vscode.FileType): DirectoryEntry['kind'] {
  if (type & vscode.FileType.File) return 'file';
  return type === vscode.FileType.Directory ? 'directory' : 'other';
}

async function readDirectory(uri: vscode.Uri): Promise<DirectoryEntry[]> {
  const entries = await fs.readDirectory(uri).then(undefined, () => []);
  return entries.map(([name, type]) => ({ name, kind: kindOf(type) }));
}

/** `encode` puts bytes in a form that the client's transport can carry. */
export function serveFiles(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
  encode: (bytes: Uint8Array) => FileContent,
): void {
  const handlers: EditorFileRequests = {
    'udl/readFile': async ({ uri, maxBytes }) => {
      const bytes = await readFile(vscode.Uri.parse(uri), maxBytes);
      return bytes && encode(bytes);
    },
    'udl/readDirectory': ({ uri }) => readDirectory(vscode.Uri.parse(uri)),
    'udl/readAsset': async ({ name }) =>
      fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'dist', name)),
  };
  for (const [method, handler] of Object.entries(handlers))
    context.subscriptions.push(client.onRequest(method, handler));
}
