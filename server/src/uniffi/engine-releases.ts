/** Which of the engine's releases serves a project. */
import { ENGINE_VERSIONS, minorOf, NEWEST_VERSION, type Version } from './versions';

/** For a supported version, the one with the same minor version. */
export const engineReleaseFor = (version: Version): Version =>
  ENGINE_VERSIONS.find(candidate => minorOf(candidate) >= minorOf(version)) ?? NEWEST_VERSION;

/** Oldest first. */
export const engineReleasesAfter = (version: Version): Version[] =>
  ENGINE_VERSIONS.filter(candidate => minorOf(candidate) > minorOf(version));
