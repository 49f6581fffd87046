/** Names, in one line, what could not be seen of a library. */
import type { Gap } from '../../rust/exports/items';
import { metadataOf } from './metadata';
import type { LinkedCrate, WholeLibrary } from './whole-library';

const MAX_NAMED_GAPS = 4;

/** A cause comes before what may follow from it, such as a type that is not found. */
const KINDS_IN_ORDER: readonly Gap['kind'][] = [
  'syntax-error',
  'limit',
  'unknown-attribute',
  'unexpanded-macro',
  'unread-source',
  'missing-dependency',
  'invalid-export',
  'undecided-cfg',
  'unknown-type',
];

/** The types that the UDL leaves to the crate's proc-macros, and that none of them exports. */
function unexportedTypesOf({ udl, additions }: LinkedCrate): Gap[] {
  const exported = new Set(additions.definitions.map(({ name }) => name));
  const unexported = udl?.summary.macroTypes?.filter(({ name }) => !exported.has(name)) ?? [];
  return unexported.map(({ name }) => ({
    kind: 'unknown-type',
    subject: `the type \`${name}\`, for which no export was found`,
  }));
}

/** The crate's own first. The dependencies that cannot be read are among them. */
export function gapsOf({ crates }: WholeLibrary): Gap[] {
  return crates.flatMap(crate => [
    ...crate.exports.gaps,
    ...metadataOf(crate).gaps,
    ...unexportedTypesOf(crate),
  ]);
}

/** Each subject once, the likeliest causes first. */
export function subjectsOf(gaps: readonly Gap[]): string[] {
  const rankOf = (gap: Gap): number => KINDS_IN_ORDER.indexOf(gap.kind);
  const sorted = gaps.toSorted((first, second) => rankOf(first) - rankOf(second));
  return [...new Set(sorted.map(gap => gap.subject.replace(/\s+/g, ' ')))];
}

/** One sentence with `code` spans. Undefined if there are no gaps. */
export function describeGaps(gaps: readonly Gap[]): string | undefined {
  const subjects = subjectsOf(gaps);
  if (subjects.length === 0) return undefined;
  const named = subjects.slice(0, MAX_NAMED_GAPS);
  const otherCount = subjects.length - named.length;
  if (otherCount > 0) named.push(`and ${otherCount} more`);
  return `Not seen: ${named.join('; ')}.`;
}
