/** What a Rust type must be, and must be marked with, to stand for a UDL definition. */
import type { Placed } from '../../rust/index/modules';
import { isVisible } from '../../rust/index/resolver';
import { attributeNamed } from '../../rust/source/attributes';
import type { Declaration, RustTrait } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { CATEGORY_TITLES, categoryOf, hasVariants } from '../../udl/model/types';
import { addAttribute } from '../../udl/syntax/edits';
import { hasAttribute, headOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import { shortVersion } from '../../uniffi/versions';
import {
  isTrait,
  needsTraitAttribute,
  REMOTE_ENUM_INTERFACES_SINCE,
  REMOTE_SINCE,
  REMOTE_TRAITS_SINCE,
} from '../contract';
import { isMissing } from '../counterparts';
import { RustText } from '../stubs/insertion';
import {
  example,
  knowsVersion,
  rustEdit,
  rustFix,
  rustRule,
  seeRust,
  type RustContext,
} from './context';

const PEN_RUST = 'pub trait Pen: Send + Sync {\n    fn lift(&self);\n}';
const pen = (attributes: string): string =>
  `namespace shop {};\n\n${attributes}interface Pen {\n    void lift();\n};`;

export const wrongKind = rustRule({
  code: 'rust-wrong-kind',
  summary: 'The Rust item of this name is another kind of thing.',
  explanation:
    'A `dictionary` is a struct, and an `enum` is an enum. An `interface` is any type, a `[Trait] interface` or a `callback interface` a trait.',
  wrong: example(pen(''), PEN_RUST),
  right: example(pen('[Trait]\n'), PEN_RUST),
});

const BASKET = 'namespace shop {};\n\ninterface Basket {\n    u32 size();\n};';
const basketRust = (visibility: string): string => `mod basket {
    pub struct Basket;

    impl Basket {
        ${visibility}fn size(&self) -> u32 {
            0
        }
    }
}

use basket::Basket;`;

export const privateItem = rustRule({
  code: 'rust-private-item',
  summary: 'A Rust method or field is private to a module that the scaffolding is not in.',
  explanation:
    'The scaffolding is ordinary code in the module that includes it, and sees only what that module sees.',
  wrong: example(BASKET, basketRust('')),
  right: example(BASKET, basketRust('pub(crate) ')),
});

const season = (attributes: string): string =>
  `namespace shop {};\n\n${attributes}enum Season { "Wet", "Dry" };`;
const SEASON_RUST = 'pub enum Season {\n    Wet,\n    Dry,\n}';

export const needsRemote = rustRule({
  code: 'rust-needs-remote',
  summary: 'From UniFFI 0.29, a type that another crate defines needs `[Remote]`.',
  explanation:
    "Without it the scaffolding implements UniFFI's traits in a way that Rust allows only for a crate's own types. " +
    'If the other crate exports the type through UniFFI itself, declare it with `[External="crate"] typedef` instead.',
  wrong: example(season(''), 'use weather::Season;', SEASON_RUST),
  right: example(season('[Remote]\n'), 'use weather::Season;', SEASON_RUST),
});

export const needsNonExhaustive = rustRule({
  code: 'rust-needs-non-exhaustive',
  summary: "Another crate's `#[non_exhaustive]` enum needs `[NonExhaustive]`.",
  explanation:
    'The scaffolding matches on the enum, and Rust demands a catch-all arm there. The attribute adds one, which panics.',
  wrong: example(season('[Remote]\n'), 'use weather::Season;', `#[non_exhaustive]\n${SEASON_RUST}`),
  right: example(
    season('[Remote, NonExhaustive]\n'),
    'use weather::Season;',
    `#[non_exhaustive]\n${SEASON_RUST}`,
  ),
});

export const needsTraitMark = rustRule({
  code: 'rust-needs-trait-attribute',
  summary:
    'From UniFFI 0.30, the Rust trait of a `[Trait]` interface needs `#[uniffi::trait_interface]`.',
  explanation:
    'The attribute adds a hidden method, `uniffi_foreign_handle`, that the scaffolding calls. From 0.33 only a `[WithForeign]` trait needs it.',
  exampleVersion: '0.31',
  wrong: example(pen('[Trait]\n'), PEN_RUST),
  right: example(pen('[Trait]\n'), `#[uniffi::trait_interface]\n${PEN_RUST}`),
});

const attributeFix = (definition: Definition, name: string): FixDraft => ({
  title: `Add \`[${name}]\``,
  edits: [addAttribute(definition, name)],
});

/** Tells whether the Rust item is of a kind that fits. */
export function checkKind(definition: Definition, { item }: Placed, context: RustContext): boolean {
  const category = categoryOf(definition);
  const needed = isTrait(definition) ? 'trait' : hasVariants(definition) ? 'enum' : 'struct';
  if (item.kind === needed || (category === 'object' && item.kind === 'enum')) return true;
  if (item.opaque) return false;
  const article = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
  const message = `\`${item.name}\` is ${article(item.kind)} in Rust, but ${article(CATEGORY_TITLES[category])} needs ${article(needed)}.`;
  context.report(wrongKind, headOf(definition), message, {
    related: seeRust(item.head, `\`${item.name}\` is declared here.`),
    fixes: () =>
      category === 'object' && item.kind === 'trait' ? [attributeFix(definition, 'Trait')] : [],
  });
  return false;
}

export function checkVisible(
  at: Item,
  { item, module }: Placed<Declaration>,
  context: RustContext,
): void {
  const { scope } = context.rust;
  if (item.opaque || isVisible(item.visibility, module, scope)) return;
  const visibility = module.crate === scope.crate ? 'pub(crate)' : 'pub';
  const message = `\`${item.name}\` is private to \`${module.fullName}\` in Rust, so the scaffolding cannot reach it. Make it \`${visibility}\`.`;
  context.report(privateItem, headOf(at), message, {
    related: seeRust(item.head, `\`${item.name}\` is declared here.`),
    fixes: () => {
      const old =
        /^pub\s*\([^)]*\)\s*/.exec(
          context.rust.index.textOf(item.path).slice(item.start, item.head.start),
        )?.[0] ?? '';
      const edit = rustEdit({ ...item, end: item.start + old.length }, `${visibility} `);
      return rustFix(context, module, `Make the Rust \`${item.name}\` \`${visibility}\``, () => [
        edit,
      ]);
    },
  });
}

