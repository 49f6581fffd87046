import type { Element } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { alternativeName, renameFixes } from '../../targets/shared/rename-fixes';
import { reservedNameCheck } from '../../targets/shared/reserved-names';
import { typeText } from '../../targets/shared/signatures';
import { RESERVED_IN_RUST } from './reserved-names';

const scaffoldingNameClash: Rule = {
  code: 'scaffolding-name-clash',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A name is one that the scaffolding uses itself.',
  explanation:
    "UniFFI's macros mix your names with their own. An argument cannot be named like its function " +
    "or `call_status`, nor a variant's field `buf`, nor a type `T`. A method named `clone` or " +
    "`drop` loses to the `Arc`'s own, unless it has `[Self=ByArc]`.",
  wrong: inNamespace('void timeout(u32 timeout);'),
  right: inNamespace('void timeout(u32 seconds);'),
};

/**
 * `Arc`'s own `clone` has this signature, so the scaffolding compiles and hands out the same
 * object.
 */
const returnsItsOwnType = (element: Element): boolean =>
  element.kind === 'method' &&
  element.parameters.length === 0 &&
  typeText(element) === element.parent.name;

/** The scaffolding calls a function by its bare name, which a parameter of that name hides. */
const hiddenFunctionCheck: ApiCheck = {
  rules: [scaffoldingNameClash],
  definition(definition, context) {
    if (definition.kind !== 'function') return;
    for (const parameter of definition.parameters) {
      if (parameter.name !== definition.name) continue;
      const message =
        'In the scaffolding this argument hides the function of the same name, ' +
        'so it does not compile.';
      const suggestions = ['value', alternativeName(parameter)];
      context.report(scaffoldingNameClash, parameter.origin.head(), message, {
        fixes: () => renameFixes(context, parameter, { suggestions }),
      });
    }
  },
};

export const scaffoldingNameClashChecks: readonly ApiCheck[] = [
  hiddenFunctionCheck,
  reservedNameCheck({
    rule: scaffoldingNameClash,
    where: 'Rust',
    table: RESERVED_IN_RUST,
    spell: (_api, element) => element.name,
    severityFor: element => (returnsItsOwnType(element) ? 'warning' : undefined),
  }),
];
