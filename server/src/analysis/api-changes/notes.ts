/** Says what a comparison of two versions of a crate has left out. */
import { childrenOf, type Element } from '../../api';
import type { Pair } from '../../api-diff';
import { inlineCode } from '../../base/markdown';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { subjectsOf } from '../libraries/gaps';

const MAX_LISTED = 3;

/** "a; b; c; and 2 more" */
function listed(phrases: readonly string[], separator: string): string {
  const distinct = [...new Set(phrases)];
  const otherCount = distinct.length - MAX_LISTED;
  const others = otherCount > 0 ? [`and ${otherCount} more`] : [];
  return [...distinct.slice(0, MAX_LISTED), ...others].join(separator);
}

const nameOf = ({ own }: WholeLibrary): string => inlineCode(own.exports.crate.packageName);

/** For a crate whose UDL was compared with a UDL file that has no Rust beside it. */
export function noteOnUncomparedRust(library: WholeLibrary): string[] {
  if (library.own.exports.items.every(item => item.kind === 'custom')) return [];
  const limit = `Of what ${nameOf(library)} exports with proc-macros`;
  return [`${limit}, only what an old UDL file declares is compared, since one side has no Rust.`];
}

function noteOnGaps({ old, fresh }: Pair<WholeLibrary>): string[] {
  const gaps = [...fresh.own.exports.gaps, ...old.own.exports.gaps];
  // A crate that is written in UDL alone needs nothing from its dependencies' Rust.
  const hasExports = [old, fresh].some(({ own }) => own.exports.items.length > 0);
  const ofNote = gaps.filter(({ kind }) => hasExports || kind !== 'missing-dependency');
  if (ofNote.length === 0) return [];
  const subjects = listed(subjectsOf(ofNote), '; ');
  return [`In ${nameOf(fresh)}, this was not seen, and so not compared: ${subjects}.`];
}

const outermostConditional = (element: Element): Element[] =>
  element.certainty === 'conditional'
    ? [element]
    : childrenOf(element).flatMap(outermostConditional);

function noteOnConditions(library: WholeLibrary): string[] {
  const conditional = library.api.definitions.flatMap(outermostConditional);
  if (conditional.length === 0) return [];
  const names = listed(
    conditional.map(({ key }) => inlineCode(key)),
    ', ',
  );
  return [`In ${nameOf(library)}, it is not known which builds have ${names}.`];
}

/** `comparedRoots` are the folders of all the crates that are compared in this run. */
export function notesOnCrate(
  libraries: Pair<WholeLibrary>,
  comparedRoots: ReadonlySet<string>,
): string[] {
  const { fresh } = libraries;
  const notes = [...noteOnGaps(libraries), ...noteOnConditions(fresh)];
  const [, ...linked] = fresh.crates.map(({ exports }) => exports.crate);
  const others = linked.filter(crate => !comparedRoots.has(crate.root));
  if (others.length === 0) return notes;
  const names = listed(
    others.map(crate => inlineCode(crate.packageName)),
    ', ',
  );
  return [
    ...notes,
    `The library of ${nameOf(fresh)} also holds crates that were not compared: ${names}.`,
  ];
}
