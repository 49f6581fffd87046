/** Applies a UDL file's safe fixes, in rounds, to a copy of the workspace. */
import { applyEdits, type FileEdit } from '../base/edits';
import { rangesMeet } from '../base/ranges';
import type { Diagnostic, FixContext } from '../diagnostics/diagnostic';
import { AnalysisState } from './state';

const MAX_ROUNDS = 50;

export interface Fixed {
  readonly text: string;
  /** How many fixes were applied. */
  readonly count: number;
}

interface Round {
  readonly edits: readonly FileEdit[];
  readonly count: number;
}

/**
 * As many safe fixes as can go together. One whose edits touch another's waits for the next round.
 */
function planRound(diagnostics: readonly Diagnostic[], context: FixContext, path: string): Round {
  const edits: FileEdit[] = [];
  const fits = (edit: FileEdit): boolean =>
    edit.path === path && !edits.some(other => rangesMeet(edit, other));
  let count = 0;
  for (const diagnostic of diagnostics) {
    const [fix] = diagnostic.fixes?.(context) ?? [];
    if (!fix?.safe || !fix.edits.every(fits)) continue;
    edits.push(...fix.edits);
    count++;
  }
  return { edits, count };
}

/**
 * A UDL file's text after its safe fixes, applied until none is left. Changes nothing in `state`.
 */
export async function fixAll(state: AnalysisState, path: string): Promise<Fixed> {
  const context = await state.fixContext(path);
  const unit = await state.workspace.unit(path);
  let { text } = unit.source;
  let round = planRound(state.check(unit), context, path);
  if (round.count === 0) return { text, count: 0 };

  const scratch = new AnalysisState(state.platform, () => unit.project.settings);
  for (const open of state.workspace.sources.openFiles)
    scratch.workspace.setText(open.path, open.text);
  let count = 0;
  for (let rounds = 0; round.count > 0 && rounds < MAX_ROUNDS; rounds++) {
    text = applyEdits(text, round.edits);
    count += round.count;
    scratch.workspace.setText(path, text);
    const diagnostics = scratch.check(await scratch.workspace.unit(path));
    round = planRound(diagnostics, context, path);
  }
  return { text, count };
}
