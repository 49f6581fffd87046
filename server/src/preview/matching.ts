/** Pairs sibling elements with declarations by name. An ambiguous name pairs nothing. */
import type { Element } from '../api';
import { foldedName } from '../base/casing';
import { groupBy, isNonEmpty, type NonEmpty } from '../base/collections';
import type { Declaration, DeclarationKind } from '../targets/shared/outline/declaration';

type Kinds = readonly DeclarationKind[];

/** What an element's declaration may look like. */
export interface Search {
  readonly element: Element;
  /** Likeliest first. */
  readonly names: readonly string[];
  readonly kinds: Kinds;
}

/** One attempt at the elements that are still open. */
interface Round {
  nameOf(search: Search): string | undefined;
  lookUp(name: string, kinds: Kinds): readonly Declaration[];
}

/** Declarations, in the order in which they are preferred. Each goes to one element at most. */
export class DeclarationPool {
  private readonly byName: ReadonlyMap<string, readonly Declaration[]>;
  private visibleByFoldedName?: ReadonlyMap<string, readonly Declaration[]>;
  private readonly taken = new Set<Declaration>();

  constructor(private readonly declarations: readonly Declaration[]) {
    this.byName = groupBy(declarations, declaration => declaration.name);
  }

  /** Those that no element has yet. */
  available(name: string, kinds: Kinds): Declaration[] {
    return this.availableAmong(this.byName.get(name), kinds);
  }

  /** For each element that is found, the declarations of its name. */
  match(searches: readonly Search[]): Map<Element, NonEmpty<Declaration>> {
    const found = new Map<Element, NonEmpty<Declaration>>();
    const open = new Set(searches);
    for (const { nameOf, lookUp } of this.roundsFor(searches)) {
      if (open.size === 0) break;
      for (const [name, rivals] of groupBy(open, nameOf)) {
        if (name === undefined) continue;
        const [{ element, kinds }] = rivals;
        const declarations = lookUp(name, kinds);
        if (!isNonEmpty(declarations)) continue;
        for (const rival of rivals) open.delete(rival);
        for (const declaration of declarations) this.taken.add(declaration);
        if (rivals.length === 1) found.set(element, declarations);
      }
    }
    return found;
  }

  /** One for each spelling, and a last one that ignores case and `_`. */
  private roundsFor(searches: readonly Search[]): Round[] {
    const exact = this.spellingsByFit(searches).map((index): Round => ({
      nameOf: search => search.names[index],
      lookUp: (name, kinds) => this.available(name, kinds),
    }));
    const folded: Round = {
      nameOf: ({ names: [first] }) => first && foldedName(first),
      lookUp: (name, kinds) => this.availableAlike(name, kinds),
    };
    return [...exact, folded];
  }

  /**
   * Indexes into `names`. Siblings are spelt alike, so the spelling that fits the most goes first:
   * one variant's second spelling may be another's first.
   */
  private spellingsByFit(searches: readonly Search[]): number[] {
    // Most elements have one spelling, and then there is nothing to count.
    if (searches.every(({ names }) => names.length === 1)) return [0];
    const hits = new Map<number, number>();
    for (const { names, kinds } of searches) {
      for (const [index, name] of names.entries()) {
        if (this.available(name, kinds).length > 0) hits.set(index, (hits.get(index) ?? 0) + 1);
      }
    }
    const counted = [...hits].map(([index, count]) => ({ index, count }));
    counted.sort((first, second) => second.count - first.count || first.index - second.index);
    return counted.map(({ index }) => index);
  }

  /** None if several names fold to this one. */
  private availableAlike(folded: string, kinds: Kinds): Declaration[] {
    this.visibleByFoldedName ??= groupBy(
      this.declarations.filter(declaration => !declaration.isHidden),
      declaration => foldedName(declaration.name),
    );
    const alike = this.availableAmong(this.visibleByFoldedName.get(folded), kinds);
    const names = new Set(alike.map(declaration => declaration.name));
    return names.size === 1 ? alike : [];
  }

  private availableAmong(named: readonly Declaration[] | undefined, kinds: Kinds): Declaration[] {
    const isAvailable = (declaration: Declaration): boolean =>
      kinds.includes(declaration.kind) && !this.taken.has(declaration);
    return named?.filter(isAvailable) ?? [];
  }
}
