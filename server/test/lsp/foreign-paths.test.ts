/** The whole server on paths that this machine does not have. Its host is a map, keyed as the core spells paths. */
import { describe, expect, it } from 'vitest';
import { pathOfUri, uriOfPath } from '../../src/lsp/uris';
import { memoryHost } from '../support/fixture';
import { serveFrom } from './in-process';

const APP = 'namespace app { Point origin(); };\n[External="shapes"]\ntypedef record Point;\n';

function filesUnder(root) {
  return new Map(
    Object.entries({
      'Cargo.toml':
        '[workspace]\r\nmembers = ["app", "shapes"]\r\n\r\n[workspace.dependencies]\r\nuniffi = "=0.29.1"\r\n',
      'app/Cargo.toml':
        "[package]\nname = 'app'\n\n[dependencies]\nuniffi.workspace = true\nshapes = { path = '..\\shapes' }\n",
      'app/src/app.udl': APP,
      'shapes/Cargo.toml':
        "[package]\nname = 'shapes'\n\n[dependencies]\nuniffi.workspace = true\n",
      'shapes/src/shapes.udl': 'namespace shapes {};\r\ndictionary Point { u32 x; };\r\n',
    }).map(([path, text]) => [`${root}/${path}`, text]),
  );
}

describe.each([
  ['a drive as VS Code spells it', 'file:///c%3A/My%20Work', 'c:/My Work'],
  ['a drive as Neovim spells it', 'file:///C:/My%20Work', 'c:/My Work'],
  ['the top of a drive', 'file:///D:', 'd:'],
  ['a network share', 'file://server/share/caf%C3%A9', '//server/share/café'],
  [
    'a virtual file system',
    'vscode-vfs://github/owner/repository',
    'vscode-vfs://github/owner/repository',
  ],
])('%s', (_, rootUri, root) => {
  const textDocument = { uri: `${rootUri}/app/src/app.udl` };

  it('goes to a path and back', () => {
    expect(pathOfUri(textDocument.uri)).toBe(`${root}/app/src/app.udl`);
    expect(pathOfUri(uriOfPath(`${root}/a#b?.udl`))).toBe(`${root}/a#b?.udl`);
  });

  it("finds the workspace's version and the other crate, and follows a change on disk", async () => {
    const files = filesUnder(root);
    const client = await serveFrom(memoryHost(files), { rootUri: `${rootUri}/` });
    await client.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'udl', version: 1, text: APP },
    });
    expect(await client.sendRequest('udl/status', { textDocument })).toMatchObject({
      version: '0.29.1',
      crate: 'app',
    });

    const places = await client.sendRequest('textDocument/definition', {
      textDocument,
      position: { line: 2, character: 16 },
    });
    expect(places.map(({ uri, range }) => [pathOfUri(uri), range.start])).toEqual([
      [`${root}/shapes/src/shapes.udl`, { line: 1, character: 11 }],
    ]);
    // An open file is named as the client named it.
    const uses = await client.sendRequest('textDocument/references', {
      textDocument,
      position: { line: 2, character: 16 },
      context: { includeDeclaration: false },
    });
    expect(uses.map(({ uri }) => uri)).toContain(textDocument.uri);

    files.set(`${root}/Cargo.toml`, files.get(`${root}/Cargo.toml`).replace('0.29.1', '0.31.0'));
    await client.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: `${rootUri}/Cargo.toml`, type: 2 }],
    });
    expect(await client.sendRequest('udl/status', { textDocument })).toMatchObject({
      version: '0.31.0',
    });
  });
});
