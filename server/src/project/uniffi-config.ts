/** What a crate's uniffi.toml says about the items of its interface. */
import type { AST } from 'toml-eslint-parser';
import { configKeyAt } from '../language/config-keys';
import { isLanguage, type Language } from '../language/targets';
import { isAvailable } from '../language/versions';
import type { Location, Model } from '../model/model';
import { categoryOf } from '../model/types';
import { headOf, isCallable, isDefinition, nameOf } from '../syntax/queries';
import type { Range } from '../syntax/syntax-tree';
import type { Item } from '../syntax/tree';
import type { Project } from './project';
import { keysIn, stringAt, stringsAt, tableAt, type Table, type TomlDocument } from './toml';
import type { Unit } from './workspace';

/** The keys under which uniffi.toml names items. */
export type NamingOption = 'rename' | 'exclude' | 'custom_types' | 'mutable_records';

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
  const found = options.find(each => each === option);
  return found && { language, option: found };
}

interface Naming {
  readonly renames?: Table;
  /** From each new name of a type or function back to the declared one. */
  readonly declaredNames: ReadonlyMap<string, string>;
  readonly excluded: ReadonlySet<string>;
}

export function hasOption(project: Project, language: Language, option: string): boolean {
  const key = configKeyAt(['bindings', language, option]);
  return key !== undefined && isAvailable(key, project.version);
}

const namings = new WeakMap<Project, Partial<Record<Language, Naming>>>();

function readNaming(project: Project, language: Language): Naming {
  const section = tableAt(project.config?.value, 'bindings', language);
  const renames = hasOption(project, language, 'rename') ? tableAt(section, 'rename') : undefined;
  const topLevel = Object.entries(renames ?? {}).filter(
    ([path, name]) => typeof name === 'string' && !path.includes('.'),
  );
  return {
    renames,
    declaredNames: new Map(topLevel.map(([path, name]) => [name as string, path])),
    excluded: new Set(
      hasOption(project, language, 'exclude') ? stringsAt(section, 'exclude') : undefined,
    ),
  };
}

function namingOf(project: Project, language: Language): Naming {
  if (!namings.has(project)) namings.set(project, {});
  return (namings.get(project)![language] ??= readNaming(project, language));
}

/** The items whose names, joined with dots, are an item's path. A namespace is in no path. */
export function chainOf(item: Item): Item[] {
  if (isDefinition(item)) return item.kind === 'namespace' ? [] : [item];
  return [...chainOf(item.parent), item];
}

/**
 * Kotlin, Swift and Ruby rename a type before they look it up under `custom_types` and `mutable_records`, and
 * a callback interface before they look up its methods under `rename`. Python always goes by the declared names.
 */
function goesByNewName(
  language: Language,
  option: NamingOption,
  type: Item,
  hasMember: boolean,
): boolean {
  if (language === 'python' || option === 'exclude') return false;
  return option !== 'rename' || (hasMember && type.kind === 'callback');
}

/** The string by which the generator looks an item up under an option. */
export function configPath(
  project: Project,
  language: Language,
  option: NamingOption,
  item: Item,
): string {
  const chain = chainOf(item);
  const names = chain.map(each => nameOf(each) ?? '');
  if (chain[0] && goesByNewName(language, option, chain[0], chain.length > 1))
    names[0] = configuredName(project, language, chain[0]) ?? names[0]!;
  return names.join('.');
}

/** The item's `rename` entry, to which the language's casing is still to be applied. */
export function configuredName(
  project: Project,
  language: Language,
  item: Item,
): string | undefined {
  const renames = project.config && namingOf(project, language).renames;
  return renames && item.kind !== 'namespace'
    ? stringAt(renames, configPath(project, language, 'rename', item))
    : undefined;
}

/** Whether an option has any effect on an item. An outside type may be of any kind. */
export function appliesTo(language: Language, option: NamingOption, item: Item): boolean {
  if (item.kind === 'namespace') return false;
  const category = isDefinition(item) ? categoryOf(item) : undefined;
  switch (option) {
    case 'rename':
      return true;
    case 'exclude':
      return category === 'custom'
        ? language === 'python'
        : category !== undefined || isCallable(item);
    case 'custom_types':
      return category === 'custom' || category === 'outside';
    case 'mutable_records':
      return category === 'record' || category === 'outside';
  }
}

/** Whether `exclude` leaves out the item, or something that holds it. */
export function isExcluded(project: Project, language: Language, item: Item): boolean {
  const excluded = project.config && namingOf(project, language).excluded;
  if (!excluded?.size) return false;
  return chainOf(item).some(
    each =>
      appliesTo(language, 'exclude', each) &&
      excluded.has(configPath(project, language, 'exclude', each)),
  );
}

const namesByDocument = new WeakMap<TomlDocument, ConfigName[]>();

function readNames(document: TomlDocument): ConfigName[] {
  const names: ConfigName[] = [];
  const add = (
    place: ReturnType<typeof namingOptionAt>,
    text: string,
    { range: [start, end] }: AST.TOMLNode,
  ): void => {
    const quotes = /^(?:"""|'''|["'])?/.exec(document.text.slice(start, end))![0].length;
    if (place) names.push({ ...place, text, start: start + quotes, end: end - quotes });
  };
  for (const { keys, node, value } of keysIn(document)) {
    add(namingOptionAt(keys.slice(0, -1), 'key'), keys.at(-1)!, node);
    for (const element of value?.type === 'TOMLArray' ? value.elements : []) {
      if (element.type === 'TOMLValue' && element.kind === 'string')
        add(namingOptionAt(keys, 'element'), element.value, element);
    }
  }
  return names;
}

/** The names in the sections of the built-in generators, whether or not the project's version reads them. */
export function configNames(document: TomlDocument): readonly ConfigName[] {
  if (!namesByDocument.has(document)) namesByDocument.set(document, readNames(document));
  return namesByDocument.get(document)!;
}

export const childrenOf = (item: Item): readonly Item[] =>
  isDefinition(item) ? item.members : item.kind === 'argument' ? [] : item.arguments;

const childIndexes = new WeakMap<Item, Map<string | undefined, Item>>();

function childNamed(item: Item, name: string): Item | undefined {
  if (!childIndexes.has(item))
    childIndexes.set(item, new Map(childrenOf(item).map(child => [nameOf(child), child])));
  return childIndexes.get(item)!.get(name);
}

/** The item that each part of a name stands for, up to the first part that stands for none. */
export function resolveConfigName(
  model: Model,
  project: Project,
  { language, option, text }: Omit<ConfigName, keyof Range>,
): Item[] {
  const [first = '', ...rest] = text.split('.');
  const declared = namingOf(project, language).declaredNames.get(first);
  const renamed = declared === undefined ? undefined : model.type(declared);
  const takesFunctions = option === 'rename' || option === 'exclude';
  let item: Item | undefined =
    renamed && goesByNewName(language, option, renamed, rest.length > 0)
      ? renamed
      : (model.type(first) ?? (takesFunctions ? model.functionsNamed(first)[0] : undefined));
  const items: Item[] = [];
  for (let index = 0; item; index++) {
    items.push(item);
    item = index < rest.length ? childNamed(item, rest[index]!) : undefined;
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
}: Pick<Unit, 'model' | 'project'>): ConfigReference[] {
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
