/**
 * Compares a type as its author declared it with the same type declared anew, by all that shows in
 * the bindings but docs, order and defaults. Written apart from `udl diff`, which asks what breaks.
 */
import { formatType, isUsedAsError } from '../../../src/api';

const typeText = type => (type ? formatType(type) : 'void');

const callableFacts = ({ kind, name, parameters, result, throws, isAsync }) => [
  `${kind} ${name}`,
  {
    'argument types': parameters.map(parameter => typeText(parameter.type)).join(', '),
    'argument names': parameters.map(parameter => parameter.name).join(', '),
    result: typeText(result),
    error: typeText(throws),
    async: String(isAsync),
  },
];

const fieldFacts = prefix => field => [
  `field ${prefix}${field.name}`,
  { type: typeText(field.type) },
];

function kindOf(api, type) {
  if (type.kind === 'custom')
    return `custom ${typeText(type.type)} of ${type.crate ?? 'this crate'}`;
  if (type.kind === 'outside') return `${type.statedKind} of ${type.crate ?? 'this crate'}`;
  if (!type.variants) return type.kind;
  return `${type.isFlat ? 'flat ' : ''}${isUsedAsError(api, type) ? 'error' : 'enum'}`;
}

/** Plain data, since the model follows edits. */
export function factsOf(api, name) {
  const type = api.resolve({ kind: 'named', name });
  if (!type) return undefined;
  const variants = type.variants ?? [];
  const members = new Map([
    ...(type.members ?? []).map(callableFacts),
    ...(type.fields ?? []).map(fieldFacts('')),
    ...variants.map(variant => [`variant ${variant.name}`, {}]),
    ...variants.flatMap(variant => variant.fields.map(fieldFacts(`${variant.name}.`))),
    ...(type.traits ?? []).map(trait => [`trait ${trait}`, {}]),
  ]);
  return { kind: kindOf(api, type), members };
}

/** Each as `cause: detail`. A member that only the new type has is one that the author left out. */
export function differences(before, after) {
  if (!after) return ['not declared: '];
  if (before.kind !== after.kind) return [`kind: ${before.kind} became ${after.kind}`];
  return [...before.members].flatMap(([member, facts]) => {
    const now = after.members.get(member);
    if (!now) return [`missing ${member.replace(' ', ': ')}`];
    return Object.keys(facts)
      .filter(fact => facts[fact] !== now[fact])
      .map(fact => `${fact}: ${member}: ${facts[fact]} became ${now[fact]}`);
  });
}
