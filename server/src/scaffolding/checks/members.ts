/** Compares the fields and variants that both sides have, and finds those that only the Rust has. */
import type { Placed } from '../../rust/index/modules';
import { bindingsOf, differ } from '../../rust/index/shapes';
import type { Declaration, RustEnum, RustField, RustStruct } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { appendMember } from '../../udl/model/layout';
import { addAttribute, replace } from '../../udl/syntax/edits';
import { hasAttribute, headOf } from '../../udl/syntax/queries';
import { after, cover, tokensIn } from '../../udl/syntax/spans';
import type { Definition, Edit, Item, Member } from '../../udl/syntax/tree';
import { isFlatError, shapeOfItem } from '../contract';
import { fieldOf, theOne, variantOf } from '../counterparts';
import { spellShape } from '../spelling';
import { docLines } from '../stubs/item-text';
import {
  example,
  quoted,
  rustEdit,
  rustFix,
  rustRule,
  seeRust,
  udlText,
  type RustContext,
} from './context';
import { typeMismatch } from './parameters';
import { checkVisible } from './types';
import { checkFlatErrorVariant, checkTupleVariant, toInterfaceFix } from './variants';

const ITEM_RUST = 'pub struct Item {\n    pub name: String,\n    pub price: u32,\n}';

export const extraMember = rustRule({
  code: 'rust-extra-member',
  summary: 'The Rust type has a field, a variant or a required method that the UDL lacks.',
  explanation:
    'The scaffolding builds the struct, matches the enum and implements the callback trait from the UDL alone, so it must list everything. ' +
    'Only an `[Error] enum` may leave out the fields of its variants.',
  wrong: example('namespace shop {};\n\ndictionary Item {\n    string name;\n};', ITEM_RUST),
  right: example(
    'namespace shop {};\n\ndictionary Item {\n    string name;\n    u32 price;\n};',
    ITEM_RUST,
  ),
});

/** Those that every build has and that the UDL does not name. */
export function extras<T extends Declaration>(inRust: readonly T[], inUdl: readonly Item[]): T[] {
  const names = new Set(inUdl.map(item => item.name?.text));
  return inRust.filter(each => !each.conditional && !names.has(each.name));
}

export function reportExtra(
  at: Item,
  what: string,
  extra: Declaration,
  context: RustContext,
  fixes: () => FixDraft[],
): void {
  const message = `In Rust, \`${at.name!.text}\` also has the ${what} \`${extra.name}\`. Add it here.`;
  context.report(extraMember, headOf(at), message, {
    fixes,
    related: seeRust(extra.head, `\`${extra.name}\` is declared here.`),
  });
}

export const addToUdl = ({ name }: Declaration, edits: Edit[] | undefined): FixDraft[] =>
  edits ? [{ title: `Add \`${name}\` to the UDL`, edits }] : [];

function checkField(field: Item, owner: Placed<RustStruct | RustEnum>, context: RustContext): void {
  const { rust, model } = context;
  const found = theOne(fieldOf(rust, field));
  if (!found || !field.type) return;
  if (field.kind === 'field') checkVisible(field, { item: found, module: owner.module }, context);
  const expected = shapeOfItem(model, field);
  const actual = rust.index.shapes.of(
    found.type,
    owner.module,
    bindingsOf(owner.item.generics, { kind: 'item', placed: owner }),
  );
  if (!differ(rust.resolved(expected), actual)) return;
  const message = `\`${found.name}\` is ${quoted(found.type.text)} in Rust, but this type needs \`${spellShape(expected)}\`.`;
  context.report(typeMismatch, field.type, message, {
    related: seeRust(found.type, 'The Rust field has this type.'),
    fixes: () => {
      const type = udlText(context).type(actual);
      const toRust = `Change the Rust field to \`${spellShape(expected)}\``;
      return [
        ...(type === undefined
          ? []
          : [{ title: `Change to \`${type}\`, as in Rust`, edits: [replace(field.type!, type)] }]),
        ...rustFix(context, owner.module, toRust, names => [
          rustEdit(found.type, spellShape(expected, names)),
        ]),
      ];
    },
  });
}

export function checkRecord(
  definition: Definition,
  owner: Placed<RustStruct>,
  context: RustContext,
): void {
  for (const field of definition.members) if (!field.garbled) checkField(field, owner, context);
  if (definition.broken) return;
  for (const extra of extras(owner.item.fields, definition.members)) {
    reportExtra(definition, 'field', extra, context, () => {
      const text = udlText(context).field(extra, owner.module);
      return addToUdl(
        extra,
        text === undefined
          ? undefined
          : [appendMember(context.model, definition, `${docLines(extra.docs)}${text};`)],
      );
    });
  }
}

function addFieldToVariant(
  variant: Member,
  extra: RustField,
  owner: Placed<RustEnum>,
  context: RustContext,
): FixDraft[] {
  if (variant.parent.kind === 'enum') return toInterfaceFix(variant.parent, owner, context);
  const text = udlText(context).field(extra, owner.module);
  const last = variant.arguments.at(-1);
  const { parentheses } = variant;
  if (text === undefined || !parentheses) return [];
  return addToUdl(extra, [
    last
      ? replace(after(last), `, ${text}`)
      : replace(after({ ...parentheses, end: parentheses.start + 1 }), text),
  ]);
}

function checkVariant(
  variant: Member,
  owner: Placed<RustEnum>,
  isFlat: () => boolean,
  context: RustContext,
): void {
  const found = theOne(variantOf(context.rust, variant));
  if (!found || (found.style === 'unit' && variant.arguments.length === 0)) return;
  if (isFlat()) return checkFlatErrorVariant(variant, found, owner, context);
  if (found.style === 'tuple') return checkTupleVariant(variant, found, owner, context);
  for (const field of variant.arguments) checkField(field, owner, context);
  for (const extra of extras(found.fields, variant.arguments)) {
    reportExtra(variant, 'field', extra, context, () =>
      addFieldToVariant(variant, extra, owner, context),
    );
  }
}

export function checkEnum(
  definition: Definition,
  owner: Placed<RustEnum>,
  context: RustContext,
): void {
  const { model } = context;
  let flat: boolean | undefined;
  const isFlat = (): boolean => (flat ??= isFlatError(model, definition));
  for (const variant of definition.members)
    if (!variant.garbled) checkVariant(variant, owner, isFlat, context);
  if (definition.broken || hasAttribute(definition, 'NonExhaustive')) return;
  // A match may leave out a variant that can hold no value.
  const possible = owner.item.variants.filter(
    ({ fields }) => !fields.some(({ type }) => /(?:^!|Infallible)$/.test(type.text)),
  );
  for (const extra of extras(possible, definition.members)) {
    reportExtra(definition, 'variant', extra, context, () => {
      const isList = definition.kind === 'enum';
      const text =
        isList && extra.fields.length > 0 && !isFlat()
          ? undefined
          : udlText(context).variant(extra, owner.module, isList);
      const last = definition.members.at(-1);
      const lacksComma =
        isList &&
        last &&
        !tokensIn(cover(last, definition.close!)).some(token => token.kind === ',');
      const comma = lacksComma ? [replace(after(last), ',')] : [];
      const isForeign = isList && owner.module.crate !== context.rust.index.crate;
      return [
        ...addToUdl(
          extra,
          text === undefined ? undefined : [...comma, appendMember(model, definition, text)],
        ),
        ...(isForeign
          ? [{ title: 'Add `[NonExhaustive]`', edits: [addAttribute(definition, 'NonExhaustive')] }]
          : []),
      ];
    });
  }
}
