import { INSTALLED_GENERATOR_CHECKS } from '../generators/installed/checks';
import { declarationRenames } from '../scaffolding/rename';
import { GENERATED_RUST_CHECKS } from '../scaffolding/generated-code';
import { TARGET_CHECKS } from '../targets/checks';
import { apiChecksOnUdl } from '../udl/checks/api-checks';
import { ignoredAttributeCheck } from '../udl/checks/ignored-attribute';
import { ignoredKeywordCheck } from '../udl/checks/ignored-keyword';
import { shadowedTypeCheck } from '../udl/checks/shadowed-type';
import { CONFIG_RULES } from '../uniffi-toml/checks';
import type { Check, Rule } from '../diagnostics/rule';
import { RUST_CHECKS } from '../scaffolding/checks';
import { TOOL_RULES } from '../diagnostics/tool-rules';
import { UDL_CHECKS } from '../udl/checks';
import { isTrimmedAway } from '../udl/checks/file-edges';
import { reportSyntaxFaults } from '../udl/checks/syntax-faults';

export const CHECKS: readonly Check[] = [
  { rules: [], piece: reportSyntaxFaults, discards: isTrimmedAway },
  ...UDL_CHECKS,
  apiChecksOnUdl({
    checks: [...GENERATED_RUST_CHECKS, ...TARGET_CHECKS, ...INSTALLED_GENERATOR_CHECKS],
    renameInRust: ({ rust }, item, name) => (rust ? declarationRenames(rust, item, name) : []),
  }),
  ignoredAttributeCheck,
  ignoredKeywordCheck,
  shadowedTypeCheck,
  ...RUST_CHECKS,
];

export const RULES: readonly Rule[] = [
  ...new Set([...CHECKS.flatMap(check => check.rules), ...CONFIG_RULES, ...TOOL_RULES]),
];

const byCode = new Map(RULES.map(rule => [rule.code, rule]));

export const ruleOf = (code: string): Rule | undefined => byCode.get(code);

export const ruleCodes = (): Iterable<string> => byCode.keys();
