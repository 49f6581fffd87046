/** Whether code that was written for one type still works with another, language by language. */
import { snakeCase } from '../base/casing';
import { tableAt } from '../base/tables';
import { categoryOf, formatType, resolveType, typeOf, type Type } from '../udl/model/types';
import type { Item } from '../udl/syntax/tree';
import type { Unit } from '../udl/workspace';
import { BUILTIN_TYPES } from '../uniffi/builtin-types';
import { LANGUAGES, type Language } from '../uniffi/targets';
import type { Comparison } from './comparison';
import { code } from './members';

/** A custom type may name another; this stops a circle of them. */
const MAX_ALIAS_DEPTH = 8;

const isDynamic = (language: Language): boolean => language === 'python' || language === 'ruby';

export const isConverted = ({ project }: Unit, language: Language, customType: string): boolean =>
  tableAt(project.config?.value, 'bindings', language, 'custom_types', customType) !== undefined;

/** A custom type is only an alias in a language for which uniffi.toml does not convert it. */
function seenIn(language: Language, unit: Unit, type: Type, depth = 0): Type {
  const see = (inner: Type): Type => seenIn(language, unit, inner, depth);
  if (type.kind === 'map') return { ...type, key: see(type.key), value: see(type.value) };
  if ('inner' in type) return { ...type, inner: see(type.inner) };
  if (type.kind !== 'named' || categoryOf(type.definition) !== 'custom' || !type.definition.type)
    return type;
  if (depth >= MAX_ALIAS_DEPTH || isConverted(unit, language, type.name)) return type;
  return seenIn(language, unit, resolveType(unit.model, type.definition.type), depth + 1);
}

function isSame(a: Type, b: Type): boolean {
  if (a.kind === 'map') return b.kind === 'map' && isSame(a.key, b.key) && isSame(a.value, b.value);
  if ('inner' in a) return b.kind === a.kind && isSame(a.inner, b.inner);
  if (!('name' in b) || (a.kind === 'builtin') !== (b.kind === 'builtin')) return false;
  return snakeCase(a.name) === snakeCase(b.name);
}

/** Python and Ruby have one integer and one float, and check the range only of what goes to Rust. */
function numberFits(given: string, wanted: string, toRust: boolean): boolean {
  const [from, to] = [given, wanted].map(name => BUILTIN_TYPES.get(name)?.integer);
  if (from && to) return !toRust || (to.min <= from.min && from.max <= to.max);
  return [given, wanted].every(name => name === 'f32' || name === 'f64');
}

function fits(language: Language, given: Type, wanted: Type, toRust: boolean): boolean {
  const inner = (a: Type, b: Type): boolean => fits(language, a, b, toRust);
  if (wanted.kind === 'optional') {
    if (given.kind === 'optional') return inner(given.inner, wanted.inner);
    // Swift refuses `if let` and `?.` on what is no longer optional.
    return (toRust || language !== 'swift') && inner(given, wanted.inner);
  }
  if (given.kind === 'sequence' && wanted.kind === 'sequence')
    return inner(given.inner, wanted.inner);
  if (given.kind === 'map' && wanted.kind === 'map') {
    return (
      (isDynamic(language) ? inner(given.key, wanted.key) : isSame(given.key, wanted.key)) &&
      inner(given.value, wanted.value)
    );
  }
  if (isSame(given, wanted)) return true;
  return (
    isDynamic(language) &&
    given.kind === 'builtin' &&
    wanted.kind === 'builtin' &&
    numberFits(given.name, wanted.name, toRust)
  );
}

/** An item's old and new type. A missing one is `void`. */
export class TypeChange {
  private readonly old?: Type;
  private readonly fresh?: Type;

  constructor(
    private readonly comparison: Comparison,
    old: Item,
    fresh: Item,
  ) {
    this.old = typeOf(comparison.old.model, old);
    this.fresh = typeOf(comparison.fresh.model, fresh);
  }

  /** What changes inside a named type is reported there, and not at each use. */
  get exists(): boolean {
    return this.old && this.fresh ? !isSame(this.old, this.fresh) : this.old !== this.fresh;
  }

  /** "from `u32` to `u64`" */
  get words(): string {
    const [from, to] = [this.old, this.fresh].map(type => code(type ? formatType(type) : 'void'));
    const alike = LANGUAGES.every(language => this.holds(language, isSame));
    return `from ${from} to ${to}${alike ? ', which is the same type in the bindings' : ''}`;
  }

  private holds(language: Language, test: (old: Type, fresh: Type) => boolean): boolean {
    const { old, fresh, comparison } = this;
    return (
      old !== undefined &&
      fresh !== undefined &&
      test(seenIn(language, comparison.old, old), seenIn(language, comparison.fresh, fresh))
    );
  }

  /** Code that hands the old type to Rust still can. */
  canGive(language: Language): boolean {
    return this.holds(language, (old, fresh) => fits(language, old, fresh, true));
  }

  /** Code that takes the old type from Rust can take the new. */
  canTake(language: Language): boolean {
    return !this.old || this.holds(language, (old, fresh) => fits(language, fresh, old, false));
  }

  /** An implementation that takes the old type still matches. */
  canImplementArgument(language: Language): boolean {
    return isDynamic(language) ? this.canTake(language) : this.holds(language, isSame);
  }

  /** An implementation that returns the old type still matches. Kotlin lets an override narrow its result; Swift does not. */
  canImplementResult(language: Language): boolean {
    if (language === 'swift') return this.holds(language, isSame);
    return (isDynamic(language) && !this.fresh) || this.canGive(language);
  }
}
