/** Judges the edits that a rename provider gives for the Rust, and completes them. */
import type { FileEdit } from '../../base/edits';
import { rangesMeet, type Location } from '../../base/ranges';

const SCAFFOLDING_FILE = /\.uniffi\.rs$/;
/** Cargo's `OUT_DIR`, wherever the target folder is. */
const BUILD_SCRIPT_OUTPUT = /\/build\/[^/]+[-/][0-9a-f]{16}\/out\//;

export const isScaffoldingFile = (path: string): boolean => SCAFFOLDING_FILE.test(path);

/** rust-analyzer edits such a file like any other, but the next build writes it anew. */
export const isGeneratedRust = (path: string): boolean =>
  isScaffoldingFile(path) || BUILD_SCRIPT_OUTPUT.test(path);

export const isTouchedBy = (edits: readonly FileEdit[], location: Location): boolean =>
  edits.some(edit => edit.path === location.path && rangesMeet(edit, location));

/** Adds the edits for places that are not edited yet, since an editor refuses two that overlap. */
export function withFurtherEdits(
  edits: readonly FileEdit[],
  further: readonly FileEdit[],
): FileEdit[] {
  const all = [...edits];
  for (const edit of further) {
    if (!isTouchedBy(all, edit)) all.push(edit);
  }
  return all;
}

const WORD_CHARACTER = /\w/;

/**
 * False for an edit that was made for another text. One that only inserts or deletes is for a
 * field's shorthand, as `Item { name }` becomes `Item { title: name }`.
 */
export function fitsText(edit: FileEdit, text: string, names: readonly string[]): boolean {
  const replaced = text.slice(edit.start, edit.end);
  if (replaced !== '') return names.some(name => replaced.includes(name));
  const splitsWord = [edit.start - 1, edit.start].every(at => WORD_CHARACTER.test(text[at] ?? ''));
  const lineStart = text.lastIndexOf('\n', edit.start - 1) + 1;
  const [line = ''] = text.slice(lineStart).split('\n', 1);
  return !splitsWord && names.some(name => line.includes(name));
}
