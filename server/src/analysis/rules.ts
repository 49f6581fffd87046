/** Every check and every rule that there is. */
import { RuleBook } from '../diagnostics/rule-book';
import { TOOL_RULES } from '../diagnostics/tool-rules';
import { INSTALLED_GENERATOR_CHECKS } from '../generators/installed/checks';
import { RUST_CHECKS } from '../scaffolding/checks';
import { GENERATED_RUST_CHECKS } from '../scaffolding/generated-code';
import { declarationRenames } from '../scaffolding/rename';
import type { RustSide } from '../scaffolding/rust-side';
import { TARGET_CHECKS } from '../targets/checks';
import { UDL_CHECKS } from '../udl/checks';
import { apiChecksOnUdl } from '../udl/checks/api-checks';
import type { Check } from '../udl/checks/check';
import { isTrimmedAway } from '../udl/checks/file-edges';
import { ignoredAttributeCheck } from '../udl/checks/ignored-attribute';
import { ignoredKeywordCheck } from '../udl/checks/ignored-keyword';
import { shadowedTypeCheck } from '../udl/checks/shadowed-type';
import { reportSyntaxFaults } from '../udl/checks/syntax-faults';
import { CONFIG_RULES } from '../uniffi-toml/checks';

export const CHECKS: readonly Check<RustSide>[] = [
  { rules: [], piece: reportSyntaxFaults, discards: isTrimmedAway },
  ...UDL_CHECKS,
  apiChecksOnUdl<RustSide>({
    checks: [...GENERATED_RUST_CHECKS, ...TARGET_CHECKS, ...INSTALLED_GENERATOR_CHECKS],
    renameInRust: ({ rust }, item, name) => (rust ? declarationRenames(rust, item, name) : []),
  }),
  ignoredAttributeCheck,
  ignoredKeywordCheck,
  shadowedTypeCheck,
  ...RUST_CHECKS,
];

export const RULE_BOOK = new RuleBook([
  ...CHECKS.flatMap(check => check.rules),
  ...CONFIG_RULES,
  ...TOOL_RULES,
]);
