/** Exports in Rust files: in the example project, which has UDL too, and in a crate with none. */
import * as vscode from 'vscode';
import CARGO_TOML from '../examples/shop/Cargo.toml';
import BUILD from '../examples/shop/build.rs';
import LIB from '../examples/shop/src/lib.rs';
import REVIEWS from '../examples/shop/src/reviews.rs';
import SHOP from '../examples/shop/src/shop.udl';
import UNIFFI_TOML from '../examples/shop/uniffi.toml';
import {
  applyAction,
  cargoToml,
  commitAll,
  comparedTexts,
  createProject,
  diagnostic,
  editorOf,
  eventually,
  execute,
  expect,
  HOST,
  previewTabs,
  rangeOf,
  replace,
  type,
} from './support';

const EXAMPLE = {
  'Cargo.toml': CARGO_TOML,
  'uniffi.toml': UNIFFI_TOML,
  'build.rs': BUILD,
  'src/shop.udl': SHOP,
  'src/lib.rs': LIB,
  'src/reviews.rs': REVIEWS,
};

const WITHOUT_UDL = {
  'Cargo.toml': `${cargoToml('till')}\n[package.metadata.udl]\ntargets = ["kotlin"]\n`,
  'uniffi.toml': '[bindings.kotlin]\npackage_name = "org.example.till"\n',
  'src/lib.rs': 'mod drawer;\nmod tax;\n\nuniffi::setup_scaffolding!();\n',
  'src/tax.rs': '#[uniffi::export]\npub fn tax_rate() -> u8 {\n    20\n}\n',
  'src/drawer.rs': `#[derive(uniffi::Object)]
pub struct Drawer;

#[uniffi::export]
impl Drawer {
    pub fn count_coins(&self) -> u32 {
        0
    }
}
`,
};

async function open(files, path) {
  const project = await createProject(files);
  const editor = await project.open(path);
  return { project, editor, document: editor.document };
}

const sidePreview = async (uri, target) =>
  editorOf(await execute('udl.previewBindings', uri, { target }));

function moveCursor(editor, text) {
  const { start } = rangeOf(editor.document, text);
  editor.selection = new vscode.Selection(start, start);
}

describe('the example, with UDL and proc-macros', () => {
  it('shows a field in the Swift as it is typed into a derived struct', async () => {
    const { editor, document } = await open(EXAMPLE, 'src/reviews.rs');
    const { document: swift } = await sidePreview(document.uri, 'swift');
    expect(swift.getText())
      .to.include('public struct Review')
      .and.include('public struct Product')
      .and.not.include('starCount');

    await type(editor, rangeOf(document, 'pub verdict: Verdict,').end, '\npub star_count: u8,');
    await eventually(() => expect(swift.getText()).to.include('public var starCount: UInt8'));
    expect(document.isDirty).to.equal(true);

    await replace(document, 'star_count: u8', 'star_count: ');
    await eventually(() => expect(swift.lineAt(0).text).to.include('STALE'));
    expect(swift.getText()).to.include('public var starCount: UInt8');
  });

  it('has one preview, which follows the cursor in both halves and leads back to each', async () => {
    const { project, editor, document } = await open(EXAMPLE, 'src/reviews.rs');
    const side = await sidePreview(document.uri, 'kotlin');
    for (const path of ['src/shop.udl', 'src/lib.rs', 'Cargo.toml', 'uniffi.toml']) {
      const uri = await execute('udl.previewBindings', project.uri(path));
      expect(uri.toString(), path).to.equal(side.document.uri.toString());
    }
    expect(previewTabs()).to.have.length(1);

    const wordInPreview = () =>
      side.document.getText(side.document.getWordRangeAtPosition(side.selection.active, /\w+/));
    async function expectRoundTrip(source, name, generated) {
      moveCursor(source, name);
      await eventually(() => expect(wordInPreview()).to.equal(generated));
      const position = side.selection.active;
      const [link] = await execute('vscode.executeDefinitionProvider', side.document.uri, position);
      expect(link.targetUri.toString()).to.equal(source.document.uri.toString());
      expect(link.targetSelectionRange.isEqual(rangeOf(source.document, name))).to.equal(true);
    }
    await expectRoundTrip(editor, 'author_name', 'authorName');
    await expectRoundTrip(await project.open('src/shop.udl'), 'check_out', 'checkOut');
  });

  it('peeks from the lens of an impl block without leaving the file', async () => {
    const { document } = await open(EXAMPLE, 'src/reviews.rs');
    const { line } = rangeOf(document, 'impl Basket').start;
    const lenses = await eventually(async () => {
      const all = await execute('vscode.executeCodeLensProvider', document.uri);
      const here = all.filter(lens => lens.range.start.line === line);
      return here.length > 0 && here.map(lens => lens.command);
    });
    expect(lenses.map(lens => lens.title)).to.eql(['Kotlin', 'Swift', 'Python']);
    const peeked = await editorOf(await execute(lenses[1].command, ...lenses[1].arguments));
    expect(peeked.document.getText()).to.include('func itemCount()').and.include('func checkOut(');
    const { input } = vscode.window.tabGroups.activeTabGroup.activeTab;
    expect(input.uri.toString()).to.equal(document.uri.toString());
  });
});

