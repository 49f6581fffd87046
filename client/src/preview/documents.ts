/** The read-only preview documents, kept in step with their source while they are visible. */
import * as vscode from 'vscode';
import { getOrCreate } from '../../../server/src/base/collections';
import { PREVIEWS_OUTDATED, type PreviewResult } from '../../../server/src/lsp/preview/protocol';
import { addressOf, SCHEME, uriOf, type Address } from './address';
import { PreviewContent } from './content';
import type { PreviewServer } from './server';

interface Entry {
  content?: PreviewContent;
  isOutdated: boolean;
  request?: vscode.CancellationTokenSource;
}

export interface PrepareOptions {
  /** Lets an installed generator run. A switch between views of one output needs no new run. */
  readonly runsGenerator: boolean;
}

const looksTheSame = (old: PreviewResult, result: PreviewResult): boolean =>
  old.text === result.text && JSON.stringify(old.problem) === JSON.stringify(result.problem);

const hasOutput = (result: PreviewResult): boolean => result.files.length > 0;

/** The server can lose its last good output, as in a restart. The old text then stays, as stale. */
function resultToShow(old: PreviewResult | undefined, result: PreviewResult): PreviewResult {
  if (!old || !hasOutput(old) || hasOutput(result)) return result;
  return { ...old, problem: result.problem, stale: true };
}

export class PreviewDocuments implements vscode.TextDocumentContentProvider {
  private readonly entries = new Map<string, Entry>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: PreviewServer,
  ) {
    context.subscriptions.push(
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      server.client.onNotification(PREVIEWS_OUTDATED, () => this.outdateAll()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refreshVisible()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri)),
    );
  }

  contentOf(uri: vscode.Uri): PreviewContent | undefined {
    return this.entries.get(uri.toString())?.content;
  }

  /** Whether a preview is generated from the file with this URI, as the server writes it. */
  isGeneratedFrom(uri: vscode.Uri, source: string): boolean {
    return this.contentOf(uri)?.result.sources.includes(source) ?? false;
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    if (!this.contentOf(uri)) await this.refresh(uri);
    return this.contentOf(uri)?.result.text ?? '';
  }

  /** Generates a preview, and gives the URI under which it can be opened. */
  async prepare(address: Address, { runsGenerator }: PrepareOptions): Promise<vscode.Uri> {
    const result = runsGenerator
      ? await this.server.run(address)
      : await this.server.preview(address, new vscode.CancellationTokenSource().token);
    const uri = uriOf(address, result);
    this.entryOf(uri).request?.cancel();
    this.show(uri, result);
    return uri;
  }

  private entryOf(uri: vscode.Uri): Entry {
    return getOrCreate(this.entries, uri.toString(), () => ({ isOutdated: false }));
  }

  private forget(uri: vscode.Uri): void {
    this.entries.get(uri.toString())?.request?.cancel();
    this.entries.delete(uri.toString());
  }

  private show(uri: vscode.Uri, result: PreviewResult): void {
    const entry = this.entryOf(uri);
    const old = entry.content?.result;
    if (old && looksTheSame(old, result)) return;
    entry.content = new PreviewContent(resultToShow(old, result));
    this.changes.fire(uri);
  }

  private outdateAll(): void {
    for (const entry of this.entries.values()) entry.isOutdated = true;
    this.refreshVisible();
  }

  private refreshVisible(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { uri } = editor.document;
      const isOutdated = this.entries.get(uri.toString())?.isOutdated;
      if (!isOutdated || addressOf(uri)?.atHead) continue;
      this.refresh(uri).catch((error: unknown) => {
        const showsNotification = false;
        this.server.client.warn('The preview could not follow an edit.', error, showsNotification);
      });
    }
  }

  private async refresh(uri: vscode.Uri): Promise<void> {
    const address = addressOf(uri);
    if (!address) throw new Error('This is not the address of a preview.');
    const entry = this.entryOf(uri);
    entry.request?.cancel();
    entry.request = new vscode.CancellationTokenSource();
    entry.isOutdated = false;
    const { token } = entry.request;
    try {
      const result = await this.server.preview(address, token);
      if (!token.isCancellationRequested) this.show(uri, result);
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    }
  }
}
