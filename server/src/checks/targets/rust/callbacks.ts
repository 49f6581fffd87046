/** What callback interfaces, and traits that foreign code implements, cannot do. */
import { BUILTIN_TYPES } from '../../../language/builtin-types';
import { categoryOf, hasVariants } from '../../../model/types';
import { isForeignTrait } from '../../../rust/contract';
import { attributeOf, attributeValue, isCallable } from '../../../syntax/queries';
import type { Definition, Item } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { inNamespace, withNamespace } from '../../udl/udl-rule';
import { soundItems, writtenTypes } from '../questions';
import { toForeignTrait, withoutAttribute } from '../shared-fixes';
import { acceptedRule } from '../target-rule';

const asCallback = (member: string): string => `callback interface Bell {\n  ${member};\n};`;
const asTrait = (member: string): string =>
  `[Trait, WithForeign]\ninterface Bell {\n  ${member};\n};`;

const callbackLeavesRust = acceptedRule(
  'rust',
  'callback-leaves-rust',
  'A callback interface stands where Rust would have to hand it out.',
  inNamespace('Bell bell();', asCallback('void ring()')),
  inNamespace('Bell bell();', asTrait('void ring()')),
  {
    explanation:
      'A callback interface only travels into Rust: as an argument of a Rust function, or as the result of another callback. ' +
      'Dictionaries, enums and custom types need both directions. A `[Trait, WithForeign]` interface goes both ways.',
  },
);

const borrowInCallback = acceptedRule(
  'rust',
  'borrow-in-callback',
  'A method that foreign code implements borrows an argument.',
  withNamespace(asTrait('void ring([ByRef] string tune)')),
  withNamespace(asTrait('void ring(string tune)')),
  { explanation: 'The scaffolding needs to own a value in order to pass it to foreign code.' },
);

const asyncCallback = acceptedRule(
  'rust',
  'async-callback',
  'A method of a callback interface is `[Async]`.',
  withNamespace(asCallback('[Async]\n  void ring()')),
  withNamespace(asTrait('[Async]\n  void ring()')),
  {
    explanation:
      'The scaffolding drops `[Async]` there and the bindings keep it. With an `async fn` the crate does not compile; ' +
      'with a plain one the two sides disagree on how the method is called. `[Trait, WithForeign]` supports it.',
  },
);

const callbackThrowsObject = acceptedRule(
  'rust',
  'callback-throws-object',
  'A method that foreign code implements throws an interface.',
  withNamespace(`${asCallback('[Throws=Cracked]\n  void ring()')}\n\ninterface Cracked {};`),
  withNamespace(
    `${asCallback('[Throws=Cracked]\n  void ring()')}\n\n[Error]\ninterface Cracked {\n  Because(string reason);\n};`,
  ),
  {
    explanation:
      'Rust can throw an object, but the scaffolding can only catch an enum from foreign code.',
  },
);

/** Why Rust has to be able to hand out an item's value, if it has to. */
function outboundAs(item: Item, definition: Definition): string | undefined {
  if (item.kind === 'typedef') return 'a custom type';
  if (item.kind === 'field' || (item.kind === 'argument' && item.parent.kind === 'variant'))
    return 'a field';
  if (item.kind === 'argument')
    return isForeignTrait(definition)
      ? 'an argument of a method that foreign code implements'
      : undefined;
  return isCallable(item) && definition.kind !== 'callback' ? 'a result' : undefined;
}

function checkDirection(
  item: Item,
  definition: Definition,
  { model, version, report }: CheckContext,
): void {
  const position = outboundAs(item, definition);
  for (const { name } of position ? writtenTypes(item) : []) {
    const callback = BUILTIN_TYPES.has(name.text) ? undefined : model.type(name.text);
    if (callback?.kind !== 'callback') continue;
    const message =
      `A callback interface only travels into Rust, so ${shown(name.text)} cannot be ${position}. Make it a \`[Trait, ` +
      `WithForeign]\` interface.`;
    report(callbackLeavesRust, name, message, {
      related: [{ at: callback.name!, message: 'Declared here' }],
      fixes: () => toForeignTrait(model, version, callback),
    });
  }
}

function checkForeignMethod(
  item: Item,
  definition: Definition,
  { model, version, report }: CheckContext,
): void {
  const borrow =
    item.kind === 'argument'
      ? (attributeOf(item, 'ByRef') ?? attributeOf(item, 'ByMutRef'))
      : undefined;
  if (borrow) {
    const message =
      `Foreign code implements this method, so it cannot borrow an argument. Remove \`[${borrow.name.text}]\`, ` +
      `and take the value in Rust.`;
    report(borrowInCallback, borrow, message, { fixes: () => withoutAttribute(item, borrow) });
  }
  const thrown = item.kind === 'method' ? attributeValue(item, 'Throws') : undefined;
  const error = thrown && model.type(thrown.text);
  if (error?.kind === 'interface' && !hasVariants(error) && !error.attributes?.garbled) {
    report(
      callbackThrowsObject,
      thrown!,
      `Foreign code can throw only an enum into Rust, and ${shown(thrown!.text)} is an interface. Throw an \`[Error]\` enum.`,
    );
  }
  const async =
    item.kind === 'method' && categoryOf(definition) === 'callback'
      ? attributeOf(item, 'Async')
      : undefined;
  if (async) {
    const message =
      "UniFFI's scaffolding drops `[Async]` in a callback interface, while the bindings keep it. Make this a `[Trait, WithForeign]` interface.";
    report(asyncCallback, async, message, {
      fixes: () => [
        ...toForeignTrait(model, version, definition),
        ...withoutAttribute(item, async),
      ],
    });
  }
}

export const callbackCheck: Check = {
  rules: [callbackLeavesRust, borrowInCallback, asyncCallback, callbackThrowsObject],
  definition(definition, context) {
    const foreign = isForeignTrait(definition);
    for (const item of soundItems(definition)) {
      if (item.type) checkDirection(item, definition, context);
      if (foreign && item.attributes) checkForeignMethod(item, definition, context);
    }
  },
};
