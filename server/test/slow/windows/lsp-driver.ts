/** An editor on the Windows side, since Wine gives node.exe no pipe to a Unix process. Prints each request's answer. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

async function main() {
  const { cli, initialize, steps } = JSON.parse(readFileSync(0, 'utf8'));
  const server = spawn(process.execPath, [cli, 'lsp', '--stdio']);
  server.stderr.pipe(process.stderr);
  const exited = once(server, 'exit');
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest('initialize', initialize);
  await connection.sendNotification('initialized', {});
  const answers = [];
  for (const { request, notify, params } of steps) {
    if (request) answers.push(await connection.sendRequest(request, params));
    else await connection.sendNotification(notify, params);
  }
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  const [status] = await exited;
  console.log(JSON.stringify({ answers, status }));
}

void main();
