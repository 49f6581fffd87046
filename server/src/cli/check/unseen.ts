/** Tells what could not be seen of each crate's proc-macro exports. */
import { isRustPath } from '../../base/paths';
import type { Inputs } from '../inputs';
import { displayPath, plainLine, printMessage } from '../terminal';

/** Resolves to whether every export was seen. */
export async function reportUnseen({ analysis, paths, manifests }: Inputs): Promise<boolean> {
  const allManifests = new Set(manifests);
  for (const path of paths.filter(isRustPath)) {
    const { manifestPath } = await analysis.projects.summaryFor(path);
    if (manifestPath !== undefined) allManifests.add(manifestPath);
  }
  let isComplete = true;
  for (const manifest of allManifests) {
    const unseen = await analysis.findings.unseenIn(manifest);
    if (!unseen) continue;
    printMessage(`${plainLine(displayPath(manifest))}: ${plainLine(unseen.description)}`, 'note');
    if (unseen.mayHideExports) isComplete = false;
  }
  return isComplete;
}
