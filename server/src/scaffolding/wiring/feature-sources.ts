/** Finds what turns one of UniFFI's features on. Cargo joins what all crates of a build ask for. */
import type { Dependency } from '../../project/cargo/crate';
import { usesFirstResolver } from '../../project/cargo/feature-resolver';
import { readFeatureTable } from '../../project/cargo/features';
import { lockedPackages } from '../../project/cargo/lockfile';
import { LockGraph } from '../../project/cargo/lock-graph';
import { IMPLYING_FEATURES, UNIFFI_PACKAGES } from '../../uniffi/wiring-changes';
import { mayWrapUniffi } from './build-script';
import { otherMembers, packagesIn, type OtherPackage } from './other-packages';
import type { Wiring } from './wiring';

export interface FeatureQuery {
  readonly feature: string;
  /** Cargo builds `uniffi` once for build scripts, and once for the library. */
  readonly section: 'dependencies' | 'build-dependencies';
}

export type FeatureSource =
  /** The crate, or something that is always built with it, may turn it on. */
  | { readonly kind: 'own-build' }
  /** It is on only if cargo builds this other member of the workspace in the same run. */
  | { readonly kind: 'other-member'; readonly packageName: string }
  | { readonly kind: 'none' };

/** By its entry for `uniffi`, or by any feature of its own, which a build may choose. */
function mayAskFor(wiring: Wiring, other: OtherPackage, query: FeatureQuery): boolean {
  const { crate, manifests } = other;
  const wanted = [query.feature, ...(IMPLYING_FEATURES.get(query.feature) ?? [])];
  const joinsSections = usesFirstResolver(wiring.manifests);
  const entries = crate.dependencies.filter(
    ({ packageName, section }) =>
      packageName === 'uniffi' && (joinsSections || section === query.section),
  );
  const stated = entries.flatMap(({ features, usesDefaultFeatures }) =>
    usesDefaultFeatures ? [...features, 'default'] : features,
  );
  const table = readFeatureTable(manifests.own.value, crate.dependencies);
  const forwarded = [...table.values()].flat().flatMap(value => {
    const isForUniffi =
      value.kind === 'dependency-feature' && entries.some(({ key }) => key === value.key);
    return isForUniffi ? value.feature : [];
  });
  return [...stated, ...forwarded].some(feature => wanted.includes(feature));
}

/** Whether a dependency that was not read may use UniFFI, with features of its own. */
function mayHaveUnreadUser({ crate, library, project }: Wiring, query: FeatureQuery): boolean {
  if (library.cargo.missing.length > 0) return true;
  const { lockfile } = project;
  const graph = new LockGraph(lockfile);
  const mayLeadToUniffi = (dependency: Dependency): boolean => {
    const locked = lockfile ? lockedPackages(lockfile, dependency.packageName) : [];
    if (locked.length === 0) return mayWrapUniffi(dependency);
    return locked.some(candidate => graph.leadsToUniffi(candidate));
  };
  const wasRead = ({ section, path, name }: Dependency): boolean =>
    section === 'dependencies' &&
    (path !== undefined || library.cargo.crates[0]?.dependencies.has(name) === true);
  return crate.dependencies
    .filter(({ section }) => section === 'dependencies' || section === query.section)
    .filter(dependency => !UNIFFI_PACKAGES.includes(dependency.packageName))
    .some(dependency => !wasRead(dependency) && mayLeadToUniffi(dependency));
}

export async function findFeatureSource(
  wiring: Wiring,
  query: FeatureQuery,
): Promise<FeatureSource> {
  const asks = (other: OtherPackage): boolean => mayAskFor(wiring, other, query);
  if (asks(wiring)) return { kind: 'own-build' };
  const linkedRoots = wiring.library.cargo.crates.map(({ crate }) => crate.root);
  const linked = await packagesIn(wiring, linkedRoots);
  if (linked.some(asks) || mayHaveUnreadUser(wiring, query)) return { kind: 'own-build' };
  const member = (await otherMembers(wiring)).find(asks);
  return member
    ? { kind: 'other-member', packageName: member.crate.packageName }
    : { kind: 'none' };
}
