/**
 * Makes a small interface of random shape, with an odd name or two, as plain data.
 *
 * A type is a built-in type's UDL name, a definition, or `{ holder, item, key? }`. Whatever has a
 * name is an object with `name`, so renaming it also renames its uses.
 */
import { snakeCase, upperCamelCase } from '../../../../src/base/casing';

const KINDS = [
  ...['record', 'record', 'flat-enum', 'data-enum', 'flat-error', 'data-error'],
  ...['object', 'object', 'trait', 'foreign-trait', 'callback', 'custom'],
];
const BUILT_IN_TYPES = [
  ...['u8', 'i8', 'u16', 'i16', 'u32', 'u32', 'i32', 'u64', 'i64', 'f32', 'f64', 'boolean'],
  ...['string', 'string', 'bytes', 'timestamp', 'duration'],
];
const TRAIT_LISTS = [
  ...[['Display'], ['Debug'], ['Eq'], ['Hash'], ['Eq', 'Hash'], ['Eq', 'Ord']],
  ['Display', 'Debug', 'Eq', 'Hash'],
];
const TYPE_NAMES = ['Basket', 'Till', 'Shelf', 'Coupon', 'Voucher'];
const MEMBER_NAMES = ['apple', 'pear_count', 'plum', 'fig_weight', 'melon', 'lime_price', 'kiwi'];

/** Names that the generator may derive from another type's. */
const DERIVED_TYPE_NAMES = [
  ...['#Protocol', '#Impl', 'FfiConverterType#', 'FfiConverterOptionType#', 'Type#', '#Error'],
  ...['UniffiCallbackInterface#', 'FfiConverterCallbackInterface#', '#_'],
];

export const isError = type => type.kind === 'flat-error' || type.kind === 'data-error';
export const hasMethods = type =>
  ['object', 'trait', 'foreign-trait', 'callback'].includes(type.kind);

class Builder {
  definitions = [];
  /** Each named thing with its `siblings`, and whether it is a `type`, a `variant` or a `member`. */
  slots = [];

  constructor(private random) {}

  /** Between `least` and `most` things with plain names. */
  named(role, least, most, make) {
    const { random } = this;
    const first = random.below(MEMBER_NAMES.length);
    const siblings = random.times(least, most, (_, index) => {
      const name = MEMBER_NAMES[(first + index) % MEMBER_NAMES.length];
      return { name: role === 'variant' ? upperCamelCase(name) : name, ...make() };
    });
    this.slots.push(...siblings.map(owner => ({ role, owner, siblings })));
    return siblings;
  }

  plainType() {
    const { random, definitions } = this;
    return random.pick(random.chance(0.35) ? definitions : BUILT_IN_TYPES);
  }

  type() {
    const { random } = this;
    if (random.chance(0.7)) return this.plainType();
    const holder = random.pick(['optional', 'optional', 'sequence', 'sequence', 'map']);
    const key = random.chance(0.6) ? 'string' : this.plainType();
    return { holder, key, item: this.type() };
  }

  values(least, most) {
    return this.named('member', least, most, () => ({
      type: this.type(),
      hasDefault: this.random.chance(0.15),
    }));
  }

  thrownType() {
    const { random, definitions } = this;
    const mayBeObject = random.chance(0.3);
    const thrown = definitions.filter(
      type => isError(type) || (mayBeObject && type.kind === 'object'),
    );
    return random.chance(0.4) ? random.pick(thrown) : undefined;
  }

  callables(least, most) {
    return this.named('member', least, most, () => ({
      parameters: this.values(0, 2),
      result: this.random.chance(0.6) ? this.type() : undefined,
      isAsync: this.random.chance(0.2),
      throws: this.thrownType(),
    }));
  }

  fill(definition) {
    const { random } = this;
    const { kind } = definition;
    const isData = kind.startsWith('data-');
    if (kind === 'custom') definition.builtIn = random.pick(['string', 'u32', 'bytes']);
    if (kind === 'record') definition.fields = this.values(0, 3);
    if (/enum|error/.test(kind)) {
      definition.variants = this.named('variant', 1, 3, () => ({
        fields: isData ? this.values(0, 2) : [],
        isTuple: random.chance(0.25),
      }));
    }
    if (hasMethods(definition)) definition.methods = this.callables(1, 2);
    if (kind === 'object') {
      definition.constructors = this.callables(0, 2);
      definition.hasPrimaryConstructor = random.chance(0.5);
    }
    const canHaveMore = kind === 'object' || kind === 'record' || isData;
    if (canHaveMore && random.chance(0.35)) definition.traits = random.pick(TRAIT_LISTS);
    if (canHaveMore && kind !== 'object' && random.chance(0.2))
      definition.methods = this.callables(1, 1);
  }
}

function oddName({ role, owner, siblings }, oddNames, random) {
  const other = random.pick(siblings.filter(sibling => sibling !== owner));
  if (other && random.chance(0.12)) {
    if (role === 'type') return random.pick(DERIVED_TYPE_NAMES).replace('#', other.name);
    return random.pick([`${other.name}_`, other.name.toUpperCase(), other.name.toLowerCase()]);
  }
  const wantsTypeName = random.chance(role === 'type' ? 0.9 : 0.1);
  const name = random.pick(random.pick(wantsTypeName ? oddNames.types : oddNames.members));
  if (random.chance(0.25) || (role === 'type' && wantsTypeName)) return name;
  return role === 'member' ? snakeCase(name) : upperCamelCase(name);
}

export function randomInterface(random, oddNames) {
  const builder = new Builder(random);
  const definitions = random.times(2, 4, (_, index) => ({
    kind: random.pick(KINDS),
    name: TYPE_NAMES[index],
  }));
  builder.definitions = definitions;
  for (const definition of definitions) builder.fill(definition);
  const functions = builder.callables(1, 2);

  const typeSlots = definitions.map(owner => ({ role: 'type', owner, siblings: definitions }));
  const oddSlots = random.times(1, 2, () =>
    random.pick(random.chance(0.25) ? typeSlots : builder.slots),
  );
  for (const slot of oddSlots) {
    const name = oddName(slot, oddNames, random);
    if (slot.siblings.every(sibling => sibling.name !== name)) slot.owner.name = name;
  }
  return { definitions, functions };
}