describe('a crate with no UDL', () => {
  it('has hovers and a preview, which follows uniffi.toml, and can be saved', async () => {
    const { project, document } = await open(WITHOUT_UDL, 'src/drawer.rs');
    const { document: kotlin } = await sidePreview(undefined, 'kotlin');
    expect(kotlin.getText()).to.include('package org.example.till').and.include('fun taxRate');
    await eventually(async () => {
      const position = rangeOf(document, 'count_coins').start;
      const hovers = await execute('vscode.executeHoverProvider', document.uri, position);
      const text = hovers.flatMap(hover => hover.contents.map(part => part.value)).join();
      return expect(text).to.include('fun countCoins(): UInt');
    });

    await project.write('uniffi.toml', '[bindings.kotlin]\npackage_name = "org.example.cash"\n');
    await eventually(() => expect(kotlin.getText()).to.include('package org.example.cash'));
    await execute('udl.saveBindings', document.uri, project.uri('out'));
    const saved = await vscode.workspace.fs.readFile(project.uri('out/org/example/cash/till.kt'));
    expect(new TextDecoder().decode(saved)).to.include('`countCoins`').and.include('`taxRate`');
  });

  // Run alone, this also shows that the address wakes the extension.
  it('has a preview that opens by its address, with no file open', async () => {
    const project = await createProject(WITHOUT_UDL);
    const query = JSON.stringify({ uri: project.uri('Cargo.toml').toString(), target: 'swift' });
    const uri = vscode.Uri.from({
      scheme: 'udl-preview',
      path: '/Swift API/till.udl.swift',
      query,
    });
    expect((await vscode.workspace.openTextDocument(uri)).getText()).to.include('func taxRate()');
  });

  it('has a finding on the Rust token, with a fix', async () => {
    const { document } = await open(WITHOUT_UDL, 'src/drawer.rs');
    await replace(document, 'count_coins', 'close');
    const { range } = await diagnostic(document.uri, 'kotlin-name-clash');
    expect(document.getText(range)).to.equal('close');
    await applyAction(document, range, 'Export it as `shut_down`');
    expect(document.getText()).to.include('#[uniffi::method(name = "shut_down")]');
    await eventually(() => expect(vscode.languages.getDiagnostics(document.uri)).to.be.empty);
  });

  // The web host has no git.
  (HOST === 'node' ? it : it.skip)('is compared with HEAD, a deleted module included', async () => {
    const { project, document } = await open(WITHOUT_UDL, 'src/drawer.rs');
    await commitAll(project, Object.keys(WITHOUT_UDL));
    await project.write('src/lib.rs', WITHOUT_UDL['src/lib.rs'].replace('mod tax;\n', ''));
    await vscode.workspace.fs.delete(project.uri('src/tax.rs'));
    await replace(document, 'count_coins', 'count_notes');
    await execute('udl.compareBindings', document.uri, 'HEAD');
    const [left] = await comparedTexts();
    expect(left).to.include('countCoins').and.include('taxRate').and.not.include('countNotes');
    await eventually(async () => {
      const [, right] = await comparedTexts();
      return expect(right).to.include('countNotes').and.not.include('taxRate');
    });
  });
});
