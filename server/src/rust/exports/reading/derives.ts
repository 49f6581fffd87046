/** Reads records, enums, errors and objects, and the standard traits that they export. */
import type { ExportedTrait } from '../../../api';
import {
  DERIVE_OPTIONS,
  DISCRIMINANT_SUFFIXES_SINCE,
  EXPORT_OPTIONS,
  REMOTE_ATTRIBUTE_SINCE,
  type MacroOptions,
} from '../../../uniffi/macro-changes';
import { shortVersion } from '../../../uniffi/versions';
import type {
  Decoration,
  Fields,
  RustAttribute,
  RustEnum,
  RustStruct,
  RustVariant,
} from '../../source/items';
import { splitList } from '../../source/token-text';
import type { ExportedEnum, ExportedField, ExportedVariant } from '../items';
import { readInteger } from '../syntax/literals';
import { excerptAt, tokensOf } from '../syntax/tokens';
import { typeNamed, type TypeRegistry } from '../types/registry';
import type { TypeReader } from '../types/type-reader';
import { chooseMembers } from './alternatives';
import { mayHaveMethods } from './blocks';
import { underCondition, type Context, type PendingItem } from './context';
import { readBase } from './declarations';
import type { Derive, DeriveName } from './marks';
import { defaultIn, findOption, readOptions, type Option } from './options';

const STANDARD_TRAITS: readonly ExportedTrait[] = ['Debug', 'Display', 'Eq', 'Hash', 'Ord'];

const OPTIONS_BY_DERIVE: Readonly<Record<DeriveName, MacroOptions>> = {
  Record: DERIVE_OPTIONS.recordOrObject,
  Object: DERIVE_OPTIONS.recordOrObject,
  Enum: DERIVE_OPTIONS.enum,
  Error: DERIVE_OPTIONS.error,
};

const attributesNamed = (item: Decoration, name: string): RustAttribute[] =>
  item.attributes.filter(attribute => attribute.name === name);

const helperOptions = (context: Context, item: Decoration, known: MacroOptions): Option[] =>
  readOptions(context, attributesNamed(item, 'uniffi'), known);

/** Whether a `cfg` that was not decided may remove it, or change its options. */
const isInDoubt = (item: Decoration): boolean =>
  item.isConditional || attributesNamed(item, 'uniffi').some(helper => helper.isConditional);

/** A member is in doubt only for its own conditions, and not for its type's. */
const contextOfMember = (context: Context, member: Decoration): Context => ({
  ...context,
  isConditional: isInDoubt(member),
});

function readFields(
  outer: Context,
  types: TypeReader,
  { owner, known }: { readonly owner: Fields; readonly known: MacroOptions },
): ExportedField[] {
  const fields = owner.fields.map((field): ExportedField => {
    const context = contextOfMember(outer, field);
    const options = helperOptions(context, field, known);
    const base = readBase(context, field, options);
    const defaultOption = findOption(options, 'default');
    return {
      ...base,
      name: owner.style === 'tuple' && !base.statedName ? '' : base.name,
      type: types.ofValue(field.type, context),
      default: defaultOption && defaultIn(context, defaultOption),
    };
  });
  return chooseMembers(fields, outer.gaps);
}

function readDiscriminant({ gaps, version }: Context, variant: RustVariant): bigint | undefined {
  const { discriminant, name, head } = variant;
  if (discriminant === undefined) return undefined;
  const literal = readInteger(tokensOf(excerptAt(head.path, head.start, discriminant)));
  if (!literal) {
    gaps.refuse(`the value of \`${name}\`, which is not an integer literal`, head);
  } else if (literal.hasSuffix && version < DISCRIMINANT_SUFFIXES_SINCE) {
    const since = shortVersion(DISCRIMINANT_SUFFIXES_SINCE);
    gaps.refuse(`the suffix on the value of \`${name}\`, which needs UniFFI ${since}`, head);
  }
  return literal?.value;
}

/** UniFFI keeps only the last word of the last `repr`. */
function readDiscriminantType({ gaps }: Context, item: RustEnum): string | undefined {
  const repr = attributesNamed(item, 'repr').at(-1);
  const word = splitList(repr?.value ?? '').at(-1) ?? '';
  if (repr && /^[iu]size$/.test(word)) gaps.refuse(`\`repr(${word})\`, which UniFFI lacks`, repr);
  return /^[iu](?:8|16|32|64)$/.test(word) ? word : undefined;
}

