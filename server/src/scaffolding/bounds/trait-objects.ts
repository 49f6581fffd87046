/** The scaffolding uses a trait as `dyn Trait`, and implements it where foreign code may. */
import type { Location } from '../../base/ranges';
import type { Rule } from '../../diagnostics/rule';
import { hasKind, type InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { attributeNamed } from '../../rust/source/attributes';
import {
  lastNameOf,
  type RustFunction,
  type RustImpl,
  type RustTrait,
  type RustType,
} from '../../rust/source/items';
import { wordSet } from '../../rust/words';
import type { FixDraft } from '../../udl/checks/check';
import { hasAttribute, headOf, nameOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { quoted, relatedRust, type RustContext } from '../checks/context';
import { exampleCrate, PEN_RUST, penUdl } from '../checks/examples';
import { insertRust } from '../checks/fixes';
import { isAsyncTrait, isForeignTrait } from '../definitions';
import { Inserter } from '../stubs/insertion';
import { missingDependencies } from '../stubs/manifest';
import { hasWhereClause, standardTraitOf } from './traits';

const penWith = (line: string): string => PEN_RUST.replace(/\}$/, `    ${line}\n}`);

export const traitNotDyn: Rule = {
  code: 'rust-trait-not-dyn-compatible',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Rust trait cannot be used as `dyn Trait`.',
  explanation:
    'A trait or a callback interface is passed as a trait object. So it cannot extend `Clone` or ' +
    '`Sized`, or have a constant. A method that is generic, has no `self` or names `Self` needs ' +
    '`where Self: Sized`, and an `async fn` needs `#[async_trait]` on the trait.',
  exampleVersion: '0.33',
  wrong: exampleCrate(penUdl('[Trait]\n'), penWith('fn copy(&self) -> Self;')),
  right: exampleCrate(penUdl('[Trait]\n'), penWith('fn copy(&self) -> Self where Self: Sized;')),
};

export const foreignSupertrait: Rule = {
  code: 'rust-foreign-supertrait',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A trait that foreign code implements has a supertrait that nothing implements for it.',
  explanation:
    'The scaffolding implements the trait for a struct of its own, which has `Debug`, `Send` and ' +
    "`Sync` and no other trait. Move the supertrait's methods into the trait itself.",
  exampleVersion: '0.33',
  wrong: exampleCrate(penUdl('callback '), PEN_RUST.replace('Sync', 'Sync + std::fmt::Display')),
  right: exampleCrate(penUdl('callback '), PEN_RUST.replace('Sync', 'Sync + std::fmt::Debug')),
};

const NOT_DYN_COMPATIBLE = wordSet('Clone Copy Default Eq From Hash Into Ord Sized');
/** These compare with `Self`, unless they are given another type. */
const COMPARISONS = wordSet('PartialEq PartialOrd');
const NOT_ON_FOREIGN_HANDLES = wordSet('Display Error');
/** How the name of the struct that stands for a foreign implementation starts. */
const FOREIGN_HANDLE = 'UniFFICallbackHandler';

const ASYNC_TRAIT = '#[async_trait::async_trait]';
const NAMES_SELF = /\bSelf\b(?!\s*::|\s+as\b)/;

interface Flaw {
  readonly location: Location;
  /** Follows "because". */
  readonly cause: string;
  readonly advice: string;
  readonly fixes?: () => FixDraft[];
}

function supertraitFlaws(index: RustIndex, { item, module }: InModule<RustTrait>): Flaw[] {
  return item.supertraits.flatMap(supertrait => {
    const name = standardTraitOf(index, { item: supertrait, module }) ?? '';
    const comparesWithSelf = COMPARISONS.has(name) && !supertrait.text.includes('<');
    if (!NOT_DYN_COMPATIBLE.has(name) && !comparesWithSelf) return [];
    return { location: supertrait, cause: `it extends \`${name}\``, advice: 'Remove that bound.' };
  });
}

/** Words that follow the method's name. */
function whyNotDispatchable(method: RustFunction): string | undefined {
  if (!method.receiver) return 'takes no `self`';
  const types = [...method.parameters.map(({ type }) => type.text), method.result?.text ?? ''];
  if (method.generics.length > 0 || types.some(type => /\bimpl\b/.test(type))) return 'is generic';
  return types.some(type => NAMES_SELF.test(type)) ? 'names `Self`' : undefined;
}

/** A method that takes `self` by value, or has a `where` clause, may be for sized types only. */
function isPartOfTraitObject(index: RustIndex, method: RustFunction): boolean {
  if (method.isOpaque || method.isConditional || method.receiver?.kind === 'value') return false;
  const { path, parentheses, result, end } = method;
  const [rest = ''] = index.textAt({ path, start: (result ?? parentheses).end, end }).split('{');
  return !hasWhereClause(rest);
}

function sizedOnlyFix({ name, path, result, parentheses }: RustFunction): FixDraft {
  const edits = [insertRust(path, (result ?? parentheses).end, ' where Self: Sized')];
  return { title: `Add \`where Self: Sized\` to \`${name}\``, edits };
}

function implsOf(index: RustIndex, trait: RustTrait): InModule<RustImpl>[] {
  const impls = index.crates.flatMap(crate => crate.modules).flatMap(module => module.impls);
  return impls.filter(impl => {
    const shape = impl.item.trait && index.shapes.within(impl, impl.item.trait);
    return shape?.kind === 'item' && shape.item === trait;
  });
}

function asyncTraitFixes(trait: InModule<RustTrait>, context: RustContext): FixDraft[] {
  const { index } = context.rust;
  const owners = [trait, ...implsOf(index, trait.item)];
  // The dependency is added to this crate alone.
  if (owners.some(({ module }) => module.crate !== index.crate)) return [];
  const bare = owners.filter(({ item }) => !attributeNamed(item, 'async_trait'));
  const edits = bare.map(({ item: { path, start } }) => {
    const file = new Inserter(path, index.textOf(path));
    return file.at(start, `${ASYNC_TRAIT}\n${file.indentAt(start)}`);
  });
  const title = 'Add `#[async_trait]` to the trait and its implementations';
  return [{ title, edits: [...edits, ...missingDependencies(context).edits] }];
}

function methodFlaws(
  definition: Definition,
  trait: InModule<RustTrait>,
  context: RustContext,
): Flaw[] {
  const { index } = context.rust;
  const { item, module } = trait;
  const inUdl = new Map(definition.members.map(member => [nameOf(member), member]));
  const functions = item.body.items.filter(member => member.kind === 'function');
  const methods = functions.filter(method => isPartOfTraitObject(index, method));

  const flaws = methods.flatMap((method): Flaw[] => {
    const why = whyNotDispatchable(method);
    const isExported = inUdl.has(method.name);
    // A missing `self` on a method of the UDL has a rule of its own.
    if (why === undefined || (isExported && !method.receiver)) return [];
    const flaw = { location: method.head, cause: `\`${method.name}\` ${why}` };
    if (isExported) return [{ ...flaw, advice: 'Use the types that the UDL states.' }];
    const fixes = (): FixDraft[] => (module.crate.isEditable ? [sizedOnlyFix(method)] : []);
    return [{ ...flaw, advice: 'Add `where Self: Sized` to that method.', fixes }];
  });

  // So has a method that is `async` in Rust alone.
  const asyncMethod = methods.find(({ name, asyncKeyword }) => {
    const member = inUdl.get(name);
    return asyncKeyword && (!member || (isAsyncTrait(definition) && hasAttribute(member, 'Async')));
  });
  if (!asyncMethod || attributeNamed(item, 'async_trait')) return flaws;
  const asyncFlaw = {
    location: asyncMethod.head,
    cause: `\`${asyncMethod.name}\` is \`async\``,
    advice: 'Put `#[async_trait]` on the trait and its implementations.',
    fixes: () => (isAsyncTrait(definition) ? asyncTraitFixes(trait, context) : []),
  };
  return [...flaws, asyncFlaw];
}

function constantFlaws({ body }: RustTrait): Flaw[] {
  const constants = body.items.filter(item => item.kind === 'value' && !item.isConditional);
  return constants.map(({ name, head }) => ({
    location: head,
    cause: `it has the constant \`${name}\``,
    advice: 'Make that a method.',
  }));
}

function isCertainlyNotOnHandle(
  index: RustIndex,
  trait: InModule<RustTrait>,
  supertrait: RustType,
): boolean {
  const standardName = standardTraitOf(index, { item: supertrait, module: trait.module });
  if (standardName !== undefined) return NOT_ON_FOREIGN_HANDLES.has(standardName);
  const shape = index.shapes.within(trait, supertrait);
  if (shape.kind !== 'item' || !hasKind(shape, 'trait')) return false;
  const { name } = shape.item;
  const blankets = index.impls.blankets.filter(({ item }) => lastNameOf(item.trait) === name);
  if (blankets.length > 0 || index.impls.mayHaveHiddenImpl(shape, name)) return false;
  return implsOf(index, shape.item).every(({ item }) => item.generics.length === 0);
}

function checkForeignSupertraits(
  definition: Definition,
  trait: InModule<RustTrait>,
  context: RustContext,
): void {
  const { index } = context.rust;
  const lacking = trait.item.supertraits.filter(type => isCertainlyNotOnHandle(index, trait, type));
  if (lacking.length === 0) return;
  // A crate can implement a trait for that struct by its name.
  if ([...index.files.values()].some(({ text }) => text.includes(FOREIGN_HANDLE))) return;
  for (const supertrait of lacking) {
    const message =
      `Foreign code implements \`${trait.item.name}\`, but nothing implements its supertrait ` +
      `${quoted(supertrait.text)} for that. Remove the bound, and move its methods into the trait.`;
    context.report(foreignSupertrait, headOf(definition), message, {
      related: relatedRust(supertrait, 'This is the supertrait.'),
    });
  }
}

export function checkTraitObject(
  definition: Definition,
  trait: InModule<RustTrait>,
  context: RustContext,
): void {
  const flaws = [
    ...supertraitFlaws(context.rust.index, trait),
    ...constantFlaws(trait.item),
    ...methodFlaws(definition, trait, context),
  ];
  const { name } = trait.item;
  for (const { location, cause, advice, fixes } of flaws) {
    const message = `\`${name}\` cannot be passed as \`dyn ${name}\`, because ${cause}. ${advice}`;
    context.report(traitNotDyn, headOf(definition), message, {
      related: relatedRust(location, 'A trait object cannot have this.'),
      fixes,
    });
  }
  if (isForeignTrait(definition)) checkForeignSupertraits(definition, trait, context);
}
