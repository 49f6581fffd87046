import type { Check } from '../rule';

export const RUST_CHECKS: readonly Check[] = [];
