/** Where a crate's uniffi.toml names the items of its UDL, for navigation, completion and renames. */
import type { AST } from 'toml-eslint-parser';
import { optionAppliesTo, type Nameable, type NamingOption } from '../api';
import type { Location, Range } from '../base/ranges';
import { languageView, type ApiSettings } from '../project/language-views';
import { keysIn, type TomlDocument } from '../project/toml';
import { isLanguage, type Language } from '../uniffi/targets';
import type { Model } from './model/model';
import { categoryOf } from './model/types';
import { headOf, isDefinition, nameOf } from './syntax/queries';
import type { Item } from './syntax/tree';
import type { Unit } from './workspace';

export type { NamingOption } from '../api';
export { hasOption } from '../project/language-views';

/** One string of uniffi.toml that names an item. The range leaves out any quotes. */
export interface ConfigName extends Range {
  readonly language: Language;
  readonly option: NamingOption;
  /** `Type`, `function.argument`, `Type.method.argument`. */
  readonly text: string;
}

/** Two options hold names as the keys of a table, and two as the strings of a list. */
export function namingOptionAt(
  [root, language = '', option, ...rest]: readonly string[],
  role: 'key' | 'element',
): Pick<ConfigName, 'language' | 'option'> | undefined {
  if (root !== 'bindings' || !isLanguage(language) || rest.length > 0) return undefined;
  const options: readonly NamingOption[] =
    role === 'key' ? ['rename', 'custom_types'] : ['exclude', 'mutable_records'];
  const found = options.find(candidate => candidate === option);
  return found && { language, option: found };
}

/** The items whose names, joined with dots, are an item's path. A namespace is in no path. */
export function chainOf(item: Item): Item[] {
  if (isDefinition(item)) return item.kind === 'namespace' ? [] : [item];
  return [...chainOf(item.parent), item];
}

function kindOf(item: Item): Nameable['kind'] {
  if (isDefinition(item)) return categoryOf(item);
  if (item.kind !== 'argument') return item.kind;
  return item.parent.kind === 'variant' ? 'field' : 'parameter';
}

/** Unlike lowering, this also takes an item that is only half written. */
function nameableOf(item: Item): Nameable {
  const isTopLevel = isDefinition(item) || item.parent.kind === 'namespace';
  const parent = isTopLevel ? undefined : nameableOf(item.parent);
  return { kind: kindOf(item), name: nameOf(item) ?? '', parent };
}

/** The string by which the generator looks an item up under an option. */
export function configPath(
  project: ApiSettings,
  language: Language,
  option: NamingOption,
  item: Item,
): string {
  if (item.kind === 'namespace') return '';
  return languageView(project, language).configPath(option, nameableOf(item));
}

/** The item's `rename` entry, to which the language's casing is still to be applied. */
export function configuredName(
  project: ApiSettings,
  language: Language,
  item: Item,
): string | undefined {
  return languageView(project, language).configuredName(nameableOf(item));
}

/** Whether an option has any effect on an item. */
export function appliesTo(language: Language, option: NamingOption, item: Item): boolean {
  return optionAppliesTo(language, option, kindOf(item));
}

/** Whether `exclude` leaves out the item, or something that holds it. */
export function isExcluded(project: ApiSettings, language: Language, item: Item): boolean {
  return languageView(project, language).isExcluded(nameableOf(item));
}

const namesByDocument = new WeakMap<TomlDocument, ConfigName[]>();

