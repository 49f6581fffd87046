/** Renames an item's Rust declaration. Its uses are in function bodies, which are not read, so rustc points them out. */
import type { FileEdit } from '../base/edits';
import type { Item } from '../udl/syntax/tree';
import { counterpartOf, theOne, variantOf } from './counterparts';
import type { RustSide } from './rust-side';
import { identifier } from './spelling';

/** A variant's attributes name its fields in format strings: `#[error("failed: {message}")]`. */
function placeholderEdits(
  side: RustSide,
  field: Item & { kind: 'argument' },
  name: string,
): FileEdit[] {
  const variant = theOne(variantOf(side, field.parent));
  if (!variant) return [];
  const text = side.index.textOf(variant.path);
  const old = field.name!.text;
  const edits: FileEdit[] = [];
  let end = variant.start;
  for (const { value, conditional } of variant.attributes.toReversed()) {
    const start = value === '' || conditional ? -1 : text.lastIndexOf(value, end - value.length);
    if (start < 0) continue;
    end = start;
    for (const { 1: word, index } of value.matchAll(/\{\{|\{(\w+)(?=[:}])/g)) {
      if (word === old)
        edits.push({
          path: variant.path,
          start: start + index + 1,
          end: start + index + 1 + old.length,
          text: name,
        });
    }
  }
  return edits;
}

/** None where the declaration is not found, or is in cargo's copy of a dependency. */
export function declarationRenames(side: RustSide, item: Item, name: string): FileEdit[] {
  const isField = item.kind === 'argument' && item.parent.kind === 'variant';
  if (
    item.kind === 'namespace' ||
    item.kind === 'typedef' ||
    (item.kind === 'argument' && !isField)
  )
    return [];
  const editable = side.index.crates
    .filter(crate => crate.editable)
    .flatMap(crate => crate.modules)
    .flatMap(module => module.bodies);
  const heads = counterpartOf(side, item)
    .map(each => each.head)
    .filter(({ path }) => editable.some(body => body.path === path));
  const edits = heads.map(({ path, start, end }) => ({ path, start, end, text: identifier(name) }));
  return isField && edits.length > 0 ? [...edits, ...placeholderEdits(side, item, name)] : edits;
}
