/** Changes of what kind of type a name stands for, and of where that type is defined. */
import {
  elementWithKey,
  type Callable,
  type Notation,
  type TypeDefinition,
  type TypeKind,
} from '../api';
import type { ChangeCode } from './change-kinds';
import type { Comparison } from './comparison';
import type { Pair } from './pairing';
import type { Subject } from './subject';
import { kindTitle, quoted } from './wording';

/** The changes of kind after which a type still has the same methods. */
const RELATED_KINDS: readonly (Pair<TypeKind> & { readonly code: ChangeCode })[] = [
  { old: 'object', fresh: 'trait', code: 'kind-widened' },
  { old: 'trait', fresh: 'object', code: 'kind-widened' },
  { old: 'callback', fresh: 'foreign-trait', code: 'kind-widened' },
  { old: 'object', fresh: 'foreign-trait', code: 'foreign-allowed' },
  { old: 'trait', fresh: 'foreign-trait', code: 'foreign-allowed' },
];

/** The bindings make an error of any enum that something throws. */
const kindInBindings = ({ kind }: TypeDefinition, throwers: readonly Callable[]): TypeKind =>
  kind === 'enum' && throwers.length > 0 ? 'error' : kind;

export function kindsInBindings(
  comparison: Comparison,
  { old, fresh }: Pair<TypeDefinition>,
): Pair<TypeKind> {
  const isComparable = (thrower: Callable): boolean =>
    !comparison.mayPredateOldUdl(thrower) ||
    elementWithKey(comparison.old.api, thrower.key) !== undefined;
  return {
    old: kindInBindings(old, comparison.old.api.throwersOf(old)),
    fresh: kindInBindings(fresh, comparison.fresh.api.throwersOf(fresh).filter(isComparable)),
  };
}

const relatedKindCode = (kinds: Pair<TypeKind>): ChangeCode | undefined =>
  RELATED_KINDS.find(({ old, fresh }) => old === kinds.old && fresh === kinds.fresh)?.code;

export const haveComparableMembers = (kinds: Pair<TypeKind>): boolean =>
  kinds.old === kinds.fresh || relatedKindCode(kinds) !== undefined;

/** "an interface" */
function titleWithArticle(kind: TypeKind, notation: Notation): string {
  if (kind === 'foreign-trait') return `a trait ${quoted(notation.foreign)}`;
  const title = kindTitle(kind, notation);
  return /^[aeiou]/.test(title) ? `an ${title}` : `a ${title}`;
}

export function compareKinds(
  comparison: Comparison,
  subject: Subject,
  kinds: Pair<TypeKind>,
): void {
  if (kinds.old === kinds.fresh) return;
  const { notation } = subject.element.origin;
  const oldTitle = titleWithArticle(kinds.old, notation);
  const freshTitle = titleWithArticle(kinds.fresh, notation);
  const code = relatedKindCode(kinds) ?? 'kind-changed';
  comparison.report(code, subject, `It was ${oldTitle} and is now ${freshTitle}.`);
}

/**
 * An outside type's declaration cannot tell an error from an enum, nor a callback interface from a
 * trait. Undefined where it states no kind at all.
 */
function roughKindOf(type: TypeDefinition): TypeKind | undefined {
  const kind = type.kind === 'outside' ? type.statedKind : type.kind;
  if (kind === 'error') return 'enum';
  return kind === 'trait' || kind === 'foreign-trait' || kind === 'callback' ? 'object' : kind;
}

/** Undefined for a type of this crate. */
function definingCrateOf(type: TypeDefinition): string | undefined {
  if (type.kind !== 'outside' && type.kind !== 'custom') return undefined;
  return type.crate?.replaceAll('-', '_');
}

const crateTitle = (crate: string | undefined): string =>
  crate === undefined ? 'this crate' : `the crate ${quoted(crate)}`;

/** For a type of this crate that one side defines, and the other only names. */
function reportUncompared(comparison: Comparison, subject: Subject, fresh: TypeDefinition): void {
  if (comparison.mayPredateOldUdl(fresh)) return;
  const isOnlyNamedNow = fresh.kind === 'outside';
  const { unseen } = isOnlyNamedNow ? comparison.fresh : comparison.old;
  if (unseen) {
    const version = isOnlyNamedNow ? 'new' : 'old';
    const description = `The ${version} UDL leaves it to proc-macros, where no export was found.`;
    comparison.report('unknown', subject, description);
    return;
  }
  const direction = isOnlyNamedNow ? 'from the UDL to proc-macros' : 'from proc-macros to the UDL';
  comparison.report('moved-to-rust', subject, `It moved ${direction}, so it was not compared.`);
}

/** For a type that one side at least only names, since it is defined elsewhere. */
export function compareWithOutsideType(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<TypeDefinition>,
): void {
  const oldCrate = definingCrateOf(old);
  const freshCrate = definingCrateOf(fresh);
  if (oldCrate !== freshCrate) {
    const description = `It moved from ${crateTitle(oldCrate)} to ${crateTitle(freshCrate)}.`;
    comparison.report('moved-to-crate', subject, description);
  }

  const oldKind = roughKindOf(old);
  const freshKind = roughKindOf(fresh);
  if (oldKind && freshKind && oldKind !== freshKind) {
    compareKinds(comparison, subject, { old: oldKind, fresh: freshKind });
  } else if (oldCrate === undefined && freshCrate === undefined && old.kind !== fresh.kind) {
    reportUncompared(comparison, subject, fresh);
  }
}
