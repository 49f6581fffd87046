/**
 * The extension's entry point on the desktop and on remote machines. The server is a process of its
 * own.
 */
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { serveFiles } from './editor-files';
import { CLIENT_ID, CLIENT_NAME, clientOptions, start } from './extension';

export { deactivate } from './extension';

/** .vscode/launch.json attaches to this port. */
const DEBUG_ARGUMENTS = ['--nolazy', '--inspect=6009'];

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const debug =
    context.extensionMode === vscode.ExtensionMode.Development
      ? { ...run, options: { execArgv: DEBUG_ARGUMENTS } }
      : run;
  const client = new LanguageClient(CLIENT_ID, CLIENT_NAME, { run, debug }, clientOptions());
  serveFiles(context, client, bytes => ({ base64: Buffer.from(bytes).toString('base64') }));
  return start(context, client);
}
