/** Chooses the feature that turns UniFFI on, for a crate that is built without it otherwise. */
import { getOrCreate } from '../../base/collections';
import { valueAt } from '../../base/tables';
import { isUniffi, type Dependency } from './dependencies';
import { isLinked, resolveFeatures, type Resolved } from './feature-resolver';
import { activate, type FeatureTable } from './features';
import { linkedPackages } from './linked-packages';
import type { Package, Packages } from './packages';

const MAX_TRIED_FEATURES = 32;
/** Features with such a word bring UniFFI along for a tool, or along with everything else. */
const OTHER_PURPOSE = /(?:^|[-_])(?:all|bench|bin|bindgen|cli|dev|docs?|full|test\w*)(?:$|[-_])/;

/** The features that name one of these dependencies, then those that imply such a feature. */
function featuresLeadingTo(table: FeatureTable, dependencies: readonly Dependency[]): string[] {
  const keys = new Set(dependencies.map(dependency => dependency.key));
  const found = new Set<string>();
  const impliedBy = new Map<string, string[]>();
  for (const [name, values] of table) {
    for (const value of values) {
      if (value.kind === 'feature') getOrCreate(impliedBy, value.feature, () => []).push(name);
      else if (keys.has(value.key)) found.add(name);
    }
  }
  // A set's loop also visits what is added on the way.
  for (const feature of found) {
    for (const name of impliedBy.get(feature) ?? []) found.add(name);
  }
  // Only `no-default-features` leaves this one off, and that is to be respected.
  found.delete('default');
  return [...found];
}

/** With `ffi = ["uniffi"]` the code tests for `ffi`, not for the feature that cargo implies. */
function rankOf({ files }: Package, feature: string): number {
  if (OTHER_PURPOSE.test(feature)) return 2;
  return valueAt(files.own.value, 'features', feature) === undefined ? 1 : 0;
}

/** How much is on with these features. */
function sizeOf({ features: table, crate }: Package, requested: readonly string[]): number {
  const { features, dependencies } = activate(table, crate.dependencies, requested);
  return features.size + dependencies.size + [...dependencies.values()].flat().length;
}

function bestFirst(root: Package, requested: readonly string[], features: string[]): string[] {
  const rated = features
    .slice(0, MAX_TRIED_FEATURES)
    .map(feature => ({
      feature,
      rank: rankOf(root, feature),
      size: sizeOf(root, [...requested, feature]),
    }));
  rated.sort((first, second) => first.rank - second.rank || first.size - second.size);
  return rated.map(({ feature }) => feature);
}

/** Resolves with `requested`, and with one more feature if only that brings in UniFFI. */
export async function resolveWithUniffi(
  packages: Packages,
  requested: readonly string[],
): Promise<Resolved> {
  const { root } = packages;
  const ownUniffi = root.crate.dependencies.filter(isUniffi).filter(isLinked);
  const hasUniffi = (resolved: Resolved): boolean =>
    ownUniffi.length > 0 ? resolved.usesUniffi : linkedPackages(resolved).waysToUniffi.length > 0;

  const asRequested = await resolveFeatures(packages, requested);
  if (hasUniffi(asRequested) || root.features.size === 0) return asRequested;
  const ways =
    ownUniffi.length > 0
      ? ownUniffi
      : linkedPackages(await resolveFeatures(packages, [...root.features.keys()])).waysToUniffi;
  for (const feature of bestFirst(root, requested, featuresLeadingTo(root.features, ways))) {
    const resolved = await resolveFeatures(packages, [...requested, feature]);
    if (hasUniffi(resolved)) return resolved;
  }
  return asRequested;
}
