/** The part of a resolved build that is linked into the library and has to do with UniFFI. */
import type { Dependency } from './dependencies';
import type { Resolved } from './feature-resolver';

/** A package that belongs in the library, or may, and cannot be read. */
export interface MissingCrate {
  readonly packageName: string;
  /** A clause that can follow "because", with no full stop. */
  readonly reason: string;
}

export interface LinkedPackages {
  /** The root first, each with its dependencies among these. They form no cycle. */
  readonly packages: ReadonlyMap<Resolved, ReadonlyMap<Dependency, Resolved>>;
  readonly missing: readonly MissingCrate[];
  /** The root's dependencies through which UniFFI, or something missing, is reached. */
  readonly waysToUniffi: readonly Dependency[];
}

export function linkedPackages(root: Resolved): LinkedPackages {
  const packages = new Map<Resolved, Map<Dependency, Resolved>>();
  const missing = new Map<string, MissingCrate>();
  const visited = new Set<Resolved>();
  const open = new Set<Resolved>();
  const leadingToMissing = new Set<Resolved>();

  function noteMissing(node: Resolved, reason: string): void {
    const packageName = node.package?.crate.packageName ?? node.id.name;
    missing.set(`${packageName} ${reason}`, { packageName, reason });
    leadingToMissing.add(node);
  }

  // The limit on packages that are read also bounds the depth of this recursion.
  function visit(node: Resolved): void {
    visited.add(node);
    if (node.failure !== undefined) noteMissing(node, node.failure);
    if (!node.package || (node.package.isProcMacro && node !== root)) return;
    const kept = new Map<Dependency, Resolved>();
    packages.set(node, kept);
    open.add(node);
    for (const [dependency, target] of node.linked) {
      if (open.has(target)) {
        noteMissing(target, `it is in a cycle with \`${node.id.name}\`, which cargo refuses`);
        continue;
      }
      if (!visited.has(target)) visit(target);
      if (packages.has(target)) kept.set(dependency, target);
      if (leadingToMissing.has(target)) leadingToMissing.add(node);
    }
    open.delete(node);
    if (node !== root && !node.usesUniffi && kept.size === 0) packages.delete(node);
  }

  visit(root);
  const waysToUniffi = [...root.linked]
    .filter(([, target]) => packages.has(target) || leadingToMissing.has(target))
    .map(([dependency]) => dependency);
  return { packages, missing: [...missing.values()], waysToUniffi };
}
