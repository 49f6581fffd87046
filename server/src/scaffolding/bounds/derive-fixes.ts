/** Gives a type the standard traits that it lacks: by a derive where its fields allow one. */
import { getOrCreate } from '../../base/collections';
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import { identifier } from '../../rust/identifiers';
import { hasKind } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import type { Shape } from '../../rust/index/shapes';
import { gateOf } from '../../rust/lowering/attribute-edits';
import type { RustItem } from '../../rust/source/items';
import { wordSet } from '../../rust/words';
import { Inserter } from '../stubs/insertion';
import { implText, type StandardTrait } from '../text/standard-traits';
import { canEdit } from './fault';
import { fieldStepsOf, isDataType, type DataType, type FieldStep } from './obstacles';
import { mayExtend, mayImplement } from './traits';

export type NeededTrait = StandardTrait | 'Error';

const MAX_DEPTH = 16;

/** Each trait after those that it extends. */
const WITH_SUPERTRAITS: Partial<Record<NeededTrait, readonly NeededTrait[]>> = {
  Eq: ['PartialEq', 'Eq'],
  Ord: ['PartialEq', 'Eq', 'PartialOrd', 'Ord'],
  Error: ['Debug', 'Display', 'Error'],
};

const NOT_FOR_FLOATS = wordSet('Eq Hash Ord');
const NOT_FOR_HASH_TABLES = wordSet('Hash Ord PartialOrd');
const NOT_FOR_LOCKS = wordSet('Eq Hash Ord PartialEq PartialOrd');

function standardTypeLacks(name: string, trait: NeededTrait): boolean {
  if (name === 'f32' || name === 'f64') return NOT_FOR_FLOATS.has(trait);
  if (name === 'HashMap' || name === 'HashSet') return NOT_FOR_HASH_TABLES.has(trait);
  return /^(?:Mutex|RwLock|Atomic\w+)$/.test(name) && NOT_FOR_LOCKS.has(trait);
}

/** The types that must derive one trait, so that the first of them can. */
class DerivePlan {
  readonly types = new Map<RustItem, DataType>();

  constructor(
    private readonly index: RustIndex,
    private readonly trait: NeededTrait,
  ) {}

  /** Gives the field that rules a derive out, if there is one. */
  add(type: DataType, depth = 0): FieldStep | undefined {
    this.types.set(type.item, type);
    return fieldStepsOf(type).find(
      ({ field }) => !this.allows(this.index.shapes.within(type, field.type), depth),
    );
  }

  /** A type that was not read is taken to have the trait. */
  private allows(shape: Shape, depth: number): boolean {
    const { index, trait } = this;
    const allowAll = (parts: readonly Shape[]): boolean =>
      parts.every(part => this.allows(part, depth));
    switch (shape.kind) {
      case 'std':
        return !standardTypeLacks(shape.name, trait) && allowAll(shape.arguments);
      case 'external':
        return !!shape.extern || !standardTypeLacks(shape.segments.at(-1) ?? '', trait);
      case 'tuple':
        return allowAll(shape.items);
      case 'dyn':
        return this.traitObjectAllows(shape.inner);
      case 'item':
        if (this.types.has(shape.item) || mayImplement(index, shape, trait)) return true;
        if (!isDataType(shape) || !canEdit(shape) || depth > MAX_DEPTH) return false;
        return this.add(shape, depth + 1) === undefined;
      default:
        return !('inner' in shape) || this.allows(shape.inner, depth);
    }
  }

  private traitObjectAllows(inner: Shape): boolean {
    const { index, trait } = this;
    if (inner.kind === 'item' && hasKind(inner, 'trait')) return mayExtend(index, inner, trait);
    const name = inner.kind === 'external' ? inner.segments.at(-1) : undefined;
    return trait === 'Debug' && (name === 'Debug' || name === 'Error');
  }
}

const isDerivable = (trait: NeededTrait): boolean => trait !== 'Display' && trait !== 'Error';

/** The field that keeps a type from deriving a trait. */
export function fieldAgainstDerive(
  index: RustIndex,
  type: DataType,
  trait: NeededTrait,
): FieldStep | undefined {
  return isDerivable(trait) ? new DerivePlan(index, trait).add(type) : undefined;
}

function deriveEdit(index: RustIndex, item: RustItem, traits: readonly string[]): FileEdit {
  const text = index.textOf(item.path);
  const file = new Inserter(item.path, text);
  const list = traits.join(', ');
  const existing = item.attributes.find(
    attribute => attribute.name === 'derive' && gateOf(attribute, text) === undefined,
  );
  if (!existing) return file.at(item.start, `#[derive(${list})]\n${file.indentAt(item.start)}`);
  const written = existing.value.replace(/,\s*$/, '').trimEnd();
  return file.at(existing.valueStart + written.length, written === '' ? list : `, ${list}`);
}

function implsEdit(index: RustIndex, type: DataType, traits: readonly NeededTrait[]): FileEdit {
  const { item } = type;
  const name = identifier(item.name);
  const blocks = traits.map(trait =>
    trait === 'Error' ? `impl std::error::Error for ${name} {}` : implText(trait, name, ['Debug']),
  );
  const conditions = item.conditions.map(condition => `#[cfg(${condition})]\n`).join('');
  const file = new Inserter(item.path, index.textOf(item.path));
  const layout = { indent: file.indentAt(item.start), blankLineAbove: true };
  return file.below(item.end, blocks.map(block => conditions + block).join('\n\n'), layout);
}

/** Such as "`Eq` and `Hash`". */
export function listTraits(traits: readonly string[]): string {
  const names = traits.map(trait => `\`${trait}\``);
  const last = names.pop() ?? '';
  return names.length === 0 ? last : `${names.join(', ')} and ${last}`;
}

function titleOf(derived: readonly string[], written: readonly string[], name: string): string {
  if (written.length === 0) return `Derive ${listTraits(derived)} for \`${name}\``;
  return `Implement ${listTraits([...derived, ...written])} for \`${name}\``;
}

export function missingTraitFixes(
  index: RustIndex,
  type: DataType,
  missing: readonly NeededTrait[],
): Fix[] {
  if (!canEdit(type)) return [];
  const wanted = new Set(missing.flatMap(trait => WITH_SUPERTRAITS[trait] ?? [trait]));
  // The `Display` that is written here prints what `Debug` does.
  const all = wanted.has('Display') ? new Set<NeededTrait>(['Debug', ...wanted]) : wanted;

  const derives = new Map<RustItem, NeededTrait[]>();
  const written: NeededTrait[] = [];
  for (const trait of [...all].filter(trait => !mayImplement(index, type, trait))) {
    const plan = new DerivePlan(index, trait);
    if (!isDerivable(trait) || plan.add(type)) written.push(trait);
    else for (const item of plan.types.keys()) getOrCreate(derives, item, () => []).push(trait);
  }
  if (written.length > 0 && type.item.generics.length > 0) return [];
  const edits = [...derives].map(([item, traits]) => deriveEdit(index, item, traits));
  if (written.length > 0) edits.push(implsEdit(index, type, written));
  return [{ title: titleOf(derives.get(type.item) ?? [], written, type.item.name), edits }];
}
