/** Compares a function, method or constructor with the Rust function that the scaffolding calls. */
import type { Callable } from '../../rust/index/impls';
import type { Placed } from '../../rust/index/modules';
import { bindingsOf, isStd, isVague, UNKNOWN } from '../../rust/index/shapes';
import type { RustTrait } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { appendMember } from '../../udl/model/layout';
import { addAttribute, removeAttribute } from '../../udl/syntax/edits';
import { attributeOf, headOf } from '../../udl/syntax/queries';
import type { Definition, Member } from '../../udl/syntax/tree';
import { isTrait, signatureOf, TRAIT_CALLS_BY_PATH_SINCE } from '../contract';
import { callableOf, theOne } from '../counterparts';
import { spellReceiver } from '../spelling';
import { docLines } from '../stubs/item-text';
import {
  example,
  knowsVersion,
  rustEdit,
  rustFix,
  rustRule,
  seeRust,
  udlText,
  type RustContext,
} from './context';
import { addToUdl, extras, reportExtra } from './members';
import { shapeIn, type Pairing } from './pairing';
import { argumentText, checkParameters } from './parameters';
import { checkResult } from './results';
import { checkVisible } from './types';

const FETCH_RUST = 'pub async fn fetch() -> String {\n    todo!()\n}';

export const asyncMismatch = rustRule({
  code: 'rust-async-mismatch',
  summary: 'A function is `async` on one side only.',
  explanation:
    'With `[Async]` the scaffolding awaits the result, and without it takes the result as it is.',
  wrong: example('namespace shop {\n    string fetch();\n};', FETCH_RUST),
  right: example('namespace shop {\n    [Async]\n    string fetch();\n};', FETCH_RUST),
});

const ORDER = 'namespace shop {};\n\ninterface Order {\n    void add_topping(string name);\n};';
const orderRust = (receiver: string): string => `pub struct Order {
    toppings: std::sync::Mutex<Vec<String>>,
}

impl Order {
    pub fn add_topping(${receiver}, name: String) {
        self.toppings.lock().unwrap().push(name);
    }
}`;

export const wrongReceiver = rustRule({
  code: 'rust-wrong-receiver',
  summary: 'A Rust method takes `&mut self`, `self` or no `self`, or a constructor takes one.',
  explanation:
    'Foreign code shares an object between threads through an `Arc`, so a method takes `&self` or `self: Arc<Self>`. ' +
    'Keep what changes in a `Mutex`, an `RwLock` or an atomic.',
  wrong: example(ORDER, orderRust('&mut self')),
  right: example(ORDER, orderRust('&self')),
});

function receiverFault(
  { member, signature, callable: { item } }: Pairing,
  context: RustContext,
): string | undefined {
  const kind = item.receiver?.kind;
  if (member.kind !== 'method') return kind && 'takes `self` in Rust, which a constructor cannot.';
  if (!kind)
    return 'takes no `self` in Rust. Give it `&self`, or declare it as a constructor or a namespace function.';
  if (kind === 'mutable') {
    return 'takes `&mut self` in Rust, but the object is shared. Take `&self`, and keep what changes in a `Mutex` or an atomic.';
  }
  const { rust, version } = context;
  if (kind === 'value') {
    const isCopy = rust.index.impls.mayImplement(
      rust.type(member.parent.name!.text).placed!,
      'Copy',
    );
    return isCopy
      ? undefined
      : 'takes `self` by value in Rust, but the object is shared. Take `&self` or `self: Arc<Self>`.';
  }
  const mustAgree =
    signature.isExact ||
    (isTrait(member.parent) && version >= TRAIT_CALLS_BY_PATH_SINCE && knowsVersion(context));
  if (!mustAgree || kind === 'other' || kind === signature.receiver) return undefined;
  return kind === 'arc'
    ? 'takes `self: Arc<Self>` in Rust, which needs `[Self=ByArc]` here.'
    : 'takes `&self` in Rust, but has `[Self=ByArc]` here.';
}

function receiverFixes(
  { member, signature, callable: { item, module } }: Pairing,
  context: RustContext,
): FixDraft[] {
  if (member.kind !== 'method') return [];
  const { receiver, parentheses, parameters, path } = item;
  const byArc = attributeOf(member, 'Self');
  if (receiver?.kind === 'arc')
    return [{ title: 'Add `[Self=ByArc]`', edits: [addAttribute(member, 'Self=ByArc')] }];
  if (receiver?.kind === 'shared')
    return [{ title: 'Remove `[Self=ByArc]`', edits: [removeAttribute(member, byArc!)] }];
  const first = { path, start: parentheses.start + 1, end: parentheses.start + 1 };
  return rustFix(
    context,
    module,
    `Take \`${byArc ? 'self: Arc<Self>' : '&self'}\` in Rust`,
    names => [
      rustEdit(
        receiver ?? first,
        spellReceiver(signature, names) + (!receiver && parameters.length > 0 ? ', ' : ''),
      ),
    ],
  );
}

