/** The tools that build and test this project need a newer Node than the command and the server do. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

export const TOOLS_NODE_RANGE = manifest.devEngines.runtime.version;

/** Reads only `^1.2.0` and `>=1.2.0`. The `semver` package may not be installed yet. */
function satisfies(version, comparator) {
  const [major, minor] = version.split('.').map(Number);
  const [oldestMajor, oldestMinor] = comparator.match(/\d+/g).map(Number);
  if (major === oldestMajor) return minor >= oldestMinor;
  return major > oldestMajor && comparator.startsWith('>=');
}

/** Undefined if the tools support this version. */
export function nodeVersionProblem(version = process.versions.node) {
  const comparators = TOOLS_NODE_RANGE.split(' || ');
  if (comparators.some(comparator => satisfies(version, comparator))) return undefined;
  return `The development tools need Node ${TOOLS_NODE_RANGE}, and this is ${version}. Install one of those versions.`;
}
