/** Formatting requests, and refactorings as code actions. */
import type {
  CodeAction,
  FormattingOptions,
  ServerCapabilities,
  TextEdit as LspTextEdit,
} from 'vscode-languageserver';
import { FORMAT_TRIGGERS, type FormatScope, type Indentation, type Refactoring } from '../analysis';
import { editRefusal } from './edit-gate';
import type { Query, Session } from './session';

/** The protocol requires the options, but some clients leave them out. */
function indentationOf(options: Partial<FormattingOptions> | undefined): Indentation {
  const insertSpaces = options?.insertSpaces;
  const tabs = typeof insertSpaces === 'boolean' ? !insertSpaces : undefined;
  return { tabs, size: options?.tabSize };
}

async function format(
  session: Session,
  path: string,
  scope: FormatScope,
  options: FormattingOptions,
): Promise<LspTextEdit[]> {
  const { analysis, documents } = session;
  const refusal = await editRefusal(session, [path]);
  if (refusal !== undefined) {
    analysis.projects.sendNotice(refusal);
    return [];
  }
  const edits = await analysis.formatting.edits(path, scope, indentationOf(options));
  const positions = documents.positions(path);
  return edits.map(edit => ({ range: positions.rangeOf(edit), newText: edit.text }));
}

function toCodeAction(session: Session, refactoring: Refactoring): CodeAction {
  const action = { title: refactoring.title, kind: `refactor.${refactoring.kind}` };
  if ('obstacle' in refactoring) return { ...action, disabled: { reason: refactoring.obstacle } };
  return { ...action, edit: session.workspaceEdit(refactoring.edits) };
}

const coversRefactorings = (kind: string): boolean => kind === '' || kind.startsWith('refactor');

async function refactoringActions(
  session: Session,
  { path, range, isUdl }: Query,
  only: readonly string[] | undefined,
): Promise<CodeAction[]> {
  const areWanted = !only || only.some(coversRefactorings);
  if (!isUdl || !areWanted) return [];
  const refactorings = await session.analysis.formatting.refactorings(path, range);
  const actions = refactorings.map(refactoring => toCodeAction(session, refactoring));
  // One that cannot be done is listed, with the reason, only if the user asked for refactorings.
  return only ? actions : actions.filter(action => !action.disabled);
}

export function registerFormatting(session: Session): ServerCapabilities {
  const { connection } = session;
  connection.onDocumentFormatting(
    session.handleUdl(({ path }, { options }) => format(session, path, { kind: 'file' }, options)),
  );
  connection.onDocumentRangeFormatting(
    session.handleUdl(({ path, range }, { options }) =>
      format(session, path, { kind: 'range', range }, options),
    ),
  );
  connection.onDocumentOnTypeFormatting(
    session.handleUdl(({ path, range }, { options }) =>
      format(session, path, { kind: 'typed', offset: range.start }, options),
    ),
  );
  session.codeActions.push((query, only) => refactoringActions(session, query, only));

  const [firstTriggerCharacter, ...moreTriggerCharacter] = FORMAT_TRIGGERS;
  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter, moreTriggerCharacter },
  };
}
