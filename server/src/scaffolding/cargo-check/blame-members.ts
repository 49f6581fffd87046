/** Finds the member that an error is about, where one macro call stands for the whole type. */
import type { Location } from '../../base/ranges';
import { attributeValue, hasAttribute, nameOf } from '../../udl/syntax/queries';
import type { Definition, Member } from '../../udl/syntax/tree';
import { rustVariantOf } from '../counterparts';
import { isTrait } from '../definitions';
import { onlyOne } from './blame';
import type { GeneratedInterface } from './generated-interface';
import { hasCode, wordsOf, type RustcError } from './rustc-errors';
import { mentionsType, quotedIn } from './type-text';

/** The names in these are of what only the Rust has, or of types. */
const CODES_WITH_OTHER_NAMES = ['E0004', 'E0027', 'E0046', 'E0063', 'E0277', 'E0509', 'E0599'];
const MISSING_FIELD = 'E0063';
const MUTABLE_BORROW = 'E0596';

function memberNamedIn(error: RustcError, definition: Definition): Member | undefined {
  if (hasCode(error, CODES_WITH_OTHER_NAMES)) return undefined;
  const names = quotedIn(error.message).map(path => path.split('::').at(-1)?.replace('r#', ''));
  return onlyOne(definition.members.filter(member => names.includes(nameOf(member))));
}

function variantLackingField(
  error: RustcError,
  definition: Definition,
  { rust }: GeneratedInterface,
): Member | undefined {
  if (!rust || !hasCode(error, [MISSING_FIELD])) return undefined;
  const [field] = quotedIn(error.message);
  const lacksField = (variant: Member): boolean =>
    !variant.arguments.some(argument => nameOf(argument) === field) &&
    rustVariantOf(rust, variant).found.some(({ fields }) =>
      fields.some(({ name }) => name === field),
    );
  return onlyOne(definition.members.filter(lacksField));
}

/** Tells the methods that can have caused the error from those that cannot. */
function suspicionOf(
  error: RustcError,
  udl: GeneratedInterface,
): ((method: Member) => boolean) | undefined {
  const words = wordsOf(error);
  if (words.includes('`map_err`')) {
    return method =>
      hasAttribute(method, 'Throws') && !/Result\b/.test(udl.writtenTypeOf(method) ?? '');
  }
  if (words.includes('is not a future')) {
    return method => hasAttribute(method, 'Async') && !udl.rustFunctionOf(method)?.asyncKeyword;
  }
  if (error.message.startsWith('future cannot')) return method => hasAttribute(method, 'Async');
  if (hasCode(error, [MUTABLE_BORROW])) {
    return method => udl.rustFunctionOf(method)?.receiver?.kind === 'mutable';
  }
  if (!words.includes('From<')) return undefined;
  return method => {
    const thrown = attributeValue(method, 'Throws')?.text;
    if (thrown === undefined || !mentionsType(error.message.replaceAll(' ', ','), thrown))
      return false;
    return !mentionsType(udl.writtenTypeOf(method) ?? '', thrown);
  };
}

export function memberAtFault(
  definition: Definition,
  { error, usersPlaces }: { readonly error: RustcError; readonly usersPlaces: readonly Location[] },
  udl: GeneratedInterface,
): Member | undefined {
  const named = memberNamedIn(error, definition);
  if (named) return named;
  if (!isTrait(definition)) return variantLackingField(error, definition, udl);
  const isSuspect = suspicionOf(error, udl);
  const isPointedAt = (method: Member): boolean =>
    usersPlaces.some(place => udl.isInRustOf(method, place));
  return onlyOne(definition.members.filter(isSuspect ?? isPointedAt));
}
