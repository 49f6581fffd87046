/** A file of scaffolding, joined with the UDL that it came from and the Rust that it calls. */
import { getOrCreate } from '../../base/collections';
import type { Location } from '../../base/ranges';
import type { RustFunction } from '../../rust/source/items';
import type { Model } from '../../udl/model/model';
import { isCallable, isDefinition, itemsOf, nameOf, typesIn } from '../../udl/syntax/queries';
import type { Item, Span } from '../../udl/syntax/tree';
import { counterpartOf, rustFieldOf, rustFunctionOf, type Counterpart } from '../counterparts';
import type { RustSide } from '../rust-side';
import type { GeneratedScaffolding, ItemSite } from './generated-sites';
import { plainType } from './type-text';

/** What a finding underlines, and the item that holds it. */
export interface Mark {
  readonly item: Item;
  readonly span: Span;
}

export function childrenOf(item: Item): readonly Item[] {
  if (isDefinition(item)) return item.members;
  return item.kind === 'argument' ? [] : item.arguments;
}

export const descendantsOf = (item: Item): Item[] =>
  childrenOf(item).flatMap(child => [child, ...childrenOf(child)]);

export function isInsideItem(inner: Item, outer: Item): boolean {
  return !isDefinition(inner) && (inner.parent === outer || isInsideItem(inner.parent, outer));
}

/** As in `Basket.add`. A function goes by its name alone. */
export function titleOf(item: Item): string {
  const name = nameOf(item) ?? '';
  if (isDefinition(item) || item.kind === 'function') return name;
  const isParameter = item.kind === 'argument' && isCallable(item.parent);
  return isParameter ? titleOf(item.parent) : `${titleOf(item.parent)}.${name}`;
}

function checksumEndingOf(item: Item): string | undefined {
  if (item.kind === 'function') return `_checksum_func_${nameOf(item)}`;
  if (!isCallable(item)) return undefined;
  return `_checksum_${item.kind}_${nameOf(item.parent)}_${nameOf(item)}`;
}

export class GeneratedInterface {
  private generatedTypes?: Map<Item, string>;

  constructor(
    readonly scaffolding: GeneratedScaffolding,
    readonly model: Model,
    readonly rust: RustSide | undefined,
  ) {}

  /** As far along the site's names as the UDL has them. */
  itemAt({ kind, names: [first = '', ...rest] }: ItemSite): Item | undefined {
    let item: Item | undefined =
      kind === 'function' ? this.model.firstFunctionNamed(first) : this.model.type(first);
    for (const name of rest) {
      const child: Item | undefined = item && childrenOf(item).find(one => nameOf(one) === name);
      if (!child) break;
      item = child;
    }
    return item;
  }

  itemWithChecksum(symbol: string): Item | undefined {
    return this.model.definitions.flatMap(itemsOf).find(item => {
      const ending = checksumEndingOf(item);
      return ending !== undefined && symbol.toLowerCase().endsWith(ending.toLowerCase());
    });
  }

  /** The Rust type that the scaffolding gives a field, an argument or a result. */
  generatedTypeOf(item: Item): string | undefined {
    if (!this.generatedTypes) {
      this.generatedTypes = new Map();
      for (const site of this.scaffolding.sites) {
        if (!('names' in site) || site.rustType === undefined) continue;
        const { rustType } = site;
        const owner = this.itemAt(site);
        if (owner) getOrCreate(this.generatedTypes, owner, () => rustType);
      }
    }
    return this.generatedTypes.get(item) ?? (isCallable(item) ? '()' : undefined);
  }

  /** The same in the user's Rust, as it is written. Undefined where that is not certain. */
  writtenTypeOf(item: Item): string | undefined {
    if (!this.rust) return undefined;
    if (isCallable(item)) {
      const written = this.rustFunctionOf(item);
      return written && (written.result?.text ?? '()');
    }
    if (item.kind === 'argument' && isCallable(item.parent)) {
      const position = item.parent.arguments.indexOf(item);
      return this.rustFunctionOf(item.parent)?.parameters[position]?.type.text;
    }
    const [field, other] = rustFieldOf(this.rust, item).found;
    return other ? undefined : field?.type.text;
  }

  rustFunctionOf(item: Item): RustFunction | undefined {
    if (!this.rust || !isCallable(item)) return undefined;
    const [only, other] = rustFunctionOf(this.rust, item).found;
    return other ? undefined : only?.item;
  }

  counterpartsOf(item: Item): readonly Counterpart[] {
    return this.rust ? counterpartOf(this.rust, item) : [];
  }

  /** Whether a place in the user's Rust is within the Rust of an item. */
  isInRustOf(item: Item, { path, start }: Location): boolean {
    return this.counterpartsOf(item).some(
      rust => rust.path === path && rust.start <= start && start < rust.end,
    );
  }

  /** The first place where the UDL has a map with this key. */
  firstMapKey(rustKey: string): Mark | undefined {
    const opening = `${plainType(rustKey)},`;
    for (const item of this.model.definitions.flatMap(itemsOf)) {
      const maps = typesIn(item.type).filter(type => type.name.text === 'record');
      if (maps.length === 0) continue;
      // Both list the maps from the outside in.
      const [, ...contents] = plainType(this.generatedTypeOf(item) ?? '').split('HashMap<');
      const key = maps[contents.findIndex(content => content.startsWith(opening))]?.parameters?.[0];
      if (key) return { item, span: key };
    }
    return undefined;
  }
}
