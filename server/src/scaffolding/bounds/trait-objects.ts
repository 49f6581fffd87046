/** The scaffolding uses a trait as `dyn Trait`, and implements it where foreign code may. */
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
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
import { quoted } from '../checks/context';
import { exampleCrate, PEN_RUST, penUdl } from '../checks/examples';
import { insertRust } from '../checks/fixes';
import { Inserter } from '../stubs/insertion';
import { addDependencyEdits, ASYNC_TRAIT_DEPENDENCY } from '../stubs/manifest';
import { canEdit, noteAt, type BoundsScope, type Fault } from './fault';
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

/** How a trait is exported. */
export interface TraitUse {
  /** Foreign code may implement it. */
  readonly isForeign: boolean;
  /** One of its exported methods is async. */
  readonly isAsync: boolean;
  readonly isExported: (method: RustFunction) => boolean;
  /** Another rule reports how the method differs from the UDL. */
  readonly hasOwnFinding: (method: RustFunction) => boolean;
}

interface Flaw {
  readonly location: Location;
  /** Follows "because". */
  readonly cause: string;
  readonly advice: string;
  readonly fixes?: () => Fix[];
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
  if (method.isOpaque || method.isFromMacro || method.isConditional) return false;
  if (method.receiver?.kind === 'value') return false;
  const { path, parentheses, result, end } = method;
  const [rest = ''] = index.textAt({ path, start: (result ?? parentheses).end, end }).split('{');
  return !hasWhereClause(rest);
}

function sizedOnlyFix({ name, path, result, parentheses }: RustFunction): Fix {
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

function asyncTraitFixes(trait: InModule<RustTrait>, { index, project }: BoundsScope): Fix[] {
  const owners = [trait, ...implsOf(index, trait.item)];
  // The dependency is added to this crate alone.
  if (owners.some(owner => owner.module.crate !== index.crate || !canEdit(owner))) return [];
  const bare = owners.filter(({ item }) => !attributeNamed(item, 'async_trait'));
  const edits = bare.map(({ item: { path, start } }) => {
    const file = new Inserter(path, index.textOf(path));
    return file.at(start, `${ASYNC_TRAIT}\n${file.indentAt(start)}`);
  });
  const title = 'Add `#[async_trait]` to the trait and its implementations';
  return [{ title, edits: [...edits, ...addDependencyEdits(project, ASYNC_TRAIT_DEPENDENCY)] }];
}

function methodFlaws(trait: InModule<RustTrait>, use: TraitUse, scope: BoundsScope): Flaw[] {
  const methods = trait.item.body.items
    .filter(member => member.kind === 'function')
    .filter(method => isPartOfTraitObject(scope.index, method) && !use.hasOwnFinding(method));

  const flaws = methods.flatMap((method): Flaw[] => {
    const why = whyNotDispatchable(method);
    if (why === undefined) return [];
    const flaw = { location: method.head, cause: `\`${method.name}\` ${why}` };
    if (use.isExported(method)) return [{ ...flaw, advice: 'Take `&self`, and concrete types.' }];
    const fixes = (): Fix[] => (canEdit(trait) ? [sizedOnlyFix(method)] : []);
    return [{ ...flaw, advice: 'Add `where Self: Sized` to that method.', fixes }];
  });

  const asyncMethod = methods.find(method => method.asyncKeyword);
  if (!asyncMethod || attributeNamed(trait.item, 'async_trait')) return flaws;
  const asyncFlaw = {
    location: asyncMethod.head,
    cause: `\`${asyncMethod.name}\` is \`async\``,
    advice: 'Put `#[async_trait]` on the trait and its implementations.',
    fixes: () => (use.isAsync ? asyncTraitFixes(trait, scope) : []),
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

function foreignSupertraitFaults(trait: InModule<RustTrait>, index: RustIndex): Fault[] {
  const lacking = trait.item.supertraits.filter(type => isCertainlyNotOnHandle(index, trait, type));
  if (lacking.length === 0) return [];
  // A crate can implement a trait for that struct by its name.
  if ([...index.files.values()].some(({ text }) => text.includes(FOREIGN_HANDLE))) return [];
  return lacking.map(supertrait => ({
    rule: foreignSupertrait,
    message:
      `Foreign code implements \`${trait.item.name}\`, but nothing implements its supertrait ` +
      `${quoted(supertrait.text)} for that. Remove the bound, and move its methods into the trait.`,
    related: [noteAt(supertrait, 'This is the supertrait.')],
  }));
}

export function traitObjectFaults(
  trait: InModule<RustTrait>,
  use: TraitUse,
  scope: BoundsScope,
): Fault[] {
  const flaws = [
    ...supertraitFlaws(scope.index, trait),
    ...constantFlaws(trait.item),
    ...methodFlaws(trait, use, scope),
  ];
  const { name } = trait.item;
  const faults = flaws.map(({ location, cause, advice, fixes }) => ({
    rule: traitNotDyn,
    message: `\`${name}\` cannot be passed as \`dyn ${name}\`, because ${cause}. ${advice}`,
    related: [noteAt(location, 'A trait object cannot have this.')],
    fixes,
  }));
  return use.isForeign ? [...faults, ...foreignSupertraitFaults(trait, scope.index)] : faults;
}
