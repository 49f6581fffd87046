import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { misorderingsIn } from '../shared/default-order';

const pythonDefaultOrder: Rule = {
  code: 'python-default-order',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'Python does not allow this order of arguments with and without defaults.',
  explanation:
    'An argument without a default cannot follow one that has a default: the module fails at ' +
    "`import`. A dictionary's fields may be in any order.",
  wrong: inNamespace('void sell(optional u32 count = 1, string item);'),
  right: inNamespace('void sell(string item, optional u32 count = 1);'),
};

export const pythonDefaultOrderCheck: ApiCheck = {
  rules: [pythonDefaultOrder],
  definition(definition, { api, report }) {
    for (const { callable, parameter, description, fixes } of misorderingsIn(definition)) {
      if (api.viewFor('python').isExcluded(callable)) continue;
      const message = `${description}. Python refuses that, so the module fails at \`import\`.`;
      report(pythonDefaultOrder, parameter.origin.head(), message, { fixes });
    }
  },
};
