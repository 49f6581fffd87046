/** Carries the findings of one run of cargo over to files that have been edited since. */
import { getOrCreate } from '../../base/collections';
import type { TextEdit } from '../../base/edits';
import { joinPath } from '../../base/paths';
import type { Location } from '../../base/ranges';
import { editsBetween } from '../../base/text-diff';
import type { Workspace } from '../../project/workspace';
import { buildScriptOf } from '../../scaffolding/cargo-check/wiring-places';
import type { Finding } from '../findings';
import type { CargoReport } from './types';

const MAY_BE_OUTDATED = 'From the last check with cargo, before your edits: ';

/** The files whose change may have mended a fault in these crates. */
async function sourcePathsOf(workspace: Workspace, paths: Iterable<string>): Promise<Set<string>> {
  const sourcePaths = new Set<string>();
  for (const path of paths) {
    const { crate, manifests } = await workspace.project(path);
    if (!crate || !manifests) continue;
    const { own, workspace: shared = own } = manifests;
    const wiring = [own.path, shared.path, buildScriptOf({ crate, manifests })];
    const { files: rustFiles } = await workspace.rustFilesOf(crate);
    const udlFiles = await workspace.udlFilesOf(crate);
    const config = joinPath(crate.root, 'uniffi.toml');
    for (const source of [...wiring, ...rustFiles, ...udlFiles, config]) sourcePaths.add(source);
  }
  return sourcePaths;
}

/** Undefined if one of its lines has changed. */
function afterEdits<Moved extends Location>(
  location: Moved,
  edits: readonly TextEdit[],
): Moved | undefined {
  const { start, end } = location;
  const before = edits.filter(edit => edit.end <= start);
  if (edits.some(edit => edit.end > start && edit.start < end)) return undefined;
  const shift = before.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  return { ...location, start: start + shift, end: end + shift };
}

export class KeptFindings {
  private constructor(
    private readonly findings: readonly Finding[],
    /** Each source file of the crates, as cargo saw it. */
    private readonly texts: ReadonlyMap<string, string>,
  ) {}

  /** `saved` is the workspace in which the report was made. */
  static async of(report: CargoReport, saved: Workspace): Promise<KeptFindings> {
    const texts = new Map(report.texts);
    const manifests = report.crates.map(crate => crate.manifestPath);
    for (const path of await sourcePathsOf(saved, [...manifests, ...report.texts.keys()])) {
      const { text } = await saved.sources.read(path);
      getOrCreate(texts, path, () => text);
    }
    return new KeptFindings(report.findings, texts);
  }

  private async editsByFile({ sources }: Workspace): Promise<Map<string, TextEdit[]>> {
    const edits = new Map<string, TextEdit[]>();
    for (const [path, before] of this.texts) {
      const { text } = await sources.read(path);
      if (before !== text) edits.set(path, editsBetween(path, before, text));
    }
    return edits;
  }

  async isOutdatedIn(workspace: Workspace): Promise<boolean> {
    return (await this.editsByFile(workspace)).size > 0;
  }

  /** Any edit of the crate may have mended a fault, so after one none is shown as an error. */
  async currentIn(workspace: Workspace): Promise<readonly Finding[]> {
    if (this.findings.length === 0) return [];
    const edits = await this.editsByFile(workspace);
    if (edits.size === 0) return this.findings;
    const moved = <Moved extends Location>(location: Moved): Moved[] => {
      const now = afterEdits(location, edits.get(location.path) ?? []);
      return now ? [now] : [];
    };
    return this.findings
      .flatMap(moved)
      .map(finding => ({
        ...finding,
        severity: finding.severity === 'hint' ? 'hint' : 'info',
        message: MAY_BE_OUTDATED + finding.message,
        related: finding.related?.flatMap(moved),
      }));
  }
}
