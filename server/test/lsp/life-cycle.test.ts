import { once } from 'node:events';
import { expect, test } from 'vitest';
import { spawnServer } from '../support/lsp-client';

const SERVER_NOT_INITIALIZED = -32002;
const INVALID_REQUEST = -32600;
const METHOD_NOT_FOUND = -32601;
const textDocument = { uri: 'untitled:1' };

function start() {
  const { child, connection, received } = spawnServer();
  const outcome = (...request) =>
    connection.sendRequest(...request).then(
      () => 'answered',
      error => error.code,
    );
  return {
    connection,
    received,
    outcome,
    initialize: () => outcome('initialize', { processId: null, rootUri: null, capabilities: {} }),
    open: () =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: {
          ...textDocument,
          languageId: 'udl',
          version: 1,
          text: 'namespace a { B f(); };',
        },
      }),
    exit: async () => {
      const exited = once(child, 'exit');
      await connection.sendNotification('exit');
      return (await exited)[0];
    },
  };
}

test('before `initialize`, requests are refused and notifications dropped', async () => {
  const { connection, outcome, initialize, open, exit } = start();
  for (const method of ['textDocument/documentSymbol', 'udl/status', 'no/such'])
    expect(await outcome(method, { textDocument })).toBe(SERVER_NOT_INITIALIZED);
  expect(await outcome('shutdown')).toBe(SERVER_NOT_INITIALIZED);
  await open();

  expect(await initialize()).toBe('answered');
  expect(await connection.sendRequest('textDocument/documentSymbol', { textDocument })).toBeNull();
  expect(await outcome('no/such')).toBe(METHOD_NOT_FOUND);
  // The refused `shutdown` does not count.
  expect(await exit()).toBe(1);
});

test('a second `initialize` is refused, and the open documents stay', async () => {
  const { connection, initialize, open } = start();
  await initialize();
  await open();
  expect(await initialize()).toBe(INVALID_REQUEST);
  const symbols = await connection.sendRequest('textDocument/documentSymbol', { textDocument });
  expect(symbols.map(symbol => symbol.name)).toEqual(['a', 'f']);
});

test('an `initialize` that failed can be sent again', async () => {
  const { outcome, initialize } = start();
  expect(await outcome('initialize', {})).not.toBe('answered');
  expect(await initialize()).toBe('answered');
});

test('after `shutdown`, requests are refused, notifications dropped, and `exit` gives 0', async () => {
  const { received, outcome, initialize, open, exit } = start();
  await initialize();
  expect(await outcome('shutdown')).toBe('answered');
  await open();
  for (const method of ['textDocument/documentSymbol', 'udl/status', 'no/such'])
    expect(await outcome(method, { textDocument })).toBe(INVALID_REQUEST);
  expect(await outcome('shutdown')).toBe(INVALID_REQUEST);
  expect(await initialize()).toBe(INVALID_REQUEST);
  expect(received).toEqual([]);
  expect(await exit()).toBe(0);
});

test('`exit` before `initialize` gives 1', async () => {
  expect(await start().exit()).toBe(1);
});
