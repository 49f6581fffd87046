/** Suggestions for a misspelt name. */
import { distance } from 'fastest-levenshtein';

const MAX_SUGGESTIONS = 3;
const MAX_TYPOS = 3;

/** Two neighbouring letters swapped are one typo, though two edits. */
function isSwap(word: string, other: string): boolean {
  if (word === other || word.length !== other.length) return false;
  let index = 0;
  while (word[index] === other[index]) index++;
  const areCrossed = word[index] === other[index + 1] && word[index + 1] === other[index];
  return areCrossed && word.slice(index + 2) === other.slice(index + 2);
}

/** One for every four letters. A word of one or two letters may differ only in case. */
function typosAllowedIn({ length }: string): number {
  if (length < 3) return 0;
  return Math.min(MAX_TYPOS, Math.max(1, Math.floor(length / 4)));
}

/** The candidates that `word` may be a misspelling of, the nearest first. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const lowerWord = word.toLowerCase();
  const allowed = typosAllowedIn(word);
  const near: { candidate: string; typos: number }[] = [];
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const lowerCandidate = candidate.toLowerCase();
    const typos = isSwap(lowerWord, lowerCandidate) ? 1 : distance(lowerWord, lowerCandidate);
    if (typos <= allowed) near.push({ candidate, typos });
  }
  near.sort((a, b) => a.typos - b.typos || (a.candidate < b.candidate ? -1 : 1));
  return near.slice(0, MAX_SUGGESTIONS).map(({ candidate }) => candidate);
}
