/** Names that stand twice in one definition, where UniFFI does not look. */
import { remove, replace, withDocs } from '../../../syntax/edits';
import { cover, textOf, tokenIndexAt } from '../../../syntax/spans';
import type { Argument, Edit, Member } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext, FixDraft } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { renameFixes } from '../names/rename-fixes';
import { soundMembers } from '../questions';
import { acceptedRule, severityIfBuilt } from '../target-rule';

const duplicateMember = acceptedRule(
  'rust',
  'duplicate-member',
  'Two fields, arguments or callback methods have one name.',
  withNamespace('dictionary Item {\n  string name;\n  string name;\n};'),
  withNamespace('dictionary Item {\n  string name;\n};'),
  { explanation: 'UniFFI passes them on, and the scaffolding does not compile.' },
);

const duplicateVariant = acceptedRule(
  'lint',
  'duplicate-variant',
  'An enum or an error has a variant twice.',
  withNamespace('enum Size { "Small", "Large", "Small" };'),
  withNamespace('enum Size { "Small", "Large" };'),
  {
    explanation:
      'The scaffolding compiles, but Kotlin and Swift do not, and in Python and Ruby one variant hides the other.',
  },
);

/** A flat enum's variant goes with one comma, though a last one may stay. */
function removalOf(member: Member): Edit {
  const whole = withDocs(member);
  if (member.parent.kind !== 'enum') return remove(whole);
  const { tokens } = member.piece;
  const next = tokens[tokenIndexAt(tokens, member.end)];
  const previous = tokens[tokenIndexAt(tokens, whole.start) - 1]!;
  if (next?.kind === ',') return remove(cover(whole, next));
  return previous.kind === ',' ? replace(cover(previous, whole), '') : remove(whole);
}

function fixesFor(
  item: Member | Argument,
  first: Member | Argument,
  context: CheckContext,
): FixDraft[] {
  const renames = renameFixes(context, item, { alone: true });
  if (item.kind === 'argument' || textOf(item) !== textOf(first)) return renames;
  return [{ title: 'Remove the repeat', edits: [removalOf(item)] }, ...renames];
}

function checkList(items: readonly (Member | Argument)[], context: CheckContext): void {
  if (items.length < 2) return;
  const seen = new Map<string, Member | Argument>();
  for (const item of items) {
    if (!item.name) continue;
    const first = seen.get(item.name.text);
    if (!first) {
      seen.set(item.name.text, item);
      continue;
    }
    const isVariant = item.kind === 'variant';
    const what = item.parent.kind === 'variant' ? 'field' : item.kind;
    context.report(
      isVariant ? duplicateVariant : duplicateMember,
      item.name,
      `There is already ${what === 'argument' ? 'an' : 'a'} ${what} ${shown(item.name.text)}.`,
      {
        severity: isVariant ? severityIfBuilt(context.project, ['kotlin', 'swift']) : undefined,
        related: [{ at: first.name!, message: 'First declared here' }],
        fixes: () => fixesFor(item, first, context),
      },
    );
  }
}

export const duplicateMemberCheck: Check = {
  rules: [duplicateMember, duplicateVariant],
  definition(definition, context) {
    const members = soundMembers(definition);
    // UniFFI itself refuses a repeated function, or a repeated member of an interface.
    if (definition.kind === 'callback') checkList(members, context);
    else
      checkList(
        members.filter(member => member.kind === 'field' || member.kind === 'variant'),
        context,
      );
    for (const member of members) checkList(member.arguments, context);
  },
};
