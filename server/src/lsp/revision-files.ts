/** What the files around a `git:` document hold. */
import type { Host } from '../analysis';
import { ancestorsOf, isUdlPath, joinPath } from '../base/paths';
import { revisionOf, revisionPath, workingPathOf, type Revision } from './revision-paths';

/**
 * Today's Rust says nothing about an earlier interface, so a revision has none, and gets no Rust
 * findings.
 */
export const isLeftOutOfRevisions = (path: string): boolean => path.endsWith('.rs');

/**
 * UDL files come from the revision, where the editor can read it. Manifests and listings are the
 * working tree's.
 */
export class RevisionFiles {
  /** Serves revisions' paths, and passes all others on. */
  readonly host: Host;
  private readonly readUdlFiles = new Set<string>();
  private readonly refsEverOpen = new Set<string>();
  private readonly readFromGit = new Set<string>();

  constructor(
    private readonly working: Host,
    private readonly editor: Host | undefined,
    private readonly openPaths: () => readonly string[],
  ) {
    this.host = {
      ...working,
      readFile: (path, maxBytes) => {
        const revision = revisionOf(path);
        return revision ? this.readFile(revision, maxBytes) : working.readFile(path, maxBytes);
      },
      readDirectory: async path => {
        const revision = revisionOf(path);
        // The workspace goes on searching every folder that it has met, so a closed revision is
        // made empty.
        if (revision && !this.openRefs.has(revision.ref)) return [];
        return working.readDirectory(revision?.workingPath ?? path);
      },
    };
  }

  /** The path at which an editor finds the text that was read for this one. */
  originOf(path: string): string {
    return this.readFromGit.has(path) ? path : workingPathOf(path);
  }

  get openRefs(): Set<string> {
    return new Set(this.openPaths().flatMap(path => revisionOf(path)?.ref ?? []));
  }

  /**
   * Call it before a side opens. Tells whether its revision was closed meanwhile, and so has missed
   * changes.
   */
  reopens(ref: string): boolean {
    const wasClosed = this.refsEverOpen.has(ref) && !this.openRefs.has(ref);
    this.refsEverOpen.add(ref);
    return wasClosed;
  }

  /** Gives the UDL files that were read since the last call. */
  takeReadUdlFiles(): string[] {
    const paths = [...this.readUdlFiles];
    this.readUdlFiles.clear();
    return paths;
  }

  private async readFile(revision: Revision, maxBytes: number): Promise<Uint8Array | undefined> {
    const path = revisionPath(revision);
    if (isUdlPath(path)) this.readUdlFiles.add(path);
    this.readFromGit.delete(path);
    // An open side has only the editor's text: the working file is not its saved form.
    if (this.openPaths().includes(path) || isLeftOutOfRevisions(path)) return undefined;
    if (this.editor && isUdlPath(path)) {
      const bytes = await this.editor.readFile(path, maxBytes);
      if (bytes) this.readFromGit.add(path);
      if (bytes || (await this.gitHasCrateOf(revision))) return bytes;
    }
    return this.working.readFile(revision.workingPath, maxBytes);
  }

  /**
   * Tells a file that is newer than the revision from one that git knows nothing about, as in
   * another repository.
   */
  private async gitHasCrateOf({ ref, workingPath }: Revision): Promise<boolean> {
    for (const folder of ancestorsOf(workingPath)) {
      const manifest = joinPath(folder, 'Cargo.toml');
      const entries = await this.working.readDirectory(folder).catch(() => []);
      if (!entries.some(({ name }) => name === 'Cargo.toml')) continue;
      const inGit = await this.editor?.readFile(revisionPath({ ref, workingPath: manifest }), 0);
      return inGit !== undefined;
    }
    return false;
  }
}
