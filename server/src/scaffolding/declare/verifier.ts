/** Runs the checks on new UDL before it is offered, so that a declaration brings no error. */
import { severityOf } from '../../diagnostics/levels';
import type { Check, CheckContext } from '../../udl/checks/check';
import { Model } from '../../udl/model/model';
import { nameOf } from '../../udl/syntax/queries';
import { SyntaxTree } from '../../udl/syntax/syntax-tree';
import type { Definition, Span } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import type { RustSide } from '../rust-side';
import type { Verifier } from './declarations';
import { typesText } from './draft-text';
import type { TypeDraft } from './drafts';
import type { Habits } from './habits';
import { formKey, memberKey } from './plan';

/** What must go for an error to go: the member that has it, or the type that needs the member. */
function culpritOf(span: Span, definition: Definition, draft: TypeDraft): string {
  const member = definition.members.find(({ end }) => span.start < end);
  const isInBody = definition.open !== undefined && span.start >= definition.open.end;
  const name = member && isInBody ? nameOf(member) : undefined;
  const optional = draft.members.find(other => other.name === name && !other.isRequired);
  return optional ? memberKey(draft.name, optional.name) : formKey(draft.name, draft.form);
}

/** Only the new definitions are checked, as if they were a last fragment of the interface. */
export function verifierFor(
  unit: Unit,
  checks: readonly Check<RustSide>[],
  habits: Habits,
): Verifier {
  const { project, siblings } = unit;
  let model: Model | undefined;
  return types => {
    const exclusions = new Map<string, string>();
    if (types.length === 0) return exclusions;
    const tree = SyntaxTree.parse(`${typesText(types, habits)}\n`);
    model ??= new Model();
    model.update([...unit.model.files, { path: `${unit.path}.new`, tree }]);
    for (const definition of tree.definitions) {
      const draft = types.find(({ name }) => name === definition.name?.text);
      if (!draft) continue;
      const context: CheckContext<RustSide> = {
        model,
        project,
        siblings,
        version: project.version,
        isActive: rule => severityOf(rule, project) !== undefined,
        report: (rule, span, _message, details) => {
          if (severityOf(rule, project, details?.severity) !== 'error') return;
          exclusions.set(
            culpritOf(span, definition, draft),
            `it would be the error \`${rule.code}\``,
          );
        },
      };
      for (const check of checks) {
        for (const member of definition.members) check.member?.(member, context);
        check.definition?.(definition, context);
      }
    }
    return exclusions;
  };
}
