/** Shows which previews are stale. Their first line says so too, but is often out of sight. */
import * as vscode from 'vscode';
import { isPreview } from './address';
import type { PreviewDocuments } from './documents';
import { previewEditors } from './tabs';

const belowFirstLine = (document: vscode.TextDocument): vscode.Range =>
  new vscode.Range(1, 0, document.lineCount, 0);

const staleBadge = (): vscode.FileDecoration =>
  new vscode.FileDecoration('!', 'Stale', new vscode.ThemeColor('list.warningForeground'));

export function markStale(context: vscode.ExtensionContext, documents: PreviewDocuments): void {
  const faded = vscode.window.createTextEditorDecorationType({ opacity: '0.6' });
  const status = vscode.window.createStatusBarItem(
    'udl.preview.stale',
    vscode.StatusBarAlignment.Left,
  );
  status.name = 'UDL Preview';
  status.text = '$(warning) Preview is stale';

  const isStale = (uri: vscode.Uri): boolean => documents.contentOf(uri)?.result.stale ?? false;

  function update(): void {
    const editors = previewEditors();
    for (const editor of editors) {
      const { document } = editor;
      editor.setDecorations(faded, isStale(document.uri) ? [belowFirstLine(document)] : []);
    }
    const firstStale = editors.map(editor => editor.document.uri).find(isStale);
    status.tooltip = firstStale && documents.contentOf(firstStale)?.result.problem?.message;
    if (firstStale) status.show();
    else status.hide();
  }

  context.subscriptions.push(
    faded,
    status,
    documents.onDidChange(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (isPreview(document)) update();
    }),
    vscode.window.registerFileDecorationProvider({
      onDidChangeFileDecorations: documents.onDidChange,
      provideFileDecoration: uri => (isStale(uri) ? staleBadge() : undefined),
    }),
  );
}