export function checkRemote(definition: Definition, context: RustContext): void {
  const { rust, version } = context;
  const category = categoryOf(definition);
  const since =
    category === 'trait' ? REMOTE_TRAITS_SINCE : isTrait(definition) ? Infinity : REMOTE_SINCE;
  if (version < since || !knowsVersion(context) || hasAttribute(definition, 'Remote')) return;
  const name = definition.name!.text;
  const { shape, declared } = rust.type(name);
  let crate: string | undefined;
  if (shape.kind === 'foreign') crate = shape.segments[0];
  else if (shape.kind === 'item' && shape.placed.module.crate !== rust.index.crate)
    crate = shape.placed.module.crate.manifest.libName;
  if (crate === undefined) return;
  const canMark =
    definition.kind === 'enum' || category !== 'enum' || version >= REMOTE_ENUM_INTERFACES_SINCE;
  const advice = canMark
    ? 'Add `[Remote]`.'
    : `An \`[Enum] interface\` can be \`[Remote]\` only from ${shortVersion(REMOTE_ENUM_INTERFACES_SINCE)}.`;
  const place = declared[0]?.item.head ?? rust.scope.uses.get(name)?.[0] ?? rust.include!.item;
  context.report(
    needsRemote,
    headOf(definition),
    `\`${name}\` is defined in the crate \`${crate}\`, not in this one. ${advice}`,
    {
      related: seeRust(place, `\`${name}\` comes from here.`),
      fixes: () => (canMark ? [attributeFix(definition, 'Remote')] : []),
    },
  );
}

export function checkExhaustive(
  definition: Definition,
  { item, module }: Placed,
  context: RustContext,
): void {
  const attribute = attributeNamed(item, 'non_exhaustive');
  if (
    !attribute ||
    attribute.conditional ||
    module.crate === context.rust.index.crate ||
    hasAttribute(definition, 'NonExhaustive')
  )
    return;
  const canMark = definition.kind === 'enum';
  const advice = canMark
    ? 'Add `[NonExhaustive]`.'
    : 'UDL can say so only of an `enum`, so convert it to an enum of this crate.';
  context.report(
    needsNonExhaustive,
    headOf(definition),
    `\`${item.name}\` is \`#[non_exhaustive]\` in its own crate. ${advice}`,
    {
      related: seeRust(item.head, `\`${item.name}\` is declared here.`),
      fixes: () => (canMark ? [attributeFix(definition, 'NonExhaustive')] : []),
    },
  );
}

export function checkTraitMark(
  definition: Definition,
  trait: Placed<RustTrait>,
  context: RustContext,
): void {
  const { rust, version } = context;
  const { item, module } = trait;
  if (!knowsVersion(context) || !needsTraitAttribute(definition, version)) return;
  const isMarked = attributeNamed(item, 'trait_interface') ?? attributeNamed(item, 'export');
  const hasOwnSupertrait = item.supertraits.some(
    type => rust.index.impls.shapeIn(trait, type).kind === 'item',
  );
  if (
    isMarked ||
    hasOwnSupertrait ||
    !isMissing(rust.index.impls.inTrait(trait, 'uniffi_foreign_handle'))
  )
    return;
  const message = `UniFFI ${shortVersion(version)} needs \`#[uniffi::trait_interface]\` on the Rust trait \`${item.name}\`.`;
  context.report(needsTraitMark, headOf(definition), message, {
    related: seeRust(item.head, 'The trait lacks the attribute.'),
    fixes: () => {
      const file = new RustText(item.path, rust.index.textOf(item.path));
      const edit = file.insert(
        item.start,
        `#[uniffi::trait_interface]\n${file.indentAt(item.start)}`,
      );
      return rustFix(context, module, 'Add `#[uniffi::trait_interface]` to the Rust trait', () => [
        edit,
      ]);
    },
  });
}
