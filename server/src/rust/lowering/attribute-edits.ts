/** Edits of the arguments of Rust attributes. None removes a comment. */
import type { FileEdit } from '../../base/edits';
import type { Location, Range } from '../../base/ranges';
import type { Declaration, RustAttribute } from '../source/items';
import { listParts, splitList, withoutComments } from '../source/token-text';

const insertion = (path: string, offset: number, text: string): FileEdit => ({
  path,
  start: offset,
  end: offset,
  text,
});

/** From the `#` of the `#[…]` that holds an attribute up to the attribute. */
const codeBefore = ({ openingStart, start }: RustAttribute, text: string): string =>
  withoutComments(text.slice(openingStart, start));

/** The predicate of the `cfg_attr` around an attribute, as it is written. */
export function gateOf(attribute: RustAttribute, text: string): string | undefined {
  const before = codeBefore(attribute, text);
  const [, inside] = /^#\s*\[\s*cfg_attr\s*\(([^]*)$/.exec(before) ?? [];
  return inside === undefined ? undefined : splitList(inside)[0];
}

/** Puts an argument first in a list that starts at an offset, just after its bracket. */
export function prependToList(path: string, list: Range, text: string, argument: string): FileEdit {
  const isEmpty = withoutComments(text.slice(list.start, list.end)).trim() === '';
  return insertion(path, list.start, isEmpty ? argument : `${argument}, `);
}

export const valueRangeOf = ({ valueStart, value }: RustAttribute): Range => ({
  start: valueStart,
  end: valueStart + value.length,
});

export function addArgument(attribute: RustAttribute, text: string, argument: string): FileEdit {
  const hasList = text[attribute.end - 1] === ')';
  if (!hasList) return insertion(attribute.path, attribute.end, `(${argument})`);
  return prependToList(attribute.path, valueRangeOf(attribute), text, argument);
}

/** On a line of its own, if the declaration starts one. */
export function addAttribute(declaration: Declaration, text: string, inside: string): FileEdit {
  const { path } = declaration;
  const lineStart = text.lastIndexOf('\n', declaration.start - 1) + 1;
  const before = text.slice(lineStart, declaration.start);
  const lineEnding = text[lineStart - 2] === '\r' ? '\r\n' : '\n';
  const gap = before.trim() === '' ? lineEnding + before : ' ';
  return insertion(path, declaration.start, `#[${inside}]${gap}`);
}

function removal(path: string, range: Range, text: string): FileEdit | undefined {
  const removed = text.slice(range.start, range.end);
  return withoutComments(removed) === removed ? { path, ...range, text: '' } : undefined;
}

/** The ranges of the entries of a list. */
export function entriesOf(list: Range, text: string): Range[] {
  const parts = listParts(withoutComments(text.slice(list.start, list.end)));
  return parts.map(({ start, text: part }) => ({
    start: list.start + start,
    end: list.start + start + part.length,
  }));
}

/** Removes the entry that holds a location, with one comma. Undefined if it is the only one. */
export function removeEntry(list: Range, inside: Location, text: string): FileEdit | undefined {
  const entries = entriesOf(list, text);
  const index = entries.findIndex(({ start, end }) => start <= inside.start && inside.end <= end);
  const entry = entries[index];
  if (!entry) return undefined;
  const next = entries[index + 1];
  if (next) return removal(inside.path, { start: entry.start, end: next.start }, text);
  const previous = entries[index - 1];
  return previous && removal(inside.path, { start: previous.end, end: entry.end }, text);
}

/** Leaves `#[uniffi::export]` of `#[uniffi::export(…)]`. */
export function removeArguments(attribute: RustAttribute, text: string): FileEdit | undefined {
  return removal(attribute.path, { start: attribute.valueStart - 1, end: attribute.end }, text);
}

/** Removes a whole `#[…]` that holds only this attribute, and the white space after it. */
export function removeAttribute(attribute: RustAttribute, text: string): FileEdit | undefined {
  const gate = gateOf(attribute, text);
  const entriesBefore = splitList(codeBefore(attribute, text).replace(/^[^(]*\(?/, ''));
  if (gate !== undefined && entriesBefore.length > 1) return undefined;
  const closing = gate === undefined ? /\s*\]\s*/y : /\s*,?\s*\)\s*\]\s*/y;
  closing.lastIndex = attribute.end;
  if (!closing.test(text)) return undefined;
  return removal(attribute.path, { start: attribute.openingStart, end: closing.lastIndex }, text);
}
