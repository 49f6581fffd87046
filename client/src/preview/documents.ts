/** The read-only preview documents, kept in step with their UDL while they are on show. */
import * as vscode from 'vscode';
import { LineIndex } from '../../../server/src/base/line-index';
import {
  PREVIEWS_OUTDATED,
  type PreviewPlace,
  type PreviewResult,
} from '../../../server/src/lsp/preview/protocol';
import { addressOf, SCHEME, uriOf, type Address } from './address';
import type { PreviewServer } from './server';

/** One answer of the server. Its offsets are converted here, since the editor evens out mixed line endings. */
export class Shown {
  private readonly lines: LineIndex;

  constructor(readonly result: PreviewResult) {
    this.lines = new LineIndex(result.text);
  }

  rangeOf({ start, end }: PreviewPlace['name']): vscode.Range {
    const [from, to] = [this.lines.positionAt(start), this.lines.positionAt(end)];
    return new vscode.Range(from.line, from.character, to.line, to.character);
  }

  offsetAt({ line, character }: vscode.Position): number {
    return this.lines.lineStart(line) + character;
  }

  /** The main declaration of the first of these items that has one. */
  placeOf(keys: readonly string[]): PreviewPlace | undefined {
    return keys
      .map(key => this.result.places.find(place => place.primary && place.key === key))
      .find(Boolean);
  }
}

interface Entry {
  shown?: Shown;
  outdated: boolean;
  request?: vscode.CancellationTokenSource;
}

/** For when the server has lost its last good output, as after a restart. */
function keptAsStale(old: PreviewResult, { problem }: PreviewResult): PreviewResult {
  return { ...old, problem, stale: true };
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
      server.client.onNotification(PREVIEWS_OUTDATED, () => this.outdate()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refreshVisible()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.entries.get(uri.toString())?.request?.cancel();
        this.entries.delete(uri.toString());
      }),
    );
  }

  shown(uri: vscode.Uri): Shown | undefined {
    return this.entries.get(uri.toString())?.shown;
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    if (!this.shown(uri)) await this.refresh(uri);
    return this.shown(uri)?.result.text ?? '';
  }

  /** `explicit` lets an installed generator run; a switch between views of one output needs no new run. */
  async prepare(address: Address, explicit = true): Promise<vscode.Uri> {
    const result = await (explicit
      ? this.server.run(address)
      : this.server.preview(address, new vscode.CancellationTokenSource().token));
    const uri = uriOf(address, result);
    this.entryOf(uri).request?.cancel();
    this.show(uri, result);
    return uri;
  }

  private entryOf(uri: vscode.Uri): Entry {
    const entry = this.entries.get(uri.toString()) ?? { outdated: false };
    this.entries.set(uri.toString(), entry);
    return entry;
  }

  private show(uri: vscode.Uri, result: PreviewResult): void {
    const entry = this.entryOf(uri);
    const old = entry.shown?.result;
    if (
      old &&
      JSON.stringify(old.problem) === JSON.stringify(result.problem) &&
      old.text === result.text
    )
      return;
    entry.shown = new Shown(
      old && old.files.length > 0 && result.files.length === 0 ? keptAsStale(old, result) : result,
    );
    this.changes.fire(uri);
  }

  private outdate(): void {
    for (const entry of this.entries.values()) entry.outdated = true;
    this.refreshVisible();
  }

  private refreshVisible(): void {
    for (const {
      document: { uri },
    } of vscode.window.visibleTextEditors) {
      if (!this.entries.get(uri.toString())?.outdated || addressOf(uri)?.atHead) continue;
      this.refresh(uri).catch((error: unknown) =>
        this.server.client.warn('The preview could not follow an edit.', error, false),
      );
    }
  }

  private async refresh(uri: vscode.Uri): Promise<void> {
    const address = addressOf(uri);
    if (!address) throw new Error('This is not the address of a preview.');
    const entry = this.entryOf(uri);
    entry.request?.cancel();
    entry.outdated = false;
    const { token } = (entry.request = new vscode.CancellationTokenSource());
    try {
      const result = await this.server.preview(address, token);
      if (!token.isCancellationRequested) this.show(uri, result);
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    }
  }
}
