/** Documents that are no file on disk: the sides of a diff view, and those of a virtual file system. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { pathOfUri, uriOfPath } from '../../src/lsp/uris';
import { crate } from '../scaffolding/crate';
import { memoryHost } from '../support/fixture';
import { ACTION_LITERALS, eventually, startServer } from '../support/lsp-client';

const WORKING = 'namespace shop { void open(); };\n';
const SHOP = crate(WORKING, 'pub fn open() {}', { version: '=0.28.3' });

/** `servedFiles` gives, by URI, what the extension would read. */
async function start(fixture, servedFiles?) {
  const server = await startServer(fixture, (uriOf, connection) => {
    connection.onRequest('udl/readFile', ({ uri }) => {
      const text = servedFiles(URI.parse(uri));
      return text === undefined ? null : { base64: Buffer.from(text).toString('base64') };
    });
    return {
      rootUri: uriOf('/'),
      initializationOptions: { servesFiles: servedFiles !== undefined },
      capabilities: {
        textDocument: { codeAction: ACTION_LITERALS },
        workspace: { applyEdit: true, didChangeWatchedFiles: { dynamicRegistration: true } },
      },
    };
  });
  async function openAt(uri, text) {
    await server.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'udl', version: 1, text },
    });
    const request = (method, params = {}) =>
      server.request(method, { ...params, textDocument: { uri } });
    const errors = async () =>
      (await request('textDocument/diagnostic')).items
        .filter(({ severity }) => severity === 1)
        .map(({ code }) => code);
    return { uri, request, errors };
  }
  function openSide(ref, text) {
    const file = URI.parse(server.textDocument.uri);
    const query = JSON.stringify({ path: file.fsPath, ref });
    return openAt(file.with({ scheme: 'git', query }).toString(), text);
  }
  return { ...server, openAt, openSide };
}

