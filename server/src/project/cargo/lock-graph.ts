/**
 * A whole lock file as a graph, which tells what can lead to UniFFI before any manifest is read.
 */
import { getOrCreate, groupBy } from '../../base/collections';
import { isUniffi } from './dependencies';
import { allLockedPackages, isNamedBy, type LockedPackage, type Lockfile } from './lockfile';

export class LockGraph {
  private readonly byName: ReadonlyMap<string, readonly LockedPackage[]>;
  private readonly edges = new Map<LockedPackage, readonly LockedPackage[]>();
  private leadingToUniffi?: ReadonlySet<LockedPackage>;

  constructor(lockfile: Lockfile | undefined) {
    this.byName = groupBy(lockfile ? allLockedPackages(lockfile) : [], locked => locked.name);
  }

  /** In the lock file's order, which has the oldest version first. */
  named(name: string): readonly LockedPackage[] {
    return this.byName.get(name) ?? [];
  }

  /** For any target, and with every feature of the workspace's members. */
  dependenciesOf(user: LockedPackage): readonly LockedPackage[] {
    return getOrCreate(this.edges, user, () =>
      user.dependencies.flatMap(reference => {
        const [name = ''] = reference.split(' ', 1);
        return this.named(name).filter(locked => isNamedBy(locked, reference));
      }),
    );
  }

  leadsToUniffi(locked: LockedPackage): boolean {
    this.leadingToUniffi ??= this.findLeadingToUniffi();
    return this.leadingToUniffi.has(locked);
  }

  private findLeadingToUniffi(): Set<LockedPackage> {
    const packages = [...this.byName.values()].flat();
    const users = new Map<LockedPackage, LockedPackage[]>();
    for (const user of packages) {
      for (const used of this.dependenciesOf(user)) getOrCreate(users, used, () => []).push(user);
    }
    // A set's loop also visits what is added on the way.
    const found = new Set(packages.filter(locked => isUniffi({ packageName: locked.name })));
    for (const locked of found) {
      for (const user of users.get(locked) ?? []) found.add(user);
    }
    return found;
  }
}
