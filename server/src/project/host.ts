export interface DirectoryEntry {
  readonly name: string;
  /** A link to a folder is `other`, so that no walk can loop. */
  readonly kind: 'file' | 'directory' | 'other';
}

/**
 * The core's only way to files. Paths use `/` everywhere: `/home/a/x.udl`, `c:/a/x.udl`, or a
 * URI's `scheme://authority/a/x.udl`. A path without a slash, such as `untitled:1`, is in no folder.
 */
export interface Host {
  /** Undefined if there is no such file; rejects if there is one that cannot be read. May stop after `maxBytes + 1`. */
  readFile(path: string, maxBytes: number): Promise<Uint8Array | undefined>;
  /** Empty if the folder is missing or cannot be read. */
  readDirectory(path: string): Promise<DirectoryEntry[]>;
  /** Where cargo keeps its registry, if this machine has one. */
  readonly cargoHome?: string;
}
