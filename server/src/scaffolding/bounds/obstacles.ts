/** Finds what certainly keeps a type from being `Send` or `Sync`, through all that it holds. */
import { hasKind, type InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import {
  UNKNOWN,
  type ItemShape,
  type Shape,
  type Substitutions,
  type TraitObjectShape,
} from '../../rust/index/shapes';
import type { RustEnum, RustField, RustItem, RustStruct } from '../../rust/source/items';
import { wordSet } from '../../rust/words';
import {
  AS_ITS_CONTENTS,
  RAW_POINTER,
  SEND_AND_SYNC,
  SHARED_REFERENCE,
  threadFactsOf,
  type Marker,
  type ThreadFacts,
} from './thread-facts';
import { mayExtend, mayImplement } from './traits';

/** Past these, the rest of a type is taken to be sound. */
const MAX_VISITED_PARTS = 2000;
const MAX_FIELD_DEPTH = 32;

/** Any other name among a trait object's bounds may be an import of `Send` or `Sync`. */
const AUTO_TRAITS = wordSet('RefUnwindSafe Send Sync Unpin UnwindSafe');

export type DataType = InModule<RustStruct | RustEnum>;

/** A field on the way from a type to an obstacle. */
export interface FieldStep {
  readonly owner: DataType;
  readonly field: RustField;
  /** `count`, or `Busy.0` in a variant. */
  readonly label: string;
}

export interface Obstacle {
  /** The innermost type that is at fault. */
  readonly shape: Shape;
  /** Those of the markers that are needed there, and that it does not have. */
  readonly lacks: readonly Marker[];
  readonly advice?: string;
  /** Outermost first. */
  readonly steps: readonly FieldStep[];
}

export interface SearchOptions {
  /** A type or trait that gets a finding of its own, and so is not looked into. */
  readonly isReportedElsewhere?: (item: RustItem) => boolean;
}

export const isDataType = (type: InModule): type is DataType =>
  hasKind(type, 'struct') || hasKind(type, 'enum');

/** Those that every build has. */
export function fieldStepsOf(owner: DataType): FieldStep[] {
  const { item } = owner;
  const holders = item.kind === 'struct' ? [item] : item.variants;
  return holders.flatMap(holder => {
    if (holder.kind === 'variant' && holder.isConditional) return [];
    const prefix = holder.kind === 'variant' ? `${holder.name}.` : '';
    const fields = holder.fields.filter(field => !field.isConditional);
    return fields.map(field => ({ owner, field, label: prefix + field.name }));
  });
}

class ObstacleSearch {
  readonly obstacles: Obstacle[] = [];
  private readonly visited = new Map<RustItem, Set<Marker>>();
  private partCount = 0;

  constructor(
    private readonly index: RustIndex,
    private readonly options: SearchOptions,
  ) {}

  visit(shape: Shape, needs: readonly Marker[], steps: readonly FieldStep[]): void {
    this.partCount++;
    if (needs.length === 0 || this.partCount > MAX_VISITED_PARTS) return;
    const visitWith = (facts: ThreadFacts | undefined, contents: readonly Shape[] = []): void => {
      if (!facts) return;
      const lacks = needs.filter(marker => facts[marker] === 'never');
      if (lacks.length > 0) {
        this.obstacles.push({ shape, lacks, advice: facts.advice, steps });
        return;
      }
      const isNeededInside = (inner: Marker): boolean =>
        needs.some(marker => facts[marker].includes(inner));
      const innerNeeds = SEND_AND_SYNC.filter(isNeededInside);
      for (const content of contents) this.visit(content, innerNeeds, steps);
    };
    switch (shape.kind) {
      case 'std':
      case 'external':
        return visitWith(threadFactsOf(shape), shape.arguments);
      case 'reference':
        return visitWith(shape.isMutable ? AS_ITS_CONTENTS : SHARED_REFERENCE, [shape.inner]);
      case 'slice':
      case 'array':
        return visitWith(AS_ITS_CONTENTS, [shape.inner]);
      case 'tuple':
        return visitWith(AS_ITS_CONTENTS, shape.items);
      case 'raw-pointer':
        return visitWith(RAW_POINTER);
      case 'dyn':
        return this.visitTraitObject(shape, needs, steps);
      case 'item':
        return this.visitItem(shape, needs, steps);
      default:
        return;
    }
  }

  private visitTraitObject(
    shape: TraitObjectShape,
    needs: readonly Marker[],
    steps: readonly FieldStep[],
  ): void {
    const { inner, markers = [] } = shape;
    if (!markers.every(marker => AUTO_TRAITS.has(marker))) return;
    if (inner.kind === 'item' && this.options.isReportedElsewhere?.(inner.item)) return;
    const unstated = needs.filter(marker => !markers.includes(marker));
    const lacks = unstated.filter(marker => !this.mayImply(inner, marker));
    if (lacks.length > 0) this.obstacles.push({ shape, lacks, steps });
  }

  /** No trait of the standard library has `Send` or `Sync` as a supertrait. */
  private mayImply(trait: Shape, marker: Marker): boolean {
    if (trait.kind === 'std') return false;
    if (trait.kind === 'external') return !!trait.extern || trait.segments.at(-1) === marker;
    if (trait.kind !== 'item' || !hasKind(trait, 'trait')) return true;
    return mayExtend(this.index, trait, marker);
  }

  private visitItem(type: ItemShape, needs: readonly Marker[], steps: readonly FieldStep[]): void {
    if (!isDataType(type) || steps.length >= MAX_FIELD_DEPTH) return;
    if (this.options.isReportedElsewhere?.(type.item)) return;
    const unchecked = this.takeUnchecked(type, needs);
    const open = unchecked.filter(marker => !mayImplement(this.index, type, marker));
    if (open.length === 0) return;
    const scope = { module: type.module, substitutions: this.substitutionsOf(type) };
    for (const step of fieldStepsOf(type)) {
      this.visit(this.index.shapes.of(step.field.type, scope), open, [...steps, step]);
    }
  }

  /** A type without parameters gives the same answer wherever it stands, so it is visited once. */
  private takeUnchecked({ item }: DataType, needs: readonly Marker[]): readonly Marker[] {
    if (item.generics.length > 0) return needs;
    const checked = this.visited.get(item) ?? new Set();
    this.visited.set(item, new Set([...checked, ...needs]));
    return needs.filter(marker => !checked.has(marker));
  }

  private substitutionsOf(type: ItemShape & DataType): Substitutions {
    const substitutions = new Map<string, Shape>([['Self', UNKNOWN]]);
    for (const [position, generic] of type.item.generics.entries()) {
      const fallback = generic.default ? this.index.shapes.within(type, generic.default) : UNKNOWN;
      substitutions.set(generic.name, type.arguments?.[position] ?? fallback);
    }
    return substitutions;
  }
}

/** One for each place in the source that must change. */
export function findObstacles(
  index: RustIndex,
  shape: Shape,
  needs: readonly Marker[],
  options: SearchOptions = {},
): Obstacle[] {
  const search = new ObstacleSearch(index, options);
  search.visit(shape, needs, []);
  const fields = search.obstacles.map(({ steps }) => steps.at(-1)?.field);
  return search.obstacles.filter((_, position) => fields.indexOf(fields[position]) === position);
}
