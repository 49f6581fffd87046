import type { FormattingOptions, ServerCapabilities, TextEdit as LspTextEdit } from 'vscode-languageserver';
import { FORMAT_TRIGGERS, formatEdits, formatOnTypeEdits, formatRangeEdits } from '../features/format';
import { styleOf, type Style } from '../features/format/style';
import type { TextEdit } from '../features/format/whitespace';
import { applyEdits } from '../model/edits';
import type { Unit } from '../project/workspace';
import type { Session } from './session';

/** Small edits keep cursors and marks in place, but editors apply a great many of them slowly. */
const MAX_EDITS = 1000;

function asOneEdit(text: string, edits: readonly TextEdit[]): TextEdit {
  const { start } = edits[0]!;
  const { end } = edits.at(-1)!;
  return { start, end, text: applyEdits(text.slice(0, end), edits).slice(start) };
}

export function registerFormatting(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  const { workspace } = session.analysis;

  async function format(unit: Unit, options: FormattingOptions | undefined, editsIn: (style: Style) => TextEdit[]): Promise<LspTextEdit[]> {
    const tabs = typeof options?.insertSpaces === 'boolean' ? !options.insertSpaces : undefined;
    const edits = editsIn(await styleOf(workspace, unit, { tabs, size: options?.tabSize }));
    const positions = documents.positions(unit.path);
    return (edits.length > MAX_EDITS ? [asOneEdit(unit.tree.text, edits)] : edits).map(edit => ({ range: positions.rangeOf(edit), newText: edit.text }));
  }

  connection.onDocumentFormatting(session.handleUdl((unit, _query, { options }) => format(unit, options, style => formatEdits(unit.tree, style))));
  connection.onDocumentRangeFormatting(
    session.handleUdl((unit, { range }, { options }) => format(unit, options, style => formatRangeEdits(unit.tree, style, range))),
  );
  connection.onDocumentOnTypeFormatting(
    session.handleUdl((unit, { range }, { options }) => format(unit, options, style => formatOnTypeEdits(unit.tree, style, range.start))),
  );

  const [firstTriggerCharacter, ...moreTriggerCharacter] = FORMAT_TRIGGERS;
  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter, moreTriggerCharacter },
  };
}
