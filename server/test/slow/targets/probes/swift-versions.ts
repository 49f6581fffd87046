import { VALUE_METHODS_SINCE } from '../../../../src/uniffi/binding-changes';
import {
  ENGINE_VERSIONS,
  isAvailable,
  NEWEST_VERSION,
  OLDEST_VERSION,
} from '../../../../src/uniffi/versions';

export const NEWEST = { versions: [NEWEST_VERSION] };
export const ENDS = { versions: [OLDEST_VERSION, NEWEST_VERSION] };
export const WITH_VALUE_METHODS = {
  versions: ENGINE_VERSIONS.filter(version => version >= VALUE_METHODS_SINCE),
};

/** The oldest and the newest release, and those on both sides of where a table's entry changes. */
export function edgesOf(entry) {
  const differ = (version, other) =>
    other === undefined || isAvailable(entry, version) !== isAvailable(entry, other);
  const versions = ENGINE_VERSIONS.filter(
    (version, index) =>
      differ(version, ENGINE_VERSIONS[index - 1]) || differ(version, ENGINE_VERSIONS[index + 1]),
  );
  return { versions };
}
