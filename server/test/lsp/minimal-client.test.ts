/** The server with a client that offers nothing: no folder, no settings, no snippets, no watcher, no pulling. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { startServer } from '../support/lsp-client';

const eventually = attempt => vi.waitFor(attempt, { timeout: 120_000 });
const sent = (server, method) =>
  server.received.filter(message => message.method === method).map(message => message.params);
const pushed = server =>
  sent(server, 'textDocument/publishDiagnostics').findLast(
    ({ uri }) => uri === server.textDocument.uri,
  )?.diagnostics;
const errors = server => pushed(server)?.filter(({ severity }) => severity === 1);
const manifest = version => `[package]\nname = "shop"\n\n[dependencies]\nuniffi = "${version}"\n`;
const crate = (version, udl = 'namespace shop {};') =>
  `//- /Cargo.toml\n${manifest(version)}//- /src/shop.udl\n${udl}\n`;

describe('a minimal client', () => {
  it('is pushed diagnostics, is given plain completions, and is asked nothing', async () => {
    const server = await startServer('namespace shop { Baskte open(); };\n$0');
    await eventually(() => expect(errors(server)).toMatchObject([{ code: 'unknown-type' }]));

    const completions = await server.request('textDocument/completion', {
      position: server.position,
    });
    const items = completions.items ?? completions;
    expect(items.map(item => item.label)).toContain('dictionary');
    expect(
      items.filter(
        item =>
          item.insertTextFormat === 2 ||
          (item.textEdit?.newText ?? item.insertText ?? '').includes('$'),
      ),
    ).toEqual([]);

    await server.change({ text: 'namespace shop {void open();};\n' });
    await eventually(() => expect(errors(server)).toEqual([]));
    expect(
      await server.request('textDocument/formatting', {
        options: { tabSize: 2, insertSpaces: true },
      }),
    ).not.toEqual([]);
    expect([...new Set(server.received.map(message => message.method))]).toEqual([
      'textDocument/publishDiagnostics',
    ]);
  });

  it('has its project read again when it saves, since it watches no files', async () => {
    const server = await startServer(
      crate('0.28', 'namespace shop {};\n[Remote] dictionary Point { u32 x; };'),
    );
    await eventually(() => expect(errors(server)).toHaveLength(1));
    writeFileSync(join(server.root, 'Cargo.toml'), manifest('0.29'));
    await server.connection.sendNotification('textDocument/didSave', {
      textDocument: server.textDocument,
    });
    await eventually(() => expect(errors(server)).toEqual([]));
  });

  it('can give its settings when it starts', async () => {
    const server = await startServer(crate('0.31'), {
      initializationOptions: { settings: { uniffiVersion: '0.29.2' } },
    });
    expect(await server.request('udl/status')).toMatchObject({
      version: '0.29.2',
      source: 'setting',
    });
  });
});

describe('the position encoding', () => {
  // Before the unknown type stand 23 ASCII characters, one of two bytes, and one of four.
  const text = 'namespace shop { /*é🦀*/  Baskte open(); };\ndictionary Basket { u8 size; };\n';

  it.each([
    ['utf-8', 29],
    ['utf-16', 26],
    ['utf-32', 25],
  ])('%s holds for findings, requests and edits', async (encoding, column) => {
    const server = await startServer(text, {
      capabilities: { general: { positionEncodings: ['ebcdic', encoding, 'utf-16'] } },
    });
    expect(server.capabilities.positionEncoding).toBe(encoding);
    const range = {
      start: { line: 0, character: column },
      end: { line: 0, character: column + 'Baskte'.length },
    };
    await eventually(() => expect(errors(server)).toMatchObject([{ range }]));

    await server.change({ range, text: 'Basket' });
    await eventually(() => expect(errors(server)).toEqual([]));
    expect(await server.request('textDocument/hover', { position: range.start })).toMatchObject({
      range,
    });
  });
});

describe('the status', () => {
  it('names the version and the file that it comes from', async () => {
    const server = await startServer(crate('=0.29.1'));
    expect(await server.request('udl/status')).toEqual({
      version: '0.29.1',
      source: 'Cargo.toml',
      sourceUri: server.uriOf('/Cargo.toml'),
      crate: 'shop',
      targets: ['kotlin', 'swift', 'python'],
      targetsGuessed: true,
      targetsSource: 'default',
      targetsEvidence: [],
      targetsSearchTruncated: false,
      features: [],
      featuresSource: 'default',
    });
  });

  it('tells any editor, once, that a version is served as another', async () => {
    const server = await startServer(crate('0.25'));
    const notices = () => sent(server, 'window/showMessage').map(({ message }) => message);
    const older =
      'UniFFI 0.25.3 is older than the oldest supported release, so checks and previews follow 0.28.3.';
    await eventually(() => expect(notices()).toEqual([older]));

    await server.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: 'untitled:1', languageId: 'udl', version: 1, text: '' },
    });
    await server.connection.sendNotification('workspace/didChangeConfiguration', {
      settings: { udl: { targets: ['ruby'] } },
    });
    await new Promise(resolve => setTimeout(resolve, 500));
    await server.connection.sendNotification('workspace/didChangeConfiguration', {
      settings: { udl: { uniffiVersion: '0.40' } },
    });
    await eventually(() =>
      expect(notices()).toEqual([
        older,
        expect.stringContaining('0.40.0 is newer than the newest'),
      ]),
    );
  });
});
