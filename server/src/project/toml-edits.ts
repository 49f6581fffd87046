/** Edits of a TOML document that keep its layout and its comments. */
import type { AST } from 'toml-eslint-parser';
import { applyEdits, type FileEdit } from '../base/edits';
import type { Location } from '../base/ranges';
import { valueAt } from '../base/tables';
import { keyName, keysIn, parseToml, rangeOfKey, type TomlDocument } from './toml';

type Keys = readonly string[];

/** Anything that holds `key = value` pairs. */
interface Container {
  readonly keys: Keys;
  readonly node: AST.TOMLTopLevelTable | AST.TOMLTable | AST.TOMLInlineTable;
  readonly pairs: readonly AST.TOMLKeyValue[];
}

const startsWith = (keys: Keys, prefix: Keys): boolean =>
  prefix.every((key, index) => key === keys[index]);

const keysOf = ({ key }: AST.TOMLKeyValue | AST.TOMLTable): Keys => key.keys.map(keyName);

const dotted = (keys: Keys): string =>
  keys.map(key => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key))).join('.');

export const listText = (items: readonly string[]): string =>
  `[${items.map(item => JSON.stringify(item)).join(', ')}]`;

function withInlineTables(container: Container): Container[] {
  const inner = container.pairs.flatMap(pair => {
    const { value } = pair;
    if (value.type !== 'TOMLInlineTable') return [];
    const keys = [...container.keys, ...keysOf(pair)];
    return withInlineTables({ keys, node: value, pairs: value.body });
  });
  return [container, ...inner];
}

function containersIn({ ast }: TomlDocument): Container[] {
  const top = ast?.body[0];
  if (!top) return [];
  const pairs = top.body.filter(node => node.type === 'TOMLKeyValue');
  const tables = top.body
    .filter(node => node.type === 'TOMLTable')
    .map(node => ({ keys: keysOf(node), node, pairs: node.body }));
  return [{ keys: [], node: top, pairs }, ...tables].flatMap(withInlineTables);
}

export function valueNodeAt(document: TomlDocument, keys: Keys): AST.TOMLContentNode | undefined {
  const isWanted = (found: Keys): boolean =>
    found.length === keys.length && startsWith(found, keys);
  return keysIn(document).find(occurrence => isWanted(occurrence.keys))?.value;
}

export const locateKey = (document: TomlDocument, keys: Keys): Location => ({
  path: document.path,
  ...rangeOfKey(document, keys),
});

/** Where a key's value is written, or the key itself if it is a table's. */
export function locateValue(document: TomlDocument, keys: Keys): Location {
  const node = valueNodeAt(document, keys);
  if (!node) return locateKey(document, keys);
  const [start, end] = node.range;
  return { path: document.path, start, end };
}

function insertion({ path, text }: TomlDocument, offset: number, added: string): FileEdit {
  const inOwnLineEnding = text.includes('\r\n') ? added.replaceAll('\n', '\r\n') : added;
  return { path, start: offset, end: offset, text: inOwnLineEnding };
}

const endOfLine = (text: string, offset: number): number =>
  offset + text.slice(offset).search(/\r?\n|$/);

/** The pairs that start with the next of these keys, as `a.b = 1` does for `a.c`. */
const siblingsIn = (container: Container, keys: Keys): AST.TOMLKeyValue[] =>
  container.pairs.filter(pair => keysOf(pair)[0] === keys[container.keys.length]);

function addPair(
  document: TomlDocument,
  container: Container,
  keys: Keys,
  value: string,
): FileEdit {
  const { node, pairs } = container;
  const pair = `${dotted(keys.slice(container.keys.length))} = ${value}`;
  const previous = siblingsIn(container, keys).at(-1) ?? pairs.at(-1);
  if (node.type === 'TOMLInlineTable') {
    if (previous) return insertion(document, previous.range[1], `, ${pair}`);
    return insertion(document, node.range[0] + 1, ` ${pair} `);
  }
  const [, previousEnd] = (previous ?? node).range;
  return insertion(document, endOfLine(document.text, previousEnd), `\n${pair}`);
}

