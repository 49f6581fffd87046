import {
  formatVersion,
  NEWEST_VERSION,
  parseVersion,
  supportedVersion,
  type Version,
} from '../language/versions';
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
const UNIFFI_PACKAGES = [
  'uniffi',
  'uniffi_build',
  'uniffi_bindgen',
  'uniffi_core',
  'uniffi_macros',
];

/** The forms that nearly every manifest uses, which need no semver library: `0.29`, `^0.29.1`, `~0.29`, `=0.29.1`. */
const PLAIN_REQUIREMENT = /^\s*([=^~]?)\s*(0\.\d+)(?:\.(\d+))?\s*$/;

async function allows(requirement: string, version: string): Promise<boolean> {
  const [, operator, minor, patch] = PLAIN_REQUIREMENT.exec(requirement) ?? [];
  if (minor === undefined)
    return (await import('./version-ranges')).rangeAllows(requirement, version);
  if (!version.startsWith(`${minor}.`)) return false;
  const ownPatch = parseInt(version.slice(minor.length + 1));
  return (
    patch === undefined ||
    (operator === '=' ? ownPatch === Number(patch) : ownPatch >= Number(patch))
  );
}

async function requiredVersion(requirement: string): Promise<Version | undefined> {
  return (
    parseVersion(requirement.replace(/^\s*[=^~]/, '')) ??
    (await import('./version-ranges')).versionInRange(requirement)
  );
}

async function versionOfDependency(
  sources: Sources,
  dependency: Dependency,
): Promise<Version | undefined> {
  if (dependency.path !== undefined) {
    const manifests = await findManifests(sources, joinPath(dependency.path, 'Cargo.toml'));
    const own =
      manifests?.own.path === joinPath(dependency.path, 'Cargo.toml') ? manifests : undefined;
    const stated =
      stringAt(own?.own.value, 'package', 'version') ??
      stringAt(own?.workspace?.value, 'workspace', 'package', 'version');
    if (stated !== undefined) return parseVersion(stated);
  }
  const inRef = /(?<![\d.])0\.\d+(?:\.\d+)?/.exec(dependency.gitRef ?? '')?.[0];
  if (inRef !== undefined) return parseVersion(inRef);
  return dependency.requirement === undefined ? undefined : requiredVersion(dependency.requirement);
}

async function fromLockfile(
  lockfile: Lockfile,
  packageName: string | undefined,
  dependency: Dependency | undefined,
): Promise<Version | undefined> {
  for (const name of dependency ? [dependency.packageName] : UNIFFI_PACKAGES) {
    for (const version of lockedVersions(lockfile, packageName, name).reverse()) {
      // Cargo replaces a locked version that the manifest no longer allows.
      if (dependency?.requirement === undefined || (await allows(dependency.requirement, version)))
        return parseVersion(version);
    }
  }
  return undefined;
}

export async function detectVersion(
  sources: Sources,
  manifests?: Manifests,
  packageName?: string,
  lockfile?: Lockfile,
): Promise<VersionOrigin> {
  const dependencies = manifests ? dependenciesOf(manifests) : [];
  const dependency = UNIFFI_PACKAGES.map(name =>
    dependencies.find(each => each.packageName === name),
  ).find(Boolean);
  const locked = lockfile && (await fromLockfile(lockfile, packageName, dependency));
  if (locked !== undefined) return { found: locked, source: 'Cargo.lock', path: lockfile!.path };
  const required = dependency && (await versionOfDependency(sources, dependency));
  if (required !== undefined)
    return { found: required, source: 'Cargo.toml', path: manifests!.own.path };
  return { found: NEWEST_VERSION, source: 'default' };
}

/** What to tell a user whose version is served as another. */
export function versionNotice({ found }: VersionOrigin): string | undefined {
  const served = supportedVersion(found);
  if (served === found) return undefined;
  const relation = found < served ? 'older than the oldest' : 'newer than the newest';
  return `UniFFI ${formatVersion(found)} is ${relation} supported release, so checks and previews follow ${formatVersion(served)}.`;
}
