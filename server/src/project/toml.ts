import { getStaticTOMLValue, parseTOML, ParseError, type AST } from 'toml-eslint-parser';
import type { Range } from '../base/ranges';
import type { Table } from '../base/tables';
import type { Source } from './files/sources';

export interface TomlDocument {
  readonly path: string;
  readonly text: string;
  /** Absent if the file does not parse. Its ranges are offsets in `text`. */
  readonly ast?: AST.TOMLProgram;
  /** Empty if the file does not parse. */
  readonly value: Table;
  readonly fault?: Range & { readonly message: string };
}

export function parseToml({
  path,
  text,
  fault,
}: Pick<Source, 'path' | 'text' | 'fault'>): TomlDocument {
  if (fault) return { path, text, value: {}, fault: { start: 0, end: 0, message: fault.message } };
  try {
    // Cargo and UniFFI pass over a byte-order mark; a space in its place keeps the offsets.
    const ast = parseTOML(text.replace(/^\ufeff/, ' '), { tomlVersion: '1.1' });
    return { path, text, ast, value: getStaticTOMLValue(ast) };
  } catch (error) {
    const start = error instanceof ParseError ? Math.min(error.index, text.length) : 0;
    const cause = error instanceof ParseError ? error.message : 'it nests too deeply';
    const message = `This is not valid TOML: ${oddCharacterAt(text, start) ?? cause}.`;
    return {
      path,
      text,
      value: {},
      fault: { start, end: Math.min(start + 1, text.length), message },
    };
  }
}

function oddCharacterAt(text: string, offset: number): string | undefined {
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  const [line = ''] = text.slice(lineStart).split('\n', 1);
  if (/^(?:<{7}|={7}|>{7})/.test(line)) return 'it has a merge-conflict marker';
  if (/\r(?!$)/.test(line)) return 'its lines end in a bare CR';
  if (text[offset] === '\u00a0') return 'it has a no-break space';
  return /[\u2018\u2019\u201c\u201d]/.test(text[offset] ?? '') ? 'it has curly quotes' : undefined;
}

export const keyName = (key: AST.TOMLBare | AST.TOMLQuoted): string =>
  key.type === 'TOMLBare' ? key.name : key.value;

export interface KeyOccurrence {
  /** From the document's root. */
  readonly keys: readonly string[];
  readonly node: AST.TOMLBare | AST.TOMLQuoted;
  /** Present on the last key of a `key = value`. */
  readonly value?: AST.TOMLContentNode;
}

/** Each key as written, in table headers, dotted keys and inline tables alike. */
export function keysIn(document: TomlDocument): KeyOccurrence[] {
  const found: KeyOccurrence[] = [];
  const addKey = (
    key: AST.TOMLKey,
    above: readonly string[],
    value?: AST.TOMLContentNode,
  ): string[] => {
    const keys = [...above];
    for (const node of key.keys) {
      keys.push(keyName(node));
      found.push({ keys: [...keys], node, value: node === key.keys.at(-1) ? value : undefined });
    }
    return keys;
  };
  const addPairs = (
    nodes: readonly (AST.TOMLKeyValue | AST.TOMLTable)[],
    above: readonly string[],
  ): void => {
    for (const node of nodes) {
      if (node.type === 'TOMLTable') {
        addPairs(node.body, addKey(node.key, []));
        continue;
      }
      const keys = addKey(node.key, above, node.value);
      if (node.value.type === 'TOMLInlineTable') addPairs(node.value.body, keys);
    }
  };
  addPairs(document.ast?.body[0].body ?? [], []);
  return found;
}

function findKey(document: TomlDocument, keys: readonly string[]): KeyOccurrence | undefined {
  const wanted = JSON.stringify(keys);
  return keysIn(document).find(occurrence => JSON.stringify(occurrence.keys) === wanted);
}

/** Where a key is written; the file's start if it is not. */
export function rangeOfKey(document: TomlDocument, keys: readonly string[]): Range {
  const [start, end] = findKey(document, keys)?.node.range ?? [0, 0];
  return { start, end };
}

/** Where a string is written in a key's list, with its quotes; else where the key is. */
export function rangeOfListItem(
  document: TomlDocument,
  keys: readonly string[],
  text: string,
): Range {
  const list = findKey(document, keys)?.value;
  const items = list?.type === 'TOMLArray' ? list.elements : [];
  const found = items.find(item => item.type === 'TOMLValue' && item.value === text);
  if (!found) return rangeOfKey(document, keys);
  const [start, end] = found.range;
  return { start, end };
}
