import type { Check } from '../rule';

export const GENERATOR_CHECKS: readonly Check[] = [];
