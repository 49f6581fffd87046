/** Names that stand twice in one definition, where UniFFI does not look. */
import {
  certainElementsOf,
  childrenOf,
  isCertain,
  isImplementedInRust,
  type Element,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { renameFixes } from '../../targets/shared/rename-fixes';
import { severityIfBuilt } from '../../targets/shared/severity';

const duplicateMember: Rule = {
  code: 'duplicate-member',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two fields, arguments or callback methods have one name.',
  explanation: 'UniFFI passes them on, and the scaffolding does not compile.',
  wrong: withNamespace('dictionary Item {\n  string name;\n  string name;\n};'),
  right: withNamespace('dictionary Item {\n  string name;\n};'),
};

const duplicateVariant: Rule = {
  code: 'duplicate-variant',
  group: 'lint',
  level: 'error',
  evidence: 'compiled',
  summary: 'An enum or an error has a variant twice.',
  explanation:
    'The scaffolding compiles, but Kotlin and Swift do not, ' +
    'and in Python and Ruby one variant hides the other.',
  wrong: withNamespace('enum Size { "Small", "Large", "Small" };'),
  right: withNamespace('enum Size { "Small", "Large" };'),
};

function reportRepeat(repeat: Element, first: Element, context: ApiCheckContext): void {
  const isVariant = repeat.kind === 'variant';
  const what = repeat.kind === 'parameter' ? 'an argument' : `a ${repeat.kind}`;
  const message = `There is already ${what} ${shown(repeat.name)}.`;
  context.report(isVariant ? duplicateVariant : duplicateMember, repeat.origin.head(), message, {
    severity: isVariant ? severityIfBuilt(context.project, ['kotlin', 'swift']) : undefined,
    related: [{ at: first.origin.head(), message: 'First declared here' }],
    fixes: () => [
      ...repeat.origin.fixesFor({ kind: 'remove-repeat', first: first.origin }),
      ...renameFixes(context, repeat, { declarationOnly: true }),
    ],
  });
}

function checkSiblings(siblings: readonly Element[], context: ApiCheckContext): void {
  if (siblings.length < 2) return;
  const firstByName = new Map<string, Element>();
  for (const element of siblings.filter(isCertain)) {
    const first = firstByName.get(element.name);
    if (first) reportRepeat(element, first, context);
    else firstByName.set(element.name, element);
  }
}

export const duplicateMemberCheck: ApiCheck = {
  rules: [duplicateMember, duplicateVariant],
  definition(definition, context) {
    for (const element of certainElementsOf(definition)) {
      // UniFFI itself refuses a repeated member of an object or a trait.
      if (!isImplementedInRust(element)) checkSiblings(childrenOf(element), context);
    }
  },
};
