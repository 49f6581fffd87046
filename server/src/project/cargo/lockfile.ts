export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** Absent for a package in a folder. */
  readonly source?: string;
  /** `name`, `name version` or `name version (source)`: as much as tells it from the others. */
  readonly dependencies: readonly string[];
}

export interface Lockfile {
  readonly path: string;
  readonly text: string;
}

function readPackage(name: string, entry: string): LockedPackage | undefined {
  const version = /^[ \t]*version = "([^"]+)"/m.exec(entry)?.[1];
  if (version === undefined) return undefined;
  const source = /^[ \t]*source = "([^"]+)"/m.exec(entry)?.[1];
  const list = /^[ \t]*dependencies = \[([^\]]*)/m.exec(entry)?.[1] ?? '';
  const dependencies = (list.match(/"[^"]+"/g) ?? []).map(quoted => quoted.slice(1, -1));
  return { name, version, source, dependencies };
}

/**
 * Cargo writes this file in one fixed layout, and it is too large to parse as TOML before the first
 * diagnostics.
 */
export function lockedPackages({ text }: Lockfile, name: string): LockedPackage[] {
  const packages: LockedPackage[] = [];
  const header = `name = "${name}"`;
  for (let at = text.indexOf(header); at >= 0; at = text.indexOf(header, at + 1)) {
    if (text.startsWith('[[patch.unused]]', text.lastIndexOf('[[', at))) continue;
    const end = text.indexOf('[[', at);
    const locked = readPackage(name, text.slice(at, end < 0 ? undefined : end));
    if (locked) packages.push(locked);
  }
  return packages;
}

export function allLockedPackages({ text }: Lockfile): LockedPackage[] {
  const entries = text.split('[[').filter(entry => entry.startsWith('package]]'));
  return entries.flatMap(entry => {
    const name = /^[ \t]*name = "([^"]+)"/m.exec(entry)?.[1];
    return name === undefined ? [] : (readPackage(name, entry) ?? []);
  });
}

export function isNamedBy(locked: LockedPackage, reference: string): boolean {
  const [name, version, bracketedSource] = reference.split(' ');
  if (name !== locked.name) return false;
  if (version !== undefined && version !== locked.version) return false;
  // A reference leaves out the commit of a git source.
  return bracketedSource === undefined || bracketedSource === `(${locked.source?.split('#')[0]})`;
}

/** The packages called `name` that the lock file records as dependencies of `user`. */
export function lockedDependencies(
  lockfile: Lockfile,
  user: string | undefined,
  name: string,
): LockedPackage[] {
  const users = user === undefined ? [] : lockedPackages(lockfile, user);
  // A workspace's member may share its name with a package from a registry.
  const local = users.filter(locked => locked.source === undefined);
  const references = (local.length > 0 ? local : users).flatMap(locked => locked.dependencies);
  return lockedPackages(lockfile, name).filter(locked =>
    references.some(reference => isNamedBy(locked, reference)),
  );
}

/** False for a file that cargo did not write and that lists only names and versions. */
export const recordsSources = ({ text }: Lockfile): boolean =>
  text.includes('@generated') || text.includes('source = "');

/** Why this cannot be a lock file that Cargo wrote, if so. */
export function lockfileFault({ text }: Lockfile): { offset: number; message: string } | undefined {
  const odd = /^(?![ \t\ufeff]*(?:$|#|\[|\]|"|[\w-]+ *=)).+/m.exec(text);
  if (!odd) return undefined;
  const cause = /^[<=>]{7}/.test(odd[0]) ? 'has a merge-conflict marker' : 'is damaged';
  return {
    offset: odd.index,
    message: `This lock file ${cause}, so the UniFFI version is taken from Cargo.toml. Let cargo write it again.`,
  };
}
