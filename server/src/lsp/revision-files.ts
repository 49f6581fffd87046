/** What the files around a `git:` document hold. */
import type { Host } from '../project/host';
import { ancestorsOf, isUdlPath, joinPath } from '../project/paths';
import { revisionOf, revisionPath, workingPathOf, type Revision } from './revision-paths';

/** Today's Rust says nothing about an earlier interface, so a revision has none, and gets no Rust findings. */
export const isLeftOutOfRevisions = (path: string): boolean => path.endsWith('.rs');

/** UDL files come from the revision, where the editor can read it. Manifests and listings are the working tree's. */
export class RevisionFiles {
  /** Serves revisions' paths, and passes all others on. */
  readonly host: Host;
  private readonly read = new Set<string>();
  private readonly readFromGit = new Set<string>();

  constructor(
    private readonly working: Host,
    private readonly editor: Host | undefined,
    private readonly isOpen: (path: string) => boolean,
  ) {
    this.host = {
      ...working,
      readFile: (path, maxBytes) => {
        const revision = revisionOf(path);
        return revision ? this.readFile(revision, maxBytes) : working.readFile(path, maxBytes);
      },
      readDirectory: path => working.readDirectory(workingPathOf(path)),
    };
  }

  /** The path at which an editor finds the text that was read for this one. */
  originOf(path: string): string {
    return this.readFromGit.has(path) ? path : workingPathOf(path);
  }

  /** Gives the paths that were read since the last call. */
  takeReadPaths(): string[] {
    const paths = [...this.read];
    this.read.clear();
    return paths;
  }

  private async readFile(revision: Revision, maxBytes: number): Promise<Uint8Array | undefined> {
    const path = revisionPath(revision);
    this.read.add(path);
    this.readFromGit.delete(path);
    // An open side has only the editor's text: the working file is not its saved form.
    if (this.isOpen(path) || isLeftOutOfRevisions(path)) return undefined;
    if (this.editor && isUdlPath(path)) {
      const bytes = await this.editor.readFile(path, maxBytes);
      if (bytes) this.readFromGit.add(path);
      if (bytes || (await this.gitHasCrateOf(revision))) return bytes;
    }
    return this.working.readFile(revision.workingPath, maxBytes);
  }

  /** Tells a file that is newer than the revision from one that git knows nothing about, as in another repository. */
  private async gitHasCrateOf({ ref, workingPath }: Revision): Promise<boolean> {
    for (const folder of ancestorsOf(workingPath)) {
      const manifest = joinPath(folder, 'Cargo.toml');
      const entries = await this.working.readDirectory(folder);
      if (!entries.some(({ name }) => name === 'Cargo.toml')) continue;
      const inGit = await this.editor?.readFile(revisionPath({ ref, workingPath: manifest }), 0);
      return inGit !== undefined;
    }
    return false;
  }
}
