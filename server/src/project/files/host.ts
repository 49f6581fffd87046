export interface DirectoryEntry {
  readonly name: string;
  /** A link to a folder is `other`, so that no walk can loop. */
  readonly kind: 'file' | 'directory' | 'other';
}

/** Where git looks for the user's own settings. */
export interface UserGitFiles {
  readonly home: string;
  /** The weakest first. */
  readonly configFiles: readonly string[];
  /** Read where no `core.excludesFile` is set. */
  readonly defaultIgnoreFile: string;
}

/**
 * The core's only way to files. Paths use `/` everywhere: `/home/a/x.udl`, `c:/a/x.udl`, or a URI's
 * `scheme://authority/a/x.udl`. A path without a slash, such as `untitled:1`, is in no folder.
 */
export interface Host {
  /**
   * Undefined if there is no such file; rejects if there is one that cannot be read. May stop after
   * `maxBytes + 1`.
   */
  readFile(path: string, maxBytes: number): Promise<Uint8Array | undefined>;
  /** Empty if there is no such folder; rejects if there is one that cannot be read. */
  readDirectory(path: string): Promise<DirectoryEntry[]>;
  /** The path as the disk spells it, where names may differ in case or Unicode form. Links stay. */
  readonly canonicalPath?: (path: string) => string;
  /** As `canonicalPath`, with links resolved too. */
  readonly realPath?: (path: string) => string;
  /** Where cargo keeps its registry, if this machine has one. */
  readonly cargoHome?: string;
  readonly git?: UserGitFiles;
}
