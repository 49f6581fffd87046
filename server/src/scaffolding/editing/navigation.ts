/** From a word of the UDL to its Rust, and from a Rust file back. */
import { baseName } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Mention } from '../../udl/editing/mentions';
import type { Model } from '../../udl/model/model';
import { headOf } from '../../udl/syntax/queries';
import type { Attribute, Item } from '../../udl/syntax/tree';
import { counterpartOf, counterpartsOf, type Counterpart } from '../counterparts';
import type { RustSide } from '../rust-side';

/** The item that a word declares. A constructor is declared by its keyword. */
export function declaredItemOf(mention: Mention): Item | undefined {
  const isConstructor = mention.kind === 'keyword' && mention.keyword === 'constructor';
  return mention.kind === 'declaration' || isConstructor ? mention.item : undefined;
}

/** The item that a word declares, or the type that it names. */
export const itemOf = (mention: Mention): Item | undefined =>
  mention.kind === 'type' ? mention.definition : declaredItemOf(mention);

export function implementationsOf(side: RustSide, mention: Mention): readonly Counterpart[] {
  const item = itemOf(mention);
  return item ? counterpartOf(side, item) : [];
}

/** On a typedef, every value but that of `[Rust="…"]` is a crate's name. */
const namesAnotherCrate = ({ name, values }: Attribute): boolean =>
  name.text !== 'Rust' && values.length > 0;

/** Whether a word declares a typedef for one of the crate's own proc-macro or custom types. */
export function isDefinedInRust({ kind, item }: Mention): boolean {
  if (kind !== 'declaration' || item.kind !== 'typedef') return false;
  return !item.attributes?.items.some(namesAnotherCrate);
}

export interface LinkToUdl {
  /** The Rust item's name. */
  readonly from: Location;
  readonly to: Location;
  readonly title: string;
}

/** A link for each of an interface's types, functions, methods and constructors in a Rust file. */
export function linksToUdl(side: RustSide, model: Model, rustPath: string): LinkToUdl[] {
  if (!side.include) return [];
  const pairs = counterpartsOf(side, model).filter(pair => pair.counterpart.path === rustPath);
  return pairs.map(({ item, counterpart }) => {
    const to = model.locate(headOf(item));
    const noun = item.kind === 'callback' ? 'callback interface' : item.kind;
    return { from: counterpart.head, to, title: `${noun} in ${baseName(to.path)}` };
  });
}
