/**
 * UniFFI's releases, and how they are compared and written.
 *
 * Whatever depends on a release has a name in this folder, and other code compares the project's
 * version with that name. `X_SINCE` is the first release of which X is true, `X_UNTIL` the first of
 * which it no longer is, and an `Availability` has both. docs/contributing.md says which file takes
 * which fact.
 */

/** A UniFFI release as one comparable number: 0.29.3 is 2903. */
export type Version = number;

const PATCHES_PER_MINOR = 100;

/** `release(29, 3)` is 0.29.3. */
export const release = (minor: number, patch = 0): Version =>
  minor * PATCHES_PER_MINOR + Math.min(patch, PATCHES_PER_MINOR - 1);

export const minorOf = (version: Version): number => Math.floor(version / PATCHES_PER_MINOR);

const patchOf = (version: Version): number => version % PATCHES_PER_MINOR;

/** The releases that the engine holds: the newest patch of each supported minor version. */
export const ENGINE_VERSIONS: readonly Version[] = [
  release(28, 3),
  release(29, 5),
  release(30),
  release(31, 2),
  release(32, 2),
  release(33),
];

/** The newest patch of each older minor version that had more than one release. */
const OLDER_PATCHES: readonly Version[] = [
  release(6, 1),
  release(7, 2),
  release(13, 1),
  release(14, 1),
  release(15, 2),
  release(19, 6),
  release(21, 1),
  release(24, 3),
  release(25, 3),
  release(26, 1),
  release(27, 3),
];

const newestPatchOf = (minor: number): Version =>
  [...OLDER_PATCHES, ...ENGINE_VERSIONS].find(version => minorOf(version) === minor) ??
  release(minor);

export const OLDEST_VERSION = Math.min(...ENGINE_VERSIONS);
export const NEWEST_VERSION = Math.max(...ENGINE_VERSIONS);

function listReleases(): Version[] {
  const releases: Version[] = [];
  for (let minor = 1; minor <= minorOf(NEWEST_VERSION); minor++) {
    const newest = newestPatchOf(minor);
    for (let version = release(minor); version <= newest; version++) releases.push(version);
  }
  return releases;
}

/** Every release of UniFFI, oldest first. */
export const RELEASES: readonly Version[] = listReleases();

export const formatVersion = (version: Version): string =>
  `0.${minorOf(version)}.${patchOf(version)}`;

/** For "needs UniFFI 0.29": the patch is named only where it matters. */
export const shortVersion = (version: Version): string =>
  patchOf(version) === 0 ? `0.${minorOf(version)}` : formatVersion(version);

/** Reads `0.31` (its newest patch) or `0.29.2`, supported or not. */
export function parseVersion(text: string): Version | undefined {
  const match = /^v?(\d{1,3})\.(\d{1,3})(?:\.(\d{1,3})(?:[-+][\w.+-]*)?)?$/.exec(text.trim());
  if (!match) return undefined;
  const [, major, minorInMajor, patch] = match;
  // A 1.0 comes after every 0.x.
  const minor = Number(major) * 1000 + Number(minorInMajor);
  return patch === undefined ? newestPatchOf(minor) : release(minor, Number(patch));
}

/** The supported version that serves a project on this one. */
export function supportedVersion(version: Version): Version {
  if (minorOf(version) < minorOf(OLDEST_VERSION)) return OLDEST_VERSION;
  return minorOf(version) > minorOf(NEWEST_VERSION) ? NEWEST_VERSION : version;
}

/** When something exists: from `since`, and up to but not including `until`. */
export interface Availability {
  readonly since?: Version;
  readonly until?: Version;
}

export const isAvailable = (
  { since = 0, until = Infinity }: Availability,
  version: Version,
): boolean => version >= since && version < until;
