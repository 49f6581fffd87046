/** Completion in uniffi.toml: the built-in generators' sections and keys, and the API's names. */
import { childrenOf, optionAppliesTo, type Element, type NamingScope } from '../../api';
import { groupBy } from '../../base/collections';
import type { Range } from '../../base/ranges';
import { configKeyAt, keysUnder, type ConfigKey } from '../../uniffi/config-keys';
import { LANGUAGES, TARGET_TITLES } from '../../uniffi/targets';
import { isAvailable } from '../../uniffi/versions';
import { targetsBelow, topLevelTargets, type PathTarget } from '../crate-names';
import type { ConfigFile } from './config-file';
import { cursorAt, type Cursor } from './cursor';
import { keyDocumentation, SHAPE_TITLES } from './key-documentation';
import { isKeyRole, namingScopeOf } from './scan';

/** The cursor goes between `text` and `afterCursor`. */
interface Insertion {
  readonly text: string;
  readonly afterCursor?: string;
}

export interface ConfigCompletion extends Insertion {
  readonly label: string;
  readonly kind: 'section' | 'key' | 'name' | 'value';
  /** What it replaces. */
  readonly range: Range;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
}

function completeSections({ word, range }: Cursor): ConfigCompletion[] {
  const [root, generator] = word.parentKeys;
  const startsHeader = root === undefined && word.role === 'header' && word.quote === '';
  const followsBindings = root === 'bindings' && generator === undefined;
  if (!startsHeader && !followsBindings) return [];
  return LANGUAGES.map(language => {
    const label = startsHeader ? `bindings.${language}` : language;
    const detail = `UniFFI's ${TARGET_TITLES[language]} generator`;
    return { label, kind: 'section', range, text: label, detail };
  });
}

function keyWithValue({ name, shape, otherwise }: ConfigKey): Insertion {
  switch (shape) {
    case 'string':
      return { text: `${name} = "`, afterCursor: '"' };
    case 'boolean': {
      const oppositeOfDefault = otherwise !== '`true`';
      return { text: `${name} = ${oppositeOfDefault}` };
    }
    case 'strings':
      return { text: `${name} = [`, afterCursor: ']' };
    case 'names':
      return { text: `${name} = { `, afterCursor: ' }' };
    case 'custom-types':
      return { text: `${name}.` };
  }
}

function canBeAdded({ name, shape, counterpart }: ConfigKey, { word, siblings }: Cursor): boolean {
  if (shape === 'custom-types') return true;
  if (word.role === 'header') return shape === 'names';
  const hasCounterpart = counterpart !== undefined && siblings.has(counterpart);
  return !siblings.has(name) && !hasCounterpart;
}

function completeKeys({ version }: ConfigFile, cursor: Cursor): ConfigCompletion[] {
  const { word, range, endsEntry } = cursor;
  const available = keysUnder(word.parentKeys).filter(key => isAvailable(key, version));
  // Of two spellings of a key, only the newer is offered.
  const oldSpellings = new Set(available.map(key => key.counterpart));
  const offered = available.filter(key => canBeAdded(key, cursor) && !oldSpellings.has(key.name));
  const bringsValue = word.role === 'key' && word.quote === '' && endsEntry;
  return offered.map(key => ({
    ...(bringsValue ? keyWithValue(key) : { text: key.name }),
    label: key.name,
    kind: 'key',
    range,
    detail: SHAPE_TITLES[key.shape],
    documentation: keyDocumentation(key, version),
  }));
}

/** The part of a dotted path that the cursor is in, and the path before that part's dot. */
function partAtCursor({ word, typed }: Cursor): { parentPath: string; range: Range } {
  const previousDot = typed.lastIndexOf('.');
  const nextDot = word.text.indexOf('.', typed.length);
  const parentPath = previousDot < 0 ? '' : typed.slice(0, previousDot);
  const start = parentPath === '' ? word.start : word.start + previousDot + 1;
  const end = nextDot < 0 ? word.end : word.start + nextDot;
  return { parentPath, range: { start, end } };
}

const isBareKey = (name: string): boolean => /^[\w-]+$/.test(name);

/** A path is completed one part at a time. */
function completeNames(
  { apis: ownApis, dependencies = [] }: ConfigFile,
  cursor: Cursor,
  scope: NamingScope,
): ConfigCompletion[] {
  const { word, siblings } = cursor;
  const { parentPath, range } = partAtCursor(cursor);
  // A crate converts another's custom type by a table of its own.
  const apis = scope.option === 'custom_types' ? [...ownApis, ...dependencies] : ownApis;
  const isFirstPart = parentPath === '';
  const targets = isFirstPart
    ? topLevelTargets(apis, scope)
    : targetsBelow(apis, scope, parentPath);

  const isAffected = ({ kind }: Element): boolean =>
    optionAppliesTo(scope.language, scope.option, kind);
  // A name that is there already may still start a longer path.
  const isUseful = ({ element, path }: PathTarget): boolean =>
    isAffected(element) && (!siblings.has(path) || childrenOf(element).some(isAffected));

  const addedQuote = word.role === 'list-entry' && word.quote === '' ? '"' : '';
  const completions = targets.filter(isUseful).map(({ element, path }): ConfigCompletion => {
    const label = isFirstPart ? path : element.name;
    return {
      label,
      kind: 'name',
      range,
      text: addedQuote + label,
      afterCursor: word.isUnclosed ? word.quote : addedQuote,
      detail: element.origin.kindName,
    };
  });
  // A custom type may be declared both in the UDL and in Rust.
  const byLabel = groupBy(completions, ({ label }) => label);
  return [...byLabel].flatMap(([label, [first]]) => (first && isBareKey(label) ? first : []));
}

function completeValues({ word, range }: Cursor): ConfigCompletion[] {
  const isBareValue = word.role === 'value' && word.quote === '';
  if (!isBareValue || configKeyAt(word.parentKeys)?.shape !== 'boolean') return [];
  return ['true', 'false'].map(label => ({ label, kind: 'value', range, text: label }));
}

export function completeConfig(file: ConfigFile, offset: number): ConfigCompletion[] {
  const cursor = cursorAt(file.text, offset);
  if (!cursor) return [];
  const scope = namingScopeOf(cursor.word);
  if (scope) return completeNames(file, cursor, scope);
  if (!isKeyRole(cursor.word.role)) return completeValues(cursor);
  return [...completeSections(cursor), ...completeKeys(file, cursor)];
}
