import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';
import { renameFixes } from '../shared/rename-fixes';
import { fieldsNamedLikeMethods, isValueType } from '../shared/value-methods';

const pythonNameCollision: Rule = {
  code: 'python-name-collision',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two names become one in Python.',
  explanation:
    "UniFFI converts each name to the language's own style, and adds `…Protocol` for an " +
    'interface and `…Impl` for a foreign trait. The later one hides the earlier. ' +
    'A field of a record or a variant hides the method of its name.',
  ...COLLISION_EXAMPLES,
};

const convertedNamesCheck = nameCollisionCheck({
  rule: pythonNameCollision,
  language: 'python',
  companions: [
    { suffix: 'Protocol', of: ['object', 'trait'] },
    { suffix: 'Impl', of: ['foreign-trait'] },
  ],
  constructorsAreMethods: true,
});

const methodAndFieldCheck: ApiCheck = {
  rules: [pythonNameCollision],
  definition(definition, context) {
    if (!isValueType(definition)) return;
    for (const { method, field } of fieldsNamedLikeMethods(context.api, 'python', definition)) {
      const message = `In Python the field ${shown(field.name)} hides this method, so it cannot be called.`;
      const suggestions = [`${method.name}_value`];
      context.report(pythonNameCollision, method.origin.head(), message, {
        severity: 'warning',
        related: [{ at: field.origin.head(), message: 'The field' }],
        fixes: () => renameFixes(context, method, { language: 'python', suggestions }),
      });
    }
  },
};

export const pythonNameCollisionChecks: readonly ApiCheck[] = [
  convertedNamesCheck,
  methodAndFieldCheck,
];
