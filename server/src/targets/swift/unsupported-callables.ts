/** Functions, methods and constructors whose Swift does not compile. */
import {
  isBuiltin,
  isImplementedInForeignCode,
  isImplementedInRust,
  isWrittenIn,
  resolveAs,
  type Api,
  type Callable,
  type NamedType,
  type Parameter,
} from '../../api';
import { fixedIn, shown } from '../../diagnostics/messages';
import {
  SWIFT_BREAKS_ASYNC_VALUE_METHODS,
  SWIFT_INOUT_BYTES_SINCE,
  SWIFT_RETURNS_NIL_OBJECTS_UNTIL,
} from '../../uniffi/binding-changes';
import { BORROWED_BYTES_SINCE } from '../../uniffi/scaffolding-changes';
import { isAvailable } from '../../uniffi/versions';
import { isValueType } from '../shared/value-methods';
import type { Fault } from './fault';
import { aliasedType, isObjectKind, kindOfType, passedAs } from './type-queries';

const isForeignMethod = ({ parent }: Callable): boolean =>
  parent !== undefined && isImplementedInForeignCode(parent);

function whyCustomTypeIsNoError(
  thrown: NamedType,
  thrower: Callable,
  api: Api,
): string | undefined {
  if (isObjectKind(kindOfType(api, passedAs(api, thrown))))
    return 'Swift cannot throw a custom type that is passed as an object. Throw the object itself.';
  // Swift only catches what a callback throws, and for that any type will do.
  if (thrower.parent?.kind === 'callback') return undefined;
  const aliased = aliasedType(api, thrown);
  if (aliased?.kind !== 'named' || aliased.crate !== undefined) return undefined;
  const plainEnum = resolveAs(api, aliased, ['enum']);
  if (!plainEnum || api.isIncomplete || api.isThrown(plainEnum)) return undefined;
  return (
    `In Swift ${shown(thrown.name)} stands for ${shown(plainEnum.name)}, which is no \`Error\`. ` +
    `Declare ${shown(plainEnum.name)} as an error.`
  );
}

function whyNotThrowable(thrown: NamedType, thrower: Callable, api: Api): string | undefined {
  const kind = api.kindOf(thrown);
  if (kind === 'custom') return whyCustomTypeIsNoError(thrown, thrower, api);
  if (!isObjectKind(kind)) return undefined;
  if (isForeignMethod(thrower)) {
    // In UDL, `callback-throws-object` reports it.
    if (isWrittenIn('udl', thrower)) return undefined;
    return `Swift can throw only an enum into Rust, and ${shown(thrown.name)} is an object.`;
  }
  if (kind !== 'foreign-trait') return undefined;
  return (
    `Foreign code can implement ${shown(thrown.name)}, so in Swift it is a protocol that is no ` +
    '`Error`. Throw an enum, or a type that only Rust implements.'
  );
}

function thrownTypeFaults(callable: Callable, api: Api): Fault[] {
  const message = callable.throws && whyNotThrowable(callable.throws, callable, api);
  return message === undefined ? [] : [{ anchor: callable.origin.thrownType(), message }];
}

function asyncFaults(callable: Callable, api: Api): Fault[] {
  const { parent, result, origin, isAsync } = callable;
  if (!isAsync || !parent) return [];
  if (isValueType(parent) && isAvailable(SWIFT_BREAKS_ASYNC_VALUE_METHODS, api.version)) {
    const message =
      'The Swift for an async method of a record or an enum does not compile. ' +
      `${fixedIn(SWIFT_BREAKS_ASYNC_VALUE_METHODS.until)} Until then, export a function.`;
    return [{ anchor: origin.modifier('async'), message }];
  }
  if (!result || api.version >= SWIFT_RETURNS_NIL_OBJECTS_UNTIL) return [];
  if (!isForeignMethod(callable) || !isObjectKind(kindOfType(api, passedAs(api, result))))
    return [];
  const message =
    'The Swift for an async method that foreign code implements does not compile if it returns ' +
    `an object. ${fixedIn(SWIFT_RETURNS_NIL_OBJECTS_UNTIL)} Until then, make the result optional.`;
  const to = { kind: 'optional', inner: result } as const;
  const fixes: Fault['fixes'] = () => origin.fixesFor({ kind: 'change-type', part: result, to });
  return [{ anchor: origin.type(), message, fixes }];
}

/** Where Swift cannot lend the bytes. In UDL, the rules for the scaffolding report most of these. */
function placeThatCannotBorrow(parameter: Parameter, api: Api): string | undefined {
  const { parent: callable, passing } = parameter;
  const isInRust = isWrittenIn('rust', parameter);
  const isMutable = passing === 'mutable-reference' && api.version >= SWIFT_INOUT_BYTES_SINCE;
  if (isForeignMethod(callable))
    return isInRust ? 'a method that foreign code implements and that borrows bytes' : undefined;
  if (callable.isAsync) return isInRust ? 'an async function that borrows bytes' : undefined;
  // The class takes them `inout`, and its protocol does not.
  if (isMutable && callable.kind === 'method' && isImplementedInRust(callable.parent))
    return "an object's method that borrows bytes mutably";
  return undefined;
}

function borrowFaults(parameter: Parameter, api: Api): Fault[] {
  const { passing, type, origin } = parameter;
  if (passing === 'value' || !isBuiltin(type, 'bytes') || api.version < BORROWED_BYTES_SINCE)
    return [];
  const place = placeThatCannotBorrow(parameter, api);
  if (place === undefined) return [];
  const message = `The Swift for ${place} does not compile. Take a \`Vec<u8>\`.`;
  const fixes: Fault['fixes'] = () =>
    origin.fixesFor({ kind: 'remove-modifier', modifier: 'borrow' });
  return [{ anchor: origin.modifier('borrow'), message, fixes }];
}

export const callableFaults = (callable: Callable, api: Api): Fault[] => [
  ...thrownTypeFaults(callable, api),
  ...asyncFaults(callable, api),
  ...callable.parameters.flatMap(parameter => borrowFaults(parameter, api)),
];
