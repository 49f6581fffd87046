/** Pairs sibling items with declarations by name. Where a name is in doubt, nothing is paired. */
import { foldedName } from '../base/casing';
import type { Declaration, DeclarationKind } from './declaration';
import type { ApiItem } from './items';

export function groupBy<T>(
  values: Iterable<T>,
  keyOf: (value: T) => string | undefined,
): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (key !== undefined && !groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}

export interface Wanted {
  readonly item: ApiItem;
  readonly names: readonly string[];
  readonly kinds: readonly DeclarationKind[];
}

/** Declarations, in the order in which they are preferred. */
export class Pool {
  private readonly byName: Map<string, Declaration[]>;
  private byFoldedName?: Map<string, Declaration[]>;
  private readonly taken = new Set<Declaration>();

  constructor(private readonly declarations: readonly Declaration[]) {
    this.byName = groupBy(declarations, each => each.name);
  }

  /** Those that no item has yet. */
  free(name: string | undefined, kinds: readonly DeclarationKind[]): Declaration[] {
    return (
      this.byName
        .get(name ?? '')
        ?.filter(each => kinds.includes(each.kind) && !this.taken.has(each)) ?? []
    );
  }

  private freeAlike(folded: string, kinds: readonly DeclarationKind[]): Declaration[] {
    this.byFoldedName ??= groupBy(this.declarations, each =>
      each.hidden ? undefined : foldedName(each.name),
    );
    const alike =
      this.byFoldedName
        .get(folded)
        ?.filter(each => kinds.includes(each.kind) && !this.taken.has(each)) ?? [];
    return alike.every(each => each.name === alike[0]!.name) ? alike : [];
  }

  /** For each item that is found, the declarations of its name. */
  match(wanted: readonly Wanted[]): Map<ApiItem, Declaration[]> {
    const found = new Map<ApiItem, Declaration[]>();
    const settled = new Set<Wanted>();
    const round = (nameOf: (each: Wanted) => string | undefined, lookUp: Pool['free']): void => {
      for (const [name, rivals] of groupBy(wanted, each =>
        settled.has(each) ? undefined : nameOf(each),
      )) {
        const declarations = lookUp(name, rivals[0]!.kinds);
        if (declarations.length === 0) continue;
        for (const rival of rivals) settled.add(rival);
        for (const declaration of declarations) this.taken.add(declaration);
        if (rivals.length === 1) found.set(rivals[0]!.item, declarations);
      }
    };
    for (const rank of this.ranks(wanted))
      round(
        each => each.names[rank],
        (name, kinds) => this.free(name, kinds),
      );
    if (settled.size < wanted.length)
      round(
        each => each.names[0] && foldedName(each.names[0]),
        (name, kinds) => this.freeAlike(name!, kinds),
      );
    return found;
  }

  /** Siblings are spelt alike, so the spelling that fits most goes first: one variant's second may be another's first. */
  private ranks(wanted: readonly Wanted[]): number[] {
    const hits: number[] = [];
    for (const { names, kinds } of wanted) {
      names.forEach(
        (name, rank) =>
          (hits[rank] = (hits[rank] ?? 0) + Math.min(1, this.free(name, kinds).length)),
      );
    }
    return [...hits.keys()].filter(rank => hits[rank]! > 0).sort((a, b) => hits[b]! - hits[a]!);
  }
}
