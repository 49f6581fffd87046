import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ACTION_LITERALS, startServer } from '../support/lsp-client';
import { crateWith } from '../uniffi-toml/support';

const applied = (text, edits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const TABS = { options: { tabSize: 4, insertSpaces: false } };

test("formats a document, a range and what was typed, in the editor's indentation", async () => {
  const text = 'enum A{"A"};\nenum B{"B"};';
  const server = await startServer(`${text}$0`);
  const second = 'enum A{"A"};\nenum B {\n\t"B"\n};';
  expect(applied(text, await server.request('textDocument/formatting', TABS))).toBe(
    'enum A {\n\t"A"\n};\nenum B {\n\t"B"\n};\n',
  );
  expect(
    applied(
      text,
      await server.request('textDocument/rangeFormatting', { ...TABS, range: server.range }),
    ),
  ).toBe(`${second}\n`);
  expect(
    applied(
      text,
      await server.request('textDocument/onTypeFormatting', {
        ...TABS,
        position: server.position,
        ch: ';',
      }),
    ),
  ).toBe(second);

  await server.change({ text: text.repeat(300) });
  const edits = await server.request('textDocument/formatting', TABS);
  expect(edits).toHaveLength(1);
  expect(applied(text.repeat(300), edits)).toBe(
    'enum A {\n\t"A"\n};\nenum B {\n\t"B"\n};\n'.repeat(300),
  );
});

test('gives the reason against a refactoring only when asked for refactorings', async () => {
  const server = await startServer('namespace n {};\n[NonExhaustive] enum $0A { "B" };', {
    capabilities: { textDocument: { codeAction: { ...ACTION_LITERALS, disabledSupport: true } } },
  });
  const actions = only =>
    server.request('textDocument/codeAction', {
      range: server.range,
      context: { diagnostics: [], only },
    });
  expect((await actions()).filter(action => action.kind.startsWith('refactor'))).toEqual([]);
  expect(await actions(['refactor'])).toMatchObject([
    { kind: 'refactor.rewrite', disabled: { reason: expect.stringContaining('NonExhaustive') } },
  ]);
});

test('serves a name in uniffi.toml, and keeps its docstring text', async () => {
  const server = await startServer(crateWith('[bindings.kotlin]\nexclude = ["Basket.a$0dd"]'), {
    capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } },
  });
  const at = { position: server.position };
  const { value } = (await server.request('textDocument/hover', at)).contents;
  expect(value).toContain('void add(Item item, Watcher watcher)');
  expect(value).toContain('Adds');
  expect(value).not.toMatch(/(?<!\\)<b>/);
  expect(await server.request('textDocument/definition', at)).toMatchObject([
    { uri: server.uriOf('/src/shop.udl'), range: { start: { line: 10, character: 7 } } },
  ]);
  expect((await server.request('textDocument/completion', at)).map(item => item.label)).toEqual([
    'new',
    'filled',
    'add',
  ]);
});
