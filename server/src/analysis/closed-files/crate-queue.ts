/** Knows the crates of the open folders, and which of them a change makes due for a check. */
import { baseName, isInside, isProjectFile, isRustPath, isUdlPath } from '../../base/paths';
import type { CheckInputs } from './check-crate';
import type { CrateToCheck } from './find-crates';

interface Entry {
  readonly crate: CrateToCheck;
  /** Undefined until a check has ended well. */
  inputs?: CheckInputs;
}

const isSourcePath = (path: string): boolean =>
  isUdlPath(path) || isRustPath(path) || isProjectFile(path);

/** A source file that was not read can still matter, as it may be new. */
function isAmongInputs({ roots, files }: CheckInputs, path: string): boolean {
  return files.has(path) || (isSourcePath(path) && roots.some(root => isInside(root, path)));
}

export class CrateQueue {
  private readonly entries = new Map<string, Entry>();
  /** In the order in which they became due, so that none waits for ever. */
  private readonly due = new Set<string>();

  get dueCount(): number {
    return this.due.size;
  }

  /** Takes the result of a new search, and gives the paths of the crates that are gone. */
  replace(crates: readonly CrateToCheck[]): string[] {
    const paths = new Set(crates.map(crate => crate.path));
    const gone = [...this.entries.keys()].filter(path => !paths.has(path));
    for (const path of gone) {
      this.entries.delete(path);
      this.due.delete(path);
    }
    for (const crate of crates) {
      const known = this.entries.get(crate.path)?.crate;
      if (known?.udlFiles.join('\n') === crate.udlFiles.join('\n')) continue;
      this.entries.set(crate.path, { crate });
      this.due.add(crate.path);
    }
    return gone;
  }

  hasFile(path: string): boolean {
    if (this.entries.has(path)) return true;
    return [...this.entries.values()].some(({ crate }) => crate.udlFiles.includes(path));
  }

  markAllDue(): void {
    for (const path of this.entries.keys()) this.due.add(path);
  }

  /** `select` narrows the crates that are looked at. */
  markReadersDue(path: string, select: (crate: CrateToCheck) => boolean): void {
    const mayAffectAnyCrate = ['Cargo.toml', 'Cargo.lock'].includes(baseName(path));
    for (const { crate, inputs } of this.entries.values()) {
      const isAffected = mayAffectAnyCrate || !inputs || isAmongInputs(inputs, path);
      if (isAffected && select(crate)) this.due.add(crate.path);
    }
  }

  takeNext(): CrateToCheck | undefined {
    const [path] = this.due;
    if (path === undefined) return undefined;
    this.due.delete(path);
    return this.entries.get(path)?.crate;
  }

  setInputs({ path }: CrateToCheck, inputs: CheckInputs): void {
    const entry = this.entries.get(path);
    if (entry) entry.inputs = inputs;
  }
}
