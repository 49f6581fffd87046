/** Starts the extension on the desktop and on remote machines. The server is a process. */
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { serveFiles } from './editor-files';
import { CLIENT_ID, CLIENT_NAME, clientOptions, startWith, type Extension } from './extension';

/** .vscode/launch.json attaches to this port. */
const DEBUG_ARGUMENTS = ['--nolazy', '--inspect=6009'];

export function start(context: vscode.ExtensionContext): Extension {
  const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const debug =
    context.extensionMode === vscode.ExtensionMode.Development
      ? { ...run, options: { execArgv: DEBUG_ARGUMENTS } }
      : run;
  const client = new LanguageClient(CLIENT_ID, CLIENT_NAME, { run, debug }, clientOptions());
  serveFiles(context, client, bytes => ({ base64: Buffer.from(bytes).toString('base64') }));
  return startWith(context, client);
}
