/** Cargo's less usual version requirements, such as `>=0.28, <0.31`. Loaded only where one is met. */
import satisfies from 'semver/functions/satisfies';
import minVersion from 'semver/ranges/min-version';
import validRange from 'semver/ranges/valid';
import { ENGINE_VERSIONS, formatVersion, parseVersion, type Version } from '../language/versions';

/** Cargo reads a bare version as `^`, and joins with commas. */
const asRange = (requirement: string): string | null =>
  validRange(
    requirement
      .split(',')
      .map(part => part.trim().replace(/^(?=\d[^*]*$)/, '^'))
      .join(' '),
  );

/** A requirement that cannot be read allows anything. */
export const rangeAllows = (requirement: string, version: string): boolean =>
  satisfies(version, asRange(requirement) ?? '*', { includePrerelease: true });

/** The newest supported release that it allows, else the oldest version that it does. */
export function versionInRange(requirement: string): Version | undefined {
  const range = asRange(requirement);
  if (range === null) return undefined;
  return (
    ENGINE_VERSIONS.findLast(version => satisfies(formatVersion(version), range)) ??
    parseVersion(minVersion(range)?.version ?? '')
  );
}
