import * as vscode from 'vscode';
import {
  cargoToml,
  commitAll,
  comparedTexts,
  createProject,
  editorOf,
  eventually,
  execute,
  expect,
  HOST,
  previewTabs,
  rangeOf,
  replace,
} from './support';

const fillers = Array.from(
  { length: 30 },
  (_, index) => `dictionary Filler${index} { u8 value; };\n`,
).join('');

const UDL = `namespace shop {};
dictionary Item {
  string item_name;
};
${fillers}[Error] enum TillError { "Closed" };
interface Basket {
  u32 add_item(Item item);
  /// Empties it.
  [Throws=TillError] void check_out(optional u8 tip = 1);
};
`;

async function openShop() {
  const project = await createProject({ 'Cargo.toml': cargoToml('shop'), 'src/shop.udl': UDL });
  const editor = await project.open('src/shop.udl');
  return { project, editor, document: editor.document };
}

describe('preview', () => {
  it('follows unsaved edits, and keeps the last good output as stale while the file is broken', async () => {
    const { document } = await openShop();
    const { document: preview } = await editorOf(await execute('udl.previewBindings'));
    expect([preview.languageId, vscode.window.activeTextEditor.document]).to.eql([
      'udl-kotlin',
      document,
    ]);
    expect(preview.getText()).to.include('var itemName: String').and.not.include('FfiConverter');

    await replace(document, 'string item_name;', 'string item_name; u8 gift_count;');
    await eventually(() => preview.getText().includes('var giftCount: UByte'));
    await replace(document, 'u8 gift_count', 'Baskte gift_count');
    await eventually(() => preview.lineAt(0).text.includes('STALE'));
    expect(preview.getText()).to.include('var giftCount: UByte');
    const links = await execute('vscode.executeLinkProvider', preview.uri);
    expect(links.map(link => link.target.toString())).to.include(
      document.uri.with({ fragment: 'L3,21' }).toString(),
    );

    await replace(document, 'Baskte', 'boolean');
    await eventually(() => preview.getText().includes('var giftCount: Boolean'));
    expect(preview.getText()).not.to.include('STALE');
  });

  it('shows an object once, whole', async () => {
    await openShop();
    const { document: preview } = await editorOf(await execute('udl.previewBindings'));
    const [, basket] = preview.getText().split('open class Basket');
    expect(basket.split('\n').map(line => line.trim())).to.eql([
      ': Disposable, AutoCloseable, BasketInterface {',
      '// The interface BasketInterface has the same methods.',
      '',
      'fun addItem(item: Item): UInt',
      '',
      '/** Empties it. */',
      '@Throws(TillException::class)',
      'fun checkOut(tip: UByte = 1u)',
      '}',
      '',
    ]);
    expect(preview.getText().match(/addItem/g)).to.have.length(1);
  });

  it('scrolls to the item under the cursor, and leads back to it', async () => {
    const { editor, document } = await openShop();
    const side = await editorOf(await execute('udl.previewBindings'));
    const name = rangeOf(document, 'add_item');
    const generated = rangeOf(side.document, 'addItem').start;
    const isInSight = () => side.visibleRanges.some(range => range.contains(generated));
    expect(isInSight()).to.equal(false);
    editor.selection = new vscode.Selection(name.start, name.start);
    await eventually(() => side.selection.active.isEqual(generated) && isInSight());

    const definitionAt = async position =>
      (await execute('vscode.executeDefinitionProvider', side.document.uri, position))[0];
    expect((await definitionAt(generated)).targetSelectionRange.isEqual(name)).to.equal(true);
    const type = await definitionAt(rangeOf(side.document, ': Item)').end.translate(0, -2));
    expect([type.targetUri.toString(), type.targetSelectionRange.start.line]).to.eql([
      document.uri.toString(),
      1,
    ]);
  });

  it('has a lens for each target, which peeks at the declaration', async () => {
    const { document } = await openShop();
    const lenses = await eventually(async () => {
      const found = (await execute('vscode.executeCodeLensProvider', document.uri)).filter(
        lens => lens.range.start.line === 1,
      );
      return (
        found.length > 0 &&
        found.map(lens => lens.command).filter(({ command }) => command === 'udl.peekBindings')
      );
    });
    expect(lenses.map(lens => lens.title)).to.eql(['Kotlin', 'Swift', 'Python', 'Rust']);
    const { document: peeked } = await editorOf(
      await execute(lenses[1].command, ...lenses[1].arguments),
    );
    expect(peeked.languageId).to.equal('swift');
    expect(peeked.getText()).to.include('public struct Item').and.not.include('Basket');
    expect(previewTabs()).to.eql([]);
  });

  it("opens a peek on a method's one declaration", async () => {
    const { document } = await openShop();
    const peek = await execute('udl.peekBindings', document.uri, 'kotlin', 'Basket.check_out');
    const { document: peeked } = await editorOf(peek);
    expect(peeked.getText()).to.match(
      /^\/\*\* Empties it. \*\/\n@Throws.*\nfun checkOut.*\n\n\/\/ Kotlin API of .*\n$/,
    );
  });

  it('starts a hover on a declaration with the generated signatures', async () => {
    const { document } = await openShop();
    await eventually(async () => {
      const hovers = await execute(
        'vscode.executeHoverProvider',
        document.uri,
        rangeOf(document, 'add_item').start,
      );
      return expect(
        hovers
          .flatMap(hover => hover.contents)
          .map(part => part.value)
          .join('\n'),
      )
        .to.match(/^```udl-kotlin\n\/\/ Kotlin\nfun addItem\(item: Item\): UInt\n/)
        .and.include('open func addItem(item: Item) -> UInt32')
        .and.include('def add_item(self, item: Item) -> int');
    });
  });

  it('switches the target, the file and the version in one tab, and saves the output', async () => {
    const { project } = await openShop();
    let uri = await execute('udl.previewBindings');
    const after = async (command, ...args) =>
      (await editorOf((uri = await execute(command, uri, ...args)))).document;
    expect((await after('udl.showFullPreview')).getText()).to.include('FfiConverterTypeItem');
    expect((await after('udl.showApiPreview')).getText()).not.to.include('FfiConverter');
    expect((await after('udl.switchPreviewTarget', 'swift')).languageId).to.equal('swift');
    expect((await after('udl.switchPreviewVersion', '0.28.3')).lineAt(0).text).to.include(
      'UniFFI 0.28.3',
    );
    expect((await after('udl.switchPreviewFile', 'shopFFI.modulemap')).languageId).to.equal(
      'udl-modulemap',
    );
    expect(previewTabs()).to.have.length(1);

    await execute('udl.saveBindings', uri, project.uri('out'));
    const saved = await vscode.workspace.fs.readDirectory(project.uri('out'));
    expect(saved.map(([name]) => name)).to.have.members([
      'shop.swift',
      'shopFFI.h',
      'shopFFI.modulemap',
    ]);
  });

  it('compares with another UniFFI version, the older on the left', async () => {
    const { document } = await openShop();
    await execute('udl.compareBindings', document.uri, '0.33.0');
    const [left, right] = await comparedTexts();
    expect(left).to.include('UniFFI 0.31.2');
    expect(right).to.include('UniFFI 0.33.0');
  });

  // The web host has no git.
  (HOST === 'node' ? it : it.skip)('compares with HEAD', async () => {
    const { project, document } = await openShop();
    await commitAll(project, ['src/shop.udl']);
    await replace(document, 'item_name', 'item_title');
    await execute('udl.compareBindings', document.uri, 'HEAD');
    const [left, right] = await comparedTexts();
    expect(left).to.include('itemName');
    expect(right).to.equal(left.replace('itemName', 'itemTitle'));
  });
});
