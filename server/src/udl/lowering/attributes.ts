/** Which attributes have an effect, at one version of UniFFI. */
import type { ExportedTrait } from '../../api';
import { REMOTE_TRAITS_IGNORED, VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { ATTRIBUTES, EXPORTED_TRAITS } from '../../uniffi/attributes';
import { isAvailable, type Version } from '../../uniffi/versions';
import { categoryOf, siteOf } from '../model/categories';
import { attributeOf } from '../syntax/queries';
import type { Attribute, Definition, Item } from '../syntax/tree';

/** UniFFI accepts the attribute here, and generates the same code without it. */
export function isIgnoredOn(item: Item, name: string, version: Version): boolean {
  if (item.kind === 'enum')
    return name === 'Enum' || (name === 'Traits' && version >= VALUE_TYPE_TRAITS_SINCE);
  if (item.kind !== 'interface' || name !== 'Remote') return false;
  return categoryOf(item) === 'trait' && isAvailable(REMOTE_TRAITS_IGNORED, version);
}

/** Undefined also where this version refuses or ignores the attribute. */
export function effectiveAttribute(
  item: Item,
  name: string,
  version: Version,
): Attribute | undefined {
  const attribute = item.attributes && attributeOf(item, name);
  if (!attribute) return undefined;
  const facts = ATTRIBUTES.get(name);
  const site = facts?.sites.get(siteOf(item));
  if (!facts || !site || !isAvailable(facts, version) || !isAvailable(site, version))
    return undefined;
  return isIgnoredOn(item, name, version) ? undefined : attribute;
}

export function isExportable(name: string, version: Version): name is ExportedTrait {
  const trait = EXPORTED_TRAITS.get(name);
  return trait !== undefined && isAvailable(trait, version);
}

export function exportedTraitsOf(definition: Definition, version: Version): ExportedTrait[] {
  const attribute = effectiveAttribute(definition, 'Traits', version);
  if (attribute?.form !== 'list') return [];
  const names = new Set(attribute.values.map(value => value.text));
  return [...names].filter(name => isExportable(name, version));
}
