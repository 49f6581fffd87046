import type { DirectoryEntry } from '../../project/files/host';

/**
 * Messages between workers are cloned, so they can hold bytes. Those between processes are JSON.
 */
export type FileContent = Uint8Array | { readonly base64: string };

/**
 * What the server asks of our extension: in a web worker every file, and on the desktop those that
 * are not on disk. The extension says that it answers by the initialization option `servesFiles`.
 */
export interface EditorFileRequests {
  /** Null if there is no such file. */
  'udl/readFile'(params: { uri: string; maxBytes: number }): Promise<FileContent | null>;
  'udl/readDirectory'(params: { uri: string }): Promise<DirectoryEntry[]>;
  /** A file in the extension's `dist` folder. Only a web worker asks. */
  'udl/readAsset'(params: { name: string }): Promise<Uint8Array>;
}
