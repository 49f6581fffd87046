/** A disk that ignores case, as Windows' does. */
import { expect, test } from 'vitest';
import { memoryHost } from '../support/fixture';
import { eventually } from '../support/lsp-client';
import { serveFrom } from './in-process';

const MAIN = 'namespace shop { Item first(); };\n';
const TYPES = 'dictionary Item { u32 size; };\n';
const manifest = version => `[package]\nname = "shop"\n[dependencies]\nuniffi = "=${version}"\n`;

async function start() {
  const files = new Map([
    ['c:/Work/Shop/Cargo.toml', manifest('0.29.1')],
    ['c:/Work/Shop/src/shop.udl', MAIN],
    ['c:/Work/Shop/src/Types.udl', TYPES],
  ]);
  function canonicalPath(path) {
    const lower = path.toLowerCase();
    const match = [...files.keys()].find(known =>
      `${known.toLowerCase()}/`.startsWith(`${lower}/`),
    );
    return match?.slice(0, path.length) ?? path;
  }
  const exact = memoryHost(files);
  const host = {
    canonicalPath,
    readFile: (path, maxBytes) => exact.readFile(canonicalPath(path), maxBytes),
    readDirectory: path => exact.readDirectory(canonicalPath(path)),
  };
  const client = await serveFrom(host, { rootUri: 'file:///C:/WORK/shop' });
  const shown = new Map();
  client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    shown.set(
      uri,
      diagnostics.filter(({ severity }) => severity === 1).map(({ code }) => code),
    );
  });
  const open = (uri, text) =>
    client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'udl', version: 1, text },
    });
  const renameItem = async uri => {
    const position = { line: 0, character: 18 };
    const params = { textDocument: { uri }, position, newName: 'Thing' };
    const { changes } = await client.sendRequest('textDocument/rename', params);
    return Object.fromEntries(
      Object.entries(changes).map(([file, edits]) => [
        file,
        edits.map(edit => edit.range.start.line),
      ]),
    );
  };
  return { files, client, shown, open, renameItem };
}

const MAIN_URI = 'file:///c%3A/work/SHOP/Src/shop.udl';

test('an open file is the one on disk, and is edited at its unsaved lines under the URI that it came with', async () => {
  const { open, renameItem } = await start();
  const types = 'file:///C:/work/shop/SRC/types.UDL';
  await open(MAIN_URI, MAIN);
  await open(types, `\n\n${TYPES}`);
  expect(await renameItem(MAIN_URI)).toEqual({ [MAIN_URI]: [0], [types]: [2] });
});

test('a closed file is named as its open folder is', async () => {
  const { open, renameItem } = await start();
  await open(MAIN_URI, MAIN);
  expect(await renameItem(MAIN_URI)).toEqual({
    [MAIN_URI]: [0],
    'file:///C:/WORK/shop/src/Types.udl': [0],
  });
});

test('a file that is open under two spellings has its findings under both, and stays open until both close', async () => {
  const { client, open, shown } = await start();
  const other = 'file:///C:/Work/Shop/src/SHOP.udl';
  const broken = MAIN.replace('Item', 'Missing');
  const close = uri => client.sendNotification('textDocument/didClose', { textDocument: { uri } });
  const expectShown = (first, second) =>
    eventually(() => expect([shown.get(MAIN_URI), shown.get(other)]).toEqual([first, second]));
  await open(MAIN_URI, broken);
  await open(other, broken);
  await expectShown(['unknown-type'], ['unknown-type']);
  await close(other);
  await expectShown(['unknown-type'], []);
  await close(MAIN_URI);
  await expectShown([], []);
});

test('an event counts in any spelling', async () => {
  const { client, files, open } = await start();
  const version = async () =>
    (await client.sendRequest('udl/status', { textDocument: { uri: MAIN_URI } })).version;
  await open(MAIN_URI, MAIN);
  expect(await version()).toBe('0.29.1');
  files.set('c:/Work/Shop/Cargo.toml', manifest('0.31.0'));
  await client.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: 'file:///C:/WORK/shop/cargo.toml', type: 2 }],
  });
  expect(await version()).toBe('0.31.0');
});
