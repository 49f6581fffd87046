import { CALLER_SCENARIOS } from './caller-scenarios';
import { DATA_SCENARIOS } from './data-scenarios';
import { IMPLEMENTER_SCENARIOS } from './implementer-scenarios';
import { MACRO_SCENARIOS } from './macro-scenarios';

export const SCENARIOS = [
  ...CALLER_SCENARIOS,
  ...DATA_SCENARIOS,
  ...IMPLEMENTER_SCENARIOS,
  ...MACRO_SCENARIOS,
];
