/**
 * What an installed generator lacks. server/test/slow/generators/limits.test.ts runs the real ones.
 */
import type { ApiCheck } from '../../../diagnostics/api-check';
import { droppedDefaultCheck } from './drops-default';
import { unsupportedConstructCheck } from './unsupported';

export const INSTALLED_GENERATOR_CHECKS: readonly ApiCheck[] = [
  unsupportedConstructCheck,
  droppedDefaultCheck,
];
