/** Blames a missing trait on the type that lacks it, wherever the scaffolding came to need it. */
import { isObjectOrTrait } from '../../udl/model/categories';
import { attributeOf, definitionOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import { isTrait } from '../definitions';
import { blameName, blameType, onlyOne, type Blame } from './blame';
import { descendantsOf, type GeneratedInterface } from './generated-interface';
import { wordsOf, type RustcError } from './rustc-errors';
import { coreNameOf, mentionsType } from './type-text';

export interface MissingTrait {
  readonly trait: string;
  /** The name of the type that lacks it. */
  readonly typeName: string;
}

/** The name in `[Traits]` for each trait that the scaffolding uses to export it. */
const STANDARD_TRAITS: ReadonlyMap<string, string> = new Map([
  ['Debug', 'Debug'],
  ['Display', 'Display'],
  ['ToString', 'Display'],
  ['Error', 'Error'],
  ['PartialEq', 'Eq'],
  ['Eq', 'Eq'],
  ['Hash', 'Hash'],
  ['PartialOrd', 'Ord'],
  ['Ord', 'Ord'],
]);

/** One cause, whether the key lacks `Eq`, `Hash` or both. */
export const MAP_KEY = 'map key';

/** The traits through which UniFFI converts a value. */
export const isConverterTrait = (trait: string): boolean =>
  /^(?:Lift|Lower|FfiConverter|ConvertError|TypeId|HandleAlloc|UniffiCustomType)/.test(trait);

/** The one at the root of the error: `Hash` for a key, and not `Lower` for its map. */
export function missingTraitOf(error: RustcError): MissingTrait | undefined {
  const words = wordsOf(error);
  const { trait, type } =
    /the trait `(?<trait>[^`]+)` is not implemented for `(?<type>[^`]+)`/.exec(words)?.groups ??
    /the trait bound `(?<type>[^`]+?): (?<trait>[^`]+)` is not satisfied/.exec(words)?.groups ??
    {};
  if (trait === undefined || type === undefined) return undefined;
  return { trait: coreNameOf(trait), typeName: coreNameOf(type) };
}

interface BoundError extends MissingTrait {
  readonly error: RustcError;
  /** Whose code needs the trait. */
  readonly item: Item;
  /** The type of the UDL that rustc underlines, if it does. */
  readonly markedType?: Definition;
}

const isShared = (definition: Definition): boolean =>
  isObjectOrTrait(definition) || isTrait(definition);

function blameThreadSafety({ error, item, typeName }: BoundError, udl: GeneratedInterface): Blame {
  const holders = [...wordsOf(error).matchAll(/within (?:the type )?`([^`]+)`/g)];
  const names = [typeName, ...holders.map(([, holder = '']) => coreNameOf(holder))];
  const types = names.flatMap(name => udl.model.type(name) ?? []).filter(isShared);
  const type = types.find(candidate => candidate === definitionOf(item)) ?? types[0];
  const isOfCall = !type && error.message.startsWith('future');
  return { ...blameName(type ?? item, isOfCall ? 'somewhere-inside' : 'exact'), cause: 'Send' };
}

function mapKeyHolding(typeName: string, udl: GeneratedInterface): Blame | undefined {
  for (const site of udl.scaffolding.sites) {
    if (site.kind !== 'map-key' || !mentionsType(site.rustType, typeName)) continue;
    const key = udl.firstMapKey(site.rustType);
    if (key) return { ...key, reach: 'exact', cause: MAP_KEY };
  }
  return undefined;
}

function blameStandardTrait(bound: BoundError, trait: string, udl: GeneratedInterface): Blame {
  const { typeName, item, markedType } = bound;
  const type = udl.model.type(typeName) ?? markedType;
  const exported = attributeOf(type ?? item, 'Traits')?.values.find(({ text }) => text === trait);
  if (exported) return { item: type ?? item, span: exported, reach: 'exact' };
  const isForKey = trait === 'Hash' || trait === 'Eq';
  const key = isForKey ? mapKeyHolding(type?.name?.text ?? typeName, udl) : undefined;
  return key ?? blameName(type ?? item);
}

/** A typedef promises a converter. For another type, it is this use that UniFFI does not allow. */
function blameConverter(
  { typeName, item, markedType }: BoundError,
  udl: GeneratedInterface,
): Blame {
  const type = udl.model.type(typeName) ?? markedType;
  if (type?.kind === 'typedef') return blameName(type);
  const uses = [item, ...descendantsOf(item)].filter(part =>
    mentionsType(udl.generatedTypeOf(part) ?? '', typeName),
  );
  const use = onlyOne(uses);
  return use ? blameType(use) : blameName(item, 'somewhere-inside');
}

/** Undefined for a trait that says more about the call than about the type, such as `Future`. */
export function blameMissingTrait(bound: BoundError, udl: GeneratedInterface): Blame | undefined {
  const { trait, typeName } = bound;
  if (trait === 'Send' || trait === 'Sync') return blameThreadSafety(bound, udl);
  const standard = STANDARD_TRAITS.get(trait);
  // A callback's trait may have a supertrait that the generated implementation lacks.
  if (standard !== undefined && !typeName.startsWith('UniFFICallbackHandler')) {
    return { cause: `${typeName}: ${standard}`, ...blameStandardTrait(bound, standard, udl) };
  }
  if (isConverterTrait(trait)) {
    return { ...blameConverter(bound, udl), cause: `${typeName}: converter` };
  }
  return undefined;
}
