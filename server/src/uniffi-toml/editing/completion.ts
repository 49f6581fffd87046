/** Completion in uniffi.toml: the built-in generators' sections and keys, and the interface's names. */
import type { Range } from '../../base/ranges';
import {
  appliesTo,
  childrenOf,
  configPath,
  resolveInCrate,
  topLevelItems,
  type ConfigName,
} from '../../udl/config-names';
import { nameOf } from '../../udl/syntax/queries';
import { configKeyAt, keysUnder, type ConfigKey, type ValueShape } from '../../uniffi/config-keys';
import { LANGUAGES, TARGET_TITLES } from '../../uniffi/targets';
import { isAvailable } from '../../uniffi/versions';
import { keyDocumentation, namingOptionOf, SHAPE_TITLES, type ConfigFile } from './describe';
import { scanToml, type TomlWord } from './scan';

export interface ConfigCompletion {
  readonly label: string;
  readonly kind: 'section' | 'key' | 'name' | 'value';
  readonly range: Range;
  /** What replaces the range. The cursor goes between `text` and `afterCursor`. */
  readonly text: string;
  readonly afterCursor?: string;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
}

/** Stands at the cursor while the text is scanned, so that there is always a word there. */
const MARK = '\uffff';

interface Cursor {
  readonly word: TomlWord;
  /** The word's text before the cursor. */
  readonly typed: string;
  /** Nothing but a comment or a closing brace follows on the line, so a key can bring its `=`. */
  readonly endsEntry: boolean;
  /** The other words in the same table or list. */
  readonly taken: ReadonlySet<string>;
}

function cursorAt(text: string, offset: number): Cursor | undefined {
  const words = scanToml(text.slice(0, offset) + MARK + text.slice(offset));
  const marked = words.find(each => each.start <= offset && offset < each.end);
  if (!marked || marked.quote.length > 1) return undefined;
  // An unclosed string runs to the line's end, over whatever followed it.
  const word = { ...marked, end: marked.isOpen ? offset : marked.end - MARK.length };
  const isSibling = (other: TomlWord): boolean =>
    other !== marked &&
    other.path.length === word.path.length &&
    other.path.every((key, index) => key === word.path[index]);
  const rest = /[ \t]*(?:[\r\n#}]|$)/y;
  rest.lastIndex = word.end + (word.isOpen ? 0 : word.quote.length);
  return {
    word,
    typed: text.slice(word.start, offset),
    endsEntry: rest.test(text),
    taken: new Set(words.filter(isSibling).map(each => each.text)),
  };
}

const isTableKey = ({ shape }: ConfigKey): boolean => shape === 'names' || shape === 'custom-types';

const VALUE_TEMPLATES: Readonly<Record<ValueShape, readonly [string, string?]>> = {
  string: [' = "', '"'],
  boolean: [' = '],
  strings: [' = [', ']'],
  names: [' = { ', ' }'],
  'custom-types': ['.'],
};

function keys({ version }: ConfigFile, { word, endsEntry, taken }: Cursor): ConfigCompletion[] {
  const inHeader = word.role === 'header';
  const available = keysUnder(word.path).filter(key => isAvailable(key, version));
  // Of two spellings the newer is offered, and neither once one is there.
  const isOldSpelling = (key: ConfigKey): boolean =>
    available.some(other => other.counterpart === key.name);
  const isWanted = (key: ConfigKey): boolean =>
    inHeader
      ? isTableKey(key)
      : key.shape === 'custom-types' ||
        !(taken.has(key.name) || taken.has(key.counterpart ?? key.name));
  return available
    .filter(key => isWanted(key) && !isOldSpelling(key))
    .map(key => {
      const bringsValue = !inHeader && endsEntry && word.quote === '';
      const [opening, afterCursor] = bringsValue ? VALUE_TEMPLATES[key.shape] : [''];
      const value =
        bringsValue && key.shape === 'boolean' ? String(key.otherwise !== '`true`') : '';
      const documentation = keyDocumentation(key, version);
      return {
        label: key.name,
        kind: 'key',
        range: word,
        text: key.name + opening + value,
        afterCursor,
        detail: SHAPE_TITLES[key.shape],
        documentation,
      };
    });
}

function sections({ word }: Cursor): ConfigCompletion[] {
  const [root, ...rest] = word.path;
  if (
    rest.length > 0 ||
    (root === undefined ? word.role !== 'header' || word.quote !== '' : root !== 'bindings')
  )
    return [];
  return LANGUAGES.map(language => {
    const label = root === undefined ? `bindings.${language}` : language;
    return {
      label,
      kind: 'section',
      range: word,
      text: label,
      detail: `UniFFI's ${TARGET_TITLES[language]} generator`,
    };
  });
}

/** A path is completed one part at a time. */
function names(
  { units }: ConfigFile,
  { word, typed, taken }: Cursor,
  place: Pick<ConfigName, 'language' | 'option'>,
): ConfigCompletion[] {
  const { language, option } = place;
  const above = typed.slice(0, Math.max(0, typed.lastIndexOf('.')));
  const reached =
    above === ''
      ? undefined
      : resolveInCrate(units, { ...place, text: above })?.items[above.split('.').length - 1];
  const items =
    above === ''
      ? units.flatMap(unit => topLevelItems(unit.model))
      : reached
        ? childrenOf(reached)
        : [];
  const start = word.start + (above === '' ? 0 : above.length + 1);
  const nextDot = word.text.indexOf('.', typed.length);
  const range = {
    start,
    end: nextDot < 0 || word.isOpen ? word.end : word.start + nextDot - MARK.length,
  };
  const quote = word.role === 'element' && word.quote === '' ? '"' : '';
  return items.flatMap(item => {
    if (nameOf(item) === undefined || !appliesTo(language, option, item)) return [];
    const path = configPath(units[0]!.project, language, option, item);
    const label = above === '' ? path : nameOf(item)!;
    const leadsFurther = childrenOf(item).some(child => appliesTo(language, option, child));
    if (!/^[\w-]+$/.test(label) || (taken.has(path) && !leadsFurther)) return [];
    return [
      {
        label,
        kind: 'name',
        range,
        text: quote + label,
        afterCursor: word.isOpen ? word.quote : quote,
        detail: item.kind,
      },
    ];
  });
}

export function completeConfig(file: ConfigFile, offset: number): ConfigCompletion[] {
  const cursor = cursorAt(file.text, offset);
  if (!cursor) return [];
  const { word } = cursor;
  const place = namingOptionOf(word);
  if (place) return names(file, cursor, place);
  if (word.role === 'key' || word.role === 'header')
    return [...sections(cursor), ...keys(file, cursor)];
  const isFlag =
    word.role === 'value' && word.quote === '' && configKeyAt(word.path)?.shape === 'boolean';
  return isFlag
    ? ['true', 'false'].map(label => ({ label, kind: 'value', range: word, text: label }))
    : [];
}
