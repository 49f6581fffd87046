/** Finds out which UDL a build has read, from what cargo and rustc leave in the target folder. */
import { baseName, isInside, joinPath, parentOf, stemOf } from '../../base/paths';
import type { Crate } from '../../project/cargo/crate';
import { itemsOf, nameOf } from '../../udl/syntax/queries';
import type { UdlWorkspace, Unit } from '../../udl/workspace';
import { isScaffoldingPath, type GeneratedScaffolding } from './generated-sites';

/** The scaffolding that rustc read to make this file. Undefined if its list cannot be found. */
export async function scaffoldingNamesIn(
  { sources }: UdlWorkspace,
  outputFile: string,
): Promise<string[] | undefined> {
  const folder = parentOf(outputFile) ?? outputFile;
  const list = await sources.readText(
    joinPath(folder, `${stemOf(outputFile).replace(/^lib/, '')}.d`),
  );
  // It is a Makefile, in which each file that was read has an empty rule.
  const names = list?.split(/\r?\n/).filter(line => line.endsWith(':') && !line.startsWith('#'));
  return names?.map(line => line.slice(0, -1).replaceAll('\\ ', ' ')).filter(isScaffoldingPath);
}

/** The file that the build script gave to UniFFI, which tells cargo to watch it. */
async function watchedUdlOf(
  workspace: UdlWorkspace,
  crate: Crate,
  scaffoldingPath: string,
): Promise<string | undefined> {
  const printed = await workspace.sources.readText(joinPath(scaffoldingPath, '../../output'));
  const watched = [...(printed ?? '').matchAll(/^cargo::?rerun-if-changed=(.+?)\r?$/gm)];
  const paths = watched.map(([, path = '']) => workspace.identify(joinPath(crate.root, path)));
  return paths.findLast(path => `${stemOf(path)}.uniffi.rs` === baseName(scaffoldingPath));
}

export interface ScaffoldingFile {
  readonly path: string;
  readonly scaffolding: GeneratedScaffolding;
}

/** The interface that a file of scaffolding was generated from. */
export async function interfaceBehind(
  workspace: UdlWorkspace,
  crate: Crate,
  { path, scaffolding }: ScaffoldingFile,
): Promise<Unit | undefined> {
  const listed = await workspace.udlFilesOf(crate);
  const watched = await watchedUdlOf(workspace, crate, path);
  const units = await workspace.interfaces(listed);
  const namesakes = units.filter(
    ({ model }) => model.namespace?.name?.text === scaffolding.namespace,
  );
  // A script that joins or rewrites UDL gives UniFFI a file of its own making.
  const joined = namesakes.find(({ model }) => model.files.length > 1);
  if (watched !== undefined && parentOf(watched) !== parentOf(path)) {
    const isKeptElsewhere = !joined && !isInside(crate.root, watched);
    const isSource = listed.includes(watched) || isKeptElsewhere || namesakes.length === 0;
    if (isSource) return workspace.unit(watched);
  }
  const sameStem = namesakes.find(unit => `${stemOf(unit.path)}.uniffi.rs` === baseName(path));
  return joined ?? sameStem ?? namesakes[0];
}

/** A script may leave out a fragment, as when a feature is off. */
export function filesReadOf({ model }: Unit, { sites }: GeneratedScaffolding): string[] {
  const generated = new Set(sites.flatMap(site => ('names' in site ? site.names.slice(0, 1) : [])));
  const wasRead = model.files.filter(({ tree }) => {
    const declared = tree.definitions
      .flatMap(definition => (definition.kind === 'namespace' ? itemsOf(definition) : [definition]))
      .filter(({ kind }) => kind !== 'namespace' && kind !== 'typedef' && kind !== 'argument');
    return declared.length === 0 || declared.some(item => generated.has(nameOf(item) ?? ''));
  });
  return wasRead.map(file => file.path);
}
