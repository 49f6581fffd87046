/** Names, in one line, what could not be seen of a library. */
import type { OutsideType } from '../../api';
import type { Gap } from '../../rust/exports/items';
import type { LinkedCrate, WholeLibrary } from '../../scaffolding/whole-library';
import { apiOf } from '../../udl/lowering';
import { metadataOf } from './metadata';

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

/** The types that a crate's UDL only names, and that the crate which should have them lacks. */
function unexportedTypesOf(library: WholeLibrary, crate: LinkedCrate): Gap[] {
  const isUnexported = ({ name, crate: path }: OutsideType): boolean => {
    const [crateName] = path?.split('::') ?? [];
    const api = crateName === undefined ? library.apiOf(crate) : library.apiOfCrateNamed(crateName);
    if (!api) return false;
    const definition = api.resolve({ kind: 'named', name });
    return !definition || (definition.kind === 'outside' && definition.crate === undefined);
  };
  const definitions = crate.udl ? apiOf(crate.udl).definitions : [];
  return definitions
    .filter(definition => definition.kind === 'outside')
    .filter(isUnexported)
    .map(({ name }) => ({
      kind: 'unknown-type',
      subject: `the type \`${name}\`, for which no export was found`,
    }));
}

/** The crate's own first. The dependencies that cannot be read are among them. */
export function gapsOf(library: WholeLibrary): Gap[] {
  return library.crates.flatMap(crate => [
    ...crate.exports.gaps,
    ...metadataOf(crate).gaps,
    ...unexportedTypesOf(library, crate),
  ]);
}

export function likeliestCausesFirst(gaps: readonly Gap[]): Gap[] {
  const rankOf = (gap: Gap): number => KINDS_IN_ORDER.indexOf(gap.kind);
  return gaps.toSorted((first, second) => rankOf(first) - rankOf(second));
}

/** Each subject once, the likeliest causes first. */
export function subjectsOf(gaps: readonly Gap[]): string[] {
  const sorted = likeliestCausesFirst(gaps);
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
