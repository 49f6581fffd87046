/** Turns a definition's generated declarations into what the API view lists of them. */
import { getOrCreate, haveSameItems } from '../base/collections';
import { prefixOf, textIn, type Declaration } from '../targets/shared/outline/declaration';
import type { Listing, ListingContext } from '../targets/shared/outline/listing';
import type { Mapping } from './mapping';
import { docLines, splitAnnotations, tidy } from './tidy';

function isPrimary({ keys, primary }: Mapping, declaration: Declaration): boolean {
  const key = keys.get(declaration);
  return key !== undefined && primary.get(key) === declaration;
}

function isListed(mapping: Mapping, member: Declaration): boolean {
  if (isPrimary(mapping, member)) return true;
  if (member.isHidden) return false;
  if (member.kind === 'group') return member.members.some(inner => isListed(mapping, inner));
  // Where an object is not merged with its interface, an override adds nothing to that.
  const staysApart = mapping.dialect.condense === undefined;
  return !(staysApart && mapping.keys.has(member) && /\boverride\b/i.test(prefixOf(member)));
}

/** The head up to its parameters. */
function openingOf(
  { dialect }: Mapping,
  declaration: Declaration,
): Pick<Listing, 'annotations' | 'beforeName' | 'name' | 'afterName'> {
  const { file, kind, start, nameRange, parameterList, headEnd } = declaration;
  const opening = tidy(file.text.slice(start, parameterList?.start ?? headEnd), dialect);
  const { annotations, rest } =
    kind === 'parameter' ? { annotations: [], rest: opening } : splitAnnotations(opening);
  const name = textIn(file, nameRange);
  // The name may also be part of a keyword before it.
  const prefix = tidy(prefixOf(declaration), dialect);
  const keywords = splitAnnotations(`${prefix} `).rest.trimEnd();
  const nameStart = rest.indexOf(name, keywords.length);
  if (nameStart < 0) return { annotations, beforeName: '', name: '', afterName: rest };
  const beforeName = rest.slice(0, nameStart);
  return { annotations, beforeName, name, afterName: rest.slice(nameStart + name.length) };
}

/** Without plumbing and bodies, and otherwise as the generator wrote it. */
export function listingOf(mapping: Mapping, declaration: Declaration): Listing {
  const { file, parameterList, headEnd, parameters, members, terminator = '' } = declaration;
  const { annotations, beforeName, name, afterName } = openingOf(mapping, declaration);
  const closing = parameterList && file.text.slice(parameterList.end, headEnd);
  const isMain = isPrimary(mapping, declaration);
  return {
    declaration,
    key: mapping.keys.get(declaration),
    isPrimary: isMain,
    heading: undefined,
    docs: isMain ? docLines(declaration) : [],
    annotations,
    beforeName,
    name,
    afterName,
    parameters: parameters.map(parameter => listingOf(mapping, parameter)),
    afterParameters: closing ? tidy(closing, mapping.dialect) : '',
    remarks: [],
    members: members
      .filter(member => isListed(mapping, member))
      .map(member => listingOf(mapping, member)),
    terminator,
  };
}

const contextTexts = new WeakMap<ListingContext, string>();

/** All that a definition's listings are made from, to be compared by identity. */
function inputsOf(mapping: Mapping, parts: readonly Declaration[]): unknown[] {
  const { context } = mapping;
  const describeContext = (): string => [context.packageName, ...context.topLevelNames].join();
  const inputs: unknown[] = [getOrCreate(contextTexts, context, describeContext), ...parts];
  const addKeys = (declaration: Declaration): void => {
    inputs.push(mapping.keys.get(declaration), isPrimary(mapping, declaration));
    declaration.parameters.forEach(addKeys);
    declaration.members.forEach(addKeys);
  };
  parts.forEach(addKeys);
  return inputs;
}

/** By a definition's main declaration, which the next output shares if it is unchanged. */
const keptListings = new WeakMap<
  Declaration,
  { inputs: unknown[]; listings: readonly Listing[] }
>();

/** The top-level listings of the definition with this key. */
export function listingsOfDefinition(mapping: Mapping, key: string): readonly Listing[] {
  const declarations = mapping.definitions.get(key);
  if (!declarations) return [];
  const [main, ...others] = declarations;
  const inputs = inputsOf(mapping, declarations);
  const kept = keptListings.get(main);
  if (kept && haveSameItems(kept.inputs, inputs)) return kept.listings;
  const parts = [
    listingOf(mapping, main),
    ...others.map(part => listingOf(mapping, part)),
  ] as const;
  const listings = mapping.dialect.condense?.(parts, mapping.context) ?? parts;
  keptListings.set(main, { inputs, listings });
  return listings;
}

function findPrimary(listings: readonly Listing[], key: string): Listing | undefined {
  for (const listing of listings) {
    if (listing.key === key && listing.isPrimary) return listing;
    const inner = findPrimary(listing.parameters, key) ?? findPrimary(listing.members, key);
    if (inner) return inner;
  }
  return undefined;
}

/** The listing of an element's main declaration. */
export function listingOfElement(mapping: Mapping, key: string): Listing | undefined {
  const [definitionKey = ''] = key.split('.');
  // Some languages have the functions in a class for the namespace, whose key is empty.
  const holderKey = mapping.definitions.has(definitionKey) ? definitionKey : '';
  return findPrimary(listingsOfDefinition(mapping, holderKey), key);
}
