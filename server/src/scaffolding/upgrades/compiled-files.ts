/** The Rust files that cargo compiles for a package, with the dependencies that each can name. */
import { groupBy } from '../../base/collections';
import { joinPath } from '../../base/paths';
import { valueAt } from '../../base/tables';
import type { Dependency } from '../../project/cargo/crate';
import type { RustIndex } from '../../rust/index/rust-index';
import type { CrateCheckContext } from '../crate-check';
import { findBinaries } from '../wiring/binaries';

export interface CompiledFile {
  readonly path: string;
  readonly text: string;
  readonly section: Dependency['section'];
  /** A `cfg` or a required feature may keep it out of a build. */
  readonly isOptional: boolean;
}

function libraryFiles(index: RustIndex): CompiledFile[] {
  const bodies = index.crate.modules.flatMap(module =>
    module.bodies.map(({ path }) => ({ path, isOptional: module.conditions.length > 0 })),
  );
  return [...groupBy(bodies, body => body.path)].map(([path, inFile]) => ({
    path,
    text: index.textOf(path),
    section: 'dependencies',
    isOptional: inFile.every(body => body.isOptional),
  }));
}

type Target = Omit<CompiledFile, 'text'>;

function buildScripts({ crate, manifests }: CrateCheckContext): Target[] {
  const stated = valueAt(manifests.own.value, 'package', 'build');
  if (stated === false) return [];
  const path = joinPath(crate.root, typeof stated === 'string' ? stated : 'build.rs');
  return [{ path, section: 'build-dependencies', isOptional: false }];
}

async function binaries(context: CrateCheckContext): Promise<Target[]> {
  return [...(await findBinaries(context))].map(([path, requiredFeatures]) => ({
    path,
    section: 'dependencies',
    isOptional: requiredFeatures.length > 0,
  }));
}

/** Of a build script or a binary, only the root file is read. */
export async function compiledFilesOf(context: CrateCheckContext): Promise<CompiledFile[]> {
  const files = libraryFiles(context.library.index);
  for (const target of [...buildScripts(context), ...(await binaries(context))]) {
    const text = await context.workspace.sources.readText(target.path);
    const isNew = files.every(({ path }) => path !== target.path);
    if (text !== undefined && isNew) files.push({ ...target, text });
  }
  return files;
}
