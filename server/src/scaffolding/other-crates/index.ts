/** Checks a crate against the other crates whose types it uses, or that share its library. */
import type { CrateCheck } from '../crate-check';
import { skippingOldReleases } from '../linked-types/known-version';
import { alreadyExportedCheck } from './already-exported';
import { collisionsCheck } from './collisions';
import { externalNamesCheck } from './external-names';
import { forwardingCheck } from './not-forwarded';
import { remoteConvertersCheck } from './remote-converters';
import { remoteMirrorsCheck } from './remote-mirrors';
import { remoteTraitsCheck } from './remote-traits';
import { swiftRedeclarationsCheck } from './swift-redeclarations';
import { typeNamesCheck } from './type-names';
import { wrongForwardingCheck } from './wrong-forwarding';

export const OTHER_CRATES_CHECKS: readonly CrateCheck[] = [
  externalNamesCheck,
  alreadyExportedCheck,
  remoteConvertersCheck,
  remoteTraitsCheck,
  remoteMirrorsCheck,
  forwardingCheck,
  wrongForwardingCheck,
  typeNamesCheck,
  collisionsCheck,
  swiftRedeclarationsCheck,
].map(skippingOldReleases);
