import type { Check } from '../rule';
import { syntaxCheck } from './syntax-faults';

export const UDL_CHECKS: readonly Check[] = [syntaxCheck];
