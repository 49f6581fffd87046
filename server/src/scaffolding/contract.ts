/** The types and signatures that the scaffolding requires, from UniFFI's templates and macros. */
import {
  firstArgumentOf,
  isStandard,
  standardShape,
  UNIT,
  UNKNOWN,
  type Shape,
} from '../rust/index/shapes';
import { categoryOf, outsideTypeOf } from '../udl/model/categories';
import type { Model } from '../udl/model/model';
import { typeOf, type Type } from '../udl/model/types';
import { attributeValue, hasAttribute, nameOf } from '../udl/syntax/queries';
import type { Argument, Definition, Item, Member } from '../udl/syntax/tree';
import { BORROWED_BYTES_SINCE } from '../uniffi/scaffolding-changes';
import type { Version } from '../uniffi/versions';
import { isForeignTrait } from './definitions';

const BYTES = standardShape('Vec', standardShape('u8'));

/** The other built-in types have the same name in Rust. */
const BUILTIN_SHAPES: ReadonlyMap<string, Shape> = new Map([
  ['string', standardShape('String')],
  ['boolean', standardShape('bool')],
  ['bytes', BYTES],
  ['timestamp', standardShape('SystemTime')],
  ['duration', standardShape('Duration')],
]);

/** A constructor's result. */
const SELF: Shape = { kind: 'named', name: 'Self' };

/** How a value of this type is passed: an interface in an `Arc`, for one. */
export function shapeOfDefinition(definition: Definition): Shape {
  if (!definition.name) return UNKNOWN;
  const inner: Shape = { kind: 'named', name: definition.name.text };
  const category = categoryOf(definition);
  switch (category === 'outside' ? outsideTypeOf(definition).kind : category) {
    case 'object':
      return standardShape('Arc', inner);
    case 'trait':
    case 'foreign-trait':
      return standardShape('Arc', { kind: 'dyn', inner });
    case 'callback':
      return standardShape('Box', { kind: 'dyn', inner });
    default:
      return inner;
  }
}

function shapeOfType(type: Type): Shape {
  switch (type.kind) {
    case 'builtin':
      return BUILTIN_SHAPES.get(type.name) ?? standardShape(type.name);
    case 'optional':
      return standardShape('Option', shapeOfType(type.inner));
    case 'sequence':
      return standardShape('Vec', shapeOfType(type.inner));
    case 'map':
      return standardShape('HashMap', shapeOfType(type.key), shapeOfType(type.value));
    case 'named':
      return shapeOfDefinition(type.definition);
    default:
      return UNKNOWN;
  }
}

/** Of a field, an argument or a result. */
export function shapeOfItem(model: Model, item: Item): Shape {
  if (!item.type) return UNKNOWN;
  const type = typeOf(model, item);
  return type ? shapeOfType(type) : UNIT;
}

export interface RequiredParameter {
  readonly argument: Argument;
  /** What the scaffolding hands over. */
  readonly passed: Shape;
  /** The usual way to take that: `&str` for a `&String`. */
  readonly idiomatic: Shape;
}

export interface RequiredSignature {
  readonly name: string;
  readonly isAsync: boolean;
  readonly receiver?: 'shared' | 'arc';
  readonly parameters: readonly RequiredParameter[];
  /** What is returned on success. */
  readonly value: Shape;
  readonly error?: Shape;
  /** It is a foreign trait's. Other calls coerce their arguments and convert their errors. */
  readonly mustMatchExactly: boolean;
}

/** What Rust code usually borrows from an owned value: `str` from a `String`. */
function usualBorrowOf(owned: Shape): Shape {
  if (isStandard(owned, 'String')) return standardShape('str');
  if (isStandard(owned, 'Vec')) return { kind: 'slice', inner: firstArgumentOf(owned) };
  if (!isStandard(owned, 'Arc')) return owned;
  const pointee = firstArgumentOf(owned);
  return pointee.kind === 'dyn' ? owned : pointee;
}

export function requiredParameterOf(
  model: Model,
  argument: Argument,
  version: Version,
): RequiredParameter {
  const owned = shapeOfItem(model, argument);
  const isMutable = hasAttribute(argument, 'ByMutRef');
  const isBorrowed = isMutable || hasAttribute(argument, 'ByRef');
  if (!isBorrowed) return { argument, passed: owned, idiomatic: owned };

  const definition = argument.parent.parent;
  const usual: Shape = { kind: 'reference', isMutable, inner: usualBorrowOf(owned) };
  // `sequence<u8>` has an equal shape, but is not this object, and is never passed as a slice.
  const isByteSlice =
    owned === BYTES && version >= BORROWED_BYTES_SINCE && definition.kind !== 'callback';
  const passed: Shape = isByteSlice ? usual : { kind: 'reference', isMutable, inner: owned };
  return { argument, passed, idiomatic: isForeignTrait(definition) ? passed : usual };
}

function receiverOf(member: Member): RequiredSignature['receiver'] {
  if (member.kind !== 'method') return undefined;
  return attributeValue(member, 'Self')?.text === 'ByArc' ? 'arc' : 'shared';
}

function errorOf(model: Model, member: Member): Shape | undefined {
  const thrown = attributeValue(member, 'Throws');
  if (!thrown) return undefined;
  const definition = model.type(thrown.text);
  return definition ? shapeOfDefinition(definition) : UNKNOWN;
}

export function requiredSignatureOf(
  model: Model,
  member: Member,
  version: Version,
): RequiredSignature {
  return {
    name: nameOf(member) ?? '',
    // The scaffolding of a callback interface ignores `[Async]`.
    isAsync: hasAttribute(member, 'Async') && member.parent.kind !== 'callback',
    receiver: receiverOf(member),
    parameters: member.arguments.map(argument => requiredParameterOf(model, argument, version)),
    value: member.kind === 'constructor' ? SELF : shapeOfItem(model, member),
    error: errorOf(model, member),
    mustMatchExactly: isForeignTrait(member.parent),
  };
}

/** The value, inside a `Result` if there is an error. */
export const resultOf = ({ value, error }: RequiredSignature): Shape =>
  error ? standardShape('Result', value, error) : value;