describe('a side of a diff view', () => {
  test('has the crate and the version of its working file, and follows them', async () => {
    const server = await start(SHOP);
    const side = await server.openSide('HEAD', `${WORKING}[Remote] dictionary D { u8 a; };`);
    expect(await side.request('udl/status')).toMatchObject({
      crate: 'shop',
      version: '0.28.3',
      sourceUri: server.uriOf('/Cargo.toml'),
    });
    expect(await side.errors()).toEqual(['needs-newer-uniffi']);

    const manifest = server.files.get('/Cargo.toml').replace('0.28.3', '0.29.0');
    writeFileSync(join(server.root, 'Cargo.toml'), manifest);
    await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: server.uriOf('/Cargo.toml'), type: 2 }],
    });
    expect(await side.errors()).toEqual([]);
  });

  test('sees what changed while it was closed', async () => {
    const server = await start(SHOP);
    const first = await server.openSide('HEAD', WORKING);
    expect(await first.request('udl/status')).toMatchObject({ version: '0.28.3' });
    await server.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: first.uri },
    });
    const manifest = server.files.get('/Cargo.toml').replace('0.28.3', '0.29.0');
    writeFileSync(join(server.root, 'Cargo.toml'), manifest);
    const second = await server.openSide('HEAD', WORKING);
    expect(await second.request('udl/status')).toMatchObject({ version: '0.29.0' });
  });

  test('is kept apart from the other side and from the working file', async () => {
    const server = await start(SHOP);
    const head = await server.openSide('HEAD', 'namespace shop { Missing in_head(); };');
    const index = await server.openSide('', 'namespace shop { void in_index(); };');
    const names = async ({ request }) =>
      (await request('textDocument/documentSymbol')).map(({ name }) => name);
    expect([await names(head), await names(index), await names(server)]).toEqual([
      ['shop', 'in_head'],
      ['shop', 'in_index'],
      ['shop', 'open'],
    ]);
    const symbols = await server.connection.sendRequest('workspace/symbol', { query: 'shop' });
    expect(symbols.map(({ location }) => location.uri)).toEqual([server.textDocument.uri]);

    const pushed = uri =>
      server
        .sent('textDocument/publishDiagnostics')
        .findLast(params => params.uri === uri)
        ?.diagnostics.map(({ code }) => code);
    await eventually(() =>
      expect([head.uri, index.uri, server.textDocument.uri].map(pushed)).toEqual([
        ['unknown-type'],
        [],
        [],
      ]),
    );
    await server.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: head.uri },
    });
    await eventually(() => expect(pushed(head.uri)).toEqual([]));
  });

  test("is not compared with today's Rust", async () => {
    const server = await start(SHOP);
    const side = await server.openSide(
      'HEAD',
      'namespace shop { void open(); void removed_since(); };',
    );
    // This request waits until the Rust has been read.
    const position = { line: 0, character: 23 };
    expect(await server.request('textDocument/implementation', { position })).toHaveLength(1);
    expect(await side.request('textDocument/implementation', { position })).toEqual([]);
    expect((await side.request('textDocument/diagnostic')).items).toEqual([]);
  });

  test('is offered no edit', async () => {
    const server = await start(SHOP);
    const side = await server.openSide('HEAD', 'namespace shop { bool   open(); };');
    const position = { line: 0, character: 25 };
    const range = { start: { line: 0, character: 0 }, end: position };
    const options = { tabSize: 2, insertSpaces: true };
    for (const only of [undefined, ['source']])
      expect(
        await side.request('textDocument/codeAction', {
          range,
          context: { diagnostics: [], only },
        }),
      ).toEqual([]);
    expect(await side.request('textDocument/formatting', { options })).toEqual([]);
    expect(await side.request('textDocument/rangeFormatting', { range, options })).toEqual([]);
    expect(await side.request('textDocument/completion', { position })).toBeNull();
    for (const method of ['textDocument/prepareRename', 'textDocument/rename'])
      await expect(side.request(method, { position, newName: 'shut' })).rejects.toThrow(
        'working file',
      );
    await server.connection.sendRequest('workspace/executeCommand', {
      command: 'udl.server.writeStubs',
      arguments: [side.uri],
    });
    expect(server.sent('window/showMessage').at(-1).message).toContain('working file');
    expect(server.sent('workspace/applyEdit')).toEqual([]);
  });

  const WITH_FRAGMENT = `${SHOP}//- /src/types.udl\ndictionary Renamed { u8 a; };\n`;
  const using = type => `namespace shop { ${type} first(); };`;

  test('is joined with the fragments of its own revision, where the editor can read them', async () => {
    const atHead = { 'Cargo.toml': '', 'types.udl': 'dictionary Item { u8 a; };' };
    const fixture = `${WITH_FRAGMENT}//- /src/newer.udl\ndictionary Item { u8 a; };\n`;
    const server = await start(fixture, ({ path, query }) =>
      JSON.parse(query).ref === 'HEAD' ? atHead[path.split('/').at(-1)] : undefined,
    );
    const side = await server.openSide('HEAD', using('Item'));
    expect(await side.errors()).toEqual([]);
    const [{ uri }] = await side.request('textDocument/definition', {
      position: { line: 0, character: 18 },
    });
    expect(uri).toBe(side.uri.replaceAll('shop.udl', 'types.udl'));

    // After a commit, the editor sends the side's new text.
    atHead['types.udl'] = 'dictionary Committed { u8 a; };';
    await server.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: side.uri, version: 2 },
      contentChanges: [{ text: using('Committed') }],
    });
    expect(await side.errors()).toEqual([]);
  });

  test.each([undefined, () => undefined])(
    'is otherwise joined with the working ones',
    async served => {
      const server = await start(WITH_FRAGMENT, served);
      const side = await server.openSide('HEAD', using('Renamed'));
      expect(await side.errors()).toEqual([]);
      expect(
        await side.request('textDocument/definition', { position: { line: 0, character: 18 } }),
      ).toMatchObject([{ uri: server.uriOf('/src/types.udl') }]);
    },
  );
});

test("a virtual workspace's other files are read through the extension", async () => {
  const files = new Map([
    ['/shop/Cargo.toml', '[package]\nname = "shop" # é\n[dependencies]\nuniffi = "=0.29.1"\n'],
    ['/shop/src/shop.udl', ''],
    ['/shop/src/types.udl', 'dictionary Item { u8 a; };'],
  ]);
  const server = await start(WORKING, ({ scheme, path }) =>
    scheme === 'memfs' ? files.get(path) : undefined,
  );
  server.connection.onRequest('udl/readDirectory', ({ uri }) =>
    memoryHost(files).readDirectory(URI.parse(uri).path),
  );
  const document = await server.openAt(
    'memfs:/shop/src/shop.udl',
    'namespace shop { Item first(); };',
  );
  expect(await document.request('udl/status')).toMatchObject({ crate: 'shop', version: '0.29.1' });
  expect(await document.errors()).toEqual([]);
});

test('every part of a URI tells documents apart, and comes back', () => {
  const uris = [
    'review:/a/x.udl',
    'review:/a/x.udl?base',
    'review:/a/x.udl?a/b%25c',
    'review://host/a/x.udl?base#1',
    'review://host/a/x.udl?base#2',
    'review:/a/x%3F%23.udl',
    'untitled:1',
    'untitled:1#cell',
    `git:/a/x.udl?${JSON.stringify({ path: URI.file('/a/x.udl').fsPath, ref: 'origin/main' })}`,
  ].map(text => URI.parse(text).toString());
  expect(uris.map(uri => uriOfPath(pathOfUri(uri)))).toEqual(uris);
});
