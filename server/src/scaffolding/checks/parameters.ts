/** Compares a callable's arguments with its Rust parameters. */
import type { Rule } from '../../diagnostics/rule';
import { certainlyDiffer, isStandard, type Shape } from '../../rust/index/shapes';
import type { RustParameter } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { replace } from '../../udl/syntax/edits';
import { attributeOf, hasAttribute } from '../../udl/syntax/queries';
import { textOf } from '../../udl/syntax/spans';
import type { Argument, TypeNode } from '../../udl/syntax/tree';
import { BORROWED_BYTES_SINCE } from '../../uniffi/scaffolding-changes';
import { shortVersion } from '../../uniffi/versions';
import { findStrayMarkers } from '../bounds/stray-markers';
import { mayCoerce } from '../coercion';
import type { RequiredParameter } from '../contract';
import { spellShape } from '../text/spelling';
import { formatArgumentType, type ArgumentType } from '../text/udl-text';
import { reportArgumentCount } from './argument-count';
import { knowsVersion, quoted, relatedRust, type RustContext } from './context';
import { exampleCrate, totalRust } from './examples';
import {
  addAttributeFix,
  asInRustTitle,
  removeAttributeFix,
  replaceRust,
  rustFixes,
  udlTextFor,
} from './fixes';
import type { Pairing } from './pairing';
import { typeMismatch } from './type-mismatch';

const GRAIN_UDL = 'namespace shop {\n    u32 total([ByRef] bytes grain);\n};';

export const byRefBytes: Rule = {
  code: 'rust-byref-bytes',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'From UniFFI 0.32, `[ByRef] bytes` is `&[u8]`, not `&Vec<u8>`.',
  explanation:
    "The bytes are no longer copied: Rust borrows the caller's buffer. `&[u8]` works with older " +
    'versions too.',
  exampleVersion: '0.32',
  wrong: exampleCrate(GRAIN_UDL, totalRust('grain: &Vec<u8>')),
  right: exampleCrate(GRAIN_UDL, totalRust('grain: &[u8]')),
};

/** An argument that the Rust parameter in its position does not accept. */
interface Mismatch extends RequiredParameter {
  readonly udlType: TypeNode;
  readonly parameter: RustParameter;
  /** The parameter's type. */
  readonly taken: Shape;
}

/** Undefined if the argument has `[ByRef]` exactly when it should. */
function byRefFix(argument: Argument, { isByRef }: ArgumentType): FixDraft | undefined {
  const attribute = attributeOf(argument, 'ByRef');
  if (isByRef && !attribute) return addAttributeFix(argument, 'ByRef');
  if (attribute && !isByRef) return removeAttributeFix(argument, attribute);
  return undefined;
}

function udlTypeFixes(mismatch: Mismatch, { required }: Pairing, context: RustContext): FixDraft[] {
  const { argument, udlType, taken } = mismatch;
  const options = { allowByRef: !required.mustMatchExactly };
  const wanted = udlTextFor(context).argumentType(taken, options);
  if (!wanted || hasAttribute(argument, 'ByMutRef')) return [];
  const attributeFix = byRefFix(argument, wanted);
  if (textOf(udlType) === wanted.type) return attributeFix ? [attributeFix] : [];
  const edits = [...(attributeFix?.edits ?? []), replace(udlType, wanted.type)];
  return [{ title: asInRustTitle(formatArgumentType(wanted)), edits }];
}

function rustTypeFixes(mismatch: Mismatch, { actual }: Pairing, context: RustContext): FixDraft[] {
  const { parameter, idiomatic } = mismatch;
  return rustFixes(context, {
    title: `Change the Rust parameter to \`${spellShape(idiomatic)}\``,
    module: actual.module,
    edits: names => [replaceRust(parameter.type, spellShape(idiomatic, names))],
  });
}

/** Only `[ByRef] bytes` is ever passed as a slice. */
function takesVecForByteSlice({ passed, taken }: Mismatch): boolean {
  if (passed.kind !== 'reference' || taken.kind !== 'reference') return false;
  return passed.inner.kind === 'slice' && isStandard(taken.inner, 'Vec');
}

function reportMismatch(mismatch: Mismatch, pairing: Pairing, context: RustContext): void {
  const { udlType, parameter, idiomatic } = mismatch;
  const related = relatedRust(parameter.type, 'The Rust parameter has this type.');
  const passedAs = `is passed as \`${spellShape(idiomatic)}\``;
  const written = quoted(parameter.type.text);
  const fixesInRust = (): FixDraft[] => rustTypeFixes(mismatch, pairing, context);
  if (takesVecForByteSlice(mismatch)) {
    if (!knowsVersion(context)) return;
    const since = shortVersion(BORROWED_BYTES_SINCE);
    const message = `From UniFFI ${since} this ${passedAs}, but the Rust takes ${written}.`;
    return context.report(byRefBytes, udlType, message, { related, fixes: fixesInRust });
  }
  const message = `\`${parameter.name}\` is ${written} in Rust, but this argument ${passedAs}.`;
  const { rust } = context;
  const stray = findStrayMarkers(rust.index, rust.resolveNames(mismatch.passed), mismatch.taken);
  if (stray) {
    const details = { related, fixes: stray.fixes };
    return context.report(typeMismatch, udlType, `${message} ${stray.advice}`, details);
  }
  context.report(typeMismatch, udlType, message, {
    related,
    fixes: () => [...udlTypeFixes(mismatch, pairing, context), ...fixesInRust()],
  });
}

function findMismatch(
  required: RequiredParameter,
  parameter: RustParameter,
  pairing: Pairing,
  { rust }: RustContext,
): Mismatch | undefined {
  const { mustMatchExactly } = pairing.required;
  const udlType = required.argument.type;
  // `[ByRef]` in a foreign trait is refused whatever the Rust says, by a rule of its own.
  if (!udlType || (mustMatchExactly && required.passed.kind === 'reference')) return undefined;
  const taken = rust.index.shapes.of(parameter.type, pairing.actual);
  const passed = rust.resolveNames(required.passed);
  const mayFit = mustMatchExactly
    ? !certainlyDiffer(passed, taken)
    : mayCoerce(rust.index, passed, taken);
  return mayFit ? undefined : { ...required, udlType, parameter, taken };
}

export function checkParameters(pairing: Pairing, context: RustContext): void {
  const required = pairing.required.parameters;
  const actual = pairing.actual.item.parameters;
  if (required.length !== actual.length) return reportArgumentCount(pairing, context);
  for (const [position, requiredParameter] of required.entries()) {
    const parameter = actual[position];
    const mismatch = parameter && findMismatch(requiredParameter, parameter, pairing, context);
    if (mismatch) reportMismatch(mismatch, pairing, context);
  }
}
