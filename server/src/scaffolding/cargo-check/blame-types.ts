/**
 * Finds the field, argument or result whose type differs from the Rust. rustc underlines only the
 * macro that wrote the code, but it names both types, and the parameter in the user's function.
 */
import type { Location } from '../../base/ranges';
import { isCallable, isDefinition } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import { blameName, blameType, onlyOne, type Blame } from './blame';
import { childrenOf, descendantsOf, type GeneratedInterface } from './generated-interface';
import type { RustcError } from './rustc-errors';
import { isSameType } from './type-text';

interface Mismatch {
  readonly label: string;
  readonly expected?: string;
  readonly found?: string;
}

const MISMATCH = /^expected (?:`([^`]+)`|[^,]+), found (?:`([^`]+)`)?/;

function mismatchesOf({ spans }: RustcError): Mismatch[] {
  return spans.flatMap(({ label = '' }) => {
    const [match, expected, found] = MISMATCH.exec(label) ?? [];
    return match === undefined ? [] : { label, expected, found };
  });
}

interface TypePair {
  readonly generated?: string;
  readonly written?: string;
}

/** None unless it is certain. rustc prints the same error of two parts once. */
function partsWithTypes(parts: readonly Item[], types: TypePair, udl: GeneratedInterface): Item[] {
  const mayDiffer = (part: Item): boolean =>
    !isSameType(udl.generatedTypeOf(part), udl.writtenTypeOf(part));
  const fitting = parts.filter(part => isSameType(udl.generatedTypeOf(part), types.generated));
  const fittingBoth = fitting.filter(part => isSameType(udl.writtenTypeOf(part), types.written));
  if (fittingBoth.length > 0) return fittingBoth;
  // rustc shortens long types, and then none fits.
  const candidates = fitting.length > 0 ? fitting : parts;
  const only = onlyOne(candidates) ?? onlyOne(candidates.filter(mayDiffer));
  return only ? [only] : [];
}

/** Then rustc underlines the function's own name. A result is passed to UniFFI's functions. */
function isAboutArguments({ message, spans }: RustcError): boolean {
  return spans.some(
    ({ label = message, macroCall }) => !macroCall && label.startsWith('arguments to this'),
  );
}

function blameArguments(
  callable: Item,
  { error, usersPlaces }: MismatchError,
  udl: GeneratedInterface,
): Blame[] {
  const mismatches = mismatchesOf(error);
  const all = childrenOf(callable);
  const named = all.filter(argument => usersPlaces.some(place => udl.isInRustOf(argument, place)));
  if (named.length === mismatches.length) {
    return named.map((item, index) => ({ ...blameType(item), label: mismatches[index]?.label }));
  }
  return mismatches.flatMap(({ label, expected, found }) => {
    const items = partsWithTypes(all, { generated: found, written: expected }, udl);
    return items.map(item => ({ ...blameType(item), label }));
  });
}

export interface MismatchError {
  readonly error: RustcError;
  /** Where the error and its notes point in the user's Rust. */
  readonly usersPlaces: readonly Location[];
}

/** One macro may call all methods of a trait, and then only rustc's note tells which is meant. */
function methodCalledIn(
  item: Item,
  { usersPlaces }: MismatchError,
  udl: GeneratedInterface,
): Item | undefined {
  const methods = childrenOf(item).filter(isCallable);
  return onlyOne(methods.filter(method => usersPlaces.some(at => udl.isInRustOf(method, at))));
}

function blameParts(item: Item, mismatchError: MismatchError, udl: GeneratedInterface): Blame[] {
  const { error } = mismatchError;
  if (isCallable(item)) {
    return isAboutArguments(error) ? blameArguments(item, mismatchError, udl) : [blameType(item)];
  }
  if (!isDefinition(item) && item.kind !== 'variant') return [blameType(item)];
  const method = methodCalledIn(item, mismatchError, udl);
  if (method) {
    const blames = blameArguments(method, mismatchError, udl);
    return blames.length > 0 ? blames : [blameName(method, 'somewhere-inside')];
  }

  const parts = descendantsOf(item).filter(
    part => part.kind !== 'variant' && (part.kind !== 'argument' || !isCallable(part.parent)),
  );
  const [{ expected, found } = { expected: undefined, found: undefined }] = mismatchesOf(error);
  const isReading = error.message.startsWith('`?` operator');
  const types = isReading
    ? { generated: found, written: expected }
    : { generated: expected, written: found };
  return partsWithTypes(parts, types, udl).map(blameType);
}

/** `item` is the narrowest that rustc's own places lead to. */
export function blameMismatch(
  item: Item,
  mismatchError: MismatchError,
  udl: GeneratedInterface,
): Blame[] {
  const blames = blameParts(item, mismatchError, udl);
  return blames.length > 0 ? blames : [blameName(item, 'somewhere-inside')];
}
