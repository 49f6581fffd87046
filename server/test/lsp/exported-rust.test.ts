import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ACTION_LITERALS, eventually, startServer } from '../support/lsp-client';

const WORKSPACE = `
  //- /Cargo.toml
  [workspace]
  //- /till/Cargo.toml
  [package]
  name = "till"
  [dependencies]
  uniffi = { version = "0.31", optional = true }
  [features]
  ffi = ["dep:uniffi"]
  [package.metadata.udl]
  targets = ["swift"]
  //- /till/uniffi.toml
  //- /till/src/lib.rs
  mod drawer;
  mod missing;
  uniffi::setup_scaffolding!();
  //- /till/src/drawer.rs
  #[uniffi::export]
  pub fn count_$0coins() -> u32 { 0 }

  fn helper() {}
  //- /plain/Cargo.toml
  [package]
  name = "plain"
  [dependencies]
  //- /plain/src/lib.rs
  #[uniffi::export]
  pub fn count_coins() -> u32 { 0 }
`;

const MIXED = `
  //- /Cargo.toml
  [package]
  name = "shop"
  [dependencies]
  uniffi = "0.31"
  //- /uniffi.toml
  //- /src/shop.udl
  namespace shop { void open(); };
  //- /src/lib.rs
  pub fn op$0en() {}
  #[uniffi::export]
  pub fn close() {}
  uniffi::include_scaffolding!("shop");
`;

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 4, character: 0 } };

const startExtension = (fixture, settings = {}) =>
  startServer(fixture, { initializationOptions: { vscode: true, settings } });

const rolesOf = (server, paths) =>
  server.connection.sendRequest('udl/fileRoles', { uris: paths.map(server.uriOf) });

test('an exported item has lenses, a hover, a hint and keys, and other Rust has none', async () => {
  const server = await startExtension(WORKSPACE, { preview: { inlayHints: 'swift' } });
  const { position, textDocument } = server;
  const lenses = await server.request('textDocument/codeLens');
  expect(lenses.map(({ command }) => command.arguments)).toEqual([
    [textDocument.uri, 'swift', 'count_coins', { line: 1, character: 0 }],
  ]);
  expect(await server.request('udl/previewKeys', { position })).toEqual(['count_coins']);
  await eventually(async () => {
    const hover = await server.request('textDocument/hover', { position });
    expect(hover.contents.value).toContain('func countCoins() -> UInt32');
  });
  expect(await server.request('textDocument/inlayHint', { range: WHOLE })).toMatchObject([
    { label: 'countCoins' },
  ]);
  const inHelper = { position: { line: 3, character: 5 } };
  expect(await server.request('textDocument/hover', inHelper)).toBeNull();

  await server.open('/plain/src/lib.rs');
  const inPlain = { textDocument: { uri: server.uriOf('/plain/src/lib.rs') }, position };
  expect(await server.request('textDocument/codeLens', inPlain)).toEqual([]);
  expect(await server.request('textDocument/hover', inPlain)).toBeNull();
});

test('in Rust, only the requests whose answers are joined with others are asked for', async () => {
  const dynamic = { dynamicRegistration: true };
  const methods = ['codeAction', 'codeLens', 'hover', 'inlayHint'];
  const offered = [...methods, 'completion', 'definition', 'rename', 'formatting'];
  const textDocument = Object.fromEntries(offered.map(method => [method, dynamic]));
  const server = await startServer(WORKSPACE, { capabilities: { textDocument } });
  await server.request('udl/status');
  const forRust = server
    .sent('client/registerCapability')
    .flatMap(({ registrations }) => registrations)
    .filter(({ registerOptions }) => registerOptions.documentSelector[0].pattern === '**/*.rs');
  expect(forRust.map(({ method }) => method.split('/')[1]).sort()).toEqual(methods);
});

test("a client that attaches us to Rust gets no answer to rust-analyzer's requests", async () => {
  const server = await startServer(WORKSPACE);
  const { position } = server;
  const params = { position, newName: 'x', options: {}, context: {} };
  const methods = [
    'completion',
    'definition',
    'implementation',
    'references',
    'documentHighlight',
    'prepareRename',
    'rename',
    'formatting',
    'documentSymbol',
    'foldingRange',
  ];
  for (const method of methods)
    expect((await server.request(`textDocument/${method}`, params)) ?? [], method).toEqual([]);
  expect(await server.request('textDocument/semanticTokens/full')).toEqual({ data: [] });
});

