import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { crate } from '../scaffolding/crate';
import { ACTION_LITERALS, startServer } from '../support/lsp-client';

const PULLING = {
  capabilities: {
    textDocument: {
      diagnostic: {},
      publishDiagnostics: { codeDescriptionSupport: true },
      codeAction: ACTION_LITERALS,
    },
    workspace: { diagnostics: { refreshSupport: true } },
  },
};
const at = (line, character, length = 0) => ({
  start: { line, character },
  end: { line, character: character + length },
});
const pull = async server => (await server.request('textDocument/diagnostic')).items;
const pushed = (server, path) =>
  server.received.findLast(
    ({ method, params }) =>
      method === 'textDocument/publishDiagnostics' && params.uri === server.uriOf(path),
  )?.params.diagnostics;
const eventually = check => vi.waitFor(check, { timeout: 60_000 });

test('a client that pulls gets findings after incremental changes, and no pushes', async () => {
  const server = await startServer('namespace a {\n  /* 😀 */ B f();\n};\n', PULLING);
  expect(await pull(server)).toMatchObject([
    {
      code: 'unknown-type',
      range: at(1, 11, 1),
      severity: 1,
      codeDescription: { href: expect.stringMatching(/rules\/unknown-type\.md$/) },
    },
  ]);
  await server.change(
    { range: at(3, 0), text: 'dictionary C {};\n' },
    { range: at(1, 11, 1), text: 'C' },
    { range: at(0, 0), text: '\n' },
  );
  expect(await pull(server)).toEqual([]);
  expect(pushed(server, '/main.udl')).toBeUndefined();
});

test('a client that could pull, but cannot be told to ask again, is pushed late findings instead', async () => {
  const server = await startServer(crate('namespace shop { void open(); };', ''), {
    capabilities: { textDocument: { diagnostic: {} } },
  });
  expect(server.capabilities.diagnosticProvider).toBeUndefined();
  await eventually(() =>
    expect(pushed(server, '/src/shop.udl')).toMatchObject([{ code: 'rust-missing-function' }]),
  );
});

test('a client that pulls is told to ask again once the Rust has been read', async () => {
  const server = await startServer(crate('namespace shop { void open(); };', ''), PULLING);
  expect(server.capabilities.diagnosticProvider).toBeDefined();
  let shown = await pull(server);
  server.connection.onRequest('workspace/diagnostic/refresh', async () => {
    shown = await pull(server);
  });
  await eventually(() => expect(shown).toMatchObject([{ code: 'rust-missing-function' }]));
  expect(pushed(server, '/src/shop.udl')).toBeUndefined();
});

test("a closed file's findings are pushed for as long as the client does not pull them", async () => {
  const broken = 'namespace b {\n  Nothing f();\n};\n';
  const server = await startServer(`//- /a.udl\nnamespace a {};\n//- /b.udl\n${broken}`, uriOf => ({
    ...PULLING,
    rootUri: uriOf('/'),
  }));
  const textDocument = { uri: server.uriOf('/b.udl') };
  const findings = [{ code: 'unknown-type', range: at(1, 2, 7) }];
  const isPushed = expected =>
    eventually(() => expect(pushed(server, '/b.udl')).toMatchObject(expected));
  await isPushed(findings);

  await server.open('/b.udl');
  const endings = [
    ['udl/didCloseTab', textDocument],
    ['textDocument/didClose', { textDocument }],
  ];
  for (const [method, params] of endings) {
    const { items } = await server.request('textDocument/diagnostic', { textDocument });
    expect([items, pushed(server, '/b.udl')]).toMatchObject([findings, []]);
    await server.connection.sendNotification(method, params);
    await isPushed(findings);
  }

  await server.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { udl: { checkClosedFiles: false } },
  });
  await isPushed([]);
});

test('"fix all" is one action that mends every safe finding', async () => {
  const text = 'namespace a {\n  fn f(b: Vec<String>) -> bool\n}\n';
  const server = await startServer(text, PULLING);
  const [action] = await server.request('textDocument/codeAction', {
    range: at(0, 0),
    context: { diagnostics: [], only: ['source.fixAll'] },
  });
  expect(
    TextDocument.applyEdits(
      TextDocument.create('', '', 0, text),
      action.edit.changes[server.textDocument.uri],
    ),
  ).toBe('namespace a {\n  boolean f(sequence<string> b);\n};\n');
});

test('a setting that is sent takes effect at once', async () => {
  const server = await startServer('namespace a {};\n[Remote]\ndictionary D {};\n', PULLING);
  expect(await pull(server)).toEqual([]);
  await server.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { udl: { uniffiVersion: '0.28' } },
  });
  expect(await pull(server)).toMatchObject([{ code: 'needs-newer-uniffi' }]);
});

test('a broken Cargo.toml is reported in that file until it is mended', async () => {
  const server = await startServer(
    '//- /Cargo.toml\n[package\n//- /a.udl\nnamespace a {};',
    PULLING,
  );
  await eventually(() =>
    expect(pushed(server, '/Cargo.toml')).toMatchObject([{ code: 'broken-project-file' }]),
  );
  writeFileSync(join(server.root, 'Cargo.toml'), '[package]\nname = "a"');
  await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: server.uriOf('/Cargo.toml'), type: 2 }],
  });
  await eventually(() => expect(pushed(server, '/Cargo.toml')).toEqual([]));
});

test('a byte-order mark that the editor hides is still reported', async () => {
  const server = await startServer('\ufeffnamespace a {};', PULLING);
  await server.change({ text: 'namespace a {};' });
  expect(await pull(server)).toMatchObject([
    { code: 'invalid-encoding', message: expect.stringContaining('byte-order mark') },
  ]);
});

test('a request that an edit overtakes gets no stale answer', async () => {
  let answer;
  const asked = new Promise(resolve => (answer = resolve));
  const server = await startServer('namespace a { B f(); };', (_, connection) => {
    connection.onRequest(
      'workspace/configuration',
      () => new Promise(release => answer(() => release([{}]))),
    );
    return { capabilities: { ...PULLING.capabilities, workspace: { configuration: true } } };
  });
  const overtaken = pull(server).catch(error => error.code);
  const release = await asked;
  await server.change({ text: 'namespace a {};' });
  release();
  expect(await overtaken).toBe(-32801);
  expect(await pull(server)).toEqual([]);
});
