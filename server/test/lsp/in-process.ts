import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { nodePlatform } from '../../src/hosts/node/platform';
import { LifeCycle } from '../../src/lsp/life-cycle';
import { startServer } from '../../src/lsp/server';
import { DIST } from '../support/fixture';

/** Runs the whole server in this process, on a host of the test's own. Gives the client's connection. */
export async function serveFrom(host, initialize) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const lifeCycle = new LifeCycle();
  const server = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down), {
    messageStrategy: lifeCycle,
  });
  startServer(server, lifeCycle, { ...nodePlatform(DIST), host });
  const client = createMessageConnection(
    new StreamMessageReader(down),
    new StreamMessageWriter(up),
  );
  client.listen();
  onTestFinished(async () => {
    await client.sendRequest('shutdown');
    client.dispose();
  });
  await client.sendRequest('initialize', { processId: null, capabilities: {}, ...initialize });
  await client.sendNotification('initialized', {});
  return client;
}
