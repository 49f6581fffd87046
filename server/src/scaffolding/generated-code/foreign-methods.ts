/**
 * What the methods of callback interfaces, and of traits that foreign code implements, cannot do.
 */
import {
  certainElementsOf,
  isImplementedInForeignCode,
  type Method,
  type Parameter,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';

const inCallback = (method: string): string =>
  withNamespace(`callback interface Bell {\n  ${method};\n};`);
const inTrait = (method: string): string =>
  withNamespace(`[Trait, WithForeign]\ninterface Bell {\n  ${method};\n};`);
const throwing = (error: string): string =>
  `${inCallback('[Throws=Cracked]\n  void ring()')}\n\n${error}`;

const borrowInCallback: Rule = {
  code: 'borrow-in-callback',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A method that foreign code implements borrows an argument.',
  explanation: 'The scaffolding needs to own a value in order to pass it to foreign code.',
  wrong: inTrait('void ring([ByRef] string tune)'),
  right: inTrait('void ring(string tune)'),
};

const asyncCallback: Rule = {
  code: 'async-callback',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A method of a callback interface is `[Async]`.',
  explanation:
    'The scaffolding drops `[Async]` there and the bindings keep it. With an `async fn` the crate ' +
    'does not compile; with a plain one the two sides disagree on how the method is called. ' +
    '`[Trait, WithForeign]` supports it.',
  wrong: inCallback('[Async]\n  void ring()'),
  right: inTrait('[Async]\n  void ring()'),
};

const callbackThrowsObject: Rule = {
  code: 'callback-throws-object',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A method that foreign code implements throws an interface.',
  explanation:
    'Rust can throw an object, but the scaffolding can only catch an enum from foreign code.',
  wrong: throwing('interface Cracked {};'),
  right: throwing('[Error]\ninterface Cracked {\n  Because(string reason);\n};'),
};

function checkBorrow({ passing, origin }: Parameter, { report }: ApiCheckContext): void {
  if (passing === 'value') return;
  const attribute = passing === 'reference' ? '[ByRef]' : '[ByMutRef]';
  const message =
    'Foreign code implements this method, so it cannot borrow an argument. ' +
    `Remove \`${attribute}\`, and take the value in Rust.`;
  report(borrowInCallback, origin.modifier('borrow'), message, {
    fixes: () => origin.fixesFor({ kind: 'remove-modifier', modifier: 'borrow' }),
  });
}

function checkThrownType({ throws, origin }: Method, { api, report }: ApiCheckContext): void {
  if (!throws) return;
  const kind = api.kindOf(throws);
  if (kind !== 'object' && kind !== 'trait' && kind !== 'foreign-trait') return;
  const message =
    `Foreign code can throw only an enum into Rust, and ${shown(throws.name)} is an interface. ` +
    'Throw an `[Error]` enum.';
  report(callbackThrowsObject, origin.thrownType(), message);
}

function checkAsync({ isAsync, parent, origin }: Method, { report }: ApiCheckContext): void {
  if (!isAsync || parent.kind !== 'callback') return;
  const message =
    "UniFFI's scaffolding drops `[Async]` in a callback interface, while the bindings keep it. " +
    'Make this a `[Trait, WithForeign]` interface.';
  report(asyncCallback, origin.modifier('async'), message, {
    fixes: () => [
      ...parent.origin.fixesFor({ kind: 'callback-to-foreign-trait' }),
      ...origin.fixesFor({ kind: 'remove-modifier', modifier: 'async' }),
    ],
  });
}

export const foreignMethodCheck: ApiCheck = {
  rules: [borrowInCallback, asyncCallback, callbackThrowsObject],
  definition(definition, context) {
    if (!isImplementedInForeignCode(definition)) return;
    for (const element of certainElementsOf(definition)) {
      if (element.kind === 'parameter') checkBorrow(element, context);
      if (element.kind !== 'method') continue;
      checkThrownType(element, context);
      checkAsync(element, context);
    }
  },
};
