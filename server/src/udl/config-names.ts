/** Leads from the names in uniffi.toml to UDL syntax, for references, renames and refactorings. */
import { elementsAlongPath } from '../api';
import type { Location } from '../base/ranges';
import { referencesInConfig, type ConfigName } from '../project/config-names';
import { type ApiSettings } from '../project/language-views';
import { apiOf, syntaxOf } from './lowering';
import type { Model } from './model/model';
import { isDefinition } from './syntax/queries';
import type { Item } from './syntax/tree';
import type { Unit } from './workspace';

export { configNames } from '../project/config-names';

export interface ConfigReference {
  readonly item: Item;
  readonly location: Location;
}

/** The items whose names, joined with dots, are an item's path. A namespace is in no path. */
export function chainOf(item: Item): Item[] {
  if (isDefinition(item)) return item.kind === 'namespace' ? [] : [item];
  return [...chainOf(item.parent), item];
}

/** The item that each part of a name stands for, up to the first part that stands for none. */
export function resolveConfigName(model: Model, project: ApiSettings, name: ConfigName): Item[] {
  const elements = elementsAlongPath(apiOf({ model, project }), name, name.text);
  return elements.flatMap(element => syntaxOf(element) ?? []);
}

/** Each location in uniffi.toml where an item's declared name stands. */
export function configReferences(unit: Pick<Unit, 'model' | 'project'>): ConfigReference[] {
  const references = referencesInConfig(apiOf(unit), unit.project.config);
  return references.flatMap(({ element, location }) => {
    const item = syntaxOf(element);
    return item ? [{ item, location }] : [];
  });
}