/** Tells whether the Rust result is what the scaffolding goes on with. */
function checkAsync({ member, signature, callable }: Pairing, context: RustContext): boolean {
  const { item, module } = callable;
  const { asyncKeyword, path, qualifiersStart } = item;
  if (signature.isAsync === (asyncKeyword !== undefined)) return true;
  const related = seeRust(item.head, 'This is the Rust function.');
  if (asyncKeyword) {
    const isCallback = member.parent.kind === 'callback';
    const advice = isCallback
      ? 'A callback interface cannot be; use `[Trait, WithForeign]`.'
      : 'Add `[Async]`.';
    const end =
      asyncKeyword.end + (context.rust.index.textOf(path)[asyncKeyword.end] === ' ' ? 1 : 0);
    context.report(
      asyncMismatch,
      headOf(member),
      `\`${item.name}\` is \`async\` in Rust. ${advice}`,
      {
        related,
        fixes: () => [
          ...(isCallback
            ? []
            : [{ title: 'Add `[Async]`', edits: [addAttribute(member, 'Async')] }]),
          ...rustFix(context, module, 'Remove `async` from the Rust function', () => [
            rustEdit({ path, start: asyncKeyword.start, end }, ''),
          ]),
        ],
      },
    );
    return true;
  }
  const result = shapeIn(callable, item.result, context);
  const mayBeFuture =
    result.kind === 'item' &&
    ['Future', 'IntoFuture'].some(trait =>
      context.rust.index.impls.mayImplement(result.placed, trait),
    );
  if (isVague(result) || isStd(result, 'Box') || mayBeFuture) return false;
  const attribute = attributeOf(member, 'Async')!;
  const makeAsync = [rustEdit({ path, start: qualifiersStart, end: qualifiersStart }, 'async ')];
  context.report(
    asyncMismatch,
    attribute,
    `\`${item.name}\` is not \`async\` in Rust. Make it so, or remove \`[Async]\`.`,
    {
      related,
      fixes: () => [
        { title: 'Remove `[Async]`', edits: [removeAttribute(member, attribute)] },
        ...(callable.ofTrait
          ? []
          : rustFix(context, module, 'Make the Rust function `async`', () => makeAsync)),
      ],
    },
  );
  return true;
}

export function checkCallable(member: Member, context: RustContext): void {
  const callable = theOne(callableOf(context.rust, member));
  if (!callable || callable.item.opaque) return;
  const pairing = {
    member,
    callable,
    signature: signatureOf(context.model, member, context.version),
  };
  const { item } = callable;
  if (member.kind !== 'function' && !callable.ofTrait) checkVisible(member, callable, context);
  const fault = receiverFault(pairing, context);
  if (fault) {
    const related = seeRust(item.receiver ?? item.head, 'This is the Rust function.');
    context.report(wrongReceiver, headOf(member), `\`${item.name}\` ${fault}`, {
      related,
      fixes: () => receiverFixes(pairing, context),
    });
  }
  checkParameters(pairing, context);
  if (checkAsync(pairing, context)) checkResult(pairing, context);
}

/** A foreign trait's method as a UDL member. */
function methodText(callable: Callable, context: RustContext): string | undefined {
  const { item } = callable;
  const text = udlText(context);
  const shape = shapeIn(callable, item.result, context);
  const [value = UNKNOWN, error] = isStd(shape, 'Result') ? shape.arguments : [shape];
  const thrown = error && text.type(error);
  const parts = [
    text.result(value),
    ...item.parameters.map(parameter => argumentText(parameter, callable, true, context)),
  ];
  if (parts.includes(undefined) || (error && !thrown) || item.receiver?.kind !== 'shared')
    return undefined;
  const attributes = [
    ...(item.asyncKeyword ? ['Async'] : []),
    ...(thrown ? [`Throws=${thrown}`] : []),
  ];
  const above = docLines(item.docs) + (attributes.length > 0 ? `[${attributes.join(', ')}]\n` : '');
  return `${above}${parts[0]} ${item.name}(${parts.slice(1).join(', ')});`;
}

/** The scaffolding implements a foreign trait, so each method without a default body must be in the UDL. */
export function checkRequiredMethods(
  definition: Definition,
  { item: trait, module }: Placed<RustTrait>,
  context: RustContext,
): void {
  if (definition.broken) return;
  const required = trait.body.items
    .filter(each => each.kind === 'function')
    .filter(each => !each.hasBody && !each.opaque);
  for (const item of extras(required, definition.members)) {
    reportExtra(definition, 'required method', item, context, () => {
      const text = methodText(
        { item, module, ofTrait: true, bindings: bindingsOf(item.generics) },
        context,
      );
      return addToUdl(
        item,
        text === undefined ? undefined : [appendMember(context.model, definition, text)],
      );
    });
  }
}
