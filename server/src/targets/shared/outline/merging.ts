/** Lists once what a generator declares several times. */
import { groupBy } from '../../../base/collections';
import { isFunction, isType, type Listing, type Remark } from './listing';

export interface ObjectStyle {
  /** The language's word: `interface` or `protocol`. */
  readonly interfaceWord: string;
  /** One method, from the type's own declaration of it and a twin's. Undefined keeps both. */
  readonly mergeMethod: (own: Listing, inTwin: Listing) => Listing | undefined;
}

const EACH_VARIANT_HAS = 'Each variant has:';

/** The class whose instances are a foreign trait's implementations in Rust. */
export const implementationName = (typeName: string): string => `${typeName}Impl`;

function remarkOn(twin: Listing, type: Listing, { interfaceWord }: ObjectStyle): Remark {
  if (twin.name === implementationName(type.name))
    return { before: 'Instances that come from Rust have the class ', named: twin, after: '.' };
  const after = twin.members.length > 0 ? ' has the same methods.' : ' is empty.';
  return { before: `The ${interfaceWord} `, named: twin, after };
}

/** Gives the type with the twin's methods merged in, and the twin's members that it lacks. */
function mergeTwin(
  type: Listing,
  twin: Listing,
  { mergeMethod }: ObjectStyle,
): { members: Listing[]; others: Listing[] } {
  const unmerged = groupBy(twin.members.filter(isFunction), method => method.name);
  const merged = new Set<Listing>();
  const members = type.members.map(own => {
    const inTwin = isFunction(own) ? unmerged.get(own.name)?.shift() : undefined;
    const method = inTwin && mergeMethod(own, inTwin);
    if (!inTwin || !method) return own;
    merged.add(inTwin);
    return method;
  });
  return { members, others: twin.members.filter(member => !merged.has(member)) };
}

/**
 * An object is a class with an interface, and a foreign trait is an interface with a class. The
 * second, its twin, becomes a remark, and is listed only with the members that it alone has.
 */
export function mergeTwins(
  type: Listing,
  twins: readonly Listing[],
  style: ObjectStyle,
): Listing[] {
  let whole = type;
  const remainders: Listing[] = [];
  for (const twin of twins) {
    const { members, others } = mergeTwin(whole, twin, style);
    whole = { ...whole, members, remarks: [...whole.remarks, remarkOn(twin, type, style)] };
    if (others.length > 0) remainders.push({ ...twin, members: others });
  }
  return [whole, ...remainders];
}

/** Lists the methods that every variant has alike after the variants, once. */
export function hoistFromVariants(type: Listing, isAlike: (method: Listing) => boolean): Listing {
  const variants = type.members.filter(isType);
  const methods = variants.flatMap(variant => variant.members).filter(isFunction);
  const byName = groupBy(methods.filter(isAlike), method => method.name);
  const shared = [...byName.values()].filter(copies => copies.length === variants.length);
  const [first, ...others] = shared.map(copies => copies.find(copy => copy.isPrimary) ?? copies[0]);
  if (!first) return type;
  const hoisted = new Set(shared.flat());
  const members = type.members.map(member => ({
    ...member,
    members: member.members.filter(inner => !hoisted.has(inner)),
  }));
  return { ...type, members: [...members, { ...first, heading: EACH_VARIANT_HAS }, ...others] };
}
