/**
 * A successor is the Rust item that a missing one may have been renamed to. Nothing records a
 * rename, so this goes by what a rename leaves as it was.
 */
import { wordsOf } from '../../base/casing';
import { nearest } from '../../base/spelling';
import type { Declaration } from '../../rust/source/items';
import { docText } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';

export interface Successor {
  readonly name: string;
  /** The sum of the weights of what speaks for it. */
  readonly evidence: number;
}

export const WEIGHTS = {
  /** It could be, and nothing more. */
  fits: 1,
  sharedWord: 1,
  sameArgumentName: 2,
  sameNeighbour: 2,
  similarSpelling: 3,
  sameDocs: 4,
  /** For a type, in proportion. */
  sameMembers: 6,
  sameUses: 6,
} as const;

/** What any two items can have in common. */
export function evidenceOfNameAndDocs(item: Item, oldName: string, rust: Declaration): number {
  const lowerWordsOf = (name: string): string[] => wordsOf(name).map(word => word.toLowerCase());
  const oldWords = lowerWordsOf(oldName);
  const sharedWords = lowerWordsOf(rust.name).filter(word => oldWords.includes(word));
  let evidence = sharedWords.length * WEIGHTS.sharedWord;
  if (nearest(oldName, [rust.name]).length > 0) evidence += WEIGHTS.similarSpelling;
  const docs = docText(item).trim();
  if (docs !== '' && docs === rust.docs.trim()) evidence += WEIGHTS.sameDocs;
  return evidence;
}

/** The best first, and each name once. */
export function ranked(successors: readonly Successor[]): Successor[] {
  const sorted = successors.toSorted((first, second) => second.evidence - first.evidence);
  return sorted.filter(
    ({ name }, index) => sorted.findIndex(other => other.name === name) === index,
  );
}

/** The first of a ranked list, if something speaks for it, and more than for the next. */
export function likeliestOf([best, next]: readonly Successor[]): string | undefined {
  if (!best || best.evidence < WEIGHTS.fits) return undefined;
  return !next || best.evidence > next.evidence ? best.name : undefined;
}
