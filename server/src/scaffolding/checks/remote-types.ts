/** The attributes that the UDL needs on a type that another crate defines. */
import type { Rule } from '../../diagnostics/rule';
import { isUniffi } from '../../project/cargo/dependencies';
import type { InModule } from '../../rust/index/modules';
import type { Shape } from '../../rust/index/shapes';
import { attributeNamed } from '../../rust/source/attributes';
import { categoryOf } from '../../udl/model/categories';
import { hasAttribute, headOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { BESIDE_ENUM } from '../../uniffi/attributes';
import {
  REMOTE_TRAITS_MARKED_SINCE,
  REMOTE_TYPES_MARKED_SINCE,
} from '../../uniffi/rust-requirements';
import { shortVersion, type Version } from '../../uniffi/versions';
import { marksOf } from '../both-ways/rust-edits';
import { isForeignTrait, type NamedDefinition } from '../definitions';
import { declaredHere, knowsVersion, relatedRust, type RustContext } from './context';
import { exampleWithDependency } from './examples';
import { addAttributeFix } from './fixes';

const SEASON_RUST = 'pub enum Season {\n    Wet,\n    Dry,\n}';
const NON_EXHAUSTIVE_SEASON_RUST = `#[non_exhaustive]\n${SEASON_RUST}`;

function seasonExample(attributes: string, weatherRust: string): string {
  const udl = `namespace shop {};\n\n${attributes}enum Season { "Wet", "Dry" };`;
  return exampleWithDependency(udl, 'use weather::Season;', weatherRust);
}

export const needsRemote: Rule = {
  code: 'rust-needs-remote',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'From UniFFI 0.29, a type that another crate defines needs `[Remote]`.',
  explanation:
    "Without it the scaffolding implements UniFFI's traits in a way that Rust allows only for a " +
    "crate's own types. If the other crate exports the type through UniFFI itself, declare it " +
    'with `[External="crate"] typedef` instead.',
  exampleVersion: '0.33',
  wrong: seasonExample('', SEASON_RUST),
  right: seasonExample('[Remote]\n', SEASON_RUST),
};

export const needsNonExhaustive: Rule = {
  code: 'rust-needs-non-exhaustive',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "Another crate's `#[non_exhaustive]` enum needs `[NonExhaustive]`.",
  explanation:
    'The scaffolding matches on the enum, and Rust demands a catch-all arm there. The attribute ' +
    'adds one, which panics.',
  exampleVersion: '0.33',
  wrong: seasonExample('[Remote]\n', NON_EXHAUSTIVE_SEASON_RUST),
  right: seasonExample('[Remote, NonExhaustive]\n', NON_EXHAUSTIVE_SEASON_RUST),
};

function mustBeMarkedIfRemote(definition: Definition, version: Version): boolean {
  if (isForeignTrait(definition)) return false;
  const isRustTrait = categoryOf(definition) === 'trait';
  return version >= (isRustTrait ? REMOTE_TRAITS_MARKED_SINCE : REMOTE_TYPES_MARKED_SINCE);
}

/** The name of the crate that defines a type, if that is certainly another. */
function otherCrateOf(shape: Shape, { rust }: RustContext): string | undefined {
  if (shape.kind === 'external') return shape.segments[0];
  if (shape.kind !== 'item' || shape.module.crate === rust.index.crate) return undefined;
  return shape.module.crate.manifest.libName;
}

const isFromUniffiCrate = (shape: Shape): boolean =>
  shape.kind === 'item' && shape.module.crate.manifest.dependencies.some(isUniffi);

/** `[Remote]` would give such a type its conversions a second time. */
const isDerived = (shape: Shape, { rust }: RustContext): boolean =>
  shape.kind === 'item' &&
  marksOf(rust.index, shape).derives.some(({ attribute }) => !attribute.isConditional);

export function checkRemote(definition: NamedDefinition, context: RustContext): void {
  const { rust, version } = context;
  if (!knowsVersion(context) || !mustBeMarkedIfRemote(definition, version)) return;
  if (hasAttribute(definition, 'Remote')) return;
  const name = definition.name.text;
  const { shape, declarations } = rust.findType(name);
  const crate = otherCrateOf(shape, context);
  if (crate === undefined) return;

  const isEnumInterface = definition.kind !== 'enum' && categoryOf(definition) === 'enum';
  const canBeMarked = !isEnumInterface || version >= BESIDE_ENUM.Remote;
  const advice = canBeMarked
    ? 'Add `[Remote]`.'
    : `An \`[Enum] interface\` can be \`[Remote]\` only from ${shortVersion(BESIDE_ENUM.Remote)}.`;
  const otherAdvice = isFromUniffiCrate(shape)
    ? ` If \`${crate}\` exports it, name it with an \`[External]\` typedef instead.`
    : '';
  const fault = `\`${name}\` is defined in the crate \`${crate}\`, not in this one.`;
  const message = `${fault} ${advice}${otherAdvice}`;
  const source = declarations[0]?.item.head ?? rust.scope.uses.get(name)?.[0] ?? rust.include.item;
  context.report(needsRemote, headOf(definition), message, {
    related: relatedRust(source, `\`${name}\` comes from here.`),
    fixes: () =>
      canBeMarked && !isDerived(shape, context) ? [addAttributeFix(definition, 'Remote')] : [],
  });
}

export function checkNonExhaustive(
  definition: Definition,
  { item, module }: InModule,
  context: RustContext,
): void {
  // A crate may match on its own `#[non_exhaustive]` enum without a catch-all arm.
  if (module.crate === context.rust.index.crate) return;
  const attribute = attributeNamed(item, 'non_exhaustive');
  if (!attribute || attribute.isConditional || hasAttribute(definition, 'NonExhaustive')) return;
  const canBeMarked = definition.kind === 'enum';
  const advice = canBeMarked
    ? 'Add `[NonExhaustive]`.'
    : 'UDL can say so only of an `enum`, so convert it to an enum of this crate.';
  const message = `\`${item.name}\` is \`#[non_exhaustive]\` in its own crate. ${advice}`;
  context.report(needsNonExhaustive, headOf(definition), message, {
    related: declaredHere(item),
    fixes: () => (canBeMarked ? [addAttributeFix(definition, 'NonExhaustive')] : []),
  });
}
