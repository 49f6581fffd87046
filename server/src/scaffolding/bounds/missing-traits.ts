/** Reports the standard traits that errors, `[Traits]` and map keys need, and a type lacks. */
import type { Rule } from '../../diagnostics/rule';
import type { ItemShape } from '../../rust/index/shapes';
import { categoryOf, hasVariants } from '../../udl/model/categories';
import { containerOf, isSimpleType, partsOf, resolveType } from '../../udl/model/types';
import { attributeOf, headOf, itemsOf, nameOf, typesIn } from '../../udl/syntax/queries';
import type { Definition, Member, Span, TypeNode } from '../../udl/syntax/tree';
import { VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { EXPORTED_TRAITS } from '../../uniffi/attributes';
import {
  CALLBACK_ERRORS_NEED_FROM,
  THROWN_TYPES_BOUNDED_SINCE,
  THROWN_TYPES_NEED_ERROR,
} from '../../uniffi/rust-requirements';
import { isAvailable, shortVersion } from '../../uniffi/versions';
import { declaredHere, relatedRust, type RustContext } from '../checks/context';
import { exampleCrate } from '../checks/examples';
import { rustTypeOf } from '../counterparts';
import { isFlatError, isUsedAsError } from '../definitions';
import {
  fieldAgainstDerive,
  listTraits,
  missingTraitFixes,
  type NeededTrait,
} from './derive-fixes';
import { isDataType, type DataType } from './obstacles';
import { checkSendAndSync } from './threads';
import { mayImplement } from './traits';

const PAY_UDL = `namespace shop {
    [Throws=PayError]
    void pay();
};

[Error]
enum PayError { "Declined" };`;
const PAY_RUST = `pub fn pay() -> Result<(), PayError> {
    Ok(())
}

#[derive(Debug)]
pub enum PayError {
    Declined,
}`;
const DISPLAY_RUST = `impl std::fmt::Display for PayError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the card was declined")
    }
}`;

export const missingTrait: Rule = {
  code: 'rust-missing-trait',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A Rust type lacks a standard trait that the scaffolding needs.',
  explanation:
    'An error that Rust throws needs `Debug` and `Display`, and an `[Error] enum` always needs ' +
    "`Display`. A map's key needs `Eq` and `Hash`. `[Traits]` needs the traits that it names, with " +
    '`PartialEq` for `Eq`. Nothing is reported where a macro may supply the trait.',
  exampleVersion: '0.33',
  wrong: exampleCrate(PAY_UDL, PAY_RUST),
  right: exampleCrate(PAY_UDL, `${PAY_RUST}\n\n${DISPLAY_RUST}`),
};

const TRAIT_FOR_EXPORT: ReadonlyMap<string, NeededTrait> = new Map<string, NeededTrait>([
  ['Debug', 'Debug'],
  ['Display', 'Display'],
  ['Eq', 'PartialEq'],
  ['Hash', 'Hash'],
  ['Ord', 'Ord'],
]);

interface Demand {
  readonly type: DataType;
  readonly traits: readonly NeededTrait[];
  readonly span: Span;
  /** Completes "… must implement `Display`, because". */
  readonly because: string;
}

function reportMissing({ type, traits, span, because }: Demand, context: RustContext): void {
  const { index } = context.rust;
  const missing = traits.filter(trait => !mayImplement(index, type, trait));
  if (missing.length === 0) return;
  const [blocker] = missing.flatMap(trait => fieldAgainstDerive(index, type, trait) ?? []);
  const fact = `\`${type.item.name}\` must implement ${listTraits(missing)}, because ${because}.`;
  const hint = blocker ? ` Its field \`${blocker.label}\` rules out a derive.` : '';
  const field = blocker && relatedRust(blocker.field.type, 'This type rules out a derive.');
  context.report(missingTrait, span, fact + hint, {
    related: [...(declaredHere(type.item) ?? []), ...(field ?? [])],
    fixes: () => missingTraitFixes(index, type, missing),
  });
}

/** Only foreign code implements a callback interface, so Rust never throws its errors. */
const isCalledByForeignCode = (thrower: Member): boolean => thrower.parent.kind !== 'callback';

function checkUnexpectedErrors(definition: Definition, type: DataType, context: RustContext): void {
  const { found, isUnreleased } = context.project.versionOrigin;
  if (isUnreleased || !isAvailable(CALLBACK_ERRORS_NEED_FROM, found)) return;
  if (context.model.throwersOf(definition).every(isCalledByForeignCode)) return;
  const { index } = context.rust;
  const isMentioned = [...index.files.values()].some(({ text }) =>
    text.includes('UnexpectedUniFFICallbackError'),
  );
  if (isMentioned && mayImplement(index, type, 'From')) return;
  if (index.impls.mayHaveHiddenImpl(type, 'UnexpectedUniFFICallbackError')) return;
  const message =
    `\`${type.item.name}\` must implement \`From<uniffi::UnexpectedUniFFICallbackError>\`, because ` +
    `a callback throws it. That is optional from UniFFI ${shortVersion(CALLBACK_ERRORS_NEED_FROM.until)}.`;
  context.report(missingTrait, headOf(definition), message, { related: declaredHere(type.item) });
}

export function checkErrorType(
  definition: Definition,
  type: ItemShape & DataType,
  context: RustContext,
): void {
  const { model, project, rust } = context;
  if (!isUsedAsError(model, definition)) return;
  const { found, isUnreleased } = project.versionOrigin;
  const span = headOf(definition);
  const thrower = model.throwersOf(definition).find(isCalledByForeignCode);
  if (thrower && found >= THROWN_TYPES_BOUNDED_SINCE) {
    const traits: NeededTrait[] = ['Debug', 'Display'];
    if (isAvailable(THROWN_TYPES_NEED_ERROR, found) && !isUnreleased) traits.push('Error');
    const because = `\`${nameOf(thrower) ?? ''}\` throws it`;
    reportMissing({ type, traits, span, because }, context);
    // An object has been checked for this already.
    if (categoryOf(definition) !== 'object') checkSendAndSync(definition, type, because, context);
  } else if (hasVariants(definition) && isFlatError(model, definition)) {
    const because = 'an error without fields crosses as its message';
    const hasToString = mayImplement(rust.index, type, 'ToString');
    if (!hasToString) reportMissing({ type, traits: ['Display'], span, because }, context);
  }
  checkUnexpectedErrors(definition, type, context);
}

/** On a flat `enum`, an error and a trait, UniFFI takes `[Traits]` and writes nothing for it. */
function exportsItsTraits(definition: Definition, { model, version }: RustContext): boolean {
  const category = categoryOf(definition);
  if (category === 'object') return true;
  if (version < VALUE_TYPE_TRAITS_SINCE) return false;
  if (category === 'record') return true;
  const isEnumWithFields = category === 'enum' && definition.kind === 'interface';
  return isEnumWithFields && !isUsedAsError(model, definition);
}

export function checkExportedTraits(
  definition: Definition,
  type: DataType,
  context: RustContext,
): void {
  const names = attributeOf(definition, 'Traits')?.values ?? [];
  if (names.length === 0 || !exportsItsTraits(definition, context)) return;
  // Another crate's type cannot have `[Traits]` at all, which has a rule of its own.
  if (type.module.crate !== context.rust.index.crate) return;
  const isEnum = hasVariants(definition);
  for (const name of names) {
    const trait = TRAIT_FOR_EXPORT.get(name.text);
    const facts = EXPORTED_TRAITS.get(name.text);
    if (!trait || !facts || !isAvailable(facts, context.version)) continue;
    // UniFFI's template exports an enum's `Display` when its `Debug` is asked for, and only then.
    if (isEnum && trait === 'Display') continue;
    const bringsDisplay = isEnum && trait === 'Debug';
    const traits: NeededTrait[] = bringsDisplay ? ['Debug', 'Display'] : [trait];
    const because = bringsDisplay
      ? "UniFFI exports an enum's `Debug` and `Display` together"
      : '`[Traits]` exports it';
    reportMissing({ type, traits, span: name, because }, context);
  }
}

function checkMapKey(key: TypeNode, context: RustContext): void {
  const { model, rust } = context;
  for (const part of partsOf(resolveType(model, key))) {
    const type = part.kind === 'named' ? rustTypeOf(rust, part.definition) : undefined;
    if (!type || !isDataType(type)) continue;
    const because = isSimpleType(key) ? "it is a map's key" : "it is in a map's key";
    reportMissing({ type, traits: ['Eq', 'Hash'], span: key, because }, context);
  }
}

export function checkMapKeys(definition: Definition, context: RustContext): void {
  for (const { type } of itemsOf(definition)) {
    if (!type?.parameters) continue;
    for (const node of typesIn(type)) {
      const container = containerOf(node);
      if (container?.kind === 'map') checkMapKey(container.key, context);
    }
  }
}
