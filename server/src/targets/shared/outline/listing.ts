/** A declaration as the API view lists it: tidy text, which a dialect may merge and shorten. */
import type { Declaration } from './declaration';

/** A comment line that opens a body. It may name a declaration that is not listed. */
export interface Remark {
  readonly before: string;
  readonly named: Listing;
  readonly after: string;
}

/** Its head is `beforeName`, `name`, `afterName`, the parameters and `afterParameters`. */
export interface Listing {
  readonly declaration: Declaration;
  /** Of the element that it declares. */
  readonly key?: string;
  /** It stands for the element's main declaration. */
  readonly isPrimary: boolean;
  /** The text of a comment above it, on a run of members that starts here. */
  readonly heading?: string;
  readonly docs: readonly string[];
  readonly annotations: readonly string[];
  readonly beforeName: string;
  readonly name: string;
  /** Up to and with the `(` of its parameters, or else to the end of the head. */
  readonly afterName: string;
  readonly parameters: readonly Listing[];
  /** From the `)` on. */
  readonly afterParameters: string;
  readonly remarks: readonly Remark[];
  readonly members: readonly Listing[];
  /** The `,` or `;` after it. */
  readonly terminator: string;
}

/** What a dialect may need to know of the rest of the output. */
export interface ListingContext {
  /** The package or module around everything. */
  readonly packageName?: string;
  /** The names of the API's top-level declarations. */
  readonly topLevelNames: ReadonlySet<string>;
}

const STANDARD_ALIAS_DOC = 'Typealias from the type name used in the UDL file';

export const isFunction = ({ declaration }: Listing): boolean => declaration.kind === 'function';

export const isType = ({ declaration }: Listing): boolean => declaration.kind === 'type';

/** The generator wrote it of its own accord, and not for an element. */
export const isAdded = (listing: Listing): boolean => listing.key === undefined;

export const withMembersWhere = (
  listing: Listing,
  isKept: (member: Listing) => boolean,
): Listing => ({ ...listing, members: listing.members.filter(isKept) });

/** Changes a listing, its parameters and its members, each after what is inside it. */
export function mapDeeply(listing: Listing, change: (inner: Listing) => Listing): Listing {
  const isLeaf = listing.parameters.length === 0 && listing.members.length === 0;
  if (isLeaf) return change(listing);
  return change({
    ...listing,
    parameters: listing.parameters.map(change),
    members: listing.members.map(member => mapDeeply(member, change)),
  });
}

/** Older releases give every custom type the same docstring, on how UniFFI uses it. */
export function withoutStandardDocs(listing: Listing): Listing {
  const isAlias = listing.declaration.kind === 'alias';
  const isStandard = isAlias && listing.docs.some(line => line.includes(STANDARD_ALIAS_DOC));
  return isStandard ? { ...listing, docs: [] } : listing;
}
