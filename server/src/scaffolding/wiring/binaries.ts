/** Finds and reads a crate's binaries, such as its `uniffi-bindgen`. */
import { joinPath, relativeTo } from '../../base/paths';
import { stringAt, stringsAt, valueAt } from '../../base/tables';
import type { CrateCheckContext } from '../crate-check';
import { readProgram, type Program } from './programs';
import type { Wiring } from './wiring';

export interface Binary {
  readonly program: Program;
  /** Cargo leaves it out unless all of these are on. */
  readonly requiredFeatures: readonly string[];
}

const DISCOVERED = /^src\/(?:main|bin\/[^/]+|bin\/[^/]+\/main)\.rs$/;

/** The required features of each binary, by its source file. */
export async function findBinaries(
  context: CrateCheckContext,
): Promise<Map<string, readonly string[]>> {
  const { crate, manifests, workspace } = context;
  const found = new Map<string, readonly string[]>();
  if (valueAt(manifests.own.value, 'package', 'autobins') !== false) {
    const { files } = await workspace.rustFilesOf(crate);
    const discovered = files.filter(path => DISCOVERED.test(relativeTo(crate.root, path)));
    for (const path of discovered) found.set(path, []);
  }
  const stated = valueAt(manifests.own.value, 'bin');
  for (const table of Array.isArray(stated) ? stated : []) {
    const name = stringAt(table, 'name');
    const path = stringAt(table, 'path');
    const usualPaths = [`src/bin/${name}.rs`, `src/bin/${name}/main.rs`];
    if (name === crate.packageName) usualPaths.push('src/main.rs');
    for (const candidate of path === undefined ? usualPaths : [path]) {
      found.set(joinPath(crate.root, candidate), stringsAt(table, 'required-features') ?? []);
    }
  }
  return found;
}

export async function readBinaries(wiring: Wiring): Promise<Binary[]> {
  const binaries: Binary[] = [];
  for (const [path, requiredFeatures] of await findBinaries(wiring)) {
    const source = await wiring.workspace.sources.read(path);
    if (!source.text.includes('uniffi')) continue;
    const program = readProgram(source, wiring.library.cargo.crates[0]);
    if (program) binaries.push({ program, requiredFeatures });
  }
  return binaries;
}
