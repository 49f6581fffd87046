import type { DirectoryEntry, Host } from '../../analysis';
import { ancestorsOf } from '../../base/paths';

export interface ReadListener {
  /** `content` is undefined for a missing file. */
  fileRead(path: string, maxBytes: number, content: Uint8Array | undefined | 'unreadable'): void;
  folderListed(path: string, entries: readonly DirectoryEntry[]): void;
}

/**
 * An event may spell a path in another case or Unicode form. Where that is another file, one read
 * too many is the only harm.
 */
const folded = (path: string): string => path.normalize('NFC').toLowerCase();

/**
 * Knows which files and folders the answers depend on, so that an event is judged without touching
 * the disk.
 */
export class ReadLog {
  /** Reads from `disk`, and notes each path. */
  readonly host: Host;
  listener?: ReadListener;
  private readonly files = new Map<string, Set<string>>();
  private readonly listed = new Set<string>();
  private readonly ancestors = new Set<string>();

  constructor(readonly disk: Host) {
    this.host = {
      ...disk,
      readFile: (path, maxBytes) => this.readFile(path, maxBytes),
      readDirectory: path => this.readDirectory(path),
    };
  }

  /** The spellings under which this file was read, or looked for in vain. */
  readsOf(path: string): string[] {
    return [...(this.files.get(folded(path)) ?? [])];
  }

  wasListed(folder: string): boolean {
    return this.listed.has(folded(folder));
  }

  /** Whether this is a folder in which, at any depth, something was read. */
  holdsReads(path: string): boolean {
    return this.wasListed(path) || this.ancestors.has(folded(path));
  }

  private noteAncestors(key: string): void {
    for (const folder of ancestorsOf(key)) this.ancestors.add(folder);
  }

  private async readFile(path: string, maxBytes: number): Promise<Uint8Array | undefined> {
    const key = folded(path);
    this.files.set(key, (this.files.get(key) ?? new Set<string>()).add(path));
    this.noteAncestors(key);
    const bytes = await this.disk.readFile(path, maxBytes).catch((error: unknown) => {
      this.listener?.fileRead(path, maxBytes, 'unreadable');
      throw error;
    });
    this.listener?.fileRead(path, maxBytes, bytes);
    return bytes;
  }

  private async readDirectory(path: string): Promise<DirectoryEntry[]> {
    const key = folded(path);
    this.listed.add(key);
    this.noteAncestors(key);
    const entries = await this.disk.readDirectory(path);
    this.listener?.folderListed(path, entries);
    return entries;
  }
}
