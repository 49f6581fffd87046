/** Registers the preview's documents, commands and decorations. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { messageOf } from '../../../server/src/base/errors';
import { PreviewCommands } from './commands';
import { PreviewDocuments } from './documents';
import { followCursor } from './follow';
import { registerNavigation } from './navigation';
import { plainMessage, PreviewServer } from './server';
import { markStale } from './stale';

type Handler = (...args: unknown[]) => Promise<unknown>;

/** Shows a failure as a plain warning. A cancelled command ends quietly. */
async function runAndReportFailure(handler: Handler, args: unknown[]): Promise<unknown> {
  try {
    return await handler(...args);
  } catch (error) {
    if (error instanceof vscode.CancellationError) return undefined;
    const message = messageOf(error);
    void vscode.window.showWarningMessage(plainMessage(message));
    return undefined;
  }
}

export function registerPreview(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): PreviewDocuments {
  const server = new PreviewServer(client);
  const documents = new PreviewDocuments(context, server);
  followCursor(context, server, documents);
  markStale(context, documents);
  registerNavigation(context, server, documents);

  const commands = new PreviewCommands(server, documents);
  const handlers: Record<string, Handler> = {
    'udl.previewBindings': (uri, options) => commands.open(uri, options),
    'udl.peekBindings': (uri, target, key, position) => commands.peek(uri, target, key, position),
    'udl.compareBindings': (uri, against) => commands.compare(uri, against),
    'udl.saveBindings': (uri, folder) => commands.save(uri, folder),
    'udl.switchPreviewTarget': (uri, target) => commands.switchTarget(uri, target),
    'udl.switchPreviewVersion': (uri, version) => commands.switchVersion(uri, version),
    'udl.switchPreviewFile': (uri, file) => commands.switchFile(uri, file),
    'udl.showFullPreview': uri => commands.showView(uri, 'full'),
    'udl.showApiPreview': uri => commands.showView(uri, 'api'),
    'udl.refreshPreview': uri => commands.refresh(uri),
  };
  for (const [id, handler] of Object.entries(handlers)) {
    const run: Handler = (...args) => runAndReportFailure(handler, args);
    context.subscriptions.push(vscode.commands.registerCommand(id, run));
  }
  return documents;
}
