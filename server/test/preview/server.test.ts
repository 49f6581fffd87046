import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ACTION_LITERALS, startServer } from '../support/lsp-client';

const FIXTURE = `
  //- /src/shop.udl
  namespace shop {};
  interface Basket {
    u32 add_$0item(optional string note = "\`\`\` [x](command:y)");
  };
  //- /Cargo.toml
  [package]
  name = "shop"
  //- /uniffi.toml
  [bindings.kotlin]
  [bindings.swift]
`;

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
const PATIENT = { timeout: 120_000 };

const rename = (server, text) =>
  server.change({
    range: { start: { line: 2, character: 2 }, end: { line: 2, character: 5 } },
    text,
  });

test('the extension gets lenses, previews, hovers and hints that follow unsaved edits', async () => {
  const server = await startServer(FIXTURE, {
    capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } },
    initializationOptions: { vscode: true, settings: { preview: { inlayHints: 'swift' } } },
  });
  const { uri } = server.textDocument;
  const preview = (more = {}) =>
    server.connection.sendRequest('udl/preview', { uri, target: 'kotlin', ...more });
  const hover = async () =>
    (await server.request('textDocument/hover', { position: server.position }))?.contents.value ??
    '';

  const lenses = (await server.request('textDocument/codeLens')).filter(
    lens => lens.command.command === 'udl.peekBindings',
  );
  expect(
    lenses.map(({ range, command }) => [range.start.line, command.title, command.arguments[2]]),
  ).toEqual([
    [1, 'Kotlin', 'Basket'],
    [1, 'Swift', 'Basket'],
    [1, 'Rust', 'Basket'],
  ]);

  const { text, places, name } = await preview();
  const [key] = await server.request('udl/previewKeys', { position: server.position });
  const place = places.find(each => each.primary && each.key === key);
  expect([name, text.slice(place.name.start, place.name.end)]).toEqual(['shop.udl.kt', 'addItem']);
  expect(
    (await server.connection.sendRequest('udl/previewSource', { uri, key })).nameRange.start,
  ).toEqual({ line: 2, character: 6 });
  expect(await preview({ target: 'swift', file: 'shopFFI.h' })).toMatchObject({
    name: 'shopFFI.udl.h',
    isApi: false,
    stale: false,
  });

  // The longer fence keeps the default's backticks, and so its link, inside the code.
  await expect
    .poll(hover, PATIENT)
    .toContain(
      '````swift\n// Swift\nopen func addItem(note: String = "``` [x](command:y)") -> UInt32\n````',
    );
  const hints = await server.request('textDocument/inlayHint', { range: WHOLE });
  expect(hints).toMatchObject([{ label: 'addItem', position: { line: 2, character: 14 } }]);

  await rename(server, 'i64');
  expect(await hover()).not.toContain('UInt');
  await expect.poll(hover, PATIENT).toContain('): Long');
  await expect
    .poll(() => server.received.map(each => each.method), PATIENT)
    .toContain('udl/previewsOutdated');

  await rename(server, 'Abc');
  expect(await hover()).not.toContain('): Long');
  const stale = await preview();
  expect(stale).toMatchObject({
    stale: true,
    problem: { label: 'shop.udl:3:3', location: { uri } },
    text: expect.stringContaining('): Long'),
  });
  expect(
    (await server.connection.sendRequest('udl/previewFiles', { uri, target: 'kotlin' })).files,
  ).toEqual([]);
  await expect(preview({ target: 'cobol' })).rejects.toThrow('There is no target');
});

test('another editor gets a code action that shows a document at the item', async () => {
  const server = await startServer(FIXTURE, {
    capabilities: {
      window: { showDocument: { support: true } },
      textDocument: { codeAction: ACTION_LITERALS },
    },
  });
  const shown = [];
  server.connection.onRequest(
    'window/showDocument',
    params => (shown.push(params), { success: true }),
  );
  const actions = await server.request('textDocument/codeAction', {
    range: server.range,
    context: { diagnostics: [], only: ['source.preview'] },
  });
  expect(actions.map(action => action.title)).toEqual([
    'Preview the Kotlin bindings',
    'Preview the Swift bindings',
    'Preview the Rust scaffolding',
  ]);
  await server.connection.sendRequest('workspace/executeCommand', actions[1].command);
  const [{ uri, selection }] = shown;
  const lines = readFileSync(new URL(uri), 'utf8').split('\n');
  expect(lines[selection.start.line].slice(selection.start.character)).toMatch(/^addItem\(/);

  await server.connection.sendRequest('shutdown');
  await server.connection.sendNotification('exit');
  await expect.poll(() => existsSync(new URL(uri)), PATIENT).toBe(false);
});

test('a client that cannot show a document is offered nothing', async () => {
  const server = await startServer(FIXTURE);
  expect(
    await server.request('textDocument/codeAction', {
      range: server.range,
      context: { diagnostics: [], only: ['source.preview'] },
    }),
  ).toEqual([]);
});

test('a hover starts with the bindings on a declaration, and with the declaration on a use', async () => {
  const udl = 'namespace shop { Basket open(); };\ninterface Basket { constructor(); };';
  const server = await startServer(
    `//- /src/shop.udl\n${udl}\n//- /uniffi.toml\n[bindings.swift]\n//- /Cargo.toml\n[package]\nname = "shop"`,
    { capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } },
  );
  const languagesAt = (line, word) => async () => {
    const position = { line, character: udl.split('\n')[line].indexOf(word) };
    const { contents } = await server.request('textDocument/hover', { position });
    return contents.value.match(/(?<=^```)\w+/gm);
  };
  await expect.poll(languagesAt(1, 'Basket'), PATIENT).toEqual(['swift', 'rust', 'udl']);
  expect(await languagesAt(1, 'constructor')()).toEqual(['swift', 'rust', 'udl', 'udl']);
  expect(await languagesAt(0, 'Basket')()).toEqual(['udl', 'swift']);
});

test("an item's page starts with its declaration, unless it is stale", async () => {
  const server = await startServer(FIXTURE.replace('{};', '{ Coin pay(); }; typedef record Coin;'));
  const { uri } = server.textDocument;
  const params = { uri, target: 'swift', item: 'Basket.add_item' };
  const page = () => server.connection.sendRequest('udl/preview', params);
  const { text } = await page();
  expect(text).toMatch(
    /^open func addItem.*\n\n\/\/ Swift API of .*\n\/\/ `Coin` is an empty stand-in/,
  );

  await rename(server, 'Abc');
  const stale = await page();
  expect(stale.text).toMatch(/^\/\/ STALE.*\n\nopen func addItem/);
  const { name } = stale.places.find(place => place.key === params.item);
  expect(stale.text.slice(name.start, name.end)).toBe('addItem');
});
