/** Files that are not in an open folder on disk: outside it, on a virtual file system, or in git. */
import * as vscode from 'vscode';
import {
  cargoToml,
  createProject,
  errorsIn,
  eventually,
  execute,
  expect,
  EXTENSION_ID,
  HOST,
  rangeOf,
} from './support';

const encode = text => new TextEncoder().encode(text);

/** `[Remote]` came with UniFFI 0.29, and `Item` stands in a fragment. The unknown type shows when a file has been checked. */
const main = unknown =>
  `namespace shop { ${unknown} find(Item item); };\n[Remote]\ndictionary Point { u32 x; };\n`;

const OLD_CRATE = {
  'Cargo.toml': cargoToml('shop', '0.28'),
  'src/shop.udl': main('Missing'),
  'src/types.udl': 'dictionary Item { u8 size; };\n',
};

const underlines = (document, expected) =>
  eventually(() =>
    expect(errorsIn(document.uri).map(({ range }) => document.getText(range))).to.have.members(
      expected,
    ),
  );

async function show(uri) {
  const { document } = await vscode.window.showTextDocument(uri, { preview: false });
  await vscode.extensions.getExtension(EXTENSION_ID).activate();
  return document;
}

/** A read-only file system that holds `files`, given as text by relative path. */
function fileSystemOf(files) {
  const paths = Object.keys(files).map(path => `/${path}`);
  const typeOf = path => (paths.includes(path) ? vscode.FileType.File : vscode.FileType.Directory);
  function namesIn({ path }) {
    const prefix = path.replace(/\/?$/, '/');
    const below = paths.filter(file => file.startsWith(prefix));
    return new Map(
      below
        .map(file => file.slice(prefix.length).split('/')[0])
        .map(name => [name, typeOf(prefix + name)]),
    );
  }
  const refuse = () => {
    throw vscode.FileSystemError.NoPermissions();
  };
  return {
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: uri => {
      if (!paths.includes(uri.path) && namesIn(uri).size === 0)
        throw vscode.FileSystemError.FileNotFound(uri);
      return { type: typeOf(uri.path), ctime: 0, mtime: 0, size: 0 };
    },
    readDirectory: uri => [...namesIn(uri)],
    readFile: uri => encode(files[uri.path.slice(1)]),
  };
}

/** Makes the folder a repository with one commit, through VS Code's git extension. */
async function commit(project, paths) {
  const git = await vscode.extensions.getExtension('vscode.git').activate();
  await eventually(() => git.enabled);
  const api = git.getAPI(1);
  const repository = await api.init(project.folder);
  await repository.setConfig('user.name', 'test');
  await repository.setConfig('user.email', 'test@example.org');
  await repository.add(paths.map(path => project.uri(path).fsPath));
  await repository.commit('First', { signCommit: false });
  return { api, repository };
}

describe('files in other places', () => {
  it('follows a path dependency outside the open folders', async () => {
    const outside = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, '../shapes');
    const write = (path, text) =>
      vscode.workspace.fs.writeFile(vscode.Uri.joinPath(outside, path), encode(text));
    await write('Cargo.toml', cargoToml('shapes'));
    const project = await createProject({
      'Cargo.toml': `${cargoToml('app')}shapes = { path = "../../shapes" }\n`,
      'src/app.udl':
        'namespace app { void draw(); };\n[External="shapes"]\ntypedef record Point;\n',
    });
    const writeShapes = line =>
      write(
        'src/shapes.udl',
        `namespace shapes {};${'\n'.repeat(line)}dictionary Point { u32 x; };\n`,
      );
    await writeShapes(1);
    const { document } = await project.open('src/app.udl');
    const expectPointAt = line =>
      eventually(async () => {
        const links = await execute(
          'vscode.executeDefinitionProvider',
          document.uri,
          rangeOf(document, 'Point').start,
        );
        return expect(links.map(link => link.targetRange.start.line)).to.deep.equal([line]);
      });
    await expectPointAt(1);
    // The first change may be found by the comparison that follows a new watcher. The later ones need the watcher.
    for (const line of [2, 3, 4]) {
      await new Promise(resolve => setTimeout(resolve, 1000));
      await writeShapes(line);
      await expectPointAt(line);
    }
  });

  it('reads the crate of a file on a virtual file system', async () => {
    const provider = vscode.workspace.registerFileSystemProvider(
      'udl-test',
      fileSystemOf(OLD_CRATE),
      { isReadonly: true },
    );
    try {
      await underlines(await show(vscode.Uri.parse('udl-test:/src/shop.udl')), [
        'Missing',
        'Remote',
      ]);
    } finally {
      await execute('workbench.action.closeAllEditors');
      provider.dispose();
    }
  });

  // The git extension does not run in a web worker.
  if (HOST === 'node')
    it('judges HEAD, the index and the working file apart, each in its crate', async () => {
      const setGit = enabled =>
        vscode.workspace
          .getConfiguration('git')
          .update('enabled', enabled, vscode.ConfigurationTarget.Global);
      const before = vscode.workspace.getConfiguration('git').inspect('enabled').globalValue;
      await setGit(true);
      try {
        const project = await createProject(OLD_CRATE);
        const uri = project.uri('src/shop.udl');
        const { api, repository } = await commit(project, Object.keys(OLD_CRATE));
        await project.write('src/shop.udl', main('Staged'));
        await repository.add([uri.fsPath]);
        await project.write('src/shop.udl', main('Working').replace('Item', 'Renamed'));
        await project.write('src/types.udl', 'dictionary Renamed { u8 size; };\n');

        const head = await show(api.toGitUri(uri, 'HEAD'));
        await underlines(head, ['Missing', 'Remote']);
        await underlines(await show(api.toGitUri(uri, '')), ['Staged', 'Remote']);
        await underlines(await show(uri), ['Working', 'Remote']);
        await underlines(await show(head.uri), ['Missing', 'Remote']);
        const actionsIn = (document, word) =>
          execute(
            'vscode.executeCodeActionProvider',
            document.uri,
            rangeOf(document, word),
            'quickfix',
          );
        expect(await actionsIn(await show(uri), 'Working')).not.to.deep.equal([]);
        expect(await actionsIn(head, 'Missing')).to.deep.equal([]);
      } finally {
        await setGit(before);
      }
    });
});
