/** How generated Ruby is condensed into its API. */
import type { NonEmpty } from '../../base/collections';
import { textIn } from '../shared/outline/declaration';
import { isAdded, isType, withMembersWhere, type Listing } from '../shared/outline/listing';
import { hoistFromVariants } from '../shared/outline/merging';

const USUAL_METHODS: ReadonlySet<string> = new Set(['to_s', '==']);

/** What every record and variant has, unless Rust implements it. */
function isUsualMethod(member: Listing): boolean {
  const { declaration, name } = member;
  if (!isAdded(member) || !USUAL_METHODS.has(name)) return false;
  return !textIn(declaration.file, declaration).includes('.rust_call');
}

const withoutUsualMethods = (type: Listing): Listing =>
  withMembersWhere(type, member => !isUsualMethod(member));

const isConstructor = ({ declaration }: Listing): boolean => declaration.kind === 'constructor';

/** One without fields has a constructor and a `[]` too, which do nothing. */
function condenseVariant(variant: Listing): Listing {
  const hasFields = variant.members.some(member => member.name === 'attr_reader');
  const isNeeded = (member: Listing): boolean =>
    hasFields || !(isConstructor(member) || member.name === '[]');
  return withMembersWhere(withoutUsualMethods(variant), isNeeded);
}

function condenseType(type: Listing): Listing {
  const own = withoutUsualMethods(type);
  const variants = own.members.filter(isType).map(condenseVariant);
  if (variants.length === 0) return own;
  const members = [...variants, ...own.members.filter(member => !isType(member))];
  return hoistFromVariants({ ...own, members }, method => method.name !== '[]');
}

export const condenseRuby = (parts: NonEmpty<Listing>): Listing[] => parts.map(condenseType);
