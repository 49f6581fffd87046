import type { Analysis } from '../../analysis/state';
import { diagnosticAt } from '../../diagnostics/levels';
import type { Diagnostic, FixContext } from '../../diagnostics/rule';
import { unusedFile } from '../../diagnostics/tool-rules';
import type { Project } from '../../project/project';
import { isProjectFile } from '../../project/workspace';
import { tellVersionNotice } from '../context';
import { findingOf, type Finding } from '../finding';
import type { Inputs } from '../inputs';

/** The findings in these files, then those in the Cargo and UniFFI files that govern them, once each. */
export async function collectFindings(
  analysis: Analysis,
  paths: readonly string[],
): Promise<Finding[]> {
  const { workspace } = analysis;
  const contexts = new Map<Project, FixContext>();
  const findingsOf = async (
    path: string,
    diagnose: () => Promise<Diagnostic[]>,
  ): Promise<Finding[]> => {
    const project = await workspace.project(path);
    let diagnostics = await diagnose();
    // Fixes need the neighbouring crates, which a clean file should not wait for.
    if (diagnostics.length > 0 && !contexts.has(project)) {
      contexts.set(project, await analysis.fixContext(path));
      diagnostics = await diagnose();
    }
    return diagnostics.map(diagnostic =>
      findingOf(workspace.sources, diagnostic, contexts.get(project)),
    );
  };

  const inFiles: Finding[][] = [];
  const projects = new Map<Project, string>();
  for (const path of paths) {
    projects.set(await workspace.project(path), path);
    if (isProjectFile(path)) continue;
    await analysis.prepare(path);
    inFiles.push(await findingsOf(path, () => analysis.diagnostics(path)));
  }

  // The crates of a workspace share its Cargo.toml and Cargo.lock.
  const inProjects = new Map<string, Finding>();
  for (const [project, path] of projects) {
    tellVersionNotice(project);
    for (const finding of await findingsOf(path, () => analysis.projectDiagnostics(path))) {
      inProjects.set(
        JSON.stringify([finding.path, finding.range, finding.code, finding.message]),
        finding,
      );
    }
  }
  return [...inFiles.flat(), ...inProjects.values()];
}

/** One finding for each file that was passed over since no build reads it. */
export async function unusedFileFindings({ analysis, unused }: Inputs): Promise<Finding[]> {
  const { workspace } = analysis;
  const diagnostics: Diagnostic[] = [];
  for (const { path, reason } of unused) {
    const message = `No build reads this file, so it was not checked. ${reason}`;
    const where = { path, start: 0, end: 0 };
    diagnostics.push(...diagnosticAt(unusedFile, await workspace.project(path), where, message));
  }
  return diagnostics.map(diagnostic => findingOf(workspace.sources, diagnostic));
}
