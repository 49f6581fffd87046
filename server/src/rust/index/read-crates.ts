/** Reads a crate, and those of its dependencies that were asked for. */
import { crateAt, rustName, type Crate, type Dependency } from '../../project/cargo/crate';
import { dependencyRoot } from '../../project/cargo/dependency-crates';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import type { RustFile } from '../source/items';
import type { RustParser } from '../source/parser';
import { readCrate, type RustCrate, type UnreadPart } from './modules';

/** Past these, further files are left unread, and what they might hold is not judged. */
export const MAX_INDEXED_FILES = 5000;
export const MAX_INDEXED_LENGTH = 32 * 1024 * 1024;

const TOO_MANY_FILES = `and the files after it are past this tool's limit of ${MAX_INDEXED_FILES} Rust files`;
const TOO_MUCH_TEXT = `and the files after it are past this tool's limit of ${MAX_INDEXED_LENGTH / 2 ** 20} MB of Rust`;

export class CrateReader {
  readonly crates = new Map<string, RustCrate>();
  readonly files = new Map<string, RustFile>();
  /** The files that are there, and that were not read whole. */
  readonly skipped: UnreadPart[] = [];
  private isPastLimit = false;
  private reads = 0;
  private length = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly parser: RustParser,
    private readonly project: Project,
    /** The keys of the dependencies to read. */
    private readonly requested: ReadonlySet<string>,
    /** Is given every path that is looked at, missing ones too. */
    private readonly consulted: Set<string>,
  ) {}

  private async readFile(path: string): Promise<RustFile | undefined> {
    if (this.isPastLimit) return undefined;
    this.consulted.add(path);
    const { text, fault } = await this.workspace.sources.read(path);
    if (fault?.kind === 'missing') return undefined;
    if (fault) {
      this.skipped.push({ path, reason: `was not read (${fault.message.replace(/\.$/, '')})` });
      return undefined;
    }
    if (this.reads >= MAX_INDEXED_FILES || this.length > MAX_INDEXED_LENGTH) {
      this.isPastLimit = true;
      const reason = this.reads >= MAX_INDEXED_FILES ? TOO_MANY_FILES : TOO_MUCH_TEXT;
      this.skipped.push({ path, reason });
      return undefined;
    }
    this.reads++;
    this.length += text.length;
    const file = await this.parser.parse(path, text);
    this.files.set(path, file);
    if (file.shortfall !== undefined) this.skipped.push({ path, reason: file.shortfall });
    return file;
  }

  private async manifestOf(dependent: Crate, dependency: Dependency): Promise<Crate | undefined> {
    const { host, sources } = this.workspace;
    const root = await dependencyRoot(
      host,
      sources,
      { ...this.project, crate: dependent },
      dependency,
    );
    return root === undefined ? undefined : crateAt(sources, root);
  }

  async read(manifest: Crate, editable = true): Promise<RustCrate> {
    if (this.crates.has(manifest.root)) return this.crates.get(manifest.root)!;
    const crate = await readCrate(manifest, editable, path => this.readFile(path));
    this.crates.set(manifest.root, crate);
    if (crate.root.bodies.length === 0) return crate;
    for (const dependency of manifest.dependencies) {
      if (dependency.section !== 'dependencies') continue;
      const key = `${manifest.root} ${dependency.name}`;
      const isRequested = this.requested.has(key);
      // A path dependency's manifest is read in any case, since its library may have another name than its package.
      const other =
        isRequested || dependency.path !== undefined
          ? await this.manifestOf(manifest, dependency)
          : undefined;
      const name =
        other && dependency.name === rustName(dependency.packageName)
          ? other.libName
          : dependency.name;
      const read =
        other && isRequested
          ? await this.read(other, editable && dependency.path !== undefined)
          : undefined;
      crate.externs.set(name, {
        key,
        dependency,
        crate: read?.root.bodies.length ? read : undefined,
      });
    }
    return crate;
  }
}
