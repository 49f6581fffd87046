import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { hasDefault, misorderingsIn } from '../shared/default-order';

const rubyDefaultOrder: Rule = {
  code: 'ruby-default-order',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: 'Ruby does not allow this order of arguments with and without defaults.',
  explanation: 'The arguments with defaults must stand together, or the file does not parse.',
  wrong: inNamespace('void sell(optional u32 count = 1, string item, optional u8 discount = 0);'),
  right: inNamespace('void sell(string item, optional u32 count = 1, optional u8 discount = 0);'),
};

export const rubyDefaultOrderCheck: ApiCheck = {
  rules: [rubyDefaultOrder],
  definition(definition, { api, report }) {
    if (definition.kind === 'callback') return;
    for (const { callable, parameter, description, fixes } of misorderingsIn(definition)) {
      const { parameters } = callable;
      const splitsDefaults = parameters.findLastIndex(hasDefault) > parameters.indexOf(parameter);
      if (!splitsDefaults || api.viewFor('ruby').isExcluded(callable)) continue;
      const message = `${description}, and another follows. Ruby needs the arguments with defaults together.`;
      report(rubyDefaultOrder, parameter.origin.head(), message, { fixes });
    }
  },
};
