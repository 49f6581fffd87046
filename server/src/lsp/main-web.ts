/** The server's entry point in a web worker, where every file comes through the editor. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser';
import { engineStarter } from '../hosts/web/engine-starter';
import { editorHost } from './editor-host';
import { LifeCycle } from './life-cycle';
import { startServer } from './server';

const scope = self as unknown as DedicatedWorkerGlobalScope;
const lifeCycle = new LifeCycle();
const connection = createConnection(
  new BrowserMessageReader(scope),
  new BrowserMessageWriter(scope),
  { messageStrategy: lifeCycle },
);

const readAsset = (name: string): Promise<Uint8Array> =>
  connection.sendRequest('udl/readAsset', { name });

startServer(connection, lifeCycle, {
  host: editorHost(connection),
  readAsset,
  startEngineWorker: engineStarter(readAsset),
});
