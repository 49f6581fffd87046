import type { DirectoryEntry } from '../project/host';

/**
 * What a server in a web worker asks of its editor, which alone can reach files there. Messages between workers are
 * cloned, not turned into JSON, so they can hold bytes.
 */
export interface EditorFileRequests {
  /** Null if there is no such file. */
  'udl/readFile'(params: { uri: string; maxBytes: number }): Promise<Uint8Array | null>;
  'udl/readDirectory'(params: { uri: string }): Promise<DirectoryEntry[]>;
  /** A file in the extension's `dist` folder. */
  'udl/readAsset'(params: { name: string }): Promise<Uint8Array>;
}
