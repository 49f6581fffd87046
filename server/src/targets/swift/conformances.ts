/** Which of Swift's standard protocols the generated types conform to. */
import {
  resolveAs,
  type ExportedTrait,
  type NamedType,
  type Definition,
  type ObjectType,
  type Type,
} from '../../api';
import { getOrCreate } from '../../base/collections';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { partlyChecked } from '../../diagnostics/tool-rules';
import { isValueType, type ValueType } from '../shared/value-methods';
import { MAX_SEARCHED_TYPES, searchForObjects, type SearchResult } from './object-search';
import { aliasedType, storedFields } from './type-queries';

export type Protocol = 'Equatable' | 'Hashable' | 'Codable';

/** The exported traits that make a type declare each protocol, or one that inherits from it. */
const TRAITS_THAT_DECLARE: Readonly<Record<Protocol, readonly ExportedTrait[]>> = {
  Equatable: ['Eq', 'Hash', 'Ord'],
  Hashable: ['Hash'],
  Codable: [],
};

/** Why a type does not conform to a protocol. */
export interface Obstacle {
  /** The part of the type, as it is written, that leads to `definition`. */
  readonly part: Type;
  readonly definition: ObjectType | ValueType;
}

/** Swift makes such an enum `Hashable` unasked. The variants of a flat error hold a message. */
function hasOnlyPlainCases(type: ValueType): boolean {
  if (type.kind === 'record' || (type.kind === 'error' && type.isFlat)) return false;
  return storedFields(type).length === 0;
}

/** Serves the check of one definition, since its answers change with the API. */
export class Conformances {
  private readonly searches = new Map<string, SearchResult>();
  private hasReportedLimit = false;

  constructor(
    private readonly checked: Definition,
    private readonly context: ApiCheckContext,
  ) {}

  /** What the generator's search for objects gives for a record or an enum. */
  objectsIn(type: NamedType): SearchResult {
    const { api, report } = this.context;
    const key = `${type.crate ?? ''}::${type.name}`;
    const result = getOrCreate(this.searches, key, () => searchForObjects(api, type));
    if (result === 'too-far' && !this.hasReportedLimit) {
      this.hasReportedLimit = true;
      const message = `This leads to more than ${MAX_SEARCHED_TYPES} other types, so its conformances in Swift were not checked.`;
      report(partlyChecked, this.checked.origin.head(), message);
    }
    return result;
  }

  /** Undefined if the type conforms, or may. */
  obstacleTo(protocol: Protocol, type: Type, aliases: readonly Type[] = []): Obstacle | undefined {
    // A key that is not `Hashable` is a fault of its own.
    if (type.kind === 'map') return this.obstacleTo(protocol, type.value, aliases);
    if ('inner' in type) return this.obstacleTo(protocol, type.inner, aliases);
    if (type.kind !== 'named') return undefined;
    const aliased = aliasedType(this.context.api, type);
    if (!aliased) return this.obstacleInDefinition(protocol, type);
    if (aliases.includes(aliased)) return undefined;
    const obstacle = this.obstacleTo(protocol, aliased, [...aliases, aliased]);
    return obstacle && { ...obstacle, part: type };
  }

  private obstacleInDefinition(protocol: Protocol, part: NamedType): Obstacle | undefined {
    const definition = resolveAs(this.context.api, part, [
      'record',
      'enum',
      'error',
      'object',
      'trait',
      'foreign-trait',
      'callback',
    ]);
    if (!definition) return undefined;
    const obstacle = { part, definition };
    // These two are protocols, and the traits of a foreign trait go to its class.
    if (definition.kind === 'callback' || definition.kind === 'foreign-trait') return obstacle;
    if (definition.traits.some(trait => TRAITS_THAT_DECLARE[protocol].includes(trait)))
      return undefined;
    if (!isValueType(definition)) return obstacle;
    if (protocol !== 'Codable' && hasOnlyPlainCases(definition)) return undefined;
    return this.objectsIn(part) === 'found' ? obstacle : undefined;
  }
}
