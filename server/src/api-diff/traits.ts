/** Changes of the traits that a type exports, as far as the bindings show them. */
import {
  formatType,
  hasVariants,
  isUsedAsError,
  type EnumType,
  type ExportedTrait,
  type ObjectType,
  type RecordType,
} from '../api';
import { TRAIT_IMPLS_SINCE } from '../uniffi/macro-bindings';
import type { Language } from '../uniffi/targets';
import {
  KOTLIN_CALLS_DEBUG_SINCE,
  KOTLIN_CALLS_TRAITS_OF_ALL_ENUMS_SINCE,
  RUBY_CALLS_TRAITS_SINCE,
} from '../uniffi/trait-calls';
import type { Comparison } from './comparison';
import { doubtAboutAddition, doubtAboutRemoval } from './doubts';
import type { Pair } from './pairing';
import type { Subject } from './subject';
import { quoted } from './wording';

type TypeWithTraits = RecordType | EnumType | ObjectType;

interface TraitUse {
  readonly type: TypeWithTraits;
  readonly trait: ExportedTrait;
}

/** Whether a language's bindings call one of the old API's traits. */
function isCalledIn(
  { old, fresh }: Comparison,
  language: Language,
  { type, trait }: TraitUse,
): boolean {
  const { version } = fresh.api;
  const isErrorOrFlatEnum = hasVariants(type) && (type.isFlat || isUsedAsError(old.api, type));
  switch (language) {
    case 'kotlin': {
      const callsDebug = version >= KOTLIN_CALLS_DEBUG_SINCE && !type.traits.includes('Display');
      if (trait === 'Debug' && !callsDebug) return false;
      return !isErrorOrFlatEnum || version >= KOTLIN_CALLS_TRAITS_OF_ALL_ENUMS_SINCE;
    }
    case 'swift':
      return true;
    case 'python':
      return !isErrorOrFlatEnum;
    case 'ruby':
      return !isErrorOrFlatEnum && version >= RUBY_CALLS_TRAITS_SINCE;
  }
}

export function compareTraits(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<TypeWithTraits>,
): void {
  const removed = old.traits.filter(trait => !fresh.traits.includes(trait));
  for (const trait of removed) {
    comparison.report('trait-removed', subject, `It no longer exports ${quoted(trait)}.`, {
      affects: language => isCalledIn(comparison, language, { type: old, trait }),
      doubt: doubtAboutRemoval(comparison.fresh),
    });
  }
  const added = fresh.traits.filter(trait => !old.traits.includes(trait));
  const doubt = doubtAboutAddition(comparison.old);
  for (const trait of added)
    comparison.report('added', subject, `It now exports ${quoted(trait)}.`, { doubt });
}

const implementedBy = ({ implemented = [] }: ObjectType): Set<string> =>
  new Set(implemented.map(formatType));

/** The methods of an `impl Trait for` are compared as the object's own. */
export function compareTraitImpls(
  comparison: Comparison,
  subject: Subject,
  types: Pair<ObjectType>,
): void {
  if (!comparison.old.unseen || comparison.fresh.api.version < TRAIT_IMPLS_SINCE) return;
  const wasInBindings = comparison.old.api.version >= TRAIT_IMPLS_SINCE;
  const old = wasInBindings ? implementedBy(types.old) : new Set<string>();
  const fresh = implementedBy(types.fresh);
  for (const trait of [...old].filter(name => !fresh.has(name))) {
    comparison.report('trait-impl-removed', subject, `It no longer implements ${quoted(trait)}.`, {
      doubt: doubtAboutRemoval(comparison.fresh),
    });
  }
  for (const trait of [...fresh].filter(name => !old.has(name))) {
    comparison.report('added', subject, `It now implements ${quoted(trait)}.`, {
      doubt: doubtAboutAddition(comparison.old),
    });
  }
}
