/**
 * The one decision on whether a file is ours to change. Every edit of the command and the server
 * asks here.
 */
import { ancestorsOf, isInside, isUdlPath, joinPath, parentOf } from '../base/paths';
import { hasEndingOfOtherLanguage } from '../project/files/other-languages';
import type { Source, Sources } from '../project/files/sources';
import { VENDOR_MARKER } from '../project/files/walk';
import { hasNamespace } from '../udl/fragments';
import { treeOf } from '../udl/trees';

/** What is to be written. */
export type WriteKind =
  /** An edit of the file as UDL. */
  | 'udl'
  /** An edit of a file in its own language: Rust, TOML, or what an editor has opened as UDL. */
  | 'text'
  /** A new text that owes nothing to the old one. */
  | 'whole-file';

export interface WriteRefusal {
  readonly kind: 'dependency' | 'other-language' | 'not-udl' | 'unreadable' | 'second-name';
  /** Whole sentences that start with "This". */
  readonly message: string;
}

/** Cargo's folders for downloads, each with what it holds. */
const CARGO_DOWNLOADS = [
  { folder: 'registry/src', title: 'a published crate' },
  { folder: 'git/checkouts', title: 'a git dependency' },
];

async function holds(sources: Sources, folder: string, name: string): Promise<boolean> {
  const { fault } = await sources.readSaved(joinPath(folder, name));
  return fault === undefined;
}

async function someFolderHolds(sources: Sources, path: string, name: string): Promise<boolean> {
  for (const folder of ancestorsOf(path)) {
    if (await holds(sources, folder, name)) return true;
  }
  return false;
}

async function dependencyMessage(sources: Sources, path: string): Promise<string | undefined> {
  const { cargoHome, realPath } = sources.host;
  const homes = cargoHome === undefined ? [] : [cargoHome, realPath?.(cargoHome) ?? cargoHome];
  for (const { folder, title } of CARGO_DOWNLOADS) {
    const isInHome = homes.some(home => isInside(joinPath(home, folder), path));
    // The marker alone proves nothing: it comes along when a user copies a crate to patch it.
    const isInOtherHome =
      path.includes(`/${folder}/`) && (await someFolderHolds(sources, path, '.cargo-ok'));
    if (isInHome || isInOtherHome) return `This file is in cargo's own copy of ${title}.`;
  }
  if (!(await someFolderHolds(sources, path, VENDOR_MARKER))) return undefined;
  return 'This file is in a vendored crate, which cargo refuses to build once it has changed.';
}

/** An edit made for the text on disk would land on the wrong lines of the editor's text. */
function openNameOf(sources: Sources, path: string): string | undefined {
  const { realPath } = sources.host;
  if (!realPath || sources.isOpen(path)) return undefined;
  const real = realPath(path);
  return sources.openPaths.find(open => realPath(open) === real);
}

/** Without the ending, only a whole interface with no syntax error is surely UDL. */
function isSurelyUdl(source: Source): boolean {
  const isInNoFolder = parentOf(source.path) === undefined;
  if (isUdlPath(source.path) || isInNoFolder) return true;
  if (hasEndingOfOtherLanguage(source.path)) return false;
  return hasNamespace(source) && treeOf(source).pieces.every(piece => piece.faults.length === 0);
}

/** Why a file must be left as it is, or undefined if it may be written. */
export async function writeRefusal(
  sources: Sources,
  path: string,
  kind: WriteKind,
): Promise<WriteRefusal | undefined> {
  // Writing follows links, so the place that a link leads to counts as well.
  for (const name of new Set([path, sources.host.realPath?.(path) ?? path])) {
    const message = await dependencyMessage(sources, name);
    if (message !== undefined) return { kind: 'dependency', message };
  }
  if (kind === 'whole-file') return undefined;

  const source = await sources.read(path);
  const { fault } = source;
  if (fault?.kind === 'other-language') return { kind: fault.kind, message: fault.message };
  // Text that could not be decoded has lost bytes.
  if (fault && fault.kind !== 'missing') return { kind: 'unreadable', message: fault.message };
  const openName = openNameOf(sources, path);
  if (openName !== undefined) {
    return { kind: 'second-name', message: `This file is open under another name, ${openName}.` };
  }
  if (kind === 'udl' && !isSurelyUdl(source)) {
    const message = hasEndingOfOtherLanguage(path)
      ? 'This is not a UDL file.'
      : 'This file does not end in `.udl`, and is not UDL with a namespace and no syntax error.';
    return { kind: 'not-udl', message };
  }
  return undefined;
}
