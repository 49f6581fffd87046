/** Cargo's version requirements. Only `=` pins: `0.29.1` means that release or any later 0.29. */
import { formatVersion, parseVersion, RELEASES, type Version } from '../../uniffi/versions';

/**
 * The forms that nearly every manifest uses, which need no semver library: `0.29`, `^0.29.1`,
 * `~0.29`, `=0.29.1`.
 */
const PLAIN_REQUIREMENT = /^\s*([=^~]?)\s*0\.([1-9]\d*)(?:\.(\d+))?\s*$/;
const PLAIN_VERSION = /^0\.(\d+)\.(\d+)$/;

export async function allows(requirement: string, version: string): Promise<boolean> {
  const [, operator, requiredMinor, requiredPatch] = PLAIN_REQUIREMENT.exec(requirement) ?? [];
  const [, minor, patch] = PLAIN_VERSION.exec(version) ?? [];
  if (requiredMinor === undefined || minor === undefined)
    return (await import('./version-ranges')).rangeAllows(requirement, version);
  if (minor !== requiredMinor) return false;
  if (requiredPatch === undefined) return true;
  return operator === '=' ? patch === requiredPatch : Number(patch) >= Number(requiredPatch);
}

const isReadable = async (requirement: string): Promise<boolean> =>
  PLAIN_REQUIREMENT.test(requirement) || (await import('./version-ranges')).isRange(requirement);

/**
 * The releases of UniFFI that it allows, oldest first. If we know of none, the oldest version that
 * it would allow.
 */
export async function releasesAllowedBy(requirement: string): Promise<Version[]> {
  if (!(await isReadable(requirement))) return [];
  const allowed: Version[] = [];
  for (const version of RELEASES) {
    if (await allows(requirement, formatVersion(version))) allowed.push(version);
  }
  if (allowed.length > 0) return allowed;
  const oldest = parseVersion((await import('./version-ranges')).oldestInRange(requirement) ?? '');
  return oldest === undefined ? [] : [oldest];
}
