import * as vscode from 'vscode';
import {
  applyAction,
  cargoToml,
  codeOf,
  createProject,
  diagnostic,
  editorOf,
  errorsIn,
  eventually,
  execute,
  expect,
  EXTENSION_ID,
  rangeOf,
  replace,
} from './support';

const FILES = {
  'Cargo.toml': cargoToml('shop'),
  'build.rs': 'fn main() {}\n',
  'src/shop.udl': 'namespace shop {\n    u32 total(u32 price);\n};\n',
  'src/lib.rs':
    'pub fn total(price: u32) -> u32 {\n    price\n}\n\nuniffi::include_scaffolding!("shop");\n',
};

describe('the Rust side', () => {
  it('jumps to the Rust, and back by its lens', async () => {
    const project = await createProject(FILES);
    const { document } = await project.open('src/shop.udl');
    const name = rangeOf(document, 'total');
    const target = await eventually(
      async () =>
        (await execute('vscode.executeImplementationProvider', document.uri, name.start))[0],
    );
    expect(target.targetUri.path).to.equal(project.uri('src/lib.rs').path);

    const rust = await project.open('src/lib.rs');
    const lens = await eventually(
      async () => (await execute('vscode.executeCodeLensProvider', rust.document.uri))[0],
    );
    await execute(lens.command.command, ...lens.command.arguments);
    await eventually(
      () =>
        vscode.window.activeTextEditor.document === document &&
        vscode.window.activeTextEditor.selection.isEqual(name),
    );
  });

  it('follows unsaved Rust, and mends it', async () => {
    const project = await createProject(FILES);
    const rust = await project.open('src/lib.rs');
    const { document } = await project.open('src/shop.udl');
    await replace(rust.document, 'pub fn', 'pub async fn');
    const found = await diagnostic(document.uri, 'rust-async-mismatch');
    await applyAction(document, found.range, 'Remove `async` from the Rust function');
    expect(rust.document.getText()).to.equal(FILES['src/lib.rs']);
    await eventually(() => errorsIn(document.uri).length === 0);
  });

  it('writes the build script that an include lacks', async () => {
    const files = Object.entries(FILES).filter(([path]) => path !== 'build.rs');
    const project = await createProject(Object.fromEntries(files));
    const { document } = await project.open('src/lib.rs');
    const found = await diagnostic(document.uri, 'wiring-not-generated');
    await applyAction(document, found.range, 'Create build.rs');
    const script = await vscode.workspace.openTextDocument(project.uri('build.rs'));
    expect(script.getText()).to.include('generate_scaffolding("src/shop.udl")');
    await eventually(() => errorsIn(document.uri).length === 0);
    await diagnostic(project.uri('Cargo.toml'), 'wiring-edition');
  });

  it("renames both sides with the Rust provider's edits", async () => {
    const project = await createProject(FILES);
    const { document: rust } = await project.open('src/lib.rs');
    const { document } = await project.open('src/shop.udl');
    await replace(rust, 'uniffi::', 'const ALL: fn(u32) -> u32 = total;\nuniffi::');
    const before = [document.getText(), rust.getText()];
    const provider = vscode.languages.registerRenameProvider('rust', {
      provideRenameEdits(_document, position, newName) {
        if (newName === 'refused') throw new Error('Not that name');
        const edit = new vscode.WorkspaceEdit();
        for (const at of [position, rangeOf(rust, 'total;').start])
          edit.replace(rust.uri, rust.getWordRangeAtPosition(at), newName);
        return edit;
      },
    });
    const { start } = rangeOf(document, 'total');
    const rename = to => execute('vscode.executeDocumentRenameProvider', document.uri, start, to);
    try {
      expect(await rename('refused').then(String, String)).to.include('Not that name');
      await vscode.workspace.applyEdit(await eventually(() => rename('sum')));
    } finally {
      provider.dispose();
    }
    expect([document.getText(), rust.getText()]).to.deep.equal(
      before.map(text => text.replaceAll('total', 'sum')),
    );
  });

  it('declares a type and a function as the Rust has them', async () => {
    const added =
      'pub struct Receipt {\n    pub total: u32,\n}\npub fn pay(price: u32) -> Receipt {}\n';
    const project = await createProject({ ...FILES, 'src/lib.rs': added + FILES['src/lib.rs'] });
    const rust = await project.open('src/lib.rs');
    const title = 'Declare in UDL: function `pay`, with `Receipt`';
    await applyAction(rust.document, rangeOf(rust.document, 'pay'), title);
    const { document } = await editorOf(project.uri('src/shop.udl'));
    const declared = document.getText();
    expect(declared).to.include('Receipt pay(u32 price);');

    await replace(document, '\n\ndictionary Receipt {\n    u32 total;\n};', '');
    const found = await diagnostic(document.uri, 'unknown-type');
    await applyAction(document, found.range, 'Declare dictionary `Receipt` as in Rust');
    expect(document.getText()).to.equal(declared);
  });

  it('makes a new project, and writes the Rust for a new function', async () => {
    await vscode.extensions.getExtension(EXTENSION_ID).activate();
    const project = await createProject({ 'notes.txt': '' });
    await execute('udl.newProject', { name: 'tea', version: '0.31', parent: project.folder });
    const { document } = vscode.window.activeTextEditor;
    expect(document.uri.path).to.equal(project.uri('tea/src/tea.udl').path);

    await replace(document, '};', '    void brew();\n};');
    await diagnostic(document.uri, 'rust-missing-function');
    await execute('udl.writeStubs');
    expect(
      (await vscode.workspace.openTextDocument(project.uri('tea/src/lib.rs'))).getText(),
    ).to.include('pub fn brew() {');
    await eventually(() => expect(errorsIn(document.uri).map(codeOf)).to.be.empty);
  });
});
