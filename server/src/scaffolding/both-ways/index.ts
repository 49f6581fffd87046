/** Checks that a crate's UDL and its proc-macros export each thing once, and agree on it. */
import type { CrateCheck } from '../crate-check';
import { skippingOldReleases } from '../linked-types/known-version';
import { ownUdlOf, typedefsOf } from '../linked-types/own-udl';
import { checkCallablesTwice, checkTraitsTwice } from './callables-twice';
import { exportedTwice } from './exported-twice';
import { checkTypedefIsExported, checkUsesAreExported, typeNotExported } from './not-exported';
import { checkTypedefMatches, typedefMismatch } from './typedef-mismatch';
import { checkTypesTwice } from './types-twice';

const exportedOnce: CrateCheck = {
  rules: [exportedTwice],
  check(context) {
    const udl = ownUdlOf(context);
    if (!udl) return;
    checkTypesTwice(udl, context);
    checkCallablesTwice(udl, context);
    checkTraitsTwice(udl, context);
  },
};

const usedTypes: CrateCheck = {
  rules: [typeNotExported, typedefMismatch],
  async check(context) {
    for (const typedef of typedefsOf(context)) {
      checkTypedefMatches(typedef, context);
      await checkTypedefIsExported(typedef, context);
    }
    await checkUsesAreExported(context);
  },
};

export const BOTH_WAYS_CHECKS: readonly CrateCheck[] = [exportedOnce, usedTypes].map(
  skippingOldReleases,
);
