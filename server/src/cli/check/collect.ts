/** Gathers the findings that `udl check` reports. */
import type { Analysis, FindingsQuery } from '../../analysis';
import { isProjectFile, isRustPath } from '../../base/paths';
import { printVersionNotice } from '../context';
import { showFinding, showWithoutFixes, type ShownFinding } from '../finding';
import type { Inputs } from '../inputs';

async function find({ files, findings }: Analysis, query: FindingsQuery): Promise<ShownFinding[]> {
  const found = await findings.findWithFixes(query);
  return found.map(finding => showFinding(files, finding));
}

async function findInSourceFiles(
  analysis: Analysis,
  paths: readonly string[],
): Promise<ShownFinding[]> {
  const findings: ShownFinding[] = [];
  for (const path of paths.filter(candidate => !isProjectFile(candidate))) {
    if (!isRustPath(path)) await analysis.findings.prepare(path);
    findings.push(...(await find(analysis, { path, of: isRustPath(path) ? 'rust' : 'udl' })));
  }
  return findings;
}

async function findInProjectFiles(
  analysis: Analysis,
  paths: readonly string[],
): Promise<ShownFinding[]> {
  const pathByManifest = new Map<string | undefined, string>();
  for (const path of paths) {
    const { manifestPath } = await analysis.projects.summaryFor(path);
    pathByManifest.set(manifestPath, path);
  }
  const findings: ShownFinding[] = [];
  for (const path of pathByManifest.values()) {
    await printVersionNotice(analysis, path);
    findings.push(...(await find(analysis, { path, of: 'project-files' })));
  }
  return findings;
}

const keyOf = ({ path, range, code, message }: ShownFinding): string =>
  JSON.stringify([path, range, code, message]);

/** The findings in these files, then those in the Cargo and UniFFI files that govern them. */
export async function collectFindings({
  analysis,
  paths,
  manifests,
}: Inputs): Promise<ShownFinding[]> {
  const inSourceFiles = await findInSourceFiles(analysis, paths);
  const inProjectFiles = await findInProjectFiles(analysis, [...manifests, ...paths]);
  // The crates of a workspace share its Cargo.toml and Cargo.lock, and Rust can be in both lists.
  const unique = new Map(inProjectFiles.map(finding => [keyOf(finding), finding]));
  for (const finding of inSourceFiles) unique.delete(keyOf(finding));
  return [...inSourceFiles, ...unique.values()];
}

/** One finding for each file that was passed over since no build reads it. */
export async function unusedFileFindings({ analysis, unused }: Inputs): Promise<ShownFinding[]> {
  const findings = await Promise.all(
    unused.map(({ path, reason }) => analysis.findings.forUnusedFile(path, reason)),
  );
  return findings.flat().map(finding => showWithoutFixes(analysis.files, finding));
}
