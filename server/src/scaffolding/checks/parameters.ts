/** Compares a callable's arguments with its Rust parameters. */
import type { Callable } from '../../rust/index/impls';
import { differ, isStd, type Shape } from '../../rust/index/shapes';
import type { RustParameter } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { addAttribute, removeAttribute, replace } from '../../udl/syntax/edits';
import { attributeOf, hasAttribute, headOf } from '../../udl/syntax/queries';
import { textOf } from '../../udl/syntax/spans';
import type { Argument } from '../../udl/syntax/tree';
import { shortVersion } from '../../uniffi/versions';
import { coerces } from '../coercion';
import { BYTE_SLICES_SINCE, type Parameter } from '../contract';
import { spellParameter, spellShape } from '../spelling';
import { isUdlName } from '../to-udl';
import {
  example,
  knowsVersion,
  quoted,
  rustEdit,
  rustFix,
  rustRule,
  seeRust,
  udlText,
  type RustContext,
} from './context';
import { shapeIn, type Pairing } from './pairing';

const total = (parameters: string): string =>
  `pub fn total(${parameters}) -> u32 {\n    todo!()\n}`;
const TOTAL = 'namespace shop {\n    u32 total(u32 price);\n};';

export const argumentCount = rustRule({
  code: 'rust-argument-count',
  summary: 'The UDL and the Rust function take different numbers of arguments.',
  explanation:
    'The scaffolding passes every argument by position, `optional` ones too. Their names need not agree.',
  wrong: example(TOTAL, total('price: u32, count: u8')),
  right: example(TOTAL, total('price: u32')),
});

export const typeMismatch = rustRule({
  code: 'rust-type-mismatch',
  summary: 'An argument, a result or a field has another type in Rust.',
  explanation:
    'An interface is `Arc<T>`, a trait `Arc<dyn T>` and a callback `Box<dyn T>`. A borrowed parameter needs `[ByRef]`. ' +
    'A constructor returns `Self`, which the scaffolding wraps. Hover over the item to see what is required.',
  wrong: example(TOTAL, total('price: u64')),
  right: example(TOTAL, total('price: u32')),
});

const DIGEST = 'namespace shop {\n    u32 total([ByRef] bytes grain);\n};';

export const byRefBytes = rustRule({
  code: 'rust-byref-bytes',
  summary: 'From UniFFI 0.32, `[ByRef] bytes` is `&[u8]`, not `&Vec<u8>`.',
  explanation:
    "The bytes are no longer copied: Rust borrows the caller's buffer. `&[u8]` works with older versions too.",
  exampleVersion: '0.32',
  wrong: example(DIGEST, total('grain: &Vec<u8>')),
  right: example(DIGEST, total('grain: &[u8]')),
});

/** A parameter as a UDL argument. A foreign trait's cannot be borrowed. */
export function argumentText(
  parameter: RustParameter,
  callable: Callable,
  isExact: boolean,
  context: RustContext,
): string | undefined {
  const written = udlText(context).parameter(shapeIn(callable, parameter.type, context));
  const name = parameter.name.replace(/^_+/, '');
  if (!written || !isUdlName(name) || (isExact && written.attribute)) return undefined;
  return `${written.attribute ? `[${written.attribute}] ` : ''}${written.type} ${name}`;
}

