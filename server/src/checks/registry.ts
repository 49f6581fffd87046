import { CONFIG_RULES } from './config';
import { GENERATOR_CHECKS } from './generators';
import type { Check, Rule } from './rule';
import { RUST_CHECKS } from './rust';
import { TARGET_CHECKS } from './targets';
import { TOOL_RULES } from './tool-rules';
import { UDL_CHECKS } from './udl';
import { isTrimmedAway } from './udl/file-edges';
import { reportSyntaxFaults } from './udl/syntax-faults';

export const CHECKS: readonly Check[] = [
  { rules: [], piece: reportSyntaxFaults, discards: isTrimmedAway },
  ...UDL_CHECKS,
  ...TARGET_CHECKS,
  ...GENERATOR_CHECKS,
  ...RUST_CHECKS,
];

export const RULES: readonly Rule[] = [
  ...new Set([...CHECKS.flatMap(check => check.rules), ...CONFIG_RULES, ...TOOL_RULES]),
];

const byCode = new Map(RULES.map(rule => [rule.code, rule]));

export const ruleOf = (code: string): Rule | undefined => byCode.get(code);

export const ruleCodes = (): Iterable<string> => byCode.keys();
