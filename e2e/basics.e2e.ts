/** A first session with the extension, on the example project's own interface. */
import * as vscode from 'vscode';
import SHOP from '../examples/shop/src/shop.udl';
import {
  applyAction,
  cargoToml,
  createProject,
  diagnostic,
  errorsIn,
  eventually,
  execute,
  expect,
  rangeOf,
  replace,
  type,
} from './support';

async function openShop() {
  const project = await createProject({ 'Cargo.toml': cargoToml('shop'), 'src/shop.udl': SHOP });
  return project.open('src/shop.udl');
}

const hasNoErrors = document => eventually(() => errorsIn(document.uri).length === 0);

describe('editing a UDL file', () => {
  it('underlines a misspelt type, and corrects it', async () => {
    const { document } = await openShop();
    await replace(document, 'Category category', 'Categroy category');
    const { range, severity } = await diagnostic(document.uri, 'unknown-type');
    expect(document.getText(range)).to.equal('Categroy');
    expect(severity).to.equal(vscode.DiagnosticSeverity.Error);
    await applyAction(document, range, 'Change to `Category`');
    expect(document.getText()).to.equal(SHOP);
    await hasNoErrors(document);
  });

  it('creates a dictionary for an unknown type', async () => {
    const { document } = await openShop();
    await replace(document, 'u64 check_out', 'Receipt check_out');
    const { range } = await diagnostic(document.uri, 'unknown-type');
    await applyAction(document, range, 'Create dictionary `Receipt`');
    expect(document.getText()).to.match(/^dictionary Receipt \{/m);
    await hasNoErrors(document);
  });

  it("links a diagnostic to its rule's page", async () => {
    const { document } = await openShop();
    await replace(document, 'u32 price', 'Money price');
    const { code } = await diagnostic(document.uri, 'unknown-type');
    expect(new TextDecoder().decode(await vscode.workspace.fs.readFile(code.target))).to.include(
      'unknown-type',
    );
  });

  it('completes types', async () => {
    const { document } = await openShop();
    const { items } = await execute(
      'vscode.executeCompletionItemProvider',
      document.uri,
      rangeOf(document, 'u32 price').start,
    );
    const labels = items.map(({ label }) => label.label ?? label);
    expect(labels).to.include.members(['Category', 'Basket', 'u32', 'string']);
    expect(labels).not.to.include('namespace');
  });

  it('goes to a definition', async () => {
    const { document } = await openShop();
    const [target, ...others] = await execute(
      'vscode.executeDefinitionProvider',
      document.uri,
      rangeOf(document, 'Product product').start,
    );
    expect(others).to.deep.equal([]);
    expect(target.targetSelectionRange.start).to.deep.equal(rangeOf(document, 'Product {').start);
  });

  it('formats, and keeps the comments', async () => {
    const { document } = await openShop();
    await replace(
      document,
      '    string name;\n    u32 price_in_cents;',
      'string   name ; u32 price_in_cents;',
    );
    await execute('editor.action.formatDocument');
    await eventually(() => expect(document.getText()).to.equal(SHOP));
  });

  it('continues a docstring, and indents inside braces', async () => {
    const editor = await openShop();
    const { document } = editor;
    await type(editor, rangeOf(document, 'for sale.').end, '\nCheap.');
    expect(document.getText()).to.include('    /// Everything that is for sale.\n    /// Cheap.\n');
    await type(editor, rangeOf(document, 'enum Category {').end, '\n"Toys",');
    expect(document.getText()).to.include('enum Category {\n    "Toys",\n    "Food",');
  });

  it('inserts a snippet', async () => {
    const editor = await openShop();
    const end = editor.document.positionAt(SHOP.length);
    editor.selection = new vscode.Selection(end, end);
    await execute('editor.action.insertSnippet', { langId: 'udl', name: 'Dictionary' });
    await eventually(() =>
      expect(editor.document.getText()).to.equal(`${SHOP}dictionary Name {\n    string field;\n};`),
    );
  });

  it('changes the Kotlin preview as a field is typed', async () => {
    const editor = await openShop();
    const preview = await vscode.workspace.openTextDocument(
      await execute('udl.previewBindings', editor.document.uri, { target: 'kotlin' }),
    );
    await eventually(() => expect(preview.getText()).to.include('var priceInCents: UInt'));
    expect(preview.getText()).not.to.include('giftNote');
    await type(editor, rangeOf(editor.document, 'Category category;').end, '\nstring gift_note;');
    await eventually(() => expect(preview.getText()).to.include('var giftNote: String'));
    expect(editor.document.isDirty).to.equal(true);
  });
});

describe('the walkthrough', () => {
  it('previews its unsaved sample, which has no errors', async () => {
    const uri = await execute('udl.openSample');
    const preview = await vscode.workspace.openTextDocument(await execute('udl.previewSample'));
    await eventually(() => expect(preview.getText()).to.include('CheckoutException'));
    expect(errorsIn(uri)).to.deep.equal([]);
  });
});