/** Each side keeps its own text for the arguments whose names the other has too. */
function countFixes(pairing: Pairing, context: RustContext): FixDraft[] {
  const {
    member,
    signature,
    callable: { item, module },
  } = pairing;
  const source = context.rust.index.textOf(item.path);
  const bare = (name = ''): string => name.replace(/^_+/, '');
  const inUdl = new Map(
    member.arguments.map(argument => [bare(argument.name?.text), textOf(argument)]),
  );
  const inRust = new Map(
    item.parameters.map(parameter => [
      bare(parameter.name),
      source.slice(parameter.start, parameter.end),
    ]),
  );
  const fromRust = item.parameters.map(
    each =>
      inUdl.get(bare(each.name)) ??
      argumentText(each, pairing.callable, signature.isExact, context),
  );
  const edits = [replace(member.parentheses!, `(${fromRust.join(', ')})`)];
  const toUdl = fromRust.includes(undefined)
    ? []
    : [{ title: 'Take the arguments from the Rust', edits }];
  // Writing the list anew would drop a comment or an attribute in it.
  if (/[/#]/.test(source.slice(item.parentheses.start, item.parentheses.end))) return toUdl;
  const toRust = rustFix(context, module, 'Give the Rust function these arguments', names => {
    const parameters = signature.parameters.map(
      each => inRust.get(bare(each.argument.name?.text)) ?? spellParameter(each, names),
    );
    if (item.receiver) parameters.unshift(source.slice(item.receiver.start, item.receiver.end));
    return [rustEdit({ path: item.path, ...item.parentheses }, `(${parameters.join(', ')})`)];
  });
  return member.arguments.length > item.parameters.length
    ? [...toRust, ...toUdl]
    : [...toUdl, ...toRust];
}

function takeFromRust(
  argument: Argument,
  actual: Shape,
  isExact: boolean,
  context: RustContext,
): FixDraft[] {
  const written = udlText(context).parameter(actual);
  if (!written || hasAttribute(argument, 'ByMutRef') || (isExact && written.attribute)) return [];
  const byRef = attributeOf(argument, 'ByRef');
  const marks = byRef
    ? written.attribute
      ? []
      : [removeAttribute(argument, byRef)]
    : written.attribute
      ? [addAttribute(argument, 'ByRef')]
      : [];
  if (textOf(argument.type!) === written.type)
    return marks.length > 0
      ? [{ title: `${byRef ? 'Remove' : 'Add'} \`[ByRef]\``, edits: marks }]
      : [];
  const title = `Change to \`${written.attribute ? '[ByRef] ' : ''}${written.type}\`, as in Rust`;
  return [{ title, edits: [...marks, replace(argument.type!, written.type)] }];
}

function checkParameter(
  { argument, passed, usual }: Parameter,
  parameter: RustParameter,
  pairing: Pairing,
  context: RustContext,
): void {
  const { rust, version } = context;
  const {
    callable,
    signature: { isExact },
  } = pairing;
  // `[ByRef]` in a foreign trait is refused whatever the Rust says, by a rule of its own.
  if (!argument.type || (isExact && passed.kind === 'reference')) return;
  const actual = shapeIn(callable, parameter.type, context);
  if (
    isExact
      ? !differ(rust.resolved(passed), actual)
      : coerces(rust.index, rust.resolved(passed), actual)
  )
    return;
  const related = seeRust(parameter.type, 'The Rust parameter has this type.');
  const [needed, written] = [`\`${spellShape(usual)}\``, quoted(parameter.type.text)];
  const toRust = (): FixDraft[] =>
    rustFix(context, callable.module, `Change the Rust parameter to ${needed}`, names => [
      rustEdit(parameter.type, spellShape(usual, names)),
    ]);
  const isOldBytes =
    passed.kind === 'reference' &&
    passed.inner.kind === 'slice' &&
    actual.kind === 'reference' &&
    isStd(actual.inner, 'Vec');
  if (isOldBytes && version >= BYTE_SLICES_SINCE) {
    const message = `From UniFFI ${shortVersion(BYTE_SLICES_SINCE)} this is passed as ${needed}, but the Rust takes ${written}.`;
    if (knowsVersion(context))
      context.report(byRefBytes, argument.type, message, { related, fixes: toRust });
    return;
  }
  const message = `\`${parameter.name}\` is ${written} in Rust, but this argument is passed as ${needed}.`;
  context.report(typeMismatch, argument.type, message, {
    related,
    fixes: () => [...takeFromRust(argument, actual, isExact, context), ...toRust()],
  });
}

export function checkParameters(pairing: Pairing, context: RustContext): void {
  const {
    member,
    signature,
    callable: { item },
  } = pairing;
  if (signature.parameters.length === item.parameters.length) {
    return signature.parameters.forEach((each, index) =>
      checkParameter(each, item.parameters[index]!, pairing, context),
    );
  }
  const count = item.parameters.length;
  const message = `\`${item.name}\` takes ${count} argument${count === 1 ? '' : 's'} in Rust, but ${signature.parameters.length} here.`;
  context.report(argumentCount, headOf(member), message, {
    related: seeRust({ path: item.path, ...item.parentheses }, 'These are the Rust parameters.'),
    fixes: () => countFixes(pairing, context),
  });
}
