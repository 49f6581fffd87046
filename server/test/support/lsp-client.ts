import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { LineIndex } from '../../src/base/line-index';
import { DIST, parseFixture } from './fixture';

/** Writes a fixture's files to a folder that is removed when the test ends. */
export function writeFixture(fixture) {
  const { files, cursor } = parseFixture(fixture);
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'udl-test-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return { root, files, cursor };
}

/** Capabilities, for `textDocument.codeAction`. Without them, code actions come as commands. */
export const ACTION_LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };

export const eventually = check => vi.waitFor(check, { timeout: 60_000 });

/** Starts the built server, and sends it nothing. */
export function spawnServer() {
  const child = spawn(process.execPath, [join(DIST, 'server.js'), '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  /** Everything that the server has sent unasked, in order. */
  const received = [];
  connection.onNotification((method, params) => void received.push({ method, params }));
  connection.onRequest((method, params) => (received.push({ method, params }), null));
  connection.listen();
  return { child, connection, received };
}

/**
 * Starts the built server on a fixture and opens the file with the cursor, else the first UDL file.
 * By default the client is a minimal one; `initialize` adds to its parameters.
 */
export async function startServer(fixture, initialize = {}) {
  const { root, files, cursor } = writeFixture(fixture);
  const { connection, received } = spawnServer();

  const uriOf = path => pathToFileURL(join(root, path)).href;
  const open = (path, text = files.get(path)) =>
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: uriOf(path), languageId: path.split('.').at(-1), version: 1, text },
    });
  const parameters = typeof initialize === 'function' ? initialize(uriOf, connection) : initialize;
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
    ...parameters,
  });
  await connection.sendNotification('initialized', {});
  const path = cursor?.path ?? [...files.keys()].find(each => each.endsWith('.udl'));
  await open(path);

  const textDocument = { uri: uriOf(path) };
  const lines = new LineIndex(files.get(path));
  const range = cursor && {
    start: lines.positionAt(cursor.start),
    end: lines.positionAt(cursor.end),
  };
  let version = 1;
  return {
    root,
    files,
    connection,
    capabilities,
    received,
    /** The parameters of each message with this method that the server has sent. */
    sent: method =>
      received.filter(message => message.method === method).map(({ params }) => params),
    uriOf,
    open,
    textDocument,
    range,
    position: range?.start,
    request: (method, params = {}) => connection.sendRequest(method, { textDocument, ...params }),
    change: (...contentChanges) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { ...textDocument, version: ++version },
        contentChanges,
      }),
  };
}
