/** How generated Python is condensed into its API. */
import type { NonEmpty } from '../../base/collections';
import {
  isAdded,
  isFunction,
  isType,
  withMembersWhere,
  type Listing,
} from '../shared/outline/listing';
import { hoistFromVariants, mergeTwins } from '../shared/outline/merging';
import { withPlainSignatures } from './plain-signatures';

const USUAL_METHODS: ReadonlySet<string> = new Set(['__str__', '__repr__', '__eq__']);

/** What every record and variant has. One that Rust implements has a type for its result. */
const isUsualMethod = (member: Listing): boolean =>
  isAdded(member) && USUAL_METHODS.has(member.name) && !member.afterParameters.includes('->');

const withoutUsualMethods = (type: Listing): Listing =>
  withMembersWhere(type, member => !isUsualMethod(member));

const takesOnlySelf = ({ declaration, parameters }: Listing): boolean =>
  declaration.kind === 'constructor' && parameters.length === 1;

/** Each release has its own trick to make a variant both an attribute and a subclass of its enum. */
function asNestedSubclass(variant: Listing, type: Listing): Listing {
  return {
    ...withMembersWhere(withoutUsualMethods(variant), member => !takesOnlySelf(member)),
    annotations: [],
    name: variant.declaration.name,
    afterName: `(${type.name})`,
  };
}

/** `is_dark_red` also goes by `is_DARK_RED`, which one remark says for all variants. */
function withOneTestPerVariant(type: Listing): Listing {
  const tests = type.members.filter(member => isFunction(member) && isAdded(member));
  const names = new Set(tests.map(test => test.name));
  const isInCapitals = ({ name }: Listing): boolean =>
    name.startsWith('is_') && name !== name.toLowerCase() && names.has(name.toLowerCase());
  const repeats = new Set(tests.filter(isInCapitals));
  const [example] = repeats;
  if (!example) return type;
  const members = type.members.filter(member => !repeats.has(member));
  const first = members.find(member => member.name === example.name.toLowerCase());
  const heading = `Each test has a name in capitals too, such as ${example.name}.`;
  return {
    ...type,
    members: members.map(member => (member === first ? { ...member, heading } : member)),
  };
}

/** `outside` are the variants that are declared after the enum, and assigned to its attributes. */
function withVariants(type: Listing, outside: readonly Listing[]): Listing {
  const variants = [...type.members.filter(isType), ...outside];
  if (variants.length === 0) return type;
  // Each attribute is declared empty first.
  const others = type.members.filter(isFunction);
  const members = [...variants.map(variant => asNestedSubclass(variant, type)), ...others];
  const isAlike = (method: Listing): boolean => method.name !== '__getitem__';
  return hoistFromVariants(withOneTestPerVariant({ ...type, members }), isAlike);
}

/** Before 0.30, a method that foreign code implements lacks its result and `async`. */
function mergeMethod(own: Listing, inTwin: Listing): Listing {
  const saysLess = !own.afterParameters.includes('->') && inTwin.afterParameters.includes('->');
  const { beforeName, afterParameters } = saysLess ? inTwin : own;
  // Only a method with a body knows its defaults.
  const parameters = own.parameters.map((parameter, index) => {
    const { afterName } = inTwin.parameters[index] ?? parameter;
    return parameter.afterName.endsWith(' = ...') ? { ...parameter, afterName } : parameter;
  });
  return { ...own, beforeName, parameters, afterParameters };
}

export function condensePython([main, ...others]: NonEmpty<Listing>): Listing[] {
  if (!isType(main)) return [main, ...others].map(withPlainSignatures);
  const classes = others.filter(isType);
  const variants = classes.filter(other => other.declaration.owner !== undefined);
  const twins = classes.filter(other => other.declaration.owner === undefined);
  const type = withPlainSignatures(withVariants(withoutUsualMethods(main), variants));
  const style = { interfaceWord: 'protocol', mergeMethod };
  return mergeTwins(type, twins.map(withPlainSignatures), style);
}
