/** The built server, as the least and the most capable clients see it. */
import { expect, test } from 'vitest';
import { startServer } from '../support/lsp-client';
import { twoCrates } from '../udl/editing/support';

const SHOP = `namespace shop { /* 🧺 */ It$0em find(Price most); };
/// For *sale*.
dictionary Item { string name; };
[External="money_types"] typedef record Price;
`;
const range = (line, start, end) => ({
  start: { line, character: start },
  end: { line, character: end },
});

const RICH = {
  initializationOptions: { vscode: true },
  capabilities: {
    general: { positionEncodings: ['utf-8'] },
    textDocument: {
      completion: {
        completionItem: {
          snippetSupport: true,
          insertReplaceSupport: true,
          documentationFormat: ['markdown'],
          resolveSupport: { properties: ['documentation'] },
        },
        completionList: { itemDefaults: ['editRange'] },
      },
      hover: { contentFormat: ['markdown'] },
      definition: { linkSupport: true },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [] } },
      rename: { prepareSupport: true },
    },
  },
};

test('a minimal client gets plain text, plain locations and a flat outline', async () => {
  const { request, position, capabilities, uriOf } = await startServer(twoCrates(SHOP));
  const { items } = await request('textDocument/completion', { position });
  expect(items.find(item => item.label === 'Item')).toMatchObject({
    kind: 7,
    textEdit: { range: range(0, 26, 28), newText: 'Item' },
  });
  expect(items.find(item => item.label === 'Item').documentation).toMatch(/^dictionary Item \{/);
  expect(items.find(item => item.label === 'Wallet').additionalTextEdits).toEqual([
    { range: range(3, 46, 46), newText: '\n\n[External="money_types"]\ntypedef interface Wallet;' },
  ]);
  expect(
    items.filter(
      item =>
        item.insertTextFormat ||
        item.command ||
        item.kind > 18 ||
        item.textEdit.newText.includes('$'),
    ),
  ).toEqual([]);

  const price = { position: { line: 0, character: 37 } };
  expect(await request('textDocument/definition', price)).toEqual([
    { uri: uriOf('/money/src/money.udl'), range: range(2, 11, 16) },
  ]);
  expect(
    await request('textDocument/typeDefinition', { position: { line: 0, character: 43 } }),
  ).toEqual(await request('textDocument/definition', price));
  expect(await request('textDocument/declaration', price)).toEqual([
    { uri: uriOf('/shop/src/shop.udl'), range: range(3, 40, 45) },
  ]);
  expect(
    (await request('textDocument/documentSymbol')).map(({ name, containerName }) =>
      [containerName, name].join(),
    ),
  ).toEqual([',shop', 'shop,find', ',Item', 'Item,name', ',Price']);
  expect((await request('textDocument/codeLens')).map(lens => lens.command)).toContainEqual({
    title: '1 reference',
    command: '',
  });
  expect(capabilities.renameProvider).toBe(true);
  expect(
    Object.keys((await request('textDocument/rename', { ...price, newName: 'Cost' })).changes),
  ).toEqual([uriOf('/money/src/money.udl'), uriOf('/shop/src/shop.udl')]);
  await expect(request('textDocument/rename', { position, newName: 'Price' })).rejects.toThrow(
    "That name is taken by the outside type 'Price'.",
  );
});

test('a capable client gets snippets, links and a tree, in its own encoding', async () => {
  const { request, connection, capabilities, textDocument } = await startServer(
    twoCrates(SHOP),
    RICH,
  );
  const position = { line: 0, character: 30 };
  const { items, itemDefaults } = await request('textDocument/completion', { position });
  expect(itemDefaults.editRange).toEqual({ insert: range(0, 28, 30), replace: range(0, 28, 32) });
  expect(items.find(item => item.label === 'sequence')).toMatchObject({
    textEditText: 'sequence<$1>',
    insertTextFormat: 2,
  });
  const resolved = await connection.sendRequest(
    'completionItem/resolve',
    items.find(item => item.label === 'Item'),
  );
  expect(resolved.documentation).toEqual({
    kind: 'markdown',
    value: expect.stringContaining('For *sale*.'),
  });

  expect(await request('textDocument/hover', { position })).toMatchObject({
    range: range(0, 28, 32),
    contents: { value: expect.stringContaining('For *sale*.') },
  });
  expect(await request('textDocument/definition', { position })).toMatchObject([
    { originSelectionRange: range(0, 28, 32), targetSelectionRange: range(2, 11, 15) },
  ]);
  expect(
    await request('textDocument/references', { position, context: { includeDeclaration: false } }),
  ).toEqual([{ uri: textDocument.uri, range: range(0, 28, 32) }]);
  expect(await request('textDocument/documentHighlight', { position })).toEqual([
    { range: range(2, 11, 15), kind: 3 },
    { range: range(0, 28, 32), kind: 2 },
  ]);
  expect(await request('textDocument/prepareRename', { position })).toEqual({
    range: range(0, 28, 32),
    placeholder: 'Item',
  });
  expect((await request('textDocument/documentSymbol'))[1]).toMatchObject({
    name: 'Item',
    kind: 23,
    children: [{ name: 'name', detail: 'string' }],
  });
  expect(await request('textDocument/selectionRange', { positions: [position] })).toMatchObject([
    { range: range(0, 28, 32), parent: { range: range(0, 28, 50) } },
  ]);
  expect((await request('textDocument/codeLens')).map(lens => lens.command)).toContainEqual({
    title: '1 reference',
    command: 'udl.showReferences',
    arguments: [textDocument.uri, { line: 2, character: 11 }],
  });
  const { tokenTypes } = capabilities.semanticTokensProvider.legend;
  const { data } = await request('textDocument/semanticTokens/full');
  expect(data.slice(0, 10)).toEqual([
    0,
    10,
    4,
    tokenTypes.indexOf('namespace'),
    1,
    0,
    18,
    4,
    tokenTypes.indexOf('struct'),
    0,
  ]);
});

test('lenses can be turned off, and answers follow an edit to the other crate', async () => {
  const { request, position, connection, open, received } = await startServer(
    twoCrates(SHOP),
    uriOf => ({
      rootUri: uriOf('/'),
      capabilities: { workspace: { semanticTokens: { refreshSupport: true } } },
      initializationOptions: { settings: { referenceLenses: false } },
    }),
  );
  expect(
    (await request('textDocument/codeLens')).filter(lens => /reference/.test(lens.command?.title)),
  ).toEqual([]);
  expect(
    (await connection.sendRequest('workspace/symbol', { query: 'wallet' })).map(
      symbol => symbol.name,
    ),
  ).toEqual(['Wallet']);
  const labels = async () =>
    (await request('textDocument/completion', { position })).items.map(item => item.label);
  expect(await labels()).toContain('Wallet');
  await open('/money/src/money.udl', 'namespace money {};\ninterface Purse {};');
  expect((await labels()).filter(label => ['Wallet', 'Purse'].includes(label))).toEqual(['Purse']);
  await expect
    .poll(() => received.map(each => each.method), { timeout: 30_000 })
    .toContain('workspace/semanticTokens/refresh');
});
