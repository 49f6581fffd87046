/** Names the parts of a library's source that were not read, and that may export something. */
import { relativeTo } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { RustCrate, Unexpanded, UnreadPart } from '../index/modules';
import type { RustIndex } from '../index/rust-index';
import type { GapList } from './gap-list';

const locationOf = ({ path, location }: UnreadPart): Location =>
  location ?? { path, start: 0, end: 0 };

/** Such as "`src/lib.rs`", or "`src/lib.rs` in `coins`" for a file of a dependency. */
function describeFile(index: RustIndex, path: string): string {
  const owners = index.crates.filter(({ manifest }) => path.startsWith(`${manifest.root}/`));
  // One crate's folder may be inside another's.
  const [owner = index.crate] = owners.sort(
    (first, second) => second.manifest.root.length - first.manifest.root.length,
  );
  const file = `\`${relativeTo(owner.manifest.root, path)}\``;
  return owner === index.crate ? file : `${file} in \`${owner.manifest.packageName}\``;
}

function addLibraryGaps(index: RustIndex, gaps: GapList): void {
  const { skipped, library } = index.sources;
  for (const part of skipped) {
    const subject = `${describeFile(index, part.path)}, which ${part.reason}`;
    gaps.add('unread-source', subject, locationOf(part));
  }
  for (const { packageName, reason } of library?.missing ?? []) {
    gaps.add('missing-dependency', `the exports of \`${packageName}\`, because ${reason}`);
  }
}

function addFaults(index: RustIndex, crate: RustCrate, gaps: GapList): void {
  const skippedPaths = new Set(index.sources.skipped.map(part => part.path));
  for (const fault of crate.faults.filter(({ path }) => !skippedPaths.has(path))) {
    // A published crate compiles, so what does not parse there is not half-typed.
    const isBeingTyped = crate.isEditable && fault.reason.includes('syntax error');
    const subject = `part of ${describeFile(index, fault.path)}, which ${fault.reason}`;
    gaps.add(isBeingTyped ? 'syntax-error' : 'unread-source', subject, locationOf(fault));
  }
}

export const unexpandedSubject = ({ name }: Pick<Unexpanded, 'name'>): string =>
  `what the macro \`${name}!\` writes`;

function addUnexpanded(call: Unexpanded, gaps: GapList): void {
  const { kind, name, reason, location, isPastLimit } = call;
  const subject =
    kind === 'macro' ? unexpandedSubject(call) : `what is exported inside \`${name}\``;
  gaps.add(isPastLimit ? 'limit' : 'unexpanded-macro', `${subject}, because ${reason}`, location);
}

export function addSourceGaps(index: RustIndex, crate: RustCrate, gaps: GapList): void {
  if (crate === index.crate) addLibraryGaps(index, gaps);
  addFaults(index, crate, gaps);
  for (const call of crate.unexpanded) addUnexpanded(call, gaps);
}
