/** Renames an item's Rust declaration. Function bodies are not read, so rustc finds its uses. */
import type { FileEdit } from '../../base/edits';
import { identifier } from '../../rust/identifiers';
import { onlyMatch } from '../../rust/index/lookup';
import type { RustIndex } from '../../rust/index/rust-index';
import type { Argument, Item } from '../../udl/syntax/tree';
import { counterpartOf, isParameter, rustVariantOf } from '../counterparts';
import type { RustSide } from '../rust-side';

/** `{name}` or `{name:?}`. An escaped brace is matched only to be passed over. */
const PLACEHOLDER = /\{\{|\{(\w+)(?=[:}])/g;

/** A variant's attributes name its fields in format strings: `#[error("failed: {message}")]`. */
export function placeholderRenames(side: RustSide, field: Argument, newName: string): FileEdit[] {
  const variant = onlyMatch(rustVariantOf(side, field.parent));
  if (!variant || !field.name) return [];
  const { path } = variant;
  const text = side.index.textOf(path);
  const oldName = field.name.text;
  const edits: FileEdit[] = [];
  // Attributes have no locations, so each is searched for, going up from the variant.
  let searchEnd = variant.start;
  for (const { value, isConditional } of variant.attributes.toReversed()) {
    if (value === '' || isConditional) continue;
    const valueStart = text.lastIndexOf(value, searchEnd - value.length);
    if (valueStart < 0) continue;
    searchEnd = valueStart;
    for (const match of value.matchAll(PLACEHOLDER)) {
      if (match[1] !== oldName) continue;
      const start = valueStart + match.index + '{'.length;
      edits.push({ path, start, end: start + oldName.length, text: newName });
    }
  }
  return edits;
}

export function isEditable(index: RustIndex, path: string): boolean {
  const modules = index.crates.filter(crate => crate.isEditable).flatMap(crate => crate.modules);
  return modules.some(module => module.bodies.some(body => body.path === path));
}

/** None where the declaration is not found, or is in cargo's copy of a dependency. */
export function declarationRenames(side: RustSide, item: Item, newName: string): FileEdit[] {
  if (item.kind === 'namespace' || item.kind === 'typedef' || isParameter(item)) return [];
  const edits = counterpartOf(side, item)
    .map(counterpart => counterpart.head)
    .filter(head => isEditable(side.index, head.path))
    .map(({ path, start, end }) => ({ path, start, end, text: identifier(newName) }));
  if (item.kind !== 'argument' || edits.length === 0) return edits;
  return [...edits, ...placeholderRenames(side, item, newName)];
}
