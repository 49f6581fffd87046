/** What the desktop and the web extension share. */
import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { registerApiDiff } from './api-diff';
import { registerCargoCheck } from './cargo-check';
import { registerClosedTabs } from './closed-tabs';
import { CrateFiles } from './crate-files';
import { registerEditing } from './editing';
import { registerPreview } from './preview';
import { registerRust } from './rust';
import { registerRustRename } from './rust-rename';
import { registerStatus } from './status';
import { registerWalkthrough } from './walkthrough';

/** The id is the section of the setting `udl.trace.server`. */
export const CLIENT_ID = 'udl';
export const CLIENT_NAME = 'UniFFI UDL';

export interface Extension {
  /** Resolves once the server runs, or has failed to start. */
  readonly whenStarted: Promise<void>;
  textOfPreview(uri: vscode.Uri): Promise<string>;
  stopServer(): Promise<void>;
}

export function clientOptions(extraOptions: object = {}): LanguageClientOptions {
  return {
    // The server asks for uniffi.toml and Rust files by itself, for the few requests that it
    // answers there.
    documentSelector: [{ language: 'udl' }],
    // A function, so that a restarted server hears of trust that was granted meanwhile.
    initializationOptions: () => ({
      vscode: true,
      servesFiles: true,
      renamesRust: true,
      trusted: vscode.workspace.isTrusted,
      ...extraOptions,
    }),
  };
}

export function startWith(context: vscode.ExtensionContext, client: BaseLanguageClient): Extension {
  async function stopServer(): Promise<void> {
    if (client.needsStop()) await client.stop();
  }

  context.subscriptions.push(
    vscode.workspace.onDidGrantWorkspaceTrust(() =>
      client.sendNotification('udl/didChangeTrust', { trusted: true }),
    ),
    vscode.commands.registerCommand('udl.restartServer', async () => {
      // Stopping a server that hangs fails, and that is when a restart is wanted most.
      await stopServer().catch(() => undefined);
      await client.start();
    }),
    vscode.commands.registerCommand('udl.showLog', () => client.outputChannel.show(true)),
  );
  registerStatus(context, client, new CrateFiles(context, client));
  registerWalkthrough(context);
  registerEditing(context, client);
  registerClosedTabs(context, client);
  registerRust(context, client);
  registerRustRename(context, client);
  registerApiDiff(context, client);
  registerCargoCheck(context, client);
  const previews = registerPreview(context, client);
  return {
    // The client shows a failure by itself, and the commands for the log and a restart must work.
    whenStarted: client.start().catch(() => undefined),
    textOfPreview: uri => previews.provideTextDocumentContent(uri),
    stopServer,
  };
}
