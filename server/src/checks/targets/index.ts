import type { Check } from '../rule';
import { generatorGapCheck } from './generator-gaps';

export const TARGET_CHECKS: readonly Check[] = [generatorGapCheck];
