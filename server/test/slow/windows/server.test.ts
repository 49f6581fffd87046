import { beforeAll, describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { twoCrates } from './crates';
import { CAN_RUN, setUpWindows, WINDOWS_CLI, windowsProject } from './machine';

const withSlashes = path => encodeURI(path.replaceAll('\\', '/'));

const ROOT_URIS = {
  'VS Code': ({ folder }) => `file:///${folder[0].toLowerCase()}%3A${withSlashes(folder.slice(2))}`,
  Neovim: ({ folder }) => `file:///${withSlashes(folder)}`,
  'a share': ({ share }) => `file:${withSlashes(share)}`,
};

/** Each request's answer. The server must then end cleanly. */
function session(project, rootUri, steps) {
  const initialize = {
    processId: null,
    rootUri,
    capabilities: { textDocument: { diagnostic: {} } },
  };
  const { answer } = project.drive('lsp-driver.ts', { cli: WINDOWS_CLI, initialize, steps });
  expect(answer.status).toBe(0);
  return answer.answers;
}

const open = (uri, text) => ({
  notify: 'textDocument/didOpen',
  params: { textDocument: { uri, languageId: 'udl', version: 1, text } },
});

const ask = (method, uri, params) => ({
  request: `textDocument/${method}`,
  params: { textDocument: { uri }, ...params },
});

const edited = (text, edits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 1, text), edits);

/** Editors take these for one file, but not names that differ in case. */
const normalized = uri =>
  decodeURIComponent(uri).replace(/^file:\/\/\/\w:/, drive => drive.toLowerCase());

const ON_POINT = { position: { line: 1, character: 5 } };

describe.runIf(CAN_RUN)('the language server on Windows', () => {
  beforeAll(setUpWindows);

  it.each(Object.keys(ROOT_URIS))('serves a CRLF file with the URIs of %s', style => {
    const project = windowsProject(twoCrates('..\\shapes'));
    const root = ROOT_URIS[style](project);
    const uri = `${root}/app/src/app.udl`;
    const text = project.read('app/src/app.udl');
    const untidy = text.replace('origin()', 'origin( uint32  x )');
    const [status, clean, definition, faulty, format] = session(project, root, [
      open(uri, text),
      { request: 'udl/status', params: { textDocument: { uri } } },
      ask('diagnostic', uri),
      ask('definition', uri, { position: { line: 4, character: 16 } }),
      {
        notify: 'textDocument/didChange',
        params: { textDocument: { uri, version: 2 }, contentChanges: [{ text: untidy }] },
      },
      ask('diagnostic', uri),
      ask('formatting', uri, { options: { tabSize: 4, insertSpaces: true } }),
    ]);
    expect(status).toMatchObject({ version: '0.31.0', crate: 'app' });
    expect(clean.items).toEqual([]);
    expect([definition].flat().map(place => normalized(place.targetUri ?? place.uri))).toEqual([
      normalized(`${root}/shapes/src/shapes.udl`),
    ]);
    expect(faulty.items).toMatchObject([
      { code: 'foreign-type', range: { start: { line: 1, character: 18 } } },
    ]);
    expect(edited(untidy, format)).toContain('{\r\n    Point origin(uint32 x);\r\n};\r\n');
  });

  it.each([
    ['..\\shapes', 'VS Code'],
    ['$FOLDER\\shapes', 'VS Code'],
    ['$FOLDER\\shapes', 'Neovim'],
    ['..\\SHAPES', 'VS Code'],
    ['..\\SHAPES', 'a share'],
  ])('renames in the unsaved text of a dependency at %s, with the URIs of %s', (path, style) => {
    const project = windowsProject(twoCrates(path));
    const root = ROOT_URIS[style](project);
    const texts = new Map([
      [`${root}/app/src/app.udl`, project.read('app/src/app.udl')],
      [`${root}/shapes/src/shapes.udl`, `// New\r\n\r\n${project.read('shapes/src/shapes.udl')}`],
    ]);
    const [app] = texts.keys();
    const [{ changes }] = session(project, root, [
      ...[...texts].map(([uri, text]) => open(uri, text)),
      ask('rename', app, { ...ON_POINT, newName: 'Spot' }),
    ]);
    const editsOf = new Map(
      Object.entries(changes).map(([uri, edits]) => [normalized(uri), edits]),
    );
    expect(Object.keys(changes).map(normalized).sort()).toEqual([...texts.keys()].map(normalized));
    for (const [uri, text] of texts)
      expect(edited(text, editsOf.get(normalized(uri)))).toBe(text.replaceAll('Point', 'Spot'));
  });

  it('knows a file that is opened in another case than the disk has', () => {
    const project = windowsProject(twoCrates('..\\shapes'));
    const root = ROOT_URIS['VS Code'](project);
    const [app, shapes] = [`${root}/app/src/app.udl`, `${root}/Shapes/SRC/shapes.udl`];
    const unsaved = `// New\r\n\r\n${project.read('shapes/src/shapes.udl')}`;
    const [{ changes }] = session(project, root, [
      open(app, project.read('app/src/app.udl')),
      open(shapes, unsaved),
      ask('rename', app, { ...ON_POINT, newName: 'Spot' }),
    ]);
    expect(Object.keys(changes).sort()).toEqual([shapes, app]);
    expect(edited(unsaved, changes[shapes])).toBe(unsaved.replace('Point', 'Spot'));
  });
});
