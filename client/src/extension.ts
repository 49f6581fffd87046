/** What the desktop and the web extension share. */
import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { registerApiDiff } from './api-diff';
import { registerEditing } from './editing';
import { registerPreview } from './preview';
import { registerRust } from './rust';
import { registerStatus } from './status';
import { registerWalkthrough } from './walkthrough';

/** The id is the section of the setting `udl.trace.server`. */
export const CLIENT_ID = 'udl';
export const CLIENT_NAME = 'UniFFI UDL';

const FEATURES = [
  registerStatus,
  registerWalkthrough,
  registerPreview,
  registerEditing,
  registerRust,
  registerApiDiff,
];

let running: BaseLanguageClient | undefined;

export function clientOptions(extraOptions: object = {}): LanguageClientOptions {
  return {
    // The server asks for uniffi.toml and Rust files by itself, for the few requests that it
    // answers there.
    documentSelector: [{ language: 'udl' }],
    // A function, so that a restarted server hears of trust that was granted meanwhile.
    initializationOptions: () => ({
      vscode: true,
      servesFiles: true,
      trusted: vscode.workspace.isTrusted,
      ...extraOptions,
    }),
  };
}

export async function start(
  context: vscode.ExtensionContext,
  client: BaseLanguageClient,
): Promise<void> {
  running = client;
  context.subscriptions.push(
    vscode.workspace.onDidGrantWorkspaceTrust(() =>
      client.sendNotification('udl/didChangeTrust', { trusted: true }),
    ),
    vscode.commands.registerCommand('udl.restartServer', async () => {
      // Stopping a server that hangs fails, and that is when a restart is wanted most.
      await deactivate().catch(() => undefined);
      await client.start();
    }),
    vscode.commands.registerCommand('udl.showLog', () => client.outputChannel.show(true)),
  );
  for (const register of FEATURES) register(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.needsStop()) await running.stop();
}