test('other editors get an action for the preview on an exported item alone', async () => {
  const server = await startServer(WORKSPACE, {
    capabilities: {
      window: { showDocument: { support: true } },
      textDocument: { codeAction: ACTION_LITERALS },
    },
  });
  const titlesAt = async position => {
    const params = { range: { start: position, end: position }, context: { diagnostics: [] } };
    return (await server.request('textDocument/codeAction', params)).map(({ title }) => title);
  };
  await eventually(async () =>
    expect(await titlesAt(server.position)).toEqual(['Preview the Swift bindings']),
  );
  expect(await titlesAt({ line: 3, character: 5 })).toEqual([]);
});

test('the name of a Rust item that the UDL declares has the keys of that declaration', async () => {
  const server = await startExtension(MIXED);
  const [key] = await server.request('udl/previewKeys', { position: server.position });
  expect(key).toBe('open');
});

test.each([
  [MIXED, ['/src/shop.udl', '/src/lib.rs', '/Cargo.toml', '/uniffi.toml']],
  [WORKSPACE, ['/till/Cargo.toml', '/till/src/drawer.rs', '/till/uniffi.toml']],
])('all files of a crate have one subject for previews (%#)', async (fixture, paths) => {
  const { connection, uriOf } = await startExtension(fixture);
  for (const path of paths) {
    const subject = await connection.sendRequest('udl/previewSubject', { uri: uriOf(path) });
    expect(subject, path).toBe(uriOf(paths[0]));
  }
});

test('the preview of a mixed crate is titled by the crate, and named by its UDL file', async () => {
  const { connection, uriOf } = await startExtension(
    MIXED.replace('name = "shop"', 'name = "store"'),
  );
  const params = { uri: uriOf('/src/shop.udl'), target: 'swift' };
  expect(await connection.sendRequest('udl/preview', params)).toMatchObject({
    name: 'shop.udl.swift',
    text: expect.stringMatching(/^\/\/ Swift API of the crate store,/),
  });
});

describe('the roles of files', () => {
  test('come without waiting for the Rust, and the client is told when it has been read', async () => {
    const server = await startExtension(WORKSPACE);
    const paths = [
      '/till/src/drawer.rs',
      '/till/src/lib.rs',
      '/till/Cargo.toml',
      '/till/uniffi.toml',
      '/plain/src/lib.rs',
      '/plain/Cargo.toml',
      '/Cargo.toml',
    ];
    const others = ['rust', 'settings', 'settings', 'none', 'none', 'none'];
    // On a busy machine the reading may win.
    const [first, ...rest] = await rolesOf(server, paths);
    expect(rest).toEqual(others);
    if (first !== 'exports')
      await eventually(() => expect(server.sent('udl/didChangeFileRoles')).not.toEqual([]));
    expect(await rolesOf(server, paths)).toEqual(['exports', ...others]);
  });

  test('follow a dependency that is added later', async () => {
    const server = await startExtension(WORKSPACE);
    const path = '/plain/Cargo.toml';
    expect(await rolesOf(server, [path])).toEqual(['none']);
    writeFileSync(join(server.root, path), `${server.files.get(path)}uniffi = "0.31"\n`);
    await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: server.uriOf(path), type: 2 }],
    });
    await eventually(() => expect(server.sent('udl/didChangeFileRoles')).toHaveLength(1));
    expect(await rolesOf(server, [path])).toEqual(['settings']);
  });
});

describe('the status of a Rust file', () => {
  test('has the features, and names what was not seen once the crate has been read', async () => {
    const server = await startExtension(WORKSPACE);
    await eventually(async () =>
      expect(await server.request('udl/status')).toMatchObject({
        features: ['ffi'],
        featuresSource: 'default',
        unseen: expect.stringMatching(/^Not seen: .*missing/),
        unseenLocation: { uri: server.uriOf('/till/src/lib.rs'), range: { start: { line: 1 } } },
      }),
    );
    await eventually(() => expect(server.sent('udl/didChangeStatus')).not.toEqual([]));
  });

  test("comes with a warning for a feature in the editor's settings that no crate has", async () => {
    const server = await startExtension(WORKSPACE, { features: ['fii'] });
    expect(await server.request('udl/status')).toMatchObject({ featuresSource: 'setting' });
    await eventually(() =>
      expect(server.sent('window/showMessage')).toMatchObject([
        { message: expect.stringContaining('`fii`') },
      ]),
    );
  });
});
