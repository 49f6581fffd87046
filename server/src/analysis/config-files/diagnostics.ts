/** Gives the checks of uniffi.toml what the front ends know of the crate. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Project } from '../../project/project';
import { apiOf } from '../../udl/lowering';
import type { UdlWorkspace } from '../../udl/workspace';
import { checkUniffiToml } from '../../uniffi-toml/checks';
import { readRustWords } from '../../uniffi-toml/checks/rust-words';

/** None for a file that does not parse, and for a crate without UDL. */
export async function uniffiTomlDiagnostics(
  workspace: UdlWorkspace,
  project: Project,
): Promise<Diagnostic[]> {
  if (!project.crate || !project.config?.ast) return [];
  const rust = await readRustWords(workspace, project);
  const units = await workspace.interfaces(await workspace.udlFilesOf(project.crate));
  const [first] = units;
  // Fragments may be built by another crate, and then it is that one's uniffi.toml that is read.
  return first ? checkUniffiToml(first.project, { apis: units.map(apiOf), rust }) : [];
}
