import type { Host } from '../../analysis';
import { ancestorsOf, baseName, isInside, joinPath } from '../../base/paths';

const TOOL_FOLDERS: ReadonlySet<string> = new Set(['node_modules', '.git']);
const CACHE_TAG = 'CACHEDIR.TAG';
const MANIFEST = 'Cargo.toml';

/**
 * Tells the folders that builds and tools write to all the time. A name is not enough: `src/target`
 * is a Rust module.
 */
export class BuildOutput {
  private readonly existing = new Map<string, Promise<boolean>>();

  constructor(private readonly host: Host) {}

  /** Only folders below `top` count, since a project may itself lie in such a folder. */
  async holds(path: string, top: string): Promise<boolean> {
    const folders = ancestorsOf(path).filter(folder => folder !== top && isInside(top, folder));
    for (const folder of folders.reverse()) {
      if (await this.isNamedAsOutput(folder)) return true;
      if (await this.exists(joinPath(folder, CACHE_TAG))) return true;
    }
    return this.isNamedAsOutput(path);
  }

  /** Call it when a file is created or deleted. */
  forget(path: string): void {
    this.existing.delete(path);
  }

  forgetAll(): void {
    this.existing.clear();
  }

  private async isNamedAsOutput(folder: string): Promise<boolean> {
    const name = baseName(folder);
    if (name === 'target') return this.exists(joinPath(folder, `../${MANIFEST}`));
    return TOOL_FOLDERS.has(name);
  }

  private exists(path: string): Promise<boolean> {
    const exists =
      this.existing.get(path) ??
      this.host.readFile(path, 0).then(
        bytes => bytes !== undefined,
        () => false,
      );
    this.existing.set(path, exists);
    return exists;
  }
}
