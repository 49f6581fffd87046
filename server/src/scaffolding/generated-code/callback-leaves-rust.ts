import {
  definitionOf,
  isCallable,
  isImplementedInForeignCode,
  namedTypesIn,
  resolveAs,
  type Element,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';

const callbackLeavesRust: Rule = {
  code: 'callback-leaves-rust',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A callback interface stands where Rust would have to hand it out.',
  explanation:
    'A callback interface only travels into Rust: as an argument of a Rust function, or as the ' +
    'result of another callback. Dictionaries, enums and custom types need both directions. ' +
    'A `[Trait, WithForeign]` interface goes both ways.',
  wrong: inNamespace('Bell bell();', 'callback interface Bell {\n  void ring();\n};'),
  right: inNamespace('Bell bell();', '[Trait, WithForeign]\ninterface Bell {\n  void ring();\n};'),
};

/** What an element is, if Rust has to be able to hand out its value. */
function outboundRole(element: Element): string | undefined {
  if (element.kind === 'custom') return 'a custom type';
  if (element.kind === 'field') return 'a field';
  if (isCallable(element)) return element.parent?.kind === 'callback' ? undefined : 'a result';
  if (element.kind === 'parameter' && isImplementedInForeignCode(definitionOf(element)))
    return 'an argument of a method that foreign code implements';
  return undefined;
}

export const callbackLeavesRustCheck: ApiCheck = {
  rules: [callbackLeavesRust],
  element(element, { api, report }) {
    const role = outboundRole(element);
    if (role === undefined) return;
    for (const type of namedTypesIn(element)) {
      const callback = resolveAs(api, type, ['callback']);
      if (!callback) continue;
      const message =
        `A callback interface only travels into Rust, so ${shown(type.name)} cannot be ${role}. ` +
        'Make it a `[Trait, WithForeign]` interface.';
      report(callbackLeavesRust, element.origin.typeName(type), message, {
        related: [{ at: callback.origin.head(), message: 'Declared here' }],
        fixes: () => callback.origin.fixesFor({ kind: 'callback-to-foreign-trait' }),
      });
    }
  },
};
