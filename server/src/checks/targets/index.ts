/** Faults that UniFFI accepts and that the UDL alone shows: in the scaffolding, in a language's bindings, or in what was meant. */
import type { Definition } from '../../syntax/tree';
import type { Check, CheckContext } from '../rule';
import { defaultOrderCheck } from './bindings/default-order';
import { bindingDefaultCheck } from './bindings/defaults';
import { docstringCheck } from './bindings/docstrings';
import { rubySupportCheck } from './bindings/ruby-support';
import { shapeCheck } from './bindings/shapes';
import { generatorGapCheck } from './generator-gaps';
import { defaultValueCheck } from './lint/default-values';
import { ignoredCheck } from './lint/ignored';
import { shadowedTypeCheck } from './lint/shadowed-types';
import { mapKeyCheck } from './map-keys';
import { clashCheck } from './names/clashes';
import { collisionCheck } from './names/collisions';
import { identifierCheck } from './names/identifiers';
import { kotlinScopeCheck } from './names/kotlin-scopes';
import { pythonNameCheck } from './names/python-names';
import { rubyNameCheck } from './names/ruby-names';
import { symbolCheck } from './names/symbols';
import { asyncBorrowCheck } from './rust/async-borrows';
import { callbackCheck } from './rust/callbacks';
import { cycleCheck } from './rust/cycles';
import { duplicateMemberCheck } from './rust/duplicate-members';
import { exportedTraitCheck } from './rust/exported-traits';
import { flatErrorCheck } from './rust/flat-errors';

const CHECKS: readonly Check[] = [
  duplicateMemberCheck,
  identifierCheck,
  symbolCheck,
  cycleCheck,
  callbackCheck,
  asyncBorrowCheck,
  flatErrorCheck,
  exportedTraitCheck,
  mapKeyCheck,
  clashCheck,
  collisionCheck,
  kotlinScopeCheck,
  pythonNameCheck,
  rubyNameCheck,
  generatorGapCheck,
  shapeCheck,
  rubySupportCheck,
  bindingDefaultCheck,
  defaultOrderCheck,
  docstringCheck,
  defaultValueCheck,
  ignoredCheck,
  shadowedTypeCheck,
];

/** These faults were proved on the supported releases. For a project on another, the generated code may differ, so none is an error. */
function withoutErrors(context: CheckContext): CheckContext {
  return {
    ...context,
    report: (rule, span, message, details) => {
      const severity = details?.severity ?? rule.level;
      context.report(
        rule,
        span,
        message,
        severity === 'error' ? { ...details, severity: 'warning' } : details,
      );
    },
  };
}

export const TARGET_CHECKS: readonly Check[] = [
  {
    rules: [...new Set(CHECKS.flatMap(check => check.rules))],
    definition(definition: Definition, context: CheckContext): void {
      const judged =
        context.project.versionOrigin.found === context.version ? context : withoutErrors(context);
      for (const check of CHECKS) check.definition?.(definition, judged);
    },
  },
];
