import { isUsedAsError } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';
import { renameFixes } from '../shared/rename-fixes';
import { fieldsNamedLikeMethods, isValueType } from '../shared/value-methods';

const rubyNameCollision: Rule = {
  code: 'ruby-name-collision',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two names become one in Ruby.',
  explanation:
    "UniFFI converts each name to the language's own style. The later one hides the earlier. " +
    'A method of a record or an enum cannot have the name of a field.',
  ...COLLISION_EXAMPLES,
};

const methodAndFieldCheck: ApiCheck = {
  rules: [rubyNameCollision],
  definition(definition, context) {
    const { api, version } = context;
    if (version < RUBY_REWRITTEN_IN || !isValueType(definition)) return;
    const isRecord = definition.kind === 'record';
    for (const { method, field } of fieldsNamedLikeMethods(api, 'ruby', definition)) {
      if (method.isAsync || isUsedAsError(api, definition)) continue;
      const name = shown(field.name);
      const message = isRecord
        ? `In Ruby this method replaces the reader of the field ${name}, so passing the record to Rust overflows the stack.`
        : `In Ruby the field ${name} hides this method in its variant.`;
      context.report(rubyNameCollision, method.origin.head(), message, {
        severity: isRecord ? undefined : 'warning',
        related: [{ at: field.origin.head(), message: 'The field' }],
        fixes: () =>
          renameFixes(context, method, { language: 'ruby', suggestions: [`${method.name}_value`] }),
      });
    }
  },
};

export const rubyNameCollisionChecks: readonly ApiCheck[] = [
  nameCollisionCheck({ rule: rubyNameCollision, language: 'ruby' }),
  methodAndFieldCheck,
];
