/** Finds the UDL that caused an error in the scaffolding, as narrowly as is certain. */
import type { Location } from '../../base/ranges';
import { hasVariants } from '../../udl/model/categories';
import {
  attributeOf,
  attributeValue,
  definitionOf,
  isCallable,
  isDefinition,
} from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import { rustTypeOf } from '../counterparts';
import { blameName, blameType, type Blame } from './blame';
import { blameMissingTrait, missingTraitOf } from './blame-bounds';
import { memberAtFault } from './blame-members';
import { blameMismatch } from './blame-types';
import { isInsideItem, type GeneratedInterface } from './generated-interface';
import type { Site } from './generated-sites';
import { hasCode, TYPE_MISMATCHES, wordsOf, type RustcError } from './rustc-errors';
import { coreNameOf, quotedIn } from './type-text';

/** An error, with its spans found in the scaffolding and in the user's Rust. */
export interface GeneratedError {
  readonly error: RustcError;
  /** The scaffolding that the error is on, then its other spans there. */
  readonly places: readonly [Location, ...Location[]];
  /** Where its notes point in the scaffolding. */
  readonly notePlaces: readonly Location[];
  readonly usersPlaces: readonly Location[];
}

/** A method of a foreign trait has another signature than the trait's. */
const SIGNATURE_MISMATCH = 'E0053';
const NOT_DYN_COMPATIBLE = 'E0038';
/** Then a type's name is right, and only this use of it is wrong. */
const FAULTS_OF_A_USE = [...TYPE_MISMATCHES, SIGNATURE_MISMATCH, 'E0277', 'E0599'];
/** The Rust item is of another kind, of another crate, or is exported a second time. */
const FAULTS_OF_THE_WHOLE = [
  ...['E0071', 'E0404', 'E0532', 'E0533', 'E0573', 'E0574', 'E0769', 'E0782'],
  ...['E0116', 'E0117', 'E0210'],
  ...['E0119', 'E0428'],
];
/** The Rust has a variant, a method or a field that the UDL knows nothing of. */
const FAULTS_OF_NO_PART = ['E0004', 'E0046', 'E0063'];
const MOVE_OUT_OF_DROP = 'E0509';

/** The scaffolding cannot find UniFFI, or its own tag. */
export const lacksUniffi = ({ message }: RustcError): boolean =>
  /^(?:cannot find|could not find|failed to resolve|unresolved).*`(?:uniffi|UniFfiTag)`/.test(
    message,
  );

/** UniFFI writes this constant once for each UDL file. */
export const isIncludedTwice = ({ message }: RustcError): boolean =>
  /^the name `UNIFFI_META_(?:CONST_)?UDL_\w+` is defined multiple times/.test(message);

/** Such an error comes up in item after item, and none of them is at fault. */
const isOfWholeScaffolding = (error: RustcError): boolean =>
  lacksUniffi(error) ||
  /\bunsafe\b.*attribute|attribute.*\bunsafe\b|`no_mangle`/.test(error.message);

function itemOfSite(site: Site | undefined, udl: GeneratedInterface): Item | undefined {
  if (!site) return undefined;
  if (site.kind === 'checksum') return udl.itemWithChecksum(site.symbol);
  return site.kind === 'map-key' ? udl.firstMapKey(site.rustType)?.item : udl.itemAt(site);
}

function narrowestItem(
  { places, notePlaces }: GeneratedError,
  udl: GeneratedInterface,
): Item | undefined {
  const itemsAt = (locations: readonly Location[]): (Item | undefined)[] =>
    locations.map(({ start }) => itemOfSite(udl.scaffolding.siteAt(start), udl));
  const [first, ...others] = itemsAt(places);
  // A suggestion stands wherever its text would go, so it tells no more than the member.
  const members = itemsAt(notePlaces).map(item => (item?.kind === 'argument' ? item.parent : item));
  let narrowest = first;
  for (const item of [...others, ...members]) {
    if (item && narrowest && isInsideItem(item, narrowest)) narrowest = item;
  }
  return narrowest;
}

