/** Compares what a callable returns and throws with its Rust result. */
import type { Rule } from '../../diagnostics/rule';
import {
  certainlyDiffer,
  isStandard,
  isUnit,
  mayBeAnyType,
  standardShape,
  UNKNOWN,
  type Shape,
} from '../../rust/index/shapes';
import type { RustType } from '../../rust/source/items';
import type { Details, FixDraft } from '../../udl/checks/check';
import { attributeOf, attributeValue, headOf } from '../../udl/syntax/queries';
import type { Attribute } from '../../udl/syntax/tree';
import { mayCoerce, mayConvertInto } from '../coercion';
import { resultOf } from '../contract';
import { hasName, isUsedAsError } from '../definitions';
import { spellReturn, spellShape } from '../text/spelling';
import { quoted, relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';
import {
  addAttributeFix,
  asInRustFixes,
  removeAttributeFix,
  replaceRust,
  rustFixes,
  udlTextFor,
} from './fixes';
import { actualResultOf, type Pairing } from './pairing';
import { typeMismatch } from './type-mismatch';

const payUdl = (attribute: string): string =>
  `namespace shop {\n${attribute}    u32 pay();\n};\n\n[Error]\nenum PayError { "Declined" };`;
const PAY_RUST = `pub fn pay() -> Result<u32, PayError> {
    todo!()
}

#[derive(Debug)]
pub enum PayError {
    Declined,
}

impl std::fmt::Display for PayError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}`;

export const throwsMismatch: Rule = {
  code: 'rust-throws-mismatch',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary:
    'One side has an error that the other lacks: `Result` without `[Throws]`, or the reverse.',
  explanation:
    'A function with `[Throws=E]` returns a `Result` whose error is `E`, or converts into it ' +
    "with `From`. A foreign trait's must be `E` itself.",
  exampleVersion: '0.33',
  wrong: exampleCrate(payUdl(''), PAY_RUST),
  right: exampleCrate(payUdl('    [Throws=PayError]\n'), PAY_RUST),
};

const MAX_SUGGESTED_ERRORS = 3;

const relatedResult = ({ actual: { item } }: Pairing): Details['related'] =>
  relatedRust(item.result ?? item.head, 'This is the Rust result.');

/** Rewrites the Rust result. Given the `T` of a `Result<T, E>`, it rewrites only that. */
function rustResultFixes(pairing: Pairing, context: RustContext, valueType?: RustType): FixDraft[] {
  const { required, actual } = pairing;
  const { path, parentheses, result } = actual.item;
  const arrowAndResult = { path, start: parentheses.end, end: (result ?? parentheses).end };
  const hasComment = context.rust.index.textAt(arrowAndResult).includes('/');
  if (hasComment) return [];
  return rustFixes(context, {
    title: `Make the Rust function return \`${spellShape(resultOf(required))}\``,
    module: actual.module,
    edits: names => {
      if (valueType) return [replaceRust(valueType, spellShape(required.value, names))];
      return [replaceRust(arrowAndResult, spellReturn(required, names))];
    },
  });
}

/** The `T` in the written `Result<T, E>`, if that is the value and not an alias's parameter. */
function writtenValueType(
  pairing: Pairing,
  value: Shape,
  context: RustContext,
): RustType | undefined {
  const { required, actual } = pairing;
  const { result } = actual.item;
  if (!required.error || result?.kind !== 'path') return undefined;
  const [first] = result.arguments;
  if (!first) return undefined;
  return certainlyDiffer(context.rust.index.shapes.of(first, actual), value) ? undefined : first;
}

function valueFixes(pairing: Pairing, value: Shape, context: RustContext): FixDraft[] {
  const udlType = pairing.member.type;
  const inUdl = udlType ? asInRustFixes(udlType, udlTextFor(context).result(value)) : [];
  // The error stays as it is written, since it may be one that converts.
  const valueType = writtenValueType(pairing, value, context);
  return [...inUdl, ...rustResultFixes(pairing, context, valueType)];
}

function expectedValueOf({ member, required }: Pairing, { rust }: RustContext): Shape {
  if (member.kind !== 'constructor') return rust.resolveNames(required.value);
  const typeName = member.parent.name;
  return typeName ? rust.findType(typeName.text).shape : UNKNOWN;
}

/** `value` is what the Rust function returns on success. */
function checkValue(pairing: Pairing, value: Shape, context: RustContext): void {
  const { member, required } = pairing;
  const expected = expectedValueOf(pairing, context);
  // Rust coerces nothing inside a `Result`, but what it would coerce outside one is let through.
  const mayFit = required.mustMatchExactly
    ? !certainlyDiffer(value, expected)
    : mayCoerce(context.rust.index, value, expected);
  if (mayFit) return;

  const { name, result } = pairing.actual.item;
  const requiredResult = resultOf(required);
  const returned = result ? quoted(result.text) : 'nothing';
  const needed = isUnit(requiredResult) ? 'nothing' : `\`${spellShape(requiredResult)}\``;
  const wrapsItself = member.kind === 'constructor' && isStandard(value, 'Arc');
  const hint = wrapsItself ? ' The scaffolding adds the `Arc`.' : '';
  const message = `\`${name}\` returns ${returned} in Rust, but must return ${needed}.${hint}`;
  context.report(typeMismatch, member.type ?? headOf(member), message, {
    related: relatedResult(pairing),
    fixes: () => valueFixes(pairing, value, context),
  });
}

/** The UDL error that a Rust error is, or else those that it may convert into. */
function udlErrorsFor(error: Shape, context: RustContext): string[] {
  const { rust, model } = context;
  const udlText = udlTextFor(context);
  const same = udlText.definitionOf(error) ?? udlText.definitionOf(standardShape('Arc', error));
  if (same) return [same.name.text];
  return model.types
    .filter(hasName)
    .filter(definition => isUsedAsError(model, definition))
    .map(definition => definition.name.text)
    .filter(name => mayConvertInto(rust.index, error, rust.findType(name).shape))
    .slice(0, MAX_SUGGESTED_ERRORS);
}

function checkError(pairing: Pairing, error: Shape, context: RustContext): void {
  const { rust } = context;
  const { member, required, actual } = pairing;
  const thrown = attributeValue(member, 'Throws');
  const { result } = actual.item;
  if (!thrown || !required.error || !result) return;
  const expected = rust.resolveNames(required.error);
  const mayFit = required.mustMatchExactly
    ? !certainlyDiffer(error, expected)
    : mayConvertInto(rust.index, error, expected);
  if (mayFit) return;

  const relation = required.mustMatchExactly ? 'is not' : 'neither is nor converts into';
  const needed = spellShape(required.error);
  const message = `The error in ${quoted(result.text)} ${relation} \`${needed}\`.`;
  context.report(throwsMismatch, thrown, message, {
    related: relatedResult(pairing),
    fixes: () => [
      ...udlErrorsFor(error, context).flatMap(name => asInRustFixes(thrown, name)),
      ...rustResultFixes(pairing, context),
    ],
  });
}

function reportThrowsWithoutResult(
  pairing: Pairing,
  throws: Attribute,
  context: RustContext,
): void {
  const { name } = pairing.actual.item;
  const message = `\`${name}\` returns no \`Result\` in Rust. Remove \`[Throws]\`, or return one.`;
  context.report(throwsMismatch, throws, message, {
    related: relatedResult(pairing),
    fixes: () => [removeAttributeFix(pairing.member, throws), ...rustResultFixes(pairing, context)],
  });
}

function reportResultWithoutThrows(pairing: Pairing, error: Shape, context: RustContext): void {
  const { member } = pairing;
  const { name } = pairing.actual.item;
  const message = `\`${name}\` returns a \`Result\` in Rust. Name its error with \`[Throws=…]\`.`;
  context.report(throwsMismatch, headOf(member), message, {
    related: relatedResult(pairing),
    fixes: () =>
      udlErrorsFor(error, context).map(udlError => addAttributeFix(member, `Throws=${udlError}`)),
  });
}

export function checkResult(pairing: Pairing, context: RustContext): void {
  const result = actualResultOf(pairing, context);
  if (mayBeAnyType(result)) return;
  if (!isStandard(result, 'Result')) {
    const throws = attributeOf(pairing.member, 'Throws');
    if (throws) reportThrowsWithoutResult(pairing, throws, context);
    else checkValue(pairing, result, context);
    return;
  }
  const [value = UNKNOWN, error = UNKNOWN] = result.arguments;
  if (!pairing.required.error) return reportResultWithoutThrows(pairing, error, context);
  checkValue(pairing, value, context);
  checkError(pairing, error, context);
}
