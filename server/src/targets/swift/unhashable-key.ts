/** Keys of maps, and items of sets, that are not `Hashable` in Swift. */
import {
  certainElementsOf,
  mapKeysIn,
  partsOf,
  typeOf,
  type Element,
  type ExportedTrait,
  type Type,
} from '../../api';
import type { ApiCheck, ApiFix } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { shortVersion, type Version } from '../../uniffi/versions';
import { isValueType } from '../shared/value-methods';
import { Conformances, type Obstacle } from './conformances';

const example = (attributes: string): string =>
  inNamespace('record<Till, u32> takings();', `${attributes}interface Till {};`);

const swiftUnhashableKey: Rule = {
  code: 'swift-unhashable-key',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: "A map's key, or a set's item, is of a type that is not `Hashable` in Swift.",
  explanation:
    'An interface is `Hashable` only with `Traits=(Eq, Hash)`. So is a dictionary or an enum ' +
    'that holds an interface, or has a method that takes or returns one. A type that foreign ' +
    'code implements is a protocol, and never is.',
  wrong: example(''),
  right: example('[Traits=(Eq, Hash)]\n'),
};

const HASHING_TRAITS: readonly ExportedTrait[] = ['Eq', 'Hash'];

function setItemsIn(element: Element): Type[] {
  const type = typeOf(element);
  if (!type || type.kind === 'builtin' || type.kind === 'named') return [];
  return partsOf(type).flatMap(part => (part.kind === 'set' ? part.inner : []));
}

function canExportTraits({ definition }: Obstacle, version: Version): boolean {
  return isValueType(definition)
    ? version >= VALUE_TYPE_TRAITS_SINCE
    : definition.kind === 'object';
}

function adviceFor(obstacle: Obstacle, version: Version): string {
  const { definition } = obstacle;
  const attribute = shown(definition.origin.notation.exporting(HASHING_TRAITS));
  if (canExportTraits(obstacle, version)) return `Give it ${attribute}.`;
  if (!isValueType(definition)) return 'Use another type, such as a number that stands for it.';
  return `From UniFFI ${shortVersion(VALUE_TYPE_TRAITS_SINCE)} it can have ${attribute}.`;
}

function exportHashingTraits(obstacle: Obstacle, version: Version): ApiFix[] {
  const { kind, traits, origin } = obstacle.definition;
  // The scaffolding exports no traits for an error.
  if (kind === 'error' || !canExportTraits(obstacle, version)) return [];
  const missing = HASHING_TRAITS.filter(trait => !traits.includes(trait));
  return origin.fixesFor({ kind: 'export-traits', traits: missing, before: traits[0] });
}

/** A map's converter is written even if uniffi.toml excludes all that uses it. */
export const swiftUnhashableKeyCheck: ApiCheck = {
  rules: [swiftUnhashableKey],
  definition(definition, context) {
    const { version, report } = context;
    const conformances = new Conformances(definition, context);

    function check({ origin }: Element, type: Type, role: string): void {
      const obstacle = conformances.obstacleTo('Hashable', type);
      if (!obstacle) return;
      const name = shown(obstacle.definition.name);
      const subject = isValueType(obstacle.definition)
        ? `${name} refers to an object, so it`
        : name;
      const message =
        `${subject} is not \`Hashable\` in Swift, and cannot be ${role}. ` +
        adviceFor(obstacle, version);
      report(swiftUnhashableKey, origin.type(obstacle.part), message, {
        fixes: () => exportHashingTraits(obstacle, version),
      });
    }

    for (const element of certainElementsOf(definition)) {
      for (const key of mapKeysIn(element)) check(element, key, "a map's key");
      for (const item of setItemsIn(element)) check(element, item, "a set's item");
    }
  },
};
