/** Starts the extension in a browser. The server is a web worker. */
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { serveFiles } from './editor-files';
import { CLIENT_ID, CLIENT_NAME, clientOptions, startWith, type Extension } from './extension';

export function start(context: vscode.ExtensionContext): Extension {
  const inDist = (path: string): string =>
    vscode.Uri.joinPath(context.extensionUri, 'dist', path).toString(true);
  let worker: Worker | undefined;
  // Given a worker, the client would not know it for one: VS Code replaces the class `Worker` with
  // a wrapper.
  const startWorker = (): Promise<MessageTransports> => {
    worker?.terminate();
    worker = new Worker(inDist('web/server.js'));
    return Promise.resolve({
      reader: new BrowserMessageReader(worker),
      writer: new BrowserMessageWriter(worker),
    });
  };
  const client = new LanguageClient(
    CLIENT_ID,
    CLIENT_NAME,
    startWorker,
    clientOptions({ rulePages: inDist('rules') }),
  );
  context.subscriptions.push({ dispose: () => worker?.terminate() });
  serveFiles(context, client, bytes => bytes);
  return startWith(context, client);
}
