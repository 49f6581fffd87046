/** The UniFFI version that cargo would build a crate with. */
import {
  formatVersion,
  minorOf,
  NEWEST_VERSION,
  parseVersion,
  supportedVersion,
  type Version,
} from '../../uniffi/versions';
import { UNIFFI_PACKAGES } from '../../uniffi/wiring-changes';
import type { Sources } from '../files/sources';
import type { Dependency, Manifests } from './crate';
import {
  lockedDependencies,
  lockedPackages,
  recordsSources,
  type LockedPackage,
  type Lockfile,
} from './lockfile';
import { dependenciesResolvedWith } from './members';
import {
  isLockedAs,
  isPublishedRelease,
  versionOfSource,
  type PackageSource,
} from './package-sources';
import { allows, releasesAllowedBy } from './requirements';

export interface VersionOrigin {
  /** The project's own version, which may be outside the supported range. */
  readonly found: Version;
  readonly source: 'setting' | 'Cargo metadata' | 'Cargo.lock' | 'Cargo.toml' | 'default';
  /** The file that says so. */
  readonly path?: string;
  /**
   * UniFFI comes from a folder, a branch or a fork, so it may have more than the release of that
   * number.
   */
  readonly isUnreleased?: boolean;
}

type Resolution = Pick<VersionOrigin, 'found' | 'isUnreleased'>;

function resolution(version: string | undefined, source: PackageSource): Resolution | undefined {
  const found = parseVersion(version ?? '');
  return found === undefined ? undefined : { found, isUnreleased: !isPublishedRelease(source) };
}

/** The releases that each of these accepts, if it asks a registry for the same package. */
async function rivalRequirements(
  dependency: Dependency,
  others: readonly Dependency[],
): Promise<Version[][]> {
  const requirements = others
    .filter(other => other.packageName === dependency.packageName)
    .filter(other => other.source.kind === 'registry')
    .map(other => other.requirement ?? '*');
  return Promise.all([...new Set(requirements)].map(releasesAllowedBy));
}

/**
 * A build has one patch release of each minor version, so a requirement that needs this minor must
 * accept this patch.
 */
function suitsRivals(version: Version, rivals: readonly Version[][]): boolean {
  const needsThisMinor = (allowed: Version[]): boolean =>
    allowed.length > 0 && allowed.every(other => minorOf(other) === minorOf(version));
  return rivals.filter(needsThisMinor).every(allowed => allowed.includes(version));
}

/** Undefined if the manifests have changed so that cargo would replace this entry. */
async function keptByCargo(
  sources: Sources,
  lockfile: Lockfile,
  locked: LockedPackage,
  dependency: Dependency,
  manifests: Manifests,
): Promise<Resolution | undefined> {
  const { requirement, patch } = dependency;
  if (requirement !== undefined && !(await allows(requirement, locked.version))) return undefined;
  // A new patch does not displace a locked version before `cargo update`.
  const source = patch && isLockedAs(patch, locked.source) ? patch : dependency.source;
  if (recordsSources(lockfile) && !isLockedAs(source, locked.source)) return undefined;
  if (source.kind === 'path') {
    const onDisk = await versionOfSource(sources, source);
    if (onDisk !== undefined && onDisk !== locked.version) return undefined;
  }
  const kept = resolution(locked.version, source);
  if (!kept || source.kind !== 'registry') return kept;
  const others = manifests.dependencies.filter(other => other.requirement !== requirement);
  return suitsRivals(kept.found, await rivalRequirements(dependency, others)) ? kept : undefined;
}

async function fromLockfile(
  sources: Sources,
  lockfile: Lockfile,
  manifests: Manifests,
  user: string | undefined,
  dependency: Dependency,
): Promise<Resolution | undefined> {
  // Cargo keeps what this crate had, and else takes what another has locked.
  const candidates = [
    ...lockedDependencies(lockfile, user, dependency.packageName).reverse(),
    ...lockedPackages(lockfile, dependency.packageName).reverse(),
  ];
  for (const locked of candidates) {
    const kept = await keptByCargo(sources, lockfile, locked, dependency, manifests);
    if (kept) return kept;
  }
  return undefined;
}

/** For a crate that has UniFFI only through another, or whose manifest does not parse. */
function anyInLockfile(lockfile: Lockfile, user: string | undefined): Resolution | undefined {
  for (const name of UNIFFI_PACKAGES) {
    const locked =
      lockedDependencies(lockfile, user, name).at(-1) ?? lockedPackages(lockfile, name).at(-1);
    const found = parseVersion(locked?.version ?? '');
    if (found === undefined) continue;
    return { found, isUnreleased: locked?.source?.startsWith('git+') ?? true };
  }
  return undefined;
}

async function fromManifests(
  sources: Sources,
  manifests: Manifests,
  dependency: Dependency,
): Promise<Resolution | undefined> {
  const { requirement } = dependency;
  const source = dependency.patch ?? dependency.source;
  const stated = resolution(await versionOfSource(sources, source), source);
  if (requirement === undefined || (stated && source.kind === 'path')) return stated;
  // A tag's name is only a hint, and cargo enforces the requirement.
  if (stated && (await allows(requirement, formatVersion(stated.found)))) return stated;
  const allowed = await releasesAllowedBy(requirement);
  const others = await dependenciesResolvedWith(sources, manifests);
  const rivals = await rivalRequirements(dependency, others);
  const found = allowed.findLast(version => suitsRivals(version, rivals)) ?? allowed.at(-1);
  return found === undefined ? undefined : { found, isUnreleased: source.kind !== 'registry' };
}

/** The first of UniFFI's packages that a crate uses decides. */
const uniffiDependencyOf = ({ dependencies }: Manifests): Dependency | undefined =>
  UNIFFI_PACKAGES.flatMap(name =>
    dependencies.filter(dependency => dependency.packageName === name),
  )[0];

export async function detectVersion(
  sources: Sources,
  manifests?: Manifests,
  packageName?: string,
  lockfile?: Lockfile,
): Promise<VersionOrigin> {
  const fallback: VersionOrigin = { found: NEWEST_VERSION, source: 'default' };
  if (!manifests) return fallback;
  const dependency = uniffiDependencyOf(manifests);
  if (lockfile) {
    const locked = dependency
      ? await fromLockfile(sources, lockfile, manifests, packageName, dependency)
      : anyInLockfile(lockfile, packageName);
    if (locked) return { ...locked, source: 'Cargo.lock', path: lockfile.path };
  }
  const required = dependency && (await fromManifests(sources, manifests, dependency));
  return required ? { ...required, source: 'Cargo.toml', path: manifests.own.path } : fallback;
}

/** What to tell a user whose version is served as another. */
export function versionNotice({ found }: VersionOrigin): string | undefined {
  const served = supportedVersion(found);
  if (served === found) return undefined;
  const relation = found < served ? 'older than the oldest' : 'newer than the newest';
  return `UniFFI ${formatVersion(found)} is ${relation} supported release, so checks and previews follow ${formatVersion(served)}.`;
}
