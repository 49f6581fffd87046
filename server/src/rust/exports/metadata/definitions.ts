/** Writes the buffer that defines a type. */
import { ENUM_SHAPE_CODES, ITEM_CODES } from '../../../uniffi/metadata-format';
import type {
  ExportedCustomType,
  ExportedEnum,
  ExportedInterface,
  ExportedRecord,
  ExportedVariant,
} from '../items';
import { isInRange, writeInteger } from './defaults';
import type { ItemWriter, Named } from './item-writer';
import type { StandIn } from './stand-ins';

type Part<Item, Key extends keyof Item> = Named & { readonly modulePath: string } & Pick<Item, Key>;

type EnumDefinition = Part<
  ExportedEnum,
  'kind' | 'shape' | 'discriminantType' | 'variants' | 'isNonExhaustive'
>;
type TraitDefinition = Part<ExportedInterface, 'kind' | 'implementers'>;

/** An exported type, or a stand-in. */
export type Definition =
  | Part<ExportedRecord, 'kind' | 'fields'>
  | EnumDefinition
  | Part<{ readonly kind: 'object' }, 'kind'>
  | TraitDefinition
  | Part<ExportedCustomType, 'kind' | 'builtin'>;

function writeDiscriminant(writer: ItemWriter, variant: ExportedVariant): void {
  const { name, discriminant, declaration } = variant;
  const fits = discriminant !== undefined && isInRange(discriminant, 'u64');
  writer.flag(fits);
  if (fits) writeInteger(writer, discriminant);
  else if (discriminant !== undefined) {
    writer.noteRepair(`the value of \`${name}\`, which has more than 64 bits`, declaration.head);
  }
}

function writeEnum(writer: ItemWriter, item: EnumDefinition): void {
  const { shape, variants } = item;
  writer.byte(ITEM_CODES.enum).modulePath(item.modulePath).nameOf(item);
  writer.byte(ENUM_SHAPE_CODES[shape]);
  const discriminantType = shape === 'enum' ? item.discriminantType : undefined;
  writer.flag(discriminantType !== undefined);
  if (discriminantType !== undefined) writer.type({ kind: 'builtin', name: discriminantType });

  writer.count(variants.length, 'variants');
  for (const variant of variants) {
    writer.nameOf(variant);
    if (shape !== 'flat-error') {
      writeDiscriminant(writer, variant);
      writer.fields(variant.fields);
    }
    writer.docsOf(variant);
  }
  writer.flag(item.isNonExhaustive).docsOf(item);
}

function writeTrait(writer: ItemWriter, item: TraitDefinition): void {
  const { implementers } = item;
  if (implementers === 'callback') {
    writer.byte(ITEM_CODES.callbackInterface).typeName(item).docsOf(item);
    return;
  }
  writer.traitCode(implementers, ITEM_CODES).modulePath(item.modulePath);
  writer.nameOf(item).docsOf(item).traitKind(implementers);
}

export function writeDefinition(writer: ItemWriter, item: Definition): void {
  switch (item.kind) {
    case 'record':
      writer.byte(ITEM_CODES.record).modulePath(item.modulePath).nameOf(item);
      writer.fields(item.fields).docsOf(item);
      break;
    case 'enum':
      writeEnum(writer, item);
      break;
    case 'object':
      writer.byte(ITEM_CODES.object).modulePath(item.modulePath).nameOf(item).docsOf(item);
      break;
    case 'trait':
      writeTrait(writer, item);
      break;
    case 'custom':
      writer.byte(ITEM_CODES.custom).typeName(item).type(item.builtin).docsOf(item);
  }
}

/** What is left of a type that is too large. Other items still need it to be defined. */
export function withoutMembers(item: Definition): Definition {
  if (item.kind === 'record') return { ...item, fields: [] };
  return item.kind === 'enum' ? { ...item, variants: [] } : item;
}

export function definitionOfStandIn({ kind, modulePath, name }: StandIn): Definition {
  switch (kind) {
    case 'record':
      return { kind, modulePath, name, fields: [] };
    case 'enum':
    case 'error':
      return { kind: 'enum', modulePath, name, shape: kind, variants: [], isNonExhaustive: false };
    case 'object':
      return { kind, modulePath, name };
    case 'trait':
      return { kind, modulePath, name, implementers: 'rust' };
    case 'foreign-trait':
      return { kind: 'trait', modulePath, name, implementers: 'both' };
    case 'callback':
      return { kind: 'trait', modulePath, name, implementers: 'callback' };
  }
}
