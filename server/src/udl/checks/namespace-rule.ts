import { udlRule, withNamespace } from './udl-rule';

const item = 'dictionary Item {\n  string name;\n};';

export const missingNamespace = udlRule(
  'missing-namespace',
  'The interface has no `namespace`.',
  item,
  withNamespace(item),
  {
    explanation:
      'Its name becomes the module or package of the bindings. It is needed even with no functions in it. In a crate with one file that has a namespace, files without one are taken as its fragments.',
  },
);
