/** Checks for Rust that was written for another release of UniFFI than the project's. */
import type { CrateCheck } from '../crate-check';
import { converterCheck } from './converters';
import { apiNamesCheck } from './missing-names';

export const UPGRADE_CHECKS: readonly CrateCheck[] = [converterCheck, apiNamesCheck];
