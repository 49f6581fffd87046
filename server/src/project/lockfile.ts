export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** `name`, or `name version` where several versions are locked. */
  readonly dependencies: readonly string[];
}

export interface Lockfile {
  readonly path: string;
  readonly text: string;
}

/** Cargo writes this file in one fixed layout, and it is too large to parse as TOML before the first diagnostics. */
export function lockedPackages({ text }: Lockfile, name: string): LockedPackage[] {
  const packages: LockedPackage[] = [];
  const header = `name = "${name}"`;
  for (let at = text.indexOf(header); at >= 0; at = text.indexOf(header, at + 1)) {
    const end = text.indexOf('[[', at);
    const entry = text.slice(at, end < 0 ? undefined : end);
    const version = /^\s*version = "([^"]+)"/m.exec(entry)?.[1];
    const list = /^\s*dependencies = \[([^\]]*)/m.exec(entry)?.[1] ?? '';
    if (version)
      packages.push({
        name,
        version,
        dependencies: [...list.matchAll(/"([^"]+)"/g)].map(match => match[1]!),
      });
  }
  return packages;
}

/** The versions of `name` that `user` may be built with: one, unless the lock file does not know `user`. */
export function lockedVersions(
  lockfile: Lockfile,
  user: string | undefined,
  name: string,
): string[] {
  const own =
    user === undefined ? [] : lockedPackages(lockfile, user).flatMap(each => each.dependencies);
  const stated = own
    .map(entry => entry.split(' '))
    .find(([dependency]) => dependency === name)?.[1];
  return stated ? [stated] : lockedPackages(lockfile, name).map(each => each.version);
}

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
