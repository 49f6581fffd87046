/** Scrolls each preview to the item under the UDL's cursor, and shows which previews are stale. */
import * as vscode from 'vscode';
import { addressOf, SCHEME } from './address';
import type { PreviewDocuments } from './documents';
import type { PreviewServer } from './server';

const FOLLOW_DELAY_MS = 30;

const previewEditors = (): vscode.TextEditor[] =>
  vscode.window.visibleTextEditors.filter(editor => editor.document.uri.scheme === SCHEME);

function reveal(editor: vscode.TextEditor, name: vscode.Range, whole: vscode.Range): void {
  const visible = editor.visibleRanges[0];
  const fits =
    visible !== undefined &&
    whole.end.line - whole.start.line < visible.end.line - visible.start.line;
  editor.revealRange(fits ? whole : name, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export function followCursor(
  context: vscode.ExtensionContext,
  server: PreviewServer,
  documents: PreviewDocuments,
): void {
  const highlight = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
    borderColor: new vscode.ThemeColor('focusBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 2px',
    overviewRulerColor: new vscode.ThemeColor('focusBorder'),
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = 0;

  async function follow(): Promise<void> {
    const source = vscode.window.activeTextEditor;
    if (source?.document.languageId !== 'udl') return;
    if (
      !vscode.workspace.getConfiguration('udl', source.document).get('preview.followCursor', true)
    )
      return;
    const sourceUri = server.client.code2ProtocolConverter.asUri(source.document.uri);
    const followers = previewEditors().filter(
      ({ document: { uri } }) =>
        addressOf(uri)?.item === undefined &&
        documents.shown(uri)?.result.sources.includes(sourceUri),
    );
    if (followers.length === 0) return;
    const mine = ++turn;
    const keys = await server.keysAt(source);
    if (mine !== turn) return;
    for (const editor of followers) {
      const shown = documents.shown(editor.document.uri);
      const place = shown?.placeOf(keys);
      editor.setDecorations(highlight, shown && place ? [shown.rangeOf(place)] : []);
      if (!shown || !place) continue;
      const name = shown.rangeOf(place.name);
      editor.selection = new vscode.Selection(name.start, name.start);
      reveal(editor, name, shown.rangeOf(place));
    }
  }

  function followSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void follow(), FOLLOW_DELAY_MS);
  }

  context.subscriptions.push(
    highlight,
    { dispose: () => clearTimeout(timer) },
    vscode.window.onDidChangeTextEditorSelection(
      ({ textEditor }) => textEditor.document.languageId === 'udl' && followSoon(),
    ),
    vscode.window.onDidChangeVisibleTextEditors(followSoon),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.uri.scheme === SCHEME && followSoon(),
    ),
  );
}

/** The first line says so too, but is often scrolled out of sight. */
export function markStale(context: vscode.ExtensionContext, documents: PreviewDocuments): void {
  const faded = vscode.window.createTextEditorDecorationType({ opacity: '0.6' });
  const status = vscode.window.createStatusBarItem(
    'udl.preview.stale',
    vscode.StatusBarAlignment.Left,
  );
  status.name = 'UDL Preview';
  status.text = '$(warning) Preview is stale';

  function update(): void {
    const stale = previewEditors().filter(
      editor => documents.shown(editor.document.uri)?.result.stale,
    );
    for (const editor of previewEditors()) {
      editor.setDecorations(
        faded,
        stale.includes(editor) ? [new vscode.Range(1, 0, editor.document.lineCount, 0)] : [],
      );
    }
    status.tooltip = stale[0] && documents.shown(stale[0].document.uri)?.result.problem?.message;
    if (stale.length > 0) status.show();
    else status.hide();
  }

  context.subscriptions.push(
    faded,
    status,
    documents.onDidChange(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.uri.scheme === SCHEME && update(),
    ),
    vscode.window.registerFileDecorationProvider({
      onDidChangeFileDecorations: documents.onDidChange,
      provideFileDecoration: uri =>
        documents.shown(uri)?.result.stale
          ? new vscode.FileDecoration('!', 'Stale', new vscode.ThemeColor('list.warningForeground'))
          : undefined,
    }),
  );
}
