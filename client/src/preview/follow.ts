/** Scrolls each preview to the element under the cursor in its source. */
import * as vscode from 'vscode';
import { isRustPath } from '../../../server/src/base/paths';
import { isUdl } from '../crate-documents';
import { addressOf, isPreview } from './address';
import type { PreviewDocuments } from './documents';
import type { PreviewServer } from './server';
import { previewEditors } from './tabs';

const FOLLOW_DELAY_MS = 30;

const canDeclare = (document: vscode.TextDocument): boolean =>
  isUdl(document) || isRustPath(document.uri.path);

const isFollowingOn = (document: vscode.TextDocument): boolean =>
  vscode.workspace.getConfiguration('udl', document).get('preview.followCursor', true);

const lineSpanOf = ({ start, end }: vscode.Range): number => end.line - start.line;

function reveal(editor: vscode.TextEditor, name: vscode.Range, whole: vscode.Range): void {
  const [visible] = editor.visibleRanges;
  const fits = visible !== undefined && lineSpanOf(whole) < lineSpanOf(visible);
  editor.revealRange(fits ? whole : name, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

class CursorFollower implements vscode.Disposable {
  private readonly highlight = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
    borderColor: new vscode.ThemeColor('focusBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 2px',
    overviewRulerColor: new vscode.ThemeColor('focusBorder'),
  });
  private timer?: ReturnType<typeof setTimeout>;
  private requestCount = 0;

  constructor(
    private readonly server: PreviewServer,
    private readonly documents: PreviewDocuments,
  ) {}

  followSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.follow(), FOLLOW_DELAY_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.highlight.dispose();
  }

  private async follow(): Promise<void> {
    const source = vscode.window.activeTextEditor;
    if (!source || !canDeclare(source.document) || !isFollowingOn(source.document)) return;
    const previews = this.wholePreviewsOf(source.document);
    if (previews.length === 0) return;
    this.requestCount++;
    const request = this.requestCount;
    const keys = await this.server.keysAt(source);
    const isLatest = request === this.requestCount;
    if (isLatest) for (const editor of previews) this.moveTo(editor, keys);
  }

  /** A preview of one element, as in the peek view, does not follow. */
  private wholePreviewsOf(document: vscode.TextDocument): vscode.TextEditor[] {
    const source = this.server.toServerUri(document.uri);
    return previewEditors().filter(editor => {
      const { uri } = editor.document;
      return addressOf(uri)?.item === undefined && this.documents.isGeneratedFrom(uri, source);
    });
  }

  private moveTo(editor: vscode.TextEditor, keys: readonly string[]): void {
    const content = this.documents.contentOf(editor.document.uri);
    const region = content?.regionOf(keys);
    if (!content || !region) {
      editor.setDecorations(this.highlight, []);
      return;
    }
    const whole = content.rangeOf(region);
    const name = content.rangeOf(region.name);
    editor.setDecorations(this.highlight, [whole]);
    editor.selection = new vscode.Selection(name.start, name.start);
    reveal(editor, name, whole);
  }
}

export function followCursor(
  context: vscode.ExtensionContext,
  server: PreviewServer,
  documents: PreviewDocuments,
): void {
  const follower = new CursorFollower(server, documents);
  context.subscriptions.push(
    follower,
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (canDeclare(textEditor.document)) follower.followSoon();
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => follower.followSoon()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (isPreview(document)) follower.followSoon();
    }),
  );
}
