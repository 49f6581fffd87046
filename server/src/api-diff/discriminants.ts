/** Changes of the numbers that stand for the variants of an enum without fields. */
import type { EnumType, Variant } from '../api';
import { getOrCreate } from '../base/collections';
import { RUBY_DISCRIMINANTS_SINCE } from '../uniffi/macro-bindings';
import type { Language } from '../uniffi/targets';
import type { Comparison } from './comparison';
import type { Pair } from './pairing';
import type { Subject } from './subject';
import { quoted } from './wording';

const valuesByEnum = new WeakMap<EnumType, ReadonlyMap<Variant, bigint>>();

/** As in Rust, a variant without a value has the one after its predecessor's. */
function valuesOf({ variants }: EnumType): Map<Variant, bigint> {
  const values = new Map<Variant, bigint>();
  let next = 0n;
  for (const variant of variants) {
    const value = variant.discriminant ?? next;
    values.set(variant, value);
    next = value + 1n;
  }
  return values;
}

const valueOf = (variant: Variant): bigint | undefined =>
  getOrCreate(valuesByEnum, variant.parent, () => valuesOf(variant.parent)).get(variant);

/** Without this, the values are only ordinals. */
const statesValues = ({ discriminantType, variants }: EnumType): boolean =>
  discriminantType !== undefined || variants.some(variant => variant.discriminant !== undefined);

function showsValues({ fresh }: Comparison, language: Language, type: EnumType): boolean {
  if (language === 'ruby') return fresh.api.version >= RUBY_DISCRIMINANTS_SINCE;
  return language === 'python' || type.discriminantType !== undefined;
}

export function compareDiscriminantTypes(
  comparison: Comparison,
  subject: Subject,
  types: Pair<EnumType>,
): void {
  const old = types.old.discriminantType;
  const fresh = types.fresh.discriminantType;
  const repr = (type: string): string => quoted(`repr(${type})`);
  if (old && fresh && old !== fresh)
    comparison.report('repr-changed', subject, `Its ${repr(old)} is now ${repr(fresh)}.`);
  else if (old && !fresh)
    comparison.report('repr-changed', subject, `It no longer has ${repr(old)}.`);
  else if (fresh && !old) comparison.report('added', subject, `It now has ${repr(fresh)}.`);
}

export function compareDiscriminants(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<Variant>,
): void {
  if (valueOf(old) === valueOf(fresh)) return;
  const wasStated = statesValues(old.parent);
  if (!wasStated && !statesValues(fresh.parent)) return;
  const description = `Its value changed from ${valueOf(old)} to ${valueOf(fresh)}.`;
  comparison.report('discriminant-changed', subject, description, {
    affects: language => wasStated && showsValues(comparison, language, old.parent),
  });
}
