import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { PreviewCommands } from './commands';
import { PreviewDocuments } from './documents';
import { followCursor, markStale } from './follow';
import { registerNavigation } from './navigation';
import { plainMessage, PreviewServer } from './server';

type Handler = (...args: unknown[]) => Promise<unknown>;

/** A failure is told in our own words, and a cancelled command ends quietly. */
const telling =
  (run: Handler): Handler =>
  async (...args) => {
    try {
      return await run(...args);
    } catch (error) {
      const message = plainMessage(error instanceof Error ? error.message : String(error));
      if (!(error instanceof vscode.CancellationError))
        void vscode.window.showWarningMessage(message);
      return undefined;
    }
  };

export function registerPreview(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): void {
  const server = new PreviewServer(client);
  const documents = new PreviewDocuments(context, server);
  followCursor(context, server, documents);
  markStale(context, documents);
  registerNavigation(context, server, documents);

  const commands = new PreviewCommands(server, documents);
  const handlers: Record<string, Handler> = {
    'udl.previewBindings': (uri, options) =>
      commands.open(uri, options as { target?: string } | undefined),
    'udl.peekBindings': (uri, target, key) => commands.peek(uri, target, key),
    'udl.compareBindings': (uri, against) => commands.compare(uri, against),
    'udl.saveBindings': (uri, folder) => commands.save(uri, folder),
    'udl.switchPreviewTarget': (uri, target) => commands.switchTarget(uri, target),
    'udl.switchPreviewVersion': (uri, version) => commands.switchVersion(uri, version),
    'udl.switchPreviewFile': (uri, file) => commands.switchFile(uri, file),
    'udl.showFullPreview': uri => commands.showView(uri, 'full'),
    'udl.showApiPreview': uri => commands.showView(uri, 'api'),
    'udl.refreshPreview': uri => commands.refresh(uri),
  };
  for (const [id, run] of Object.entries(handlers))
    context.subscriptions.push(vscode.commands.registerCommand(id, telling(run)));
}
