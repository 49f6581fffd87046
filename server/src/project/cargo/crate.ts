/** Reads what Cargo would, without running it. */
import { joinPath } from '../../base/paths';
import { stringAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import { readDependencies, rustName, type Dependency } from './dependencies';
import { folderOf, manifestFilesAbove, manifestFilesIn, type ManifestFiles } from './manifests';

export { rustName, type Dependency } from './dependencies';
export { folderOf, readToml } from './manifests';

export interface Manifests extends ManifestFiles {
  /** Those of `own`; if that is a workspace's alone, its shared ones. */
  readonly dependencies: readonly Dependency[];
}

export interface Crate {
  readonly root: string;
  readonly packageName: string;
  /** The name in generated symbols and in other crates' `[External="…"]`. */
  readonly libName: string;
  /** The library's root source file. */
  readonly libPath: string;
  readonly dependencies: readonly Dependency[];
}

async function withDependencies(sources: Sources, files: ManifestFiles): Promise<Manifests> {
  return { ...files, dependencies: await readDependencies(sources, files) };
}

/** The manifests that govern a file. */
export async function findManifests(
  sources: Sources,
  path: string,
): Promise<Manifests | undefined> {
  const files = await manifestFilesAbove(sources, path);
  return files && withDependencies(sources, files);
}

export function crateOf(manifests: Manifests): Crate | undefined {
  const { value, fault, text } = manifests.own;
  // A manifest that is being edited still marks a crate.
  const packageName = fault
    ? /^name\s*=\s*"([^"\n]+)"/m.exec(text)?.[1]
    : stringAt(value, 'package', 'name');
  if (packageName === undefined) return undefined;
  const root = folderOf(manifests.own);
  return {
    root,
    packageName,
    libName: stringAt(value, 'lib', 'name') ?? rustName(packageName),
    libPath: joinPath(root, stringAt(value, 'lib', 'path') ?? 'src/lib.rs'),
    dependencies: manifests.dependencies,
  };
}

/** Where the build script is, or would be. */
export function buildScriptPathOf(crate: Crate, manifests: Manifests | undefined): string {
  return joinPath(crate.root, stringAt(manifests?.own.value, 'package', 'build') ?? 'build.rs');
}

export interface PathReader {
  readonly sources: Sources;
  /** The one path of a folder that a manifest names. */
  identify(folder: string): string;
}

/** A manifest may spell a path in any way that the disk accepts. */
export function withOnePathEach(reader: PathReader, crate: Crate): Crate {
  const dependencies = crate.dependencies.map(dependency =>
    dependency.path === undefined
      ? dependency
      : { ...dependency, path: reader.identify(dependency.path) },
  );
  const libPath = reader.sources.host.canonicalPath?.(crate.libPath) ?? crate.libPath;
  return { ...crate, libPath, dependencies };
}

/** The crate whose Cargo.toml is in this folder. */
export async function crateAt(sources: Sources, root: string): Promise<Crate | undefined> {
  const files = await manifestFilesIn(sources, root);
  return files && crateOf(await withDependencies(sources, files));
}
