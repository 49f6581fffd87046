/** `Box<dyn Alarm + Send>` where the scaffolding has `Box<dyn Alarm>`: the bound is misplaced. */
import type { Fix } from '../../diagnostics/diagnostic';
import type { RustIndex } from '../../rust/index/rust-index';
import { certainlyDiffer, type Shape, type TraitObjectShape } from '../../rust/index/shapes';
import { replaceRust } from '../checks/fixes';
import { traitOf } from '../coercion';
import { addSupertraitsFixes, spellBounds } from './marker-fixes';
import { mayExtend } from './traits';

const SEND_OR_SYNC = /\s*\+\s*(?:[\w:]*::)?(?:Send|Sync)\b/g;

function withoutMarkers(shape: Shape, found: TraitObjectShape[]): Shape {
  if (shape.kind === 'std') {
    return { ...shape, arguments: shape.arguments.map(part => withoutMarkers(part, found)) };
  }
  if (shape.kind === 'reference') return { ...shape, inner: withoutMarkers(shape.inner, found) };
  if (shape.kind !== 'dyn' || !shape.markers?.length) return shape;
  found.push(shape);
  return { ...shape, markers: [] };
}

export interface StrayMarkers {
  /** A sentence. */
  readonly advice: string;
  readonly fixes: () => Fix[];
}

/** Undefined unless the bounds of one trait object are all that keeps two types apart. */
export function findStrayMarkers(
  index: RustIndex,
  required: Shape,
  actual: Shape,
): StrayMarkers | undefined {
  const traitObjects: TraitObjectShape[] = [];
  if (certainlyDiffer(required, withoutMarkers(actual, traitObjects))) return undefined;
  const [traitObject, another] = traitObjects;
  const trait = traitObject && traitOf(traitObject);
  if (!traitObject || !trait || another) return undefined;

  const { markers = [], written } = traitObject;
  const bounds = spellBounds(markers);
  const unmet = markers.filter(marker => !mayExtend(index, trait, marker));
  const action =
    unmet.length > 0
      ? `Move \`${bounds}\` to the trait \`${trait.item.name}\``
      : `Remove \`${bounds}\` from the Rust type`;
  const fixes = (): Fix[] => {
    const areKnown = markers.every(marker => marker === 'Send' || marker === 'Sync');
    if (!areKnown || !written?.module.crate.isEditable || written.item.text.includes('/'))
      return [];
    const removal = replaceRust(written.item, written.item.text.replace(SEND_OR_SYNC, ''));
    if (unmet.length === 0) return [{ title: action, edits: [removal] }];
    const additions = addSupertraitsFixes(index, trait, unmet);
    return additions.map(({ edits }) => ({ title: action, edits: [...edits, removal] }));
  };
  return { advice: `${action}.`, fixes };
}
