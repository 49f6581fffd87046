/** Fixes that put one of UniFFI's attributes on a Rust item, or take it off. */
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import { MarkReader, type Derive, type Marks } from '../../rust/exports/reading/marks';
import type { InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { uniffiMacroOf } from '../../rust/index/uniffi-macros';
import {
  addAttribute,
  entriesOf,
  removeAttribute,
  removeEntry,
  valueRangeOf,
} from '../../rust/lowering/attribute-edits';
import type { Decoration, RustItem } from '../../rust/source/items';

export const marksOf = (index: RustIndex, { item, module }: InModule<Decoration>): Marks =>
  new MarkReader(index.resolver, module).of(item);

/** `attribute` is without its brackets. It goes first, where it sees the item as it is written. */
export function addAttributeFixes(index: RustIndex, type: InModule, attribute: string): Fix[] {
  const { item, module } = type;
  if (item.isFromMacro || !module.crate.isEditable) return [];
  const text = index.textOf(item.path);
  const [first] = item.attributes;
  const start = first && item.kind === 'trait' ? first.openingStart : item.start;
  const edit = addAttribute({ ...item, start }, text, attribute);
  return [{ title: `Add \`#[${attribute}]\` to \`${item.name}\``, edits: [edit] }];
}

function partsOf(item: RustItem): Decoration[] {
  if (item.kind === 'struct') return [item, ...item.fields];
  if (item.kind !== 'enum') return [item];
  return [item, ...item.variants, ...item.variants.flatMap(variant => variant.fields)];
}

/** `#[uniffi(…)]` compiles only below one of UniFFI's derives. */
const hasDeriveOptions = (item: RustItem): boolean =>
  partsOf(item).some(({ attributes }) => attributes.some(({ name }) => name === 'uniffi'));

export function removeDerive(
  index: RustIndex,
  { item, module }: InModule,
  { attribute, name }: Derive,
): FileEdit | undefined {
  if (item.isFromMacro || hasDeriveOptions(item)) return undefined;
  const { path } = attribute;
  const text = index.textOf(path);
  const list = valueRangeOf(attribute);
  const entries = entriesOf(list, text);
  if (entries.length === 1) return removeAttribute(attribute, text);
  const entry = entries.find(
    ({ start, end }) => uniffiMacroOf(index.resolver, module, text.slice(start, end)) === name,
  );
  return entry && removeEntry(list, { path, ...entry }, text);
}
