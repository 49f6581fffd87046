/** Checks how a Rust method or constructor takes `self`. */
import type { FileEdit } from '../../base/edits';
import type { Rule } from '../../diagnostics/rule';
import type { FixDraft } from '../../udl/checks/check';
import { removeAttribute } from '../../udl/syntax/edits';
import { attributeOf, headOf } from '../../udl/syntax/queries';
import { TRAIT_CALLS_BY_PATH_SINCE } from '../../uniffi/rust-requirements';
import { rustTypeOf } from '../counterparts';
import { isTrait } from '../definitions';
import { spellReceiver, type TypeNames } from '../text/spelling';
import { knowsVersion, relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';
import { addAttributeFix, insertRust, replaceRust, rustFixes } from './fixes';
import type { Pairing } from './pairing';

const ORDER_UDL = 'namespace shop {};\n\ninterface Order {\n    void add_topping(string name);\n};';
const orderRust = (receiver: string): string => `pub struct Order {
    toppings: std::sync::Mutex<Vec<String>>,
}

impl Order {
    pub fn add_topping(${receiver}, name: String) {
        self.toppings.lock().unwrap().push(name);
    }
}`;

export const wrongReceiver: Rule = {
  code: 'rust-wrong-receiver',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A Rust method takes `&mut self`, `self` or no `self`, or a constructor takes one.',
  explanation:
    'Foreign code shares an object between threads through an `Arc`, so a method takes `&self` ' +
    'or `self: Arc<Self>`. Keep what changes in a `Mutex`, an `RwLock` or an atomic.',
  exampleVersion: '0.33',
  wrong: exampleCrate(ORDER_UDL, orderRust('&mut self')),
  right: exampleCrate(ORDER_UDL, orderRust('&self')),
};

/** Each follows the function's name. */
export const RECEIVER_PROBLEMS = {
  inConstructor: 'takes `self` in Rust, which a constructor cannot.',
  none:
    'takes no `self` in Rust. ' +
    'Give it `&self`, or declare it as a constructor or a namespace function.',
  mutable:
    'takes `&mut self` in Rust, but the object is shared. ' +
    'Take `&self`, and keep what changes in a `Mutex` or an atomic.',
  value:
    'takes `self` by value in Rust, but the object is shared. Take `&self` or `self: Arc<Self>`.',
  arc: 'takes `self: Arc<Self>` in Rust, which needs `[Self=ByArc]` here.',
  shared: 'takes `&self` in Rust, but has `[Self=ByArc]` here.',
};

/** Elsewhere the method is called on an `Arc`, which gives either kind of receiver. */
function mustMatchUdl({ member, required }: Pairing, context: RustContext): boolean {
  if (required.mustMatchExactly) return true;
  const isCalledByPath = isTrait(member.parent) && context.version >= TRAIT_CALLS_BY_PATH_SINCE;
  return isCalledByPath && knowsVersion(context);
}

function mayBeCopy({ member }: Pairing, { rust }: RustContext): boolean {
  const type = rustTypeOf(rust, member.parent);
  return !type || rust.index.impls.mayImplement(type, 'Copy');
}

function problemWithReceiver(pairing: Pairing, context: RustContext): string | undefined {
  const { member, required, actual } = pairing;
  const kind = actual.item.receiver?.kind;
  if (member.kind !== 'method') return kind && RECEIVER_PROBLEMS.inConstructor;
  switch (kind) {
    case undefined:
      return RECEIVER_PROBLEMS.none;
    case 'mutable':
      return RECEIVER_PROBLEMS.mutable;
    case 'value':
      return mayBeCopy(pairing, context) ? undefined : RECEIVER_PROBLEMS.value;
    case 'arc':
    case 'shared': {
      const isWrong = kind !== required.receiver && mustMatchUdl(pairing, context);
      return isWrong ? RECEIVER_PROBLEMS[kind] : undefined;
    }
    case 'other':
      return undefined;
  }
}

function receiverEdit({ required, actual }: Pairing, names: TypeNames): FileEdit {
  const { receiver, parentheses, parameters, path } = actual.item;
  const text = spellReceiver(required, names);
  if (receiver) return replaceRust(receiver, text);
  return insertRust(path, parentheses.start + 1, parameters.length > 0 ? `${text}, ` : text);
}

function receiverFixes(pairing: Pairing, context: RustContext): FixDraft[] {
  const { member, actual } = pairing;
  if (member.kind !== 'method') return [];
  const kind = actual.item.receiver?.kind;
  const byArc = attributeOf(member, 'Self');
  if (kind === 'arc') return [addAttributeFix(member, 'Self=ByArc')];
  if (kind === 'shared' && byArc) {
    return [{ title: 'Remove `[Self=ByArc]`', edits: [removeAttribute(member, byArc)] }];
  }
  return rustFixes(context, {
    title: byArc ? 'Take `self: Arc<Self>` in Rust' : 'Take `&self` in Rust',
    module: actual.module,
    edits: names => [receiverEdit(pairing, names)],
  });
}

export function checkReceiver(pairing: Pairing, context: RustContext): void {
  const problem = problemWithReceiver(pairing, context);
  if (problem === undefined) return;
  const { name, receiver, head } = pairing.actual.item;
  context.report(wrongReceiver, headOf(pairing.member), `\`${name}\` ${problem}`, {
    related: relatedRust(receiver ?? head, 'This is the Rust function.'),
    fixes: () => receiverFixes(pairing, context),
  });
}
