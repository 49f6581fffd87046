/** Definitions whose Swift comes out broken, though the generator does not complain. */
import { certainElementsOf, isCallable } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { callableFaults } from './unsupported-callables';
import { typeFaults } from './unsupported-types';

const example = (attributes: string): string =>
  inNamespace(
    '[Throws=Jam]\nvoid print();',
    `[${attributes}]\ninterface Jam {\n  void clear();\n};`,
  );

const swiftUnsupported: Rule = {
  code: 'swift-unsupported',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Swift bindings have no working form for this definition.',
  explanation:
    'The Swift does not compile for:\n\n' +
    '- a thrown `[WithForeign]` interface, a thrown custom type that stands for no error enum, ' +
    'and an object that foreign code throws;\n' +
    '- an enum with a `repr` and fields, or with a `repr` and a method that refers to an object;\n' +
    '- a record that holds itself in a `Box`, with no enum or collection in between;\n' +
    '- from UniFFI 0.32, borrowed bytes in an async function or in a method that foreign code ' +
    "implements, and from 0.33 `[ByMutRef]` in an interface's method;\n" +
    '- before 0.30, an async method that foreign code implements and that returns an object;\n' +
    '- on 0.30, `Eq` or `Ord` on a type whose name is not in UpperCamelCase;\n' +
    '- on 0.31, an async method of a record or an enum.',
  wrong: example('Trait, WithForeign'),
  right: example('Trait'),
};

export const swiftUnsupportedCheck: ApiCheck = {
  rules: [swiftUnsupported],
  definition(definition, context) {
    const view = context.api.viewFor('swift');
    if (view.isExcluded(definition)) return;
    const faults = typeFaults(definition, context);
    for (const element of certainElementsOf(definition)) {
      if (isCallable(element) && !view.isExcluded(element))
        faults.push(...callableFaults(element, context.api));
    }
    for (const { anchor, message, fixes } of faults)
      context.report(swiftUnsupported, anchor, message, { fixes });
  },
};
