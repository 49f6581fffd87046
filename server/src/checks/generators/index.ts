import type { Check } from '../rule';
import { droppedDefaults } from './defaults';
import { unsupportedConstructs } from './unsupported';

export const GENERATOR_CHECKS: readonly Check[] = [unsupportedConstructs, droppedDefaults];
