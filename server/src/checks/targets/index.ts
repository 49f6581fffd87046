import type { Check } from '../rule';

export const TARGET_CHECKS: readonly Check[] = [];
