/** The features that a flag, the editor or Cargo metadata asks of a crate. */
import type { Sources } from '../files/sources';
import { didYouMean, type Settings } from '../settings';
import { crateOf } from './crate';
import { declaredDependencies } from './dependencies';
import { parseFeatureValue } from './features';
import { manifestFilesAbove } from './manifests';
import { packageOf, type Package } from './packages';

/** As for cargo's `--features`, `shop/ffi` is the feature `ffi` of the package `shop`. */
function withoutOwnName({ crate }: Package, stated: string): string {
  const prefix = `${crate.packageName}/`;
  const isDependency = crate.dependencies.some(({ key }) => key === crate.packageName);
  return stated.startsWith(prefix) && !isDependency ? stated.slice(prefix.length) : stated;
}

/** Of `dependency/feature`, only the dependency is checked. */
function hasFeature(owner: Package, stated: string): boolean {
  const value = parseFeatureValue(withoutOwnName(owner, stated));
  if (value.kind === 'dependency') return false;
  if (value.kind === 'feature')
    return value.feature === 'default' || owner.features.has(value.feature);
  return owner.crate.dependencies.some(dependency => dependency.key === value.key);
}

export const statesFeatures = ({ features, allFeatures, noDefaultFeatures }: Settings): boolean =>
  [features, allFeatures, noDefaultFeatures].some(value => value !== undefined);

export function requestedFeatures(root: Package, settings: Settings): string[] {
  const stated = (settings.features ?? []).filter(feature => hasFeature(root, feature));
  return [
    ...(settings.noDefaultFeatures ? [] : ['default']),
    ...(settings.allFeatures ? root.features.keys() : []),
    ...stated.map(feature => withoutOwnName(root, feature)),
  ];
}

export interface UnknownFeature {
  readonly feature: string;
  /** Whole sentences. */
  readonly message: string;
}

function describeUnknown(feature: string, owners: readonly Package[]): UnknownFeature {
  const [only] = owners;
  const subject =
    only && owners.length === 1 ? `\`${only.crate.packageName}\` has no` : 'No crate here has a';
  const known = new Set(owners.flatMap(owner => [...owner.features.keys()]));
  return { feature, message: `${subject} feature \`${feature}\`.${didYouMean(feature, known)}` };
}

/** Those that none of these manifests has. Empty if one cannot be read, since that one may. */
export async function unknownFeatures(
  sources: Sources,
  features: readonly string[],
  manifestPaths: Iterable<string>,
): Promise<UnknownFeature[]> {
  let unknown = [...new Set(features)];
  const owners: Package[] = [];
  for (const path of new Set(manifestPaths)) {
    if (unknown.length === 0) break;
    const files = await manifestFilesAbove(sources, path);
    if (files?.own.fault) return [];
    const crate = files && crateOf({ ...files, dependencies: declaredDependencies(files) });
    if (!files || !crate) continue;
    const owner = packageOf(crate, files);
    owners.push(owner);
    unknown = unknown.filter(feature => !hasFeature(owner, feature));
  }
  return unknown.map(feature => describeUnknown(feature, owners));
}
