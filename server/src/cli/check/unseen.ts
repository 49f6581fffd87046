/** Tells what could not be seen of each crate's proc-macro exports, or checked of its UDL. */
import { isProjectFile, isRustPath } from '../../base/paths';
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

/** One line for each interface that was not checked in full against its Rust. */
export async function uncheckedNotes({ analysis, paths }: Inputs): Promise<string[]> {
  const udlPaths = paths.filter(path => !isRustPath(path) && !isProjectFile(path));
  const notes: string[] = [];
  for (const path of await analysis.findings.interfacesAmong(udlPaths)) {
    const unchecked = await analysis.coverage.uncheckedIn(path);
    if (!unchecked) continue;
    notes.push(`${plainLine(displayPath(path))}: ${plainLine(unchecked.description)}`);
  }
  return notes;
}
