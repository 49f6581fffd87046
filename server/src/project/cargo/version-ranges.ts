/**
 * Cargo's less usual version requirements, such as `>=0.28, <0.31`. Loaded only where one is met.
 */
import satisfies from 'semver/functions/satisfies';
import minVersion from 'semver/ranges/min-version';
import validRange from 'semver/ranges/valid';

/** Cargo reads a bare version as `^`, and joins with commas. */
const asRange = (requirement: string): string | null =>
  validRange(
    requirement
      .split(',')
      .map(part => part.trim().replace(/^(?=\d[^*]*$)/, '^'))
      .join(' '),
  );

export const isRange = (requirement: string): boolean => asRange(requirement) !== null;

/** A requirement that cannot be read allows anything. */
export function rangeAllows(requirement: string, version: string): boolean {
  const range = asRange(requirement);
  return range === null || satisfies(version, range);
}

export function oldestInRange(requirement: string): string | undefined {
  const range = asRange(requirement);
  return range === null ? undefined : minVersion(range)?.version;
}
