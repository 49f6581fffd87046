/** Names the parts of a library's source that were not read, and that may export something. */
import { baseName } from '../../base/paths';
import type { RustCrate } from '../index/modules';
import type { RustIndex } from '../index/rust-index';
import type { GapList } from './gap-list';

const startOf = (path: string): { path: string; start: number; end: number } => ({
  path,
  start: 0,
  end: 0,
});

function addLibraryGaps(index: RustIndex, gaps: GapList): void {
  const { skipped, library } = index.sources;
  for (const { path, reason } of skipped) {
    gaps.add('unread-source', `\`${index.shortPathOf(path)}\`, which ${reason}`, startOf(path));
  }
  for (const { packageName, reason } of library?.missing ?? []) {
    gaps.add('missing-dependency', `the exports of \`${packageName}\`, because ${reason}`);
  }
}

export function addSourceGaps(index: RustIndex, crate: RustCrate, gaps: GapList): void {
  if (crate === index.crate) addLibraryGaps(index, gaps);
  const skippedPaths = new Set(index.sources.skipped.map(part => part.path));
  for (const { path, reason } of crate.faults) {
    if (skippedPaths.has(path)) continue;
    // A published crate compiles, so what does not parse there is not half-typed.
    const isBeingTyped = crate.isEditable && reason.includes('syntax error');
    const file = crate.isEditable
      ? `\`${index.shortPathOf(path)}\``
      : `\`${baseName(path)}\` in \`${crate.manifest.packageName}\``;
    const subject = `part of ${file}, which ${reason}`;
    gaps.add(isBeingTyped ? 'syntax-error' : 'unread-source', subject, startOf(path));
  }
}
