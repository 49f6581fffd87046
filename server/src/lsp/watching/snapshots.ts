import { FileChangeType } from 'vscode-languageserver';
import type { DirectoryEntry, Host } from '../../analysis';
import { joinPath } from '../../base/paths';
import type { FileEvent } from './file-events';
import type { ReadListener } from './read-log';

type Content = Parameters<ReadListener['fileRead']>[2];

interface FileSnapshot {
  readonly path: string;
  readonly maxBytes: number;
  /** Undefined once two reads have differed: a cache may then hold either. */
  readonly fingerprint?: string;
}

interface FolderSnapshot {
  /** The names that every listing had, and those that any had. */
  readonly always: ReadonlySet<string>;
  readonly ever: ReadonlySet<string>;
}

/** The length and the FNV-1a hash. */
function fingerprintOf(content: Content): string {
  if (content === undefined || content === 'unreadable') return content ?? 'missing';
  let hash = 0x811c9dc5;
  for (let index = 0; index < content.length; index++)
    hash = Math.imul(hash ^ (content[index] ?? 0), 0x01000193);
  return `${content.length} ${hash}`;
}

/** Reads of different lengths cannot be compared. */
const keyOf = (path: string, maxBytes: number): string => `${maxBytes} ${path}`;

const namesOf = (entries: readonly DirectoryEntry[]): Set<string> =>
  new Set(entries.map(entry => entry.name));

/** Remembers what was read, to find the changes that no watcher has reported. */
export class Snapshots implements ReadListener {
  private readonly files = new Map<string, FileSnapshot>();
  private readonly folders = new Map<string, FolderSnapshot>();

  constructor(private readonly disk: Host) {}

  fileRead(path: string, maxBytes: number, content: Content): void {
    const fingerprint = fingerprintOf(content);
    const earlier = this.files.get(keyOf(path, maxBytes));
    const agrees = !earlier || earlier.fingerprint === fingerprint;
    this.files.set(keyOf(path, maxBytes), {
      path,
      maxBytes,
      fingerprint: agrees ? fingerprint : undefined,
    });
  }

  folderListed(path: string, entries: readonly DirectoryEntry[]): void {
    const names = namesOf(entries);
    const { always, ever } = this.folders.get(path) ?? { always: names, ever: names };
    this.folders.set(path, {
      always: new Set([...always].filter(name => names.has(name))),
      ever: new Set([...ever, ...names]),
    });
  }

  /** Reads everything again. Each change is given once. */
  async changes(): Promise<FileEvent[]> {
    const lists = await Promise.all([
      ...[...this.files.values()].map(snapshot => this.changesOfFile(snapshot)),
      ...[...this.folders].map(([path, snapshot]) => this.changesInFolder(path, snapshot)),
    ]);
    return lists.flat();
  }

  private async changesOfFile(before: FileSnapshot): Promise<FileEvent[]> {
    const { path, maxBytes } = before;
    const content = await this.disk.readFile(path, maxBytes).catch((): Content => 'unreadable');
    const fingerprint = fingerprintOf(content);
    if (fingerprint === before.fingerprint) return [];
    this.files.set(keyOf(path, maxBytes), { path, maxBytes, fingerprint });
    return [{ path, type: FileChangeType.Changed }];
  }

  private async changesInFolder(folder: string, before: FolderSnapshot): Promise<FileEvent[]> {
    const names = namesOf(await this.disk.readDirectory(folder).catch(() => []));
    const created = [...names].filter(name => !before.always.has(name));
    const deleted = [...before.ever].filter(name => !names.has(name));
    this.folders.set(folder, { always: names, ever: names });
    const eventOf = (name: string, type: FileChangeType): FileEvent => ({
      path: joinPath(folder, name),
      type,
    });
    return [
      ...created.map(name => eventOf(name, FileChangeType.Created)),
      ...deleted.map(name => eventOf(name, FileChangeType.Deleted)),
    ];
  }
}
