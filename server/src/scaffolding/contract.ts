/** What the scaffolding requires of the Rust, read from UniFFI's templates and macros. */
import { isStd, std, UNIT, UNKNOWN, type Shape } from '../rust/index/shapes';
import type { Model } from '../udl/model/model';
import { categoryOf, outsideTypeOf, typeOf, type Type } from '../udl/model/types';
import { attributeValue, hasAttribute, nameOf } from '../udl/syntax/queries';
import type { Argument, Definition, Item, Member } from '../udl/syntax/tree';
import { release, type Version } from '../uniffi/versions';

/** From here a custom type is declared with a macro call, and a type of another crate needs `[Remote]`. */
export const CUSTOM_MACROS_SINCE: Version = release(29);
export const REMOTE_SINCE: Version = release(29);
export const TRAIT_ATTRIBUTE_SINCE: Version = release(30);
export const BYTE_SLICES_SINCE: Version = release(32);
export const CUSTOM_AT_ROOT_SINCE: Version = release(32);
export const REMOTE_TRAITS_SINCE: Version = release(33);
export const REMOTE_ENUM_INTERFACES_SINCE: Version = release(33);
/** From here a trait's method is called by its path, so its receiver must be the one that the UDL states. */
export const TRAIT_CALLS_BY_PATH_SINCE: Version = release(33);

const BUILTINS: ReadonlyMap<string, Shape> = new Map([
  ['string', std('String')],
  ['boolean', std('bool')],
  ['bytes', std('Vec', std('u8'))],
  ['timestamp', std('SystemTime')],
  ['duration', std('Duration')],
]);

/** `Self`, as a constructor's result. */
export const SELF: Shape = { kind: 'udl', name: 'Self' };

export function shapeOfDefinition(definition: Definition): Shape {
  const inner: Shape = { kind: 'udl', name: definition.name!.text };
  const category = categoryOf(definition);
  switch (category === 'outside' ? outsideTypeOf(definition).kind : category) {
    case 'object':
      return std('Arc', inner);
    case 'trait':
    case 'foreign-trait':
      return std('Arc', { kind: 'dyn', inner });
    case 'callback':
      return std('Box', { kind: 'dyn', inner });
    default:
      return inner;
  }
}

export function shapeOfType(type: Type): Shape {
  switch (type.kind) {
    case 'builtin':
      return BUILTINS.get(type.name) ?? std(type.name);
    case 'optional':
      return std('Option', shapeOfType(type.inner));
    case 'sequence':
      return std('Vec', shapeOfType(type.inner));
    case 'map':
      return std('HashMap', shapeOfType(type.key), shapeOfType(type.value));
    case 'named':
      return shapeOfDefinition(type.definition);
    default:
      return UNKNOWN;
  }
}

/** Of a field, an argument or a result. */
export function shapeOfItem(model: Model, item: Item): Shape {
  const type = typeOf(model, item);
  return type ? shapeOfType(type) : item.type ? UNIT : UNKNOWN;
}

export const isTrait = (definition: Definition): boolean =>
  ['trait', 'foreign-trait', 'callback'].includes(categoryOf(definition));

/** The scaffolding implements such a trait itself, so its signatures must match exactly. Other calls coerce and convert. */
export const isForeignTrait = (definition: Definition): boolean =>
  ['foreign-trait', 'callback'].includes(categoryOf(definition));

/** 0.33 dropped the need again for traits that only Rust implements. */
export function needsTraitAttribute(definition: Definition, version: Version): boolean {
  const category = categoryOf(definition);
  return (
    version >= TRAIT_ATTRIBUTE_SINCE &&
    (category === 'foreign-trait' || (category === 'trait' && version < REMOTE_TRAITS_SINCE))
  );
}

/** Such an error crosses as its variant and its message, so the Rust variants may hold anything. */
export function isFlatError(model: Model, definition: Definition): boolean {
  if (categoryOf(definition) === 'error') return definition.kind === 'enum';
  return (
    definition.members.every(variant => variant.arguments.length === 0) &&
    model.throwersOf(definition).length > 0
  );
}

export interface Parameter {
  readonly argument: Argument;
  /** What the scaffolding hands over. */
  readonly passed: Shape;
  /** The usual way to take that: `&str` for a `&String`. */
  readonly usual: Shape;
}

export interface Signature {
  readonly name: string;
  readonly isAsync: boolean;
  readonly receiver?: 'shared' | 'arc';
  readonly parameters: readonly Parameter[];
  readonly value: Shape;
  readonly error?: Shape;
  readonly isExact: boolean;
}

const borrowed = (inner: Shape, mutable = false): Shape => ({ kind: 'reference', mutable, inner });

function parameterOf(model: Model, argument: Argument, version: Version): Parameter {
  const owned = shapeOfItem(model, argument);
  const mutable = hasAttribute(argument, 'ByMutRef');
  if (!mutable && !hasAttribute(argument, 'ByRef'))
    return { argument, passed: owned, usual: owned };
  let usual = owned;
  if (isStd(owned, 'String')) usual = std('str');
  else if (isStd(owned, 'Vec')) usual = { kind: 'slice', inner: owned.arguments[0]! };
  else if (isStd(owned, 'Arc') && owned.arguments[0]!.kind !== 'dyn') usual = owned.arguments[0]!;
  const { parent: definition } = argument.parent;
  const isSlice =
    owned === BUILTINS.get('bytes') &&
    version >= BYTE_SLICES_SINCE &&
    definition.kind !== 'callback';
  const passed = borrowed(isSlice ? usual : owned, mutable);
  return {
    argument,
    passed,
    usual: isForeignTrait(definition) ? passed : borrowed(usual, mutable),
  };
}

export function signatureOf(model: Model, member: Member, version: Version): Signature {
  const thrown = attributeValue(member, 'Throws');
  const error = thrown && model.type(thrown.text);
  const receiver = attributeValue(member, 'Self')?.text === 'ByArc' ? 'arc' : 'shared';
  return {
    name: nameOf(member) ?? '',
    // The scaffolding of a callback interface passes over `[Async]`.
    isAsync: hasAttribute(member, 'Async') && member.parent.kind !== 'callback',
    receiver: member.kind === 'method' ? receiver : undefined,
    parameters: member.arguments.map(argument => parameterOf(model, argument, version)),
    value: member.kind === 'constructor' ? SELF : shapeOfItem(model, member),
    error: thrown && (error ? shapeOfDefinition(error) : UNKNOWN),
    isExact: isForeignTrait(member.parent),
  };
}
