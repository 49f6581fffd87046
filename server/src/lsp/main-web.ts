/** The server's entry point in a web worker, where every file comes through the editor. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser';
import type { Host } from '../project/host';
import type { EditorFileRequests as Requests } from '../web/editor-files';
import { engineStarter } from '../web/engine-starter';
import { startServer } from './server';
import { uriOfPath } from './uris';

const scope = self as unknown as DedicatedWorkerGlobalScope;
const connection = createConnection(
  new BrowserMessageReader(scope),
  new BrowserMessageWriter(scope),
);

function ask<Method extends keyof Requests>(
  method: Method,
  params: Parameters<Requests[Method]>[0],
): ReturnType<Requests[Method]> {
  return connection.sendRequest(method, params) as ReturnType<Requests[Method]>;
}

const host: Host = {
  readFile: async (path, maxBytes) =>
    (await ask('udl/readFile', { uri: uriOfPath(path), maxBytes })) ?? undefined,
  readDirectory: path => ask('udl/readDirectory', { uri: uriOfPath(path) }),
};
const readAsset = (name: string): Promise<Uint8Array> => ask('udl/readAsset', { name });

startServer(connection, { host, readAsset, startEngineWorker: engineStarter(readAsset) });
