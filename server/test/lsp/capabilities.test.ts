/** The server sends nothing that the client has not said it understands. */
import { describe, expect, test } from 'vitest';
import { crate } from '../scaffolding/crate';
import { ACTION_LITERALS, eventually, startServer } from '../support/lsp-client';

const MISSPELT = 'namespace shop { $0Baskte open(); };\ndictionary Basket { u8 size; };\n';
const FIX = expect.stringContaining('Basket');
const WITHOUT_RUST = crate('namespace shop { void $0open(); };', '');

const start = (fixture, capabilities) => startServer(fixture, { capabilities });
const actionsOf = (server, only?) =>
  server.request('textDocument/codeAction', {
    range: server.range,
    context: { diagnostics: [], only },
  });
const execute = (server, command) =>
  server.connection.sendRequest('workspace/executeCommand', command);

function acceptEdits(server) {
  const edits = [];
  server.connection.onRequest('workspace/applyEdit', ({ edit }) => {
    edits.push(edit);
    return { applied: true };
  });
  return edits;
}

describe('code actions', () => {
  test('are commands for a client without literals, which apply their edit through it', async () => {
    const server = await start(MISSPELT, { workspace: { applyEdit: true } });
    expect(server.capabilities.codeActionProvider).toBe(true);
    const [fix] = await actionsOf(server);
    expect(fix).toEqual({ title: FIX, command: expect.any(String), arguments: expect.any(Array) });
    expect(server.capabilities.executeCommandProvider.commands).toContain(fix.command);

    const edits = acceptEdits(server);
    await execute(server, fix);
    expect(edits).toMatchObject([
      { changes: { [server.textDocument.uri]: [{ newText: 'Basket' }] } },
    ]);

    await server.change({ text: MISSPELT.replace('$0', '').replace('open', 'shut') });
    await expect(execute(server, fix)).rejects.toThrow('has changed');
    await expect(execute(server, { ...fix, arguments: [7] })).rejects.toThrow('takes the argument');
    expect(edits).toHaveLength(1);
  });

  test('that edit are not offered to a client with neither literals nor applyEdit', async () => {
    expect(await actionsOf(await start(MISSPELT, {}))).toEqual([]);
  });

  test('that run a command are that command', async () => {
    const server = await start(MISSPELT, { window: { showDocument: { support: true } } });
    expect((await actionsOf(server))[0]).toMatchObject({ command: 'udl.server.showPreview' });
  });

  test.each([
    [true, true],
    [false, undefined],
  ])('with isPreferredSupport %s have isPreferred %s', async (isPreferredSupport, expected) => {
    const codeAction = { ...ACTION_LITERALS, isPreferredSupport };
    const [fix] = await actionsOf(await start(MISSPELT, { textDocument: { codeAction } }));
    expect(fix.title).toEqual(FIX);
    expect(fix.isPreferred).toBe(expected);
  });

  test('that cannot be done are left out without disabledSupport', async () => {
    const server = await start('namespace n {};\n[NonExhaustive] enum $0A { "B" };', {
      textDocument: { codeAction: ACTION_LITERALS },
    });
    expect(await actionsOf(server, ['refactor'])).toEqual([]);
  });

  test('of every kind that is asked for are given', async () => {
    const server = await start('namespace a { $0bool f(); };', {
      textDocument: { codeAction: ACTION_LITERALS },
    });
    const kinds = async only => [
      ...new Set((await actionsOf(server, only)).map(({ kind }) => kind)),
    ];
    expect(await kinds(['quickfix', 'source.fixAll'])).toEqual(['quickfix', 'source.fixAll.udl']);
    expect(await kinds([''])).toContain('quickfix');
  });
});

test('an edit names the version of its document where the client takes that', async () => {
  const server = await start(MISSPELT, {
    textDocument: { codeAction: ACTION_LITERALS },
    workspace: { workspaceEdit: { documentChanges: true } },
  });
  const [{ edit }] = await actionsOf(server);
  expect(edit).toEqual({
    documentChanges: [
      { textDocument: { ...server.textDocument, version: 1 }, edits: [expect.anything()] },
    ],
  });
});

