/** Every check and every rule that there is. */
import type { ApiCheck } from '../diagnostics/api-check';
import { RuleBook } from '../diagnostics/rule-book';
import { TOOL_RULES } from '../diagnostics/tool-rules';
import { INSTALLED_GENERATOR_CHECKS } from '../generators/installed/checks';
import { asyncRuntimeCheck } from '../scaffolding/async-runtime';
import { BOTH_WAYS_CHECKS } from '../scaffolding/both-ways';
import { macroBoundsCheck } from '../scaffolding/bounds';
import { CARGO_RULES } from '../scaffolding/cargo-check/rules';
import { RUST_CHECKS } from '../scaffolding/checks';
import type { CrateCheck } from '../scaffolding/crate-check';
import { GENERATED_RUST_CHECKS } from '../scaffolding/generated-code';
import { OTHER_CRATES_CHECKS } from '../scaffolding/other-crates';
import { declarationRenames } from '../scaffolding/rename/declarations';
import type { RustSide } from '../scaffolding/rust-side';
import { UPGRADE_CHECKS } from '../scaffolding/upgrades';
import { wiringCheck } from '../scaffolding/wiring';
import { TARGET_CHECKS } from '../targets/checks';
import { UDL_CHECKS } from '../udl/checks';
import { apiChecksOnUdl, type ApiCheckOptions } from '../udl/checks/api-checks';
import type { Check } from '../udl/checks/check';
import { isTrimmedAway } from '../udl/checks/file-edges';
import { ignoredAttributeCheck } from '../udl/checks/ignored-attribute';
import { ignoredKeywordCheck } from '../udl/checks/ignored-keyword';
import { shadowedTypeCheck } from '../udl/checks/shadowed-type';
import { reportSyntaxFaults } from '../udl/checks/syntax-faults';
import { CONFIG_RULES } from '../uniffi-toml/checks';

/** What fails in the bindings, whichever front end exports it. */
export const BINDINGS_CHECKS: readonly ApiCheck[] = [
  ...TARGET_CHECKS,
  ...INSTALLED_GENERATOR_CHECKS,
];

const renameInRust: ApiCheckOptions<RustSide>['renameInRust'] = ({ rust }, item, name) =>
  rust ? declarationRenames(rust, item, name) : [];

export const CHECKS: readonly Check<RustSide>[] = [
  { rules: [], piece: reportSyntaxFaults, discards: isTrimmedAway },
  ...UDL_CHECKS,
  // These judge the Rust that is generated from the UDL. For proc-macros, rustc says it well.
  apiChecksOnUdl({ checks: GENERATED_RUST_CHECKS, scope: 'udl', renameInRust }),
  apiChecksOnUdl({ checks: BINDINGS_CHECKS, scope: 'crate', renameInRust }),
  ignoredAttributeCheck,
  ignoredKeywordCheck,
  shadowedTypeCheck,
  ...RUST_CHECKS,
];

export const CRATE_CHECKS: readonly CrateCheck[] = [
  wiringCheck,
  ...BOTH_WAYS_CHECKS,
  ...OTHER_CRATES_CHECKS,
  macroBoundsCheck,
  ...UPGRADE_CHECKS,
  asyncRuntimeCheck,
];

export const RULE_BOOK = new RuleBook([
  ...CHECKS.flatMap(check => check.rules),
  ...CRATE_CHECKS.flatMap(check => check.rules),
  ...CARGO_RULES,
  ...CONFIG_RULES,
  ...TOOL_RULES,
]);
