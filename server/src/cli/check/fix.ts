import { fixAll, type Fixed } from '../../analysis/fix-all';
import { applyEdits } from '../../udl/model/edits';
import { isProjectFile } from '../../project/workspace';
import type { Finding } from '../finding';
import { reportRefusal, type Inputs } from '../inputs';
import { collectFindings } from './collect';

/** A fix in one file can uncover one in another, and those of a TOML file go one to a round. */
const MAX_ROUNDS = 100;

export interface FixedFile extends Fixed {
  readonly path: string;
  readonly old: string;
}

/** Applies the safe fixes to the workspace's unsaved text, and gives the files that they changed. */
export async function fixInMemory(inputs: Inputs, { dryRun = false } = {}): Promise<FixedFile[]> {
  const { analysis, paths, piped } = inputs;
  const refused = new Set<string>();
  const { workspace } = analysis;
  const changed = new Map<string, FixedFile>();
  const fixFile = async ({ path, lines, safeEdits }: Finding): Promise<Fixed> =>
    isProjectFile(path)
      ? { text: applyEdits(lines.text, safeEdits!), count: 1 }
      : fixAll(analysis, path);

  for (let round = 0, progress = true; progress && round < MAX_ROUNDS; round++) {
    progress = false;
    const fixable = (await collectFindings(analysis, paths)).filter(
      ({ path, safeEdits }) => safeEdits && (!piped || path === paths[0]),
    );
    for (const [path, finding] of new Map(fixable.map(each => [each.path, each]))) {
      if (refused.has(path)) continue;
      const refusal = await inputs.refusal(path);
      if (refusal) {
        refused.add(path);
        reportRefusal(path, refusal, { dryRun });
        continue;
      }
      const source = await workspace.sources.read(path);
      const { text, count } = await fixFile(finding);
      if (text === source.text) continue;
      const earlier = changed.get(path);
      changed.set(path, {
        path,
        text,
        old: earlier?.old ?? source.text,
        count: count + (earlier?.count ?? 0),
      });
      workspace.setText(path, text);
      progress = true;
    }
  }
  return [...changed.values()];
}
