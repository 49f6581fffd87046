import minVersion from 'semver/ranges/min-version';
import satisfies from 'semver/functions/satisfies';
import validRange from 'semver/ranges/valid';
import { ENGINE_VERSIONS, formatVersion, NEWEST_VERSION, parseVersion, supportedVersion, type Version } from '../language/versions';
import { dependenciesOf, findManifests, type Dependency, type Manifests } from './cargo';
import { lockedVersions, type Lockfile } from './lockfile';
import { joinPath } from './paths';
import type { Sources } from './sources';
import { stringAt } from './toml';

export interface VersionOrigin {
  /** The project's own version, which may be outside the supported range. */
  readonly found: Version;
  readonly source: 'setting' | 'Cargo metadata' | 'Cargo.lock' | 'Cargo.toml' | 'default';
  /** The file that says so. */
  readonly path?: string;
}

/** The first of these that a crate uses decides. */
const UNIFFI_PACKAGES = ['uniffi', 'uniffi_build', 'uniffi_bindgen', 'uniffi_core', 'uniffi_macros'];

/** Cargo reads a bare version as `^`, and joins with commas. */
const asRange = (requirement: string): string | null =>
  validRange(requirement.split(',').map(part => part.trim().replace(/^(?=\d[^*]*$)/, '^')).join(' '));

function requiredVersion(requirement: string): Version | undefined {
  const plain = parseVersion(requirement.replace(/^\s*[=^~]/, ''));
  const range = asRange(requirement);
  if (plain !== undefined || range === null) return plain;
  return ENGINE_VERSIONS.findLast(version => satisfies(formatVersion(version), range)) ?? parseVersion(minVersion(range)?.version ?? '');
}

async function versionOfDependency(sources: Sources, dependency: Dependency): Promise<Version | undefined> {
  if (dependency.path !== undefined) {
    const manifests = await findManifests(sources, joinPath(dependency.path, 'Cargo.toml'));
    const own = manifests?.own.path === joinPath(dependency.path, 'Cargo.toml') ? manifests : undefined;
    const stated = stringAt(own?.own.value, 'package', 'version') ?? stringAt(own?.workspace?.value, 'workspace', 'package', 'version');
    if (stated !== undefined) return parseVersion(stated);
  }
  const inRef = /(?<![\d.])0\.\d+(?:\.\d+)?/.exec(dependency.gitRef ?? '')?.[0];
  if (inRef !== undefined) return parseVersion(inRef);
  return dependency.requirement === undefined ? undefined : requiredVersion(dependency.requirement);
}

function fromLockfile(lockfile: Lockfile, packageName: string | undefined, dependency: Dependency | undefined): Version | undefined {
  const range = dependency?.requirement === undefined ? null : asRange(dependency.requirement);
  for (const name of dependency ? [dependency.packageName] : UNIFFI_PACKAGES) {
    // Cargo replaces a locked version that the manifest no longer allows.
    const allowed = lockedVersions(lockfile, packageName, name).filter(version => range === null || satisfies(version, range, { includePrerelease: true }));
    if (allowed.length > 0) return parseVersion(allowed.at(-1)!);
  }
  return undefined;
}

export async function detectVersion(sources: Sources, manifests?: Manifests, packageName?: string, lockfile?: Lockfile): Promise<VersionOrigin> {
  const dependencies = manifests ? dependenciesOf(manifests) : [];
  const dependency = UNIFFI_PACKAGES.map(name => dependencies.find(each => each.packageName === name)).find(Boolean);
  const locked = lockfile && fromLockfile(lockfile, packageName, dependency);
  if (locked !== undefined) return { found: locked, source: 'Cargo.lock', path: lockfile!.path };
  const required = dependency && (await versionOfDependency(sources, dependency));
  if (required !== undefined) return { found: required, source: 'Cargo.toml', path: manifests!.own.path };
  return { found: NEWEST_VERSION, source: 'default' };
}

/** What to tell a user whose version is served as another. */
export function versionNotice({ found }: VersionOrigin): string | undefined {
  const served = supportedVersion(found);
  if (served === found) return undefined;
  const relation = found < served ? 'older than the oldest' : 'newer than the newest';
  return `UniFFI ${formatVersion(found)} is ${relation} supported release, so checks and previews follow ${formatVersion(served)}.`;
}
