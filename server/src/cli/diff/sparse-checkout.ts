/** What a sparse checkout leaves out must not look removed, nor hide a change. */
import { isInside, isRustPath, parentOf } from '../../base/paths';
import { errorAbout, shownRef } from './messages';
import type { Past } from './past';
import type { Side } from './sides';

/** Throws if the index shows a change in a file that a sparse checkout leaves out. */
export function requireUnchangedIfAbsent({ snapshot, ref }: Past, paths: readonly string[]): void {
  const changed = paths.find(path => snapshot.sparseState(path) === 'changed');
  if (changed === undefined) return;
  throw errorAbout(
    changed,
    `This file has changed since ${shownRef(ref)}, but is not checked out.`,
  );
}

/** The Rust files in the folders of those crates that a sparse checkout leaves out. */
export function rustOfAbsentCrates({ snapshot }: Past, manifests: readonly string[]): string[] {
  const absent = manifests.filter(path => snapshot.sparseState(path) !== undefined);
  const roots = absent.flatMap(path => parentOf(path) ?? []);
  return snapshot.paths.filter(
    path => isRustPath(path) && roots.some(root => isInside(root, path)),
  );
}

/** A module that is left out of a crate that is there would look removed. */
export async function requireCheckedOutRust(past: Past, { apis }: Side): Promise<void> {
  for (const api of apis) {
    const files = await past.analysis.apiChanges.rustFilesAt(api.path);
    const absent = files.find(path => past.snapshot.sparseState(path) !== undefined);
    if (absent !== undefined)
      throw errorAbout(
        absent,
        'This file is part of a crate that is compared, but is not checked out.',
      );
  }
}
