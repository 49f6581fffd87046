import { applyEdits, type FileEdit } from '../base/edits';
import type { Diagnostic, FixContext } from '../diagnostics/diagnostic';
import { AnalysisState } from './state';

const MAX_ROUNDS = 50;

/** The edits of as many safe fixes as can go together. Edits that touch wait for the next round. */
function safeEdits(
  diagnostics: readonly Diagnostic[],
  context: FixContext,
  path: string,
): { edits: FileEdit[]; count: number } {
  const edits: FileEdit[] = [];
  let count = 0;
  for (const diagnostic of diagnostics) {
    const [fix] = diagnostic.fixes?.(context) ?? [];
    if (
      !fix?.safe ||
      fix.edits.some(
        edit =>
          edit.path !== path ||
          edits.some(other => other.start <= edit.end && edit.start <= other.end),
      )
    )
      continue;
    edits.push(...fix.edits);
    count++;
  }
  return { edits, count };
}

export interface Fixed {
  readonly text: string;
  /** How many fixes were applied. */
  readonly count: number;
}

/** A UDL file's text after its safe fixes, applied until none is left. Changes nothing in `analysis`. */
export async function fixAll(analysis: AnalysisState, path: string): Promise<Fixed> {
  const context = await analysis.fixContext(path);
  const unit = await analysis.workspace.unit(path);
  let { text } = unit.source;
  let round = safeEdits(analysis.check(unit), context, path);
  if (round.count === 0) return { text, count: 0 };

  const { sources } = analysis.workspace;
  const scratch = new AnalysisState(analysis.platform, () => unit.project.settings);
  for (const open of sources.openPaths) scratch.workspace.setText(open, sources.peek(open)!.text);
  let count = 0;
  for (let rounds = 0; round.count > 0 && rounds < MAX_ROUNDS; rounds++) {
    text = applyEdits(text, round.edits);
    count += round.count;
    scratch.workspace.setText(path, text);
    round = safeEdits(scratch.check(await scratch.workspace.unit(path)), context, path);
  }
  return { text, count };
}
