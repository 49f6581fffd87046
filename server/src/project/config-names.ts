/** The strings in uniffi.toml that name elements of the crate's API. */
import type { AST } from 'toml-eslint-parser';
import {
  elementsAlongPath,
  type Api,
  type Element,
  type NamingOption,
  type NamingScope,
} from '../api';
import { getOrCreate } from '../base/collections';
import type { Location, Range } from '../base/ranges';
import { isLanguage } from '../uniffi/targets';
import { keyName, keysIn, type TomlDocument } from './toml';

/** The range leaves out any quotes. */
export interface ConfigName extends NamingScope, Range {
  /** `Type`, `function.argument`, `Type.method.argument`. */
  readonly text: string;
}

export interface ConfigReference {
  readonly element: Element;
  readonly location: Location;
}

/** Two options hold names as the keys of a table, and two as the strings of a list. */
const OPTIONS_BY_CONTAINER: Readonly<Record<'table' | 'list', readonly NamingOption[]>> = {
  table: ['rename', 'custom_types'],
  list: ['exclude', 'mutable_records'],
};

/** Undefined unless the table or list at these keys holds names. */
export function namingScopeAt(
  [root, language = '', key, ...rest]: readonly string[],
  container: 'table' | 'list',
): NamingScope | undefined {
  if (root !== 'bindings' || !isLanguage(language) || rest.length > 0) return undefined;
  const option = OPTIONS_BY_CONTAINER[container].find(name => name === key);
  return option && { language, option };
}

/** The quotes that a TOML string starts with; empty for a bare word. */
export const openingQuoteOf = (written: string): string =>
  /^(?:"""|'''|["'])/.exec(written)?.[0] ?? '';

function rangeInsideQuotes({ text }: TomlDocument, { range: [start, end] }: AST.TOMLNode): Range {
  const quoteLength = openingQuoteOf(text.slice(start, end)).length;
  return { start: start + quoteLength, end: end - quoteLength };
}

function readNames(document: TomlDocument): ConfigName[] {
  const names: ConfigName[] = [];
  for (const { keys, node, value } of keysIn(document)) {
    const scopeOfKey = namingScopeAt(keys.slice(0, -1), 'table');
    if (scopeOfKey)
      names.push({ ...scopeOfKey, text: keyName(node), ...rangeInsideQuotes(document, node) });

    const scopeOfList = namingScopeAt(keys, 'list');
    if (!scopeOfList || value?.type !== 'TOMLArray') continue;
    for (const entry of value.elements) {
      if (entry.type !== 'TOMLValue' || entry.kind !== 'string') continue;
      names.push({ ...scopeOfList, text: entry.value, ...rangeInsideQuotes(document, entry) });
    }
  }
  return names;
}

const namesByDocument = new WeakMap<TomlDocument, readonly ConfigName[]>();

/** Those in the built-in generators' sections, whether or not the project's version reads them. */
export const configNames = (document: TomlDocument): readonly ConfigName[] =>
  getOrCreate(namesByDocument, document, () => readNames(document));

/** Where each dotted part of a name stands. Empty if it has escapes, which shift the offsets. */
export function partRanges({ text, start, end }: Range & { readonly text: string }): Range[] {
  if (end - start !== text.length) return [];
  const ranges: Range[] = [];
  let offset = start;
  for (const part of text.split('.')) {
    ranges.push({ start: offset, end: offset + part.length });
    offset += part.length + '.'.length;
  }
  return ranges;
}

/** False for a name that `rename` gave, and for a `new` that the source only implies. */
const isDeclaredName = (element: Element, word: string): boolean =>
  element.name === word && element.origin.name() !== undefined;

/** Each location in uniffi.toml that has to follow when an element is renamed in its source. */
export function referencesInConfig(api: Api, config: TomlDocument | undefined): ConfigReference[] {
  if (!config) return [];
  const references: ConfigReference[] = [];
  for (const name of configNames(config)) {
    const ranges = partRanges(name);
    for (const [index, element] of elementsAlongPath(api, name, name.text).entries()) {
      const range = ranges[index];
      if (range && isDeclaredName(element, config.text.slice(range.start, range.end)))
        references.push({ element, location: { path: config.path, ...range } });
    }
  }
  return references;
}
