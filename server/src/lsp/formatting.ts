import type {
  CodeAction,
  FormattingOptions,
  ServerCapabilities,
  TextEdit as LspTextEdit,
} from 'vscode-languageserver';
import { applyEdits } from '../base/edits';
import {
  FORMAT_TRIGGERS,
  formatEdits,
  formatOnTypeEdits,
  formatRangeEdits,
} from '../udl/editing/format';
import { styleOf, type Style } from '../udl/editing/format/style';
import type { TextEdit } from '../udl/editing/format/whitespace';
import { refactoringsAt } from '../udl/editing/refactor';
import type { Unit } from '../udl/workspace';
import { editRefusal } from './edit-gate';
import type { Query, Session } from './session';

/** Small edits keep cursors and marks in place, but editors apply a great many of them slowly. */
const MAX_EDITS = 1000;

function asOneEdit(text: string, edits: readonly TextEdit[]): TextEdit {
  const { start } = edits[0]!;
  const { end } = edits.at(-1)!;
  return { start, end, text: applyEdits(text.slice(0, end), edits).slice(start) };
}

/** One that cannot be done is listed with the reason, where the user has asked for refactorings. */
function refactorings(
  session: Session,
  { unit, range }: Query,
  only?: readonly string[],
): CodeAction[] {
  if (!unit || (only && !only.some(kind => kind === '' || kind.startsWith('refactor')))) return [];
  const showsObstacles = only !== undefined;
  return refactoringsAt(unit, range).flatMap((refactoring): CodeAction[] => {
    const action = { title: refactoring.title, kind: `refactor.${refactoring.kind}` };
    if ('edits' in refactoring)
      return [{ ...action, edit: session.workspaceEdit(refactoring.edits) }];
    return showsObstacles ? [{ ...action, disabled: { reason: refactoring.obstacle } }] : [];
  });
}

export function registerFormatting(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  const { workspace } = session.analysis;

  async function format(
    unit: Unit,
    options: FormattingOptions | undefined,
    editsIn: (style: Style) => TextEdit[],
  ): Promise<LspTextEdit[]> {
    const refusal = await editRefusal(session, [unit.path]);
    if (refusal !== undefined) {
      workspace.notices.send(refusal);
      return [];
    }
    const tabs = typeof options?.insertSpaces === 'boolean' ? !options.insertSpaces : undefined;
    const edits = editsIn(await styleOf(workspace, unit, { tabs, size: options?.tabSize }));
    const positions = documents.positions(unit.path);
    return (edits.length > MAX_EDITS ? [asOneEdit(unit.tree.text, edits)] : edits).map(edit => ({
      range: positions.rangeOf(edit),
      newText: edit.text,
    }));
  }

  connection.onDocumentFormatting(
    session.handleUnit((unit, _query, { options }) =>
      format(unit, options, style => formatEdits(unit.tree, style)),
    ),
  );
  connection.onDocumentRangeFormatting(
    session.handleUnit((unit, { range }, { options }) =>
      format(unit, options, style => formatRangeEdits(unit.tree, style, range)),
    ),
  );
  connection.onDocumentOnTypeFormatting(
    session.handleUnit((unit, { range }, { options }) =>
      format(unit, options, style => formatOnTypeEdits(unit.tree, style, range.start)),
    ),
  );
  session.codeActions.push((query, only) => refactorings(session, query, only));

  const [firstTriggerCharacter, ...moreTriggerCharacter] = FORMAT_TRIGGERS;
  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter, moreTriggerCharacter },
  };
}
