import { CodeActionKind, type CodeAction, type ServerCapabilities } from 'vscode-languageserver';
import type { Diagnostic, Fix } from '../diagnostics/rule';
import { fixAll } from '../analysis/fix-all';
import { editsBetween } from '../base/text-diff';
import { allowsKind, namesKind } from './code-actions';
import { diagnosticsOf, toLspDiagnostic } from './diagnostics';
import type { Query, Session } from './session';

const FIX_ALL = 'source.fixAll.udl';
/** A selection over a whole broken file asks for the fixes of all its findings. */
const MAX_FINDINGS_WITH_FIXES = 50;

async function quickFixes(session: Session, { path, range }: Query): Promise<CodeAction[]> {
  const here = async (): Promise<Diagnostic[]> =>
    (await diagnosticsOf(session, path))
      .filter(each => each.start <= range.end && range.start <= each.end)
      .slice(0, MAX_FINDINGS_WITH_FIXES);
  if ((await here()).length === 0) return [];
  const context = await session.analysis.fixContext(path);
  const action = (diagnostic: Diagnostic, fix: Fix, isPreferred: boolean): CodeAction => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toLspDiagnostic(session, diagnostic)],
    isPreferred,
    edit: session.workspaceEdit(fix.edits),
  });
  const diagnostics = await here();
  const fixes = diagnostics.flatMap(each =>
    (each.fixes?.(context) ?? []).flatMap((fix, index) =>
      session.canApply(fix.edits) ? [action(each, fix, index === 0)] : [],
    ),
  );
  const ignores = diagnostics.flatMap(each =>
    [each.ignore?.()].flatMap(fix => (fix ? [action(each, fix, false)] : [])),
  );
  return [...fixes, ...ignores];
}

async function fixAllAction(session: Session, { path, unit }: Query): Promise<CodeAction[]> {
  if (!unit) return [];
  const { text, count } = await fixAll(session.analysis, path);
  if (count === 0) return [];
  return [
    {
      title: 'Fix all that have one safe answer',
      kind: FIX_ALL,
      edit: session.workspaceEdit(editsBetween(path, unit.source.text, text)),
    },
  ];
}

export function registerQuickFixes(session: Session): ServerCapabilities {
  session.codeActions.push(
    (query, only) => (allowsKind(only, CodeActionKind.QuickFix) ? quickFixes(session, query) : []),
    (query, only) => (namesKind(only, FIX_ALL) ? fixAllAction(session, query) : []),
  );
  return {};
}