function addTable(document: TomlDocument, keys: Keys, value: string): FileEdit {
  const { text } = document;
  const table = `[${dotted(keys.slice(0, -1))}]\n${dotted(keys.slice(-1))} = ${value}\n`;
  const gap = text.endsWith('\n') ? '\n' : '\n\n';
  return insertion(document, text.length, text === '' ? table : gap + table);
}

/** Replaces `key = …`, or a dotted `key.inner = …`. */
function replacements(document: TomlDocument, keys: Keys, value: string): FileEdit[] {
  const { path } = document;
  return containersIn(document).flatMap(container =>
    container.pairs.flatMap(pair => {
      const whole = [...container.keys, ...keysOf(pair)];
      if (container.keys.length >= keys.length || !startsWith(whole, keys)) return [];
      const isExact = whole.length === keys.length;
      const [start, end] = (isExact ? pair.value : pair).range;
      const text = isExact ? value : `${dotted(keys.slice(container.keys.length))} = ${value}`;
      return { path, start, end, text };
    }),
  );
}

/** The most natural first. Not all of them give valid TOML. */
function additions(document: TomlDocument, keys: Keys, value: string): FileEdit[] {
  const isHome = (container: Container): boolean =>
    container.keys.length === keys.length - 1 || siblingsIn(container, keys).length > 0;
  const homes = containersIn(document)
    .filter(container => container.keys.length < keys.length && startsWith(keys, container.keys))
    .filter(container => container.node.type === 'TOMLInlineTable' || isHome(container))
    .sort((first, second) => second.keys.length - first.keys.length);
  const inHomes = homes.map(container => addPair(document, container, keys, value));
  return [...inHomes, addTable(document, keys, value)];
}

const losesComment = ({ ast }: TomlDocument, { start, end }: FileEdit): boolean =>
  ast?.comments.some(({ range }) => range[0] >= start && range[0] < end) === true;

/** `value` is TOML. Undefined where no edit gives valid TOML and keeps every comment. */
export function setValueEdit(
  document: TomlDocument,
  keys: Keys,
  value: string,
): FileEdit | undefined {
  if (document.fault) return undefined;
  const exists = valueAt(document.value, ...keys) !== undefined;
  const candidates = (exists ? replacements : additions)(document, keys, value);
  return candidates.find(edit => {
    const after = parseToml({ path: document.path, text: applyEdits(document.text, [edit]) });
    return !losesComment(document, edit) && valueAt(after.value, ...keys) !== undefined;
  });
}

/** Adds a string to a list, which is made if there is none. */
export function addToListEdit(
  document: TomlDocument,
  keys: Keys,
  item: string,
): FileEdit | undefined {
  const list = valueNodeAt(document, keys);
  if (list?.type !== 'TOMLArray') return setValueEdit(document, keys, listText([item]));
  const quoted = JSON.stringify(item);
  const [first] = list.elements;
  const last = list.elements.at(-1);
  if (!first || !last) return insertion(document, list.range[0] + 1, quoted);
  const isOnOneLine = list.loc.start.line === first.loc.start.line;
  if (isOnOneLine) return insertion(document, last.range[1], `, ${quoted}`);
  // Going first leaves each comment beside its own item.
  const indent = /[ \t]*$/.exec(document.text.slice(list.range[0], first.range[0]))?.[0] ?? '';
  return insertion(document, endOfLine(document.text, list.range[0]), `\n${indent}${quoted},`);
}

/** Takes a string out of a list, with one comma. */
export function removeFromListEdit(
  document: TomlDocument,
  keys: Keys,
  item: string,
): FileEdit | undefined {
  const list = valueNodeAt(document, keys);
  const elements = list?.type === 'TOMLArray' ? list.elements : [];
  const position = elements.findIndex(node => node.type === 'TOMLValue' && node.value === item);
  const element = elements[position];
  if (!element) return undefined;
  const { path, text } = document;
  const [start, end] = element.range;
  const commaLength = /^[ \t]*,/.exec(text.slice(end))?.[0].length ?? 0;
  const next = elements[position + 1];
  const previous = elements[position - 1];
  const ranges = [
    ...(next ? [{ start, end: next.range[0] }] : []),
    ...(previous ? [{ start: previous.range[1], end }] : []),
    { start, end: end + commaLength },
  ];
  const edits = ranges.map(range => ({ path, ...range, text: '' }));
  return edits.find(edit => !losesComment(document, edit));
}
