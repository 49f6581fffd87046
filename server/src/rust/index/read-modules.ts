/** Puts a crate's modules together from its files, as rustc finds them. */
import { getOrCreate } from '../../base/collections';
import { baseName, joinPath, parentOf, stemOf } from '../../base/paths';
import type { Body, RustFile, RustMacro, RustModule } from '../source/items';
import { stringIn } from '../source/token-text';
import { scaffoldingStemOf } from './includes';
import { Module, type RustCrate } from './modules';

/** Undefined for a file that is missing, cannot be read, or is past the index's limits. */
export type ReadRustFile = (path: string) => Promise<RustFile | undefined>;

/** A file that may hold a module. */
interface ModuleFile {
  readonly path: string;
  /** Where its own `mod` lines look for their files. */
  readonly childFolder: string;
}

/** The surroundings of a body that is being read. */
interface Context {
  readonly readFile: ReadRustFile;
  readonly childFolder: string;
  /** What a `#[path]` is relative to. */
  readonly pathBase: string;
  /** The files that lead here, which a loop would enter again. */
  readonly enclosingFiles: readonly string[];
}

const folderOf = (path: string): string => parentOf(path) ?? '';

/** A crate's root, a `mod.rs`, and a file that `#[path]` or `include!` names. */
const withChildrenBeside = (path: string): ModuleFile => ({ path, childFolder: folderOf(path) });

/** Where `mod name;` may be, if it has no `#[path]`. */
function conventionalFiles(folder: string, name: string): ModuleFile[] {
  const paths = [`${name}.rs`, `${name}/mod.rs`].map(relative => joinPath(folder, relative));
  return paths.map(path => {
    if (baseName(path) === 'mod.rs') return withChildrenBeside(path);
    return { path, childFolder: joinPath(folderOf(path), stemOf(path)) };
  });
}

/** False if the file could not be read. */
async function addFile(
  module: Module,
  { path, childFolder }: ModuleFile,
  { readFile, enclosingFiles }: Pick<Context, 'readFile' | 'enclosingFiles'>,
): Promise<boolean> {
  if (enclosingFiles.includes(path)) return false;
  const file = await readFile(path);
  if (!file) return false;
  await addBody(module, file.body, {
    readFile,
    childFolder,
    pathBase: folderOf(path),
    enclosingFiles: [...enclosingFiles, path],
  });
  return true;
}

async function addChildModule(parent: Module, item: RustModule, context: Context): Promise<void> {
  const module = new Module(parent.crate, item.name, parent);
  parent.children.set(item, module);
  const pathAttributes = item.attributes.filter(attribute => attribute.name === 'path');
  const hasConditionalPath = pathAttributes.some(attribute => attribute.isConditional);
  module.isIncomplete = item.isOpaque || hasConditionalPath;

  const written = pathAttributes[0] && stringIn(pathAttributes[0].value);
  const statedPath = written === undefined ? undefined : joinPath(context.pathBase, written);
  if (item.body) {
    const folder = statedPath ?? joinPath(context.childFolder, item.name);
    return addBody(module, item.body, { ...context, childFolder: folder, pathBase: folder });
  }

  const candidates =
    statedPath === undefined
      ? conventionalFiles(context.childFolder, item.name)
      : [withChildrenBeside(statedPath)];
  for (const candidate of candidates) {
    if (await addFile(module, candidate, context)) return;
  }
  module.isIncomplete = true;
  // Under a `cfg`, a crate builds without the file.
  if (item.isConditional || hasConditionalPath) return;
  const reason = `declares \`mod ${item.name}\`, whose file was not found`;
  parent.crate.faults.push({ path: item.path, reason });
}

/** An `include!` of a file that can be read is replaced by that file's items. */
async function addCall(module: Module, call: RustMacro, context: Context): Promise<void> {
  const included = call.name === 'include' ? stringIn(call.text) : undefined;
  if (included !== undefined) {
    const path = joinPath(folderOf(call.path), included);
    if (await addFile(module, withChildrenBeside(path), context)) return;
    if (scaffoldingStemOf(call) === undefined) {
      module.crate.faults.push({ path: call.path, reason: 'includes a file that was not found' });
    }
  }
  module.calls.push(call);
}

/** Its traits and `impl` blocks count, and its modules do not. */
function hasIncompletePart(body: Body): boolean {
  const traits = body.items.filter(item => item.kind === 'trait');
  return body.isIncomplete || [...body.impls, ...traits].some(inner => inner.body.isIncomplete);
}

async function addBody(module: Module, body: Body, context: Context): Promise<void> {
  module.bodies.push(body);
  if (body.isIncomplete) module.isIncomplete = true;
  if (hasIncompletePart(body)) {
    const reason = 'has a syntax error, or syntax that this tool does not know';
    module.crate.faults.push({ path: body.path, reason });
  }
  for (const use of body.uses) getOrCreate(module.uses, use.name, () => []).push(use);
  for (const item of body.impls) module.impls.push({ item, module });
  for (const item of body.items) {
    getOrCreate(module.items, item.name, () => []).push({ item, module });
    if (item.kind === 'module') await addChildModule(module, item, context);
  }
  for (const call of body.calls) await addCall(module, call, context);
}

/** Fills in a new crate. If its root file cannot be read, its root module has no body. */
export async function readModules(crate: RustCrate, readFile: ReadRustFile): Promise<void> {
  const rootFile = withChildrenBeside(crate.manifest.libPath);
  const wasRead = await addFile(crate.root, rootFile, { readFile, enclosingFiles: [] });
  if (!wasRead) crate.root.isIncomplete = true;
}
