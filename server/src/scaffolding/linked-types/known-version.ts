/** How far the project's UniFFI can be taken to behave as the release that it is checked for. */
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import { minorOf, OLDEST_VERSION } from '../../uniffi/versions';
import type { CrateCheck, CrateCheckContext } from '../crate-check';

/** A rule that holds for some releases only needs the project's own to be known, and supported. */
export function isVersionKnown({ project, version }: CrateCheckContext): boolean {
  const { source, found, isUnreleased } = project.versionOrigin;
  // A branch keeps the old number long after it has gained the next release's way of sharing types.
  if (isUnreleased && version < UDL_TYPES_SHARED_SINCE) return false;
  return source !== 'default' && minorOf(found) === minorOf(version);
}

/** The first proc-macros wrote less, so that a type could well be in the UDL too. */
export const skippingOldReleases = ({ rules, check }: CrateCheck): CrateCheck => ({
  rules,
  async check(context) {
    const { found } = context.project.versionOrigin;
    if (minorOf(found) >= minorOf(OLDEST_VERSION)) await check(context);
  },
});
