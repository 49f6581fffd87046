/** Checks what the scaffolding requires of a type beyond its members: its bounds. */
import type { Check } from '../../udl/checks/check';
import { wrongReceiver } from '../checks/receivers';
import type { CrateCheck } from '../crate-check';
import type { RustSide } from '../rust-side';
import { dropOnValueType } from './drop';
import { checkMacroBounds } from './macro-bounds';
import { missingTrait } from './missing-traits';
import { notSendSync } from './threads';
import { foreignSupertrait, traitNotDyn } from './trait-objects';
import { genericType } from './type-parameters';
import { checkMemberBounds, checkUdlBounds } from './udl-bounds';

const RULES = [
  notSendSync,
  missingTrait,
  dropOnValueType,
  genericType,
  traitNotDyn,
  foreignSupertrait,
];

export const boundsCheck: Check<RustSide> = {
  rules: RULES,
  definition: checkUdlBounds,
  member: checkMemberBounds,
};

export const macroBoundsCheck: CrateCheck = {
  rules: [...RULES, wrongReceiver],
  check: checkMacroBounds,
};