/** The type whose name rustc underlines, in the type's own code or in a use of it. */
function markedTypeOf({ places: [place] }: GeneratedError, udl: GeneratedInterface) {
  const marked = udl.scaffolding.text.slice(place.start, place.end);
  const name = /^(?:dyn )?(?:r#)?(\w+)$/.exec(marked)?.[1];
  const site = udl.scaffolding.siteAt(place.start);
  const namesPart =
    site && 'names' in site && site.rustType === undefined && site.names.at(-1) === name;
  // A variant or a function may have the name of a type.
  const isOtherItem = namesPart && (site.kind === 'function' || site.names.length > 1);
  return name === undefined || isOtherItem ? undefined : udl.model.type(name);
}

function typeAtFault(
  error: RustcError,
  markedType: Definition | undefined,
  udl: GeneratedInterface,
): Definition | undefined {
  if (!hasCode(error, [NOT_DYN_COMPATIBLE])) {
    return hasCode(error, FAULTS_OF_A_USE) ? undefined : markedType;
  }
  return udl.model.type(coreNameOf(quotedIn(error.message)[0] ?? '')) ?? markedType;
}

/** To rustc, an enum that is a struct merely lacks each variant. */
function isOfAnotherKindInRust(definition: Definition, { rust }: GeneratedInterface): boolean {
  const type = rust && hasVariants(definition) ? rustTypeOf(rust, definition)?.item : undefined;
  return type !== undefined && !type.isOpaque && type.kind !== 'enum';
}

/** Marks the attribute that makes the scaffolding expect what the Rust does not give. */
function blameCall(callable: Item, error: RustcError): Blame {
  const words = wordsOf(error);
  const thrown = /`map_err`|From</.test(words) ? attributeValue(callable, 'Throws') : undefined;
  const async = words.includes('is not a future') ? attributeOf(callable, 'Async') : undefined;
  const span = thrown ?? async;
  return span ? { item: callable, span, reach: 'exact' } : blameName(callable, 'somewhere-inside');
}

function blameWithin(item: Item, generated: GeneratedError, udl: GeneratedInterface): Blame[] {
  const { error, places } = generated;
  if (hasCode(error, TYPE_MISMATCHES)) return blameMismatch(item, generated, udl);
  const site = udl.scaffolding.siteAt(places[0].start);
  if (site && 'rustType' in site && site.rustType !== undefined) return [blameType(item)];

  const part = (isDefinition(item) ? memberAtFault(item, generated, udl) : undefined) ?? item;
  if (hasCode(error, FAULTS_OF_THE_WHOLE)) return [blameName(part, 'whole')];
  if (isCallable(part)) return [blameCall(part, error)];
  const isExact = part.kind === 'interface' || hasCode(error, FAULTS_OF_NO_PART);
  return [blameName(part, isExact ? 'exact' : 'somewhere-inside')];
}

/** Empty for an error of the scaffolding as a whole. */
export function blameError(generated: GeneratedError, udl: GeneratedInterface): Blame[] {
  const { error } = generated;
  const item = isOfWholeScaffolding(error) ? undefined : narrowestItem(generated, udl);
  if (!item) return [];

  const definition = definitionOf(item);
  if (isOfAnotherKindInRust(definition, udl)) return [blameName(definition, 'whole')];
  if (hasCode(error, [MOVE_OUT_OF_DROP])) return [blameName(definition)];
  const markedType = markedTypeOf(generated, udl);
  const missing = hasCode(error, TYPE_MISMATCHES) ? undefined : missingTraitOf(error);
  const forTrait = missing && blameMissingTrait({ ...missing, error, item, markedType }, udl);
  if (forTrait) {
    const isInTrait = forTrait.reach === 'somewhere-inside' && isDefinition(forTrait.item);
    const member =
      isInTrait && isDefinition(item) ? memberAtFault(item, generated, udl) : undefined;
    return [member ? { ...forTrait, ...blameName(member) } : forTrait];
  }
  const type = typeAtFault(error, markedType, udl);
  return type ? [blameName(type, 'whole')] : blameWithin(item, generated, udl);
}
