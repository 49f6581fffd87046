import { expect, test } from 'vitest';
import { ACTION_LITERALS, eventually, startServer } from '../support/lsp-client';
import { crate } from './crate';

const FIXTURE = crate(
  'namespace shop {\n    void $0open();\n    void close();\n};',
  '// é😀\n/* 😀 */ fn open() {}',
);
const OPEN_IN_RUST = { start: { line: 1, character: 12 }, end: { line: 1, character: 16 } };

test('hovers, jumps to the Rust, and leads back by a lens', async () => {
  const dynamic = { dynamicRegistration: true };
  const server = await startServer(FIXTURE, {
    capabilities: {
      textDocument: {
        synchronization: { ...dynamic, didSave: true },
        codeLens: dynamic,
        hover: { contentFormat: ['markdown'] },
      },
      window: { showDocument: { support: true } },
    },
  });
  const { position, uriOf, received } = server;
  expect((await server.request('textDocument/hover', { position })).contents.value).toContain(
    '```rust\nfn open()\n```',
  );
  expect(await server.request('textDocument/implementation', { position })).toEqual([
    { uri: uriOf('/src/lib.rs'), range: OPEN_IN_RUST },
  ]);

  const forRust = received
    .flatMap(each => each.params?.registrations ?? [])
    .filter(each => each.id.includes('*.rs'))
    .map(each => each.method);
  expect(forRust.map(method => method.replace('textDocument/', ''))).toEqual([
    'didOpen',
    'didChange',
    'didSave',
    'didClose',
    'codeLens',
  ]);
  const lenses = await server.request('textDocument/codeLens', {
    textDocument: { uri: uriOf('/src/lib.rs') },
  });
  expect(lenses.map(each => each.command.title)).toEqual([
    'namespace in shop.udl',
    'function in shop.udl',
  ]);
  const lens = lenses[1];
  expect(lens.range).toEqual(OPEN_IN_RUST);
  await server.connection.sendRequest('workspace/executeCommand', lens.command);
  expect(received.find(each => each.method === 'window/showDocument').params).toMatchObject({
    uri: uriOf('/src/shop.udl'),
    selection: { start: position },
  });
});

test('pushes Rust findings once it has them, and writes stubs through the editor', async () => {
  const server = await startServer(FIXTURE, {
    capabilities: {
      textDocument: {
        publishDiagnostics: { relatedInformation: true },
        codeAction: ACTION_LITERALS,
      },
      workspace: { applyEdit: true },
    },
  });
  const { connection, uriOf } = server;
  // Cargo.toml and lib.rs get findings of their own, at about the same time.
  const pushed = () =>
    server
      .sent('textDocument/publishDiagnostics')
      .filter(({ uri }) => uri === uriOf('/src/shop.udl'))
      .map(({ diagnostics }) => diagnostics);
  await eventually(() => expect(pushed().at(-1)?.[0]?.code).toBe('rust-missing-function'));
  expect(pushed()[0]).toEqual([]);
  expect(pushed().at(-1)[0].relatedInformation[0].location.uri).toBe(uriOf('/src/lib.rs'));

  const applied = [];
  connection.onRequest(
    'workspace/applyEdit',
    ({ edit }) => (applied.push(edit), { applied: true }),
  );
  const [action] = await server.request('textDocument/codeAction', {
    range: server.range,
    context: { diagnostics: [], only: ['source.rustStubs.udl'] },
  });
  await connection.sendRequest('workspace/executeCommand', action.command);
  expect(applied[0].changes[uriOf('/src/lib.rs')].map(each => each.newText).join('')).toContain(
    'pub fn close() {\n    todo!()\n}',
  );
});