function readNames(document: TomlDocument): ConfigName[] {
  const names: ConfigName[] = [];
  const add = (
    place: ReturnType<typeof namingOptionAt>,
    text: string,
    { range: [start, end] }: AST.TOMLNode,
  ): void => {
    const quotes = /^(?:"""|'''|["'])/.exec(document.text.slice(start, end))?.[0].length ?? 0;
    if (place) names.push({ ...place, text, start: start + quotes, end: end - quotes });
  };
  for (const { keys, node, value } of keysIn(document)) {
    add(namingOptionAt(keys.slice(0, -1), 'key'), keys.at(-1) ?? '', node);
    for (const element of value?.type === 'TOMLArray' ? value.elements : []) {
      if (element.type === 'TOMLValue' && element.kind === 'string')
        add(namingOptionAt(keys, 'element'), element.value, element);
    }
  }
  return names;
}

/** The names in the sections of the built-in generators, whether or not the project's version reads them. */
export function configNames(document: TomlDocument): readonly ConfigName[] {
  let names = namesByDocument.get(document);
  if (!names) {
    names = readNames(document);
    namesByDocument.set(document, names);
  }
  return names;
}

export function childrenOf(item: Item): readonly Item[] {
  if (isDefinition(item)) return item.members;
  return item.kind === 'argument' ? [] : item.arguments;
}

const childIndexes = new WeakMap<Item, Map<string | undefined, Item>>();

function childNamed(item: Item, name: string): Item | undefined {
  let children = childIndexes.get(item);
  if (!children) {
    children = new Map(childrenOf(item).map(child => [nameOf(child), child]));
    childIndexes.set(item, children);
  }
  return children.get(name);
}

/** The item that each part of a name stands for, up to the first part that stands for none. */
export function resolveConfigName(
  model: Model,
  project: ApiSettings,
  { language, option, text }: Omit<ConfigName, keyof Range>,
): Item[] {
  const [first = '', ...memberNames] = text.split('.');
  const view = languageView(project, language);
  const declared = view.declaredNameOf(first);
  const renamed = declared === undefined ? undefined : model.type(declared);
  const takesFunctions = option === 'rename' || option === 'exclude';
  let item: Item | undefined =
    renamed && view.goesByNewName(option, nameableOf(renamed), memberNames)
      ? renamed
      : (model.type(first) ?? (takesFunctions ? model.functionsNamed(first)[0] : undefined));
  if (!item) return [];
  const items: Item[] = [item];
  for (const name of memberNames) {
    item = childNamed(item, name);
    if (!item) break;
    items.push(item);
  }
  return items;
}

/** As `resolveConfigName`, in whichever of a crate's interfaces the name reaches furthest. */
export function resolveInCrate(
  units: readonly Unit[],
  name: Omit<ConfigName, keyof Range>,
): { model: Model; items: Item[] } | undefined {
  const results = units.map(({ model, project }) => ({
    model,
    items: resolveConfigName(model, project, name),
  }));
  return results
    .filter(result => result.items.length > 0)
    .sort((a, b) => b.items.length - a.items.length)[0];
}

/** The types and functions with which a name can start. */
export const topLevelItems = (model: Model): Item[] => [
  ...model.types,
  ...model.namespaces.flatMap(namespace => namespace.members),
];

/** Where each dotted part of a name stands. Empty if it is written with escapes, which shift the offsets. */
export function partRanges({ text, start, end }: ConfigName): Range[] {
  if (end - start !== text.length) return [];
  let offset = start;
  return text.split('.').map(part => {
    const range = { start: offset, end: offset + part.length };
    offset = range.end + 1;
    return range;
  });
}

export interface ConfigReference {
  readonly item: Item;
  readonly location: Location;
}

/** Each place in uniffi.toml where an item's own name stands. A primary constructor's `new` is written nowhere in the UDL, so it has none. */
export function configReferences({
  model,
  project,
}: {
  readonly model: Model;
  readonly project: ApiSettings;
}): ConfigReference[] {
  const { config } = project;
  if (!config) return [];
  return configNames(config).flatMap(name => {
    const ranges = partRanges(name);
    return resolveConfigName(model, project, name).flatMap((item, index) => {
      const range = ranges[index];
      const head = headOf(item);
      const isOwnName =
        range && 'quoted' in head && head.text === config.text.slice(range.start, range.end);
      return isOwnName ? [{ item, location: { path: config.path, ...range } }] : [];
    });
  });
}
