/** Whether a value of one type can stand where another is wanted, language by language. */
import {
  isFloat,
  resolveAs,
  type Api,
  type BuiltinType,
  type Type,
  type WrapperType,
} from '../api';
import { BUILTIN_TYPES } from '../uniffi/builtin-types';
import type { Language } from '../uniffi/targets';
import { wordsInName } from './pairing';

/** A value's way across the boundary. */
export interface Crossing {
  readonly language: Language;
  readonly direction: 'to-rust' | 'from-rust';
}

/** A custom type may name another; this stops a cycle of them. */
const MAX_ALIAS_DEPTH = 8;

export const isDynamicallyTyped = (language: Language): boolean =>
  language === 'python' || language === 'ruby';

/** Sees through each custom type that uniffi.toml does not convert, since that is only an alias. */
export function withoutAliases(api: Api, language: Language, outermost: Type): Type {
  const view = api.viewFor(language);

  function expand(type: Type, depth: number): Type {
    if ('inner' in type) return { ...type, inner: expand(type.inner, depth) };
    if (type.kind === 'map')
      return { ...type, key: expand(type.key, depth), value: expand(type.value, depth) };
    const custom = resolveAs(api, type, ['custom']);
    if (!custom || view.isConverted(custom) || depth >= MAX_ALIAS_DEPTH) return type;
    return expand(custom.type, depth + 1);
  }

  return expand(outermost, 0);
}

const argumentsOf = (type: Type): string =>
  type.kind === 'unresolved' ? (type.arguments ?? '').replace(/\s/g, '') : '';

/** Named types are the same if their names have the same words. */
export function isSameType(first: Type, second: Type): boolean {
  switch (first.kind) {
    case 'optional':
    case 'sequence':
    case 'set':
      return second.kind === first.kind && isSameType(first.inner, second.inner);
    case 'map':
      if (second.kind !== 'map') return false;
      return isSameType(first.key, second.key) && isSameType(first.value, second.value);
    case 'builtin':
      return second.kind === 'builtin' && first.name === second.name;
    case 'named':
    case 'unresolved':
      if (second.kind !== 'named' && second.kind !== 'unresolved') return false;
      return (
        wordsInName(first) === wordsInName(second) && argumentsOf(first) === argumentsOf(second)
      );
  }
}

/** Python and Ruby have one integer and one float, and check ranges only on the way to Rust. */
function numberFits(given: BuiltinType, wanted: BuiltinType, crossing: Crossing): boolean {
  if (!isDynamicallyTyped(crossing.language)) return false;
  const givenRange = BUILTIN_TYPES.get(given.name)?.integer;
  const wantedRange = BUILTIN_TYPES.get(wanted.name)?.integer;
  if (!givenRange || !wantedRange) return isFloat(given) && isFloat(wanted);
  if (crossing.direction === 'from-rust') return true;
  return wantedRange.min <= givenRange.min && givenRange.max <= wantedRange.max;
}

const isCollection = (type: Type): type is WrapperType =>
  type.kind === 'sequence' || type.kind === 'set';

export function fits(given: Type, wanted: Type, crossing: Crossing): boolean {
  const { language, direction } = crossing;
  if (wanted.kind === 'optional') {
    if (given.kind === 'optional') return fits(given.inner, wanted.inner, crossing);
    // Swift refuses `if let` and `?.` on what is no longer optional.
    if (language === 'swift' && direction === 'from-rust') return false;
    return fits(given, wanted.inner, crossing);
  }
  if (isCollection(given) && isCollection(wanted)) {
    // Python and Ruby only count what they are handed, and go through it.
    const takesAnyCollection = isDynamicallyTyped(language) && direction === 'to-rust';
    if (given.kind !== wanted.kind && !takesAnyCollection) return false;
    return fits(given.inner, wanted.inner, crossing);
  }
  if (given.kind === 'map' && wanted.kind === 'map') {
    const keyFits = isDynamicallyTyped(language)
      ? fits(given.key, wanted.key, crossing)
      : isSameType(given.key, wanted.key);
    return keyFits && fits(given.value, wanted.value, crossing);
  }
  if (isSameType(given, wanted)) return true;
  if (given.kind !== 'builtin' || wanted.kind !== 'builtin') return false;
  return numberFits(given, wanted, crossing);
}
