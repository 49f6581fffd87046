/** Which manifests govern a file, by cargo's rules for finding a workspace's root. */
import { ancestorsOf, isInside, joinPath, parentOf } from '../../base/paths';
import { stringAt, stringsAt, tableAt, valueAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import { parseToml, type TomlDocument } from '../toml';

export interface ManifestFiles {
  /** The nearest Cargo.toml, which may be a workspace's alone. */
  readonly own: TomlDocument;
  /** The one with `[workspace]`, which may be the same. Never one that excludes the crate. */
  readonly workspace?: TomlDocument;
}

export const folderOf = (manifest: TomlDocument): string => joinPath(manifest.path, '..');

const parsed = new WeakMap<object, TomlDocument>();

export async function readToml(sources: Sources, path: string): Promise<TomlDocument | undefined> {
  const source = await sources.read(path);
  if (source.fault?.kind === 'missing') return undefined;
  if (!parsed.has(source)) parsed.set(source, parseToml(source));
  return parsed.get(source);
}

const readManifest = (sources: Sources, folder: string): Promise<TomlDocument | undefined> =>
  readToml(sources, joinPath(folder, 'Cargo.toml'));

/** A manifest that is being edited, and does not parse, still marks a workspace. */
const isWorkspaceRoot = ({ value, fault, text }: TomlDocument): boolean =>
  fault ? /^\s*\[workspace/m.test(text) : tableAt(value, 'workspace') !== undefined;

/** Cargo compares both lists as path prefixes here, so a glob in either matches nothing. */
function excludes(root: TomlDocument, manifest: TomlDocument): boolean {
  const isListedIn = (key: string): boolean =>
    (stringsAt(root.value, 'workspace', key) ?? [])
      .map(entry => joinPath(folderOf(root), entry))
      .some(listed => listed === manifest.path || isInside(listed, manifest.path));
  return isListedIn('exclude') && !isListedIn('members');
}

async function findWorkspaceRoot(
  sources: Sources,
  own: TomlDocument,
): Promise<TomlDocument | undefined> {
  if (isWorkspaceRoot(own)) return own;
  for (const folder of ancestorsOf(own.path)) {
    // What `cargo package` unpacks belongs to no workspace.
    if (folder.endsWith('/target/package')) return undefined;
    const manifest = await readManifest(sources, folder);
    if (!manifest) continue;
    const statedRoot = stringAt(manifest.value, 'package', 'workspace');
    if (statedRoot !== undefined) return readManifest(sources, joinPath(folder, statedRoot));
    if (isWorkspaceRoot(manifest) && !excludes(manifest, own)) return manifest;
  }
  return undefined;
}

/** Undefined unless this very folder has a Cargo.toml. */
export async function manifestFilesIn(
  sources: Sources,
  folder: string,
): Promise<ManifestFiles | undefined> {
  const own = await readManifest(sources, folder);
  return own && { own, workspace: await findWorkspaceRoot(sources, own) };
}

export async function manifestFilesAbove(
  sources: Sources,
  path: string,
): Promise<ManifestFiles | undefined> {
  for (let folder = parentOf(path); folder !== undefined; folder = parentOf(folder)) {
    const files = await manifestFilesIn(sources, folder);
    if (files) return files;
  }
  return undefined;
}

/** The version that the package in this folder states, or inherits from its workspace. */
export async function packageVersionIn(
  sources: Sources,
  folder: string,
): Promise<string | undefined> {
  const files = await manifestFilesIn(sources, folder);
  const isInherited = valueAt(files?.own.value, 'package', 'version', 'workspace') === true;
  return isInherited
    ? stringAt(files?.workspace?.value, 'workspace', 'package', 'version')
    : stringAt(files?.own.value, 'package', 'version');
}
