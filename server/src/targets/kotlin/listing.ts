/** How generated Kotlin is condensed into its API. */
import type { NonEmpty } from '../../base/collections';
import { textIn } from '../shared/outline/declaration';
import {
  isAdded,
  isType,
  mapDeeply,
  withMembersWhere,
  withoutStandardDocs,
  type Listing,
  type ListingContext,
} from '../shared/outline/listing';
import { DOUBLE_QUOTED } from '../shared/outline/marks';
import { mergeTwins } from '../shared/outline/merging';
import { words } from '../shared/reserved-names';

/** The names that need their backticks. */
const HARD_KEYWORDS: ReadonlySet<string> = new Set(
  words(`as break class continue do else false for fun if in interface is null object package
    return super this throw true try typealias typeof val var when while`),
);
const PLAIN_NAME = /^_*\p{L}/u;
const STRING_OR_QUALIFIED_TYPE = new RegExp(
  String.raw`${DOUBLE_QUOTED}|(?<![\w.])((?:\w+\.)+?)(\p{Lu}\p{IDC}*)`,
  'gu',
);

/** The interface has a method's docs and defaults, and the class what it throws. */
function mergeMethod(own: Listing, inTwin: Listing): Listing {
  const isOverride = /\boverride\b/.test(own.beforeName);
  const [declared, override] = isOverride ? [inTwin, own] : [own, inTwin];
  return { ...declared, annotations: override.annotations };
}

/** A record without fields gets the `equals` and `hashCode` that a data class has unwritten. */
const isUsualEquality = (member: Listing): boolean =>
  isAdded(member) &&
  (member.name === 'equals' || member.name === 'hashCode') &&
  !textIn(member.declaration.file, member.declaration).includes('UniffiLib');

function withoutNeedlessBackticks(listing: Listing): Listing {
  const { beforeName, name, afterName } = listing;
  const isQuoted = beforeName.endsWith('`') && afterName.startsWith('`');
  if (!isQuoted || HARD_KEYWORDS.has(name) || !PLAIN_NAME.test(name)) return listing;
  return { ...listing, beforeName: beforeName.slice(0, -1), afterName: afterName.slice(1) };
}

/** Drops `kotlin.` and the own package from the types that a bare name would mean too. */
function unqualifierFor(type: Listing, context: ListingContext): (text: string) => string {
  const nestedNames = new Set(type.members.filter(isType).map(member => member.name));
  const isNeedless = (qualifier: string, name: string): boolean => {
    if (nestedNames.has(name)) return false;
    if (qualifier === 'kotlin.') return !context.topLevelNames.has(name);
    return qualifier === `${context.packageName}.`;
  };
  const shorten = (whole: string, qualifier?: string, name?: string): string =>
    qualifier && name && isNeedless(qualifier, name) ? name : whole;
  return text => (text.includes('.') ? text.replace(STRING_OR_QUALIFIED_TYPE, shorten) : text);
}

/** As Kotlin's style guide has it: a space before the `:` of supertypes, and not of a result. */
function evenlySpaced(text: string, listing: Listing): string {
  const colon = isType(listing) ? ' :' : ':';
  return text.replace(/^(\)?) ?:/, `$1${colon}`).replace(/^ \(/, '(');
}

function asWrittenByHand(quoted: Listing, unqualify: (text: string) => string): Listing {
  const listing = withoutNeedlessBackticks(quoted);
  const rewrite = (text: string): string => {
    const spaced = evenlySpaced(unqualify(text), listing);
    return isType(listing) ? spaced.replaceAll(' ,', ',') : spaced;
  };
  return {
    ...listing,
    afterName: rewrite(listing.afterName),
    afterParameters: rewrite(listing.afterParameters),
  };
}

/** The `;` after an enum's entries is needed only before methods. */
function withoutLastSemicolon(type: Listing): Listing {
  const last = type.members.at(-1);
  if (last?.terminator !== ';') return type;
  return { ...type, members: type.members.with(-1, { ...last, terminator: '' }) };
}

export function condenseKotlin(
  [main, ...twins]: NonEmpty<Listing>,
  context: ListingContext,
): Listing[] {
  const own = withMembersWhere(withoutStandardDocs(main), member => !isUsualEquality(member));
  const unqualify = unqualifierFor(own, context);
  return mergeTwins(withoutLastSemicolon(own), twins, {
    interfaceWord: 'interface',
    mergeMethod,
  }).map(listing => mapDeeply(listing, inner => asWrittenByHand(inner, unqualify)));
}
