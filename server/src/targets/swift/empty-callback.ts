import { hasMethods, isImplementedInForeignCode } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { SWIFT_NEEDS_CALLBACK_METHODS_SINCE } from '../../uniffi/binding-changes';

const swiftEmptyCallback: Rule = {
  code: 'swift-empty-callback',
  group: 'swift',
  level: 'warning',
  evidence: 'compiled',
  summary: 'A type that foreign code implements has no methods.',
  explanation:
    'From UniFFI 0.30 the Swift for it has a comma after the last argument of a call, which ' +
    'Swift 6.0 refuses. Later compilers that allow trailing commas are not affected.',
  wrong: withNamespace('callback interface Bell {};'),
  right: withNamespace('callback interface Bell {\n  void ring();\n};'),
};

export const swiftEmptyCallbackCheck: ApiCheck = {
  rules: [swiftEmptyCallback],
  definition(definition, { api, version, report }) {
    if (version < SWIFT_NEEDS_CALLBACK_METHODS_SINCE) return;
    if (!hasMethods(definition) || !isImplementedInForeignCode(definition)) return;
    const view = api.viewFor('swift');
    if (definition.isIncomplete || view.isExcluded(definition)) return;
    if (definition.members.some(method => !view.isExcluded(method))) return;
    const message =
      `${shown(definition.name)} has no methods, so its Swift has a trailing comma that ` +
      'Swift 6.0 refuses. Add a method.';
    report(swiftEmptyCallback, definition.origin.head(), message);
  },
};