function readVariants(
  outer: Context,
  types: TypeReader,
  { item, shape }: { readonly item: RustEnum; readonly shape: ExportedEnum['shape'] },
): ExportedVariant[] {
  const known = shape === 'enum' ? DERIVE_OPTIONS.enumField : DERIVE_OPTIONS.errorField;
  const variants = item.variants.map((variant): ExportedVariant => {
    const context = contextOfMember(outer, variant);
    const base = readBase(
      context,
      variant,
      helperOptions(context, variant, DERIVE_OPTIONS.variant),
    );
    if (shape === 'flat-error') return { ...base, fields: [] };
    const fields = readFields(context, types, { owner: variant, known });
    return { ...base, discriminant: readDiscriminant(context, variant), fields };
  });
  return chooseMembers(variants, outer.gaps);
}

function shapeOf({ name }: Derive, options: readonly Option[]): ExportedEnum['shape'] {
  if (name === 'Enum') return 'enum';
  return findOption(options, 'flat_error') ? 'flat-error' : 'error';
}

function kindOf(
  item: RustStruct | RustEnum,
  { name }: Derive,
): 'record' | 'enum' | 'object' | undefined {
  if (name === 'Object') return 'object';
  if (item.kind === 'enum') return name === 'Record' ? undefined : 'enum';
  const isTuple = item.style === 'tuple' && item.fields.length > 0;
  return name === 'Record' && !isTuple ? 'record' : undefined;
}

/** An attribute macro, as `uniffi::remote` is, sees members before their `cfg` is decided. */
function asSeenByMacro(item: RustStruct | RustEnum, derive: Derive): RustStruct | RustEnum {
  if (!derive.isRemote || !item.asWritten) return item;
  return { ...item.asWritten, attributes: item.attributes };
}

export function readDerive(
  outer: Context,
  registry: TypeRegistry,
  source: { readonly item: RustStruct | RustEnum; readonly derive: Derive },
): PendingItem | undefined {
  const { derive } = source;
  const { attribute, isRemote } = derive;
  const item = asSeenByMacro(source.item, derive);
  const context = underCondition(outer, attribute);
  const { gaps, module, modulePath, version } = context;
  const kind = kindOf(item, derive);
  if (!kind || item.generics.length > 0) {
    gaps.refuse(`\`${item.name}\`, which cannot derive \`uniffi::${derive.name}\``, item.head);
    return undefined;
  }
  if (isRemote && version < REMOTE_ATTRIBUTE_SINCE) {
    const since = shortVersion(REMOTE_ATTRIBUTE_SINCE);
    gaps.refuse(`\`uniffi::remote\`, which needs UniFFI ${since}`, attribute);
  }
  const options = helperOptions(context, item, OPTIONS_BY_DERIVE[derive.name]);
  const base = { ...readBase(context, item, options), modulePath, isRemote };
  registry.addItem({ item: source.item, module }, { kind, modulePath, name: base.name }, derive);

  return types => {
    if (kind === 'object') return { ...base, kind };
    if (item.kind === 'struct') {
      const fields = readFields(context, types, { owner: item, known: DERIVE_OPTIONS.recordField });
      return { ...base, kind: 'record', fields };
    }
    const shape = shapeOf(derive, options);
    return {
      ...base,
      kind: 'enum',
      shape,
      discriminantType: shape === 'enum' ? readDiscriminantType(context, item) : undefined,
      variants: readVariants(context, types, { item, shape }),
      isNonExhaustive: attributesNamed(item, 'non_exhaustive').length > 0,
    };
  };
}

/** `attributes` are the type's `#[uniffi::export(Debug)]` and their like. */
export function readStandardTraits(
  context: Context,
  item: RustStruct | RustEnum,
  attributes: readonly RustAttribute[],
): PendingItem {
  const { gaps, modulePath } = context;
  for (const attribute of attributes.filter(({ value }) => value.trim() === '')) {
    gaps.refuse(`the \`export\` on \`${item.name}\`, which names no trait`, attribute);
  }
  const options = readOptions(context, attributes, EXPORT_OPTIONS.type);
  const traits = options.flatMap(option => {
    const name = STANDARD_TRAITS.find(trait => trait === option.name);
    return name ? { name, location: option.location } : [];
  });
  return types => {
    const { name, head } = item;
    const owner = types.ofValue(typeNamed(name, head), context);
    if (!mayHaveMethods(context, owner)) return undefined;
    return { kind: 'standard-traits', modulePath, ownerName: name, owner, traits };
  };
}
