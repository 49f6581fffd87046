/** The server sends no edit for a file that is not the user's to change. */
import { describe, expect, test } from 'vitest';
import { ACTION_LITERALS, startServer } from '../support/lsp-client';

const CRATE = `//- /Cargo.toml
[package]
name = "till"
//- /src/lib.rs
uniffi::include_scaffolding!("till");
//- /src/till.udl
namespace   till { void open(uint32 hour); };
dictionary Item { u8 count; };
`;
const VENDORED = `${CRATE}//- /.cargo-checksum.json\n{}`;
const FIRST_LINE = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
const ON_ITEM = { position: { line: 1, character: 12 } };

const start = fixture =>
  startServer(fixture, {
    capabilities: { textDocument: { codeAction: ACTION_LITERALS }, workspace: { applyEdit: true } },
  });

describe.each([
  ["the user's own crate", CRATE, true],
  ['a vendored crate', VENDORED, false],
])('in %s', (_, fixture, isEdited) => {
  test(`fixes and formatting give edits: ${isEdited}`, async () => {
    const server = await start(fixture);
    for (const only of [['quickfix'], ['source.fixAll']]) {
      const params = { range: FIRST_LINE, context: { diagnostics: [], only } };
      const actions = await server.request('textDocument/codeAction', params);
      expect(actions.some(action => action.edit)).toBe(isEdited);
    }
    const options = { tabSize: 2, insertSpaces: true };
    const edits = await server.request('textDocument/formatting', { options });
    expect(edits.length > 0).toBe(isEdited);
  });
});

test('a rename in a vendored crate is refused with the reason', async () => {
  const server = await start(VENDORED);
  const renaming = server.request('textDocument/rename', { ...ON_ITEM, newName: 'Entry' });
  await expect(renaming).rejects.toThrow('vendored crate');
});

test('no stubs are written into a vendored crate', async () => {
  const server = await start(VENDORED.replace('uint32', 'u32'));
  const params = { command: 'udl.server.writeStubs', arguments: [server.uriOf('/src/till.udl')] };
  await server.connection.sendRequest('workspace/executeCommand', params);
  const received = JSON.stringify(server.received);
  expect(received).toContain('vendored crate');
  expect(received).not.toContain('workspace/applyEdit');
});