describe('stubs', () => {
  const stubsOf = server => ({
    command: 'udl.server.writeStubs',
    arguments: [server.textDocument.uri],
  });
  const NO_LIB =
    '//- /Cargo.toml\n[package]\nname = "shop"\n//- /src/shop.udl\nnamespace shop { void open(); };';

  test('are neither offered nor sent without applyEdit', async () => {
    const server = await start(WITHOUT_RUST, { textDocument: { codeAction: ACTION_LITERALS } });
    expect(await actionsOf(server, ['source.rustStubs'])).toEqual([]);
    await expect(execute(server, stubsOf(server))).rejects.toThrow('workspace/applyEdit');
    expect(server.sent('workspace/applyEdit')).toEqual([]);
  });

  test('create a file where the client can', async () => {
    const workspace = { applyEdit: true, workspaceEdit: { resourceOperations: ['create'] } };
    const server = await start(NO_LIB, { workspace });
    const edits = acceptEdits(server);
    await execute(server, stubsOf(server));
    expect(edits[0].documentChanges).toContainEqual({
      kind: 'create',
      uri: server.uriOf('/src/lib.rs'),
    });
  });

  test('say what to do where it cannot', async () => {
    const server = await start(NO_LIB, { workspace: { applyEdit: true } });
    const edits = acceptEdits(server);
    await execute(server, stubsOf(server));
    expect(edits).toEqual([]);
    expect(server.sent('window/showMessage').at(-1).message).toContain('udl stubs --write');
  });
});

test('without showDocument, a lens in Rust is a label, and no command shows a document', async () => {
  const server = await start(crate('namespace shop { void open(); };', 'fn open() {}'), {});
  const textDocument = { uri: server.uriOf('/src/lib.rs') };
  const lenses = await server.request('textDocument/codeLens', { textDocument });
  expect(lenses.map(lens => lens.command)).toContainEqual({
    title: 'function in shop.udl',
    command: '',
  });
  const { uri } = server.textDocument;
  for (const command of [
    { command: 'udl.server.showUdl', arguments: [{ uri, range: lenses[0].range }] },
    { command: 'udl.server.showPreview', arguments: [uri, 'kotlin'] },
  ])
    await expect(execute(server, command)).rejects.toThrow('window/showDocument');
  expect(server.sent('window/showDocument')).toEqual([]);
});

test.each([
  [undefined, 'plaintext'],
  [['plaintext'], 'plaintext'],
  [['plaintext', 'markdown'], 'plaintext'],
  [['markdown', 'plaintext'], 'markdown'],
])('with the formats %j, hovers and completions are %s', async (formats, kind) => {
  const server = await start('namespace a { $0Basket f(); };\ndictionary Basket { u8 size; };', {
    textDocument: {
      hover: { contentFormat: formats },
      completion: { completionItem: { documentationFormat: formats } },
    },
  });
  const { position } = server;
  const { contents } = await server.request('textDocument/hover', { position });
  const { items } = await server.request('textDocument/completion', { position });
  const { documentation } = items.find(item => item.label === 'Basket');
  expect([contents.kind, documentation.kind ?? 'plaintext']).toEqual([kind, kind]);
  for (const text of [contents.value, documentation.value ?? documentation])
    expect(text.includes('```')).toBe(kind === 'markdown');
});

describe('a finding', () => {
  const ALWAYS = ['range', 'severity', 'code', 'source', 'message'];
  // One finding points at another place, and one is about text that has no effect.
  const TEXT =
    'namespace a {};\ndictionary D { u8 a; };\ndictionary D { u8 a; };\n// udl-ignore: unknown-type\nenum E { "A" };\n';

  test.each([
    [{}, []],
    [{ relatedInformation: true }, ['relatedInformation']],
    [{ tagSupport: { valueSet: [1] } }, ['tags']],
    [{ tagSupport: { valueSet: [2] } }, []],
    [{ codeDescriptionSupport: true }, ['codeDescription']],
    [{ dataSupport: true }, ['data']],
    [{ versionSupport: true }, ['version']],
  ])('with %j has also %j', async (publishDiagnostics, expected) => {
    const server = await start(TEXT, { textDocument: { publishDiagnostics } });
    await eventually(() => expect(server.sent('textDocument/publishDiagnostics')).not.toEqual([]));
    const [{ diagnostics, version }] = server.sent('textDocument/publishDiagnostics');
    const fields = new Set(diagnostics.flatMap(Object.keys));
    if (version !== undefined) fields.add('version');
    expect(fields).toEqual(new Set([...ALWAYS, ...expected]));
  });
});

test('saves are not asked for from a client that reports none', async () => {
  const server = await start(MISSPELT, {
    textDocument: { synchronization: { dynamicRegistration: true } },
  });
  await server.request('udl/status');
  const methods = server
    .sent('client/registerCapability')
    .flatMap(({ registrations }) => registrations.map(({ method }) => method));
  expect(methods).toContain('textDocument/didOpen');
  expect(methods).not.toContain('textDocument/didSave');
});
