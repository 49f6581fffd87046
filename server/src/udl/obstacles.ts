/** Why an interface cannot be read whole. In a comparison, the rest would look added or removed. */
import { baseName } from '../base/paths';
import type { Location } from '../base/ranges';
import type { Source, Sources } from '../project/files/sources';
import type { Project, ProjectFault } from '../project/project';
import { apiOf } from './lowering';
import { headOf, itemsOf, nameOf } from './syntax/queries';
import { textOf } from './syntax/spans';
import type { SyntaxTree } from './syntax/syntax-tree';
import type { SyntaxFault } from './syntax/tree';
import { firstUnparsed } from './syntax/unparsed';
import { treeOf } from './trees';
import type { Unit } from './workspace';

export interface Obstacle extends Location {
  readonly message: string;
}

interface ParsedFile extends Pick<Source, 'path' | 'fault'> {
  readonly tree: SyntaxTree;
}

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\//;

/** A stray docstring, a byte-order mark or a no-break space. */
function changesNoMeaning({ code, span }: SyntaxFault): boolean {
  if (code === 'misplaced-docstring') return true;
  return code === 'invalid-character' && textOf(span).trim() === '';
}

function obstacleInFile({ path, tree, fault }: ParsedFile): Obstacle | undefined {
  const startOfFile = { path, start: 0, end: 0 };
  if (fault) return { ...startOfFile, message: fault.message };
  if (LFS_POINTER.test(tree.text))
    return { ...startOfFile, message: "This is a Git LFS pointer, and not the file's content." };
  const unparsed = firstUnparsed(tree, changesNoMeaning);
  return unparsed && { path, ...tree.rangeOf(unparsed.span), message: unparsed.message };
}

function filesThatMustParse({ model, siblings }: Unit, sources: Sources): ParsedFile[] {
  const ownFiles = model.files.map(file => ({ ...file, fault: sources.peek(file.path)?.fault }));
  if (model.namespace) return ownFiles;
  // A fragment stands alone if the file with its namespace cannot be read.
  return [...ownFiles, ...siblings.map(source => ({ ...source, tree: treeOf(source) }))];
}

/** An item that parses but is left out of the API, since UniFFI refuses it. */
function itemMissingFromApi(unit: Unit): Obstacle | undefined {
  const api = apiOf(unit);
  const items = unit.model.definitions.flatMap(itemsOf);
  const missing = items.find(item => !api.elementOf(item));
  if (!missing) return undefined;
  const message =
    nameOf(missing) === undefined
      ? `This ${missing.kind} lacks its name or its type.`
      : `UniFFI allows no ${missing.kind} here.`;
  return { ...unit.model.locate(headOf(missing)), message };
}

/** Cargo.toml decides which files are joined, and uniffi.toml what the bindings hold. */
const leavesApiInDoubt = ({ kind, path }: ProjectFault): boolean =>
  kind === 'broken-file' && baseName(path) !== 'Cargo.lock';

export const obstacleInProject = ({ faults }: Project): Obstacle | undefined =>
  faults.find(leavesApiInDoubt);

export function obstacleIn(unit: Unit, sources: Sources): Obstacle | undefined {
  for (const file of filesThatMustParse(unit, sources)) {
    const obstacle = obstacleInFile(file);
    if (obstacle) return obstacle;
  }
  return itemMissingFromApi(unit) ?? obstacleInProject(unit.project);
}
