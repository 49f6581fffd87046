/** Gives the checks of uniffi.toml what the front ends know of the crate. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { mayUseUniffi } from '../../project/cargo/library';
import { configNames } from '../../project/config-names';
import type { Project } from '../../project/project';
import type { Gap } from '../../rust/exports/items';
import { mayHideExports } from '../../rust/lowering';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import type { UdlWorkspace } from '../../udl/workspace';
import { checkUniffiToml } from '../../uniffi-toml/checks';
import type { RustCoverage } from '../../uniffi-toml/checks/names';
import type { Libraries } from '../libraries/libraries';
import { crateApisOf } from './crate-apis';
import { unlistedNamesOf } from './unlisted-names';

const NO_RUST: RustCoverage = { state: 'absent', unlistedNames: new Set() };

/** A uniffi.toml that the generator gets as `--config` holds for every crate of a library. */
const mayHideNames = (gap: Gap): boolean =>
  mayHideExports(gap) || gap.kind === 'missing-dependency' || gap.kind === 'invalid-export';

async function coverageOf(workspace: UdlWorkspace, library: WholeLibrary): Promise<RustCoverage> {
  if (library.index.isEmpty) return NO_RUST;
  const { words, isPartial } = await unlistedNamesOf(workspace, library);
  if (isPartial || library.gaps.some(mayHideNames))
    return { state: 'partial', unlistedNames: words };
  return { state: library.own.exports.setup ? 'whole' : 'absent', unlistedNames: words };
}

/** None for a file that does not parse, and for a crate that does not use UniFFI. */
export async function uniffiTomlDiagnostics(
  { workspace, libraries }: { readonly workspace: UdlWorkspace; readonly libraries: Libraries },
  project: Project,
): Promise<Diagnostic[]> {
  const { crate, config } = project;
  if (!crate || !config?.ast) return [];
  const udlFiles = await workspace.udlFilesOf(crate);
  if (udlFiles.length === 0 && !mayUseUniffi(project)) return [];
  // Fragments may be built by another crate, and then it is that one's uniffi.toml that is read.
  const [first] = await workspace.interfaces(udlFiles);
  const governing = first?.project ?? project;

  // Only names need the Rust, which is slow to read.
  const hasNames = governing.config !== undefined && configNames(governing.config).length > 0;
  const library = hasNames ? await libraries.settled(first?.path ?? config.path) : undefined;
  const rust = library ? await coverageOf(workspace, library) : NO_RUST;
  const units = await workspace.interfaces(udlFiles);
  return checkUniffiToml(governing, { ...crateApisOf(units, library), rust });
}
