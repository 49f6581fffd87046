/** Fixes that add `Send` and `Sync` to a trait or to a trait object. */
import type { Fix } from '../../diagnostics/diagnostic';
import { hasKind, type InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import type { TraitObjectShape } from '../../rust/index/shapes';
import type { RustTrait } from '../../rust/source/items';
import { withoutComments } from '../../rust/source/token-text';
import { insertRust } from '../checks/fixes';
import { canEdit } from './fault';

/** Such as `Send + Sync`. */
export const spellBounds = (markers: readonly string[]): string => markers.join(' + ');

/** The trait has no `where` clause, or it might have these markers already. */
export function addSupertraitsFixes(
  index: RustIndex,
  { item, module }: InModule<RustTrait>,
  markers: readonly string[],
): Fix[] {
  if (!canEdit({ item, module })) return [];
  const { path, head, body } = item;
  const header = withoutComments(index.textAt({ path, start: head.end, end: body.block.start }));
  const written = header.trimEnd();
  const bounds = spellBounds(markers);
  const hasBounds = written.trimStart().startsWith(':') || item.supertraits.length > 0;
  const endsInSeparator = /[:+]$/.test(written);
  const separator = hasBounds ? ' +' : ':';
  const text = endsInSeparator ? ` ${bounds}` : `${separator} ${bounds}`;
  const edits = [insertRust(path, head.end + written.length, text)];
  return [{ title: `Add \`${bounds}\` to the trait \`${item.name}\``, edits }];
}

/** On the trait if it can be edited, since all that holds such a value then agrees. */
export function traitObjectFixes(
  index: RustIndex,
  { inner, written }: TraitObjectShape,
  markers: readonly string[],
): Fix[] {
  if (inner.kind === 'item' && hasKind(inner, 'trait') && canEdit(inner)) {
    return addSupertraitsFixes(index, inner, markers);
  }
  if (!written?.module.crate.isEditable) return [];
  // A macro may have put the type together.
  if (index.textAt(written.item) !== written.item.text) return [];
  const { path, start, end } = written.item;
  const bounds = spellBounds(markers);
  // After `&`, a trait object with several bounds needs parentheses.
  const isAfterReference = /&\s*(?:'\w+\s+)?(?:mut\s+)?$/.test(index.textOf(path).slice(0, start));
  const edits = isAfterReference
    ? [insertRust(path, start, '('), insertRust(path, end, ` + ${bounds})`)]
    : [insertRust(path, end, ` + ${bounds}`)];
  return [{ title: `Add \`${bounds}\` to the trait object`, edits }];
}
