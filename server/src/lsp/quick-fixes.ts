import {
  CodeActionKind,
  TextDocumentEdit,
  type CodeAction,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Finding, Fix } from '../analysis';
import { rangesMeet } from '../base/ranges';
import { editsBetween } from '../base/text-diff';
import { allowsKind, namesKind } from './code-actions';
import { findingsQueryFor } from './diagnostics';
import { toLspDiagnostic } from './lsp-diagnostic';
import type { Query, Session } from './session';

const FIX_ALL = 'source.fixAll.udl';
/** A selection over a whole broken file asks for the fixes of all its findings. */
const MAX_FINDINGS_WITH_FIXES = 50;

/** With the fix's snippet, if the client takes one in an edit. */
function editOf(session: Session, { edits, snippet }: Fix): WorkspaceEdit {
  const edit = session.workspaceEdit(edits);
  const takesSnippets = session.client.workspace?.workspaceEdit?.snippetEditSupport === true;
  const change = edit.documentChanges?.find(other => TextDocumentEdit.is(other));
  const first = change?.edits[0];
  if (takesSnippets && snippet !== undefined && change && first) {
    change.edits[0] = { range: first.range, snippet: { kind: 'snippet', value: snippet } };
  }
  return edit;
}

function actionFor(session: Session, finding: Finding, fix: Fix): CodeAction {
  return {
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toLspDiagnostic(session, finding)],
    isPreferred: false,
    edit: editOf(session, fix),
  };
}

async function quickFixes(session: Session, { path, range }: Query): Promise<CodeAction[]> {
  const query = findingsQueryFor(session, path);
  if (!query) return [];
  const isHere = (finding: Finding): boolean => finding.path === path && rangesMeet(finding, range);
  const findings = await session.analysis.findings.findWithFixes({
    ...query,
    select: all => all.filter(isHere).slice(0, MAX_FINDINGS_WITH_FIXES),
  });
  const fixes = findings.flatMap(finding =>
    finding.fixes
      .filter(fix => session.canApply(fix.edits))
      .map(fix => ({ ...actionFor(session, finding, fix), isPreferred: fix === finding.fixes[0] })),
  );
  const ignores = findings.flatMap(finding =>
    finding.ignore ? actionFor(session, finding, finding.ignore) : [],
  );
  return [...fixes, ...ignores];
}

async function fixAllAction(session: Session, { path, isUdl }: Query): Promise<CodeAction[]> {
  if (!isUdl) return [];
  const { files, findings } = session.analysis;
  const before = await files.read(path);
  const { text, count } = await findings.fixAll(path);
  if (count === 0) return [];
  const edit = session.workspaceEdit(editsBetween(path, before.text, text));
  return [{ title: 'Fix all that have one safe answer', kind: FIX_ALL, edit }];
}

export function registerQuickFixes(session: Session): ServerCapabilities {
  session.codeActions.push(
    (query, only) => (allowsKind(only, CodeActionKind.QuickFix) ? quickFixes(session, query) : []),
    (query, only) => (namesKind(only, FIX_ALL) ? fixAllAction(session, query) : []),
  );
  return {};
}
