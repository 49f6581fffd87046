import { isCertain, isUsedAsError, isWrittenIn, type EnumType } from '../../api';
import { withTitle, type ApiCheck, type ApiCheckContext } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { misorderingsIn } from '../shared/default-order';
import { defaultsIn } from '../shared/defaults';

const pythonDefaultOrder: Rule = {
  code: 'python-default-order',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'Python does not allow this order of arguments with and without defaults.',
  explanation:
    'An argument without a default cannot follow one that has a default: the module fails at ' +
    "`import`. A dictionary's fields may be in any order, but not a variant's.",
  wrong: inNamespace('void sell(optional u32 count = 1, string item);'),
  right: inNamespace('void sell(string item, optional u32 count = 1);'),
};

const OUTCOME = 'Python refuses that, so the module fails at `import`.';

/** A variant's fields are the positional arguments of its constructor. An error's have no defaults. */
function checkVariants(type: EnumType, { api, report }: ApiCheckContext): void {
  if (defaultsIn(type).length === 0 || !isWrittenIn('rust', type)) return;
  if (isUsedAsError(api, type) || api.viewFor('python').isExcluded(type)) return;
  for (const variant of type.variants) {
    const fields = variant.fields.filter(field => isCertain(field) && !field.isPositional);
    const optional = fields.find(field => field.default);
    if (!optional) continue;
    const required = fields.slice(fields.indexOf(optional)).find(field => !field.default);
    if (!required) continue;
    const message =
      `${shown(required.name)} has no default but follows ${shown(optional.name)}, ` +
      `which has one. ${OUTCOME}`;
    report(pythonDefaultOrder, required.origin.head(), message, {
      fixes: () =>
        withTitle(
          'Remove the earlier default',
          optional.origin.fixesFor({ kind: 'remove-default' }),
        ),
    });
  }
}

export const pythonDefaultOrderCheck: ApiCheck = {
  rules: [pythonDefaultOrder],
  definition(definition, context) {
    const { api, report } = context;
    if (definition.kind === 'enum') checkVariants(definition, context);
    for (const { callable, parameter, description, fixes } of misorderingsIn(definition)) {
      if (api.viewFor('python').isExcluded(callable)) continue;
      const message = `${description}. ${OUTCOME}`;
      report(pythonDefaultOrder, parameter.origin.head(), message, { fixes });
    }
  },
};
