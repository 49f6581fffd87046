import * as vscode from 'vscode';
import { cargoToml, createProject, eventually, execute, expect, rangeOf } from './support';

const SHOP = `namespace shop {
    Item find(Url address);
};

/// For sale. [Run](command:udl.restartServer)
dictionary Item {
    string name;
};

[Custom]
typedef string Url;
`;

async function openShop() {
  const project = await createProject({
    'Cargo.toml': '[workspace]\n',
    'shop/Cargo.toml': `${cargoToml('shop')}money = { path = "../money" }\n`,
    'shop/uniffi.toml': '[bindings.kotlin.custom_types.Url]\n',
    'shop/src/shop.udl': SHOP,
    'money/Cargo.toml': cargoToml('money'),
    'money/src/money.udl': 'namespace money {};\n\ndictionary Price {\n    u64 cents;\n};\n',
  });
  const editor = await project.open('shop/src/shop.udl');
  const ask = (command, ...rest) =>
    eventually(async () => {
      const answer = await execute(command, editor.document.uri, ...rest);
      return answer?.length === 0 ? undefined : answer;
    });
  return { project, editor, document: editor.document, ask };
}

describe('editing', () => {
  it("completes another crate's type with its typedef, and jumps into that crate", async () => {
    const { editor, document, ask } = await openShop();
    await ask('vscode.executeDocumentSymbolProvider');
    await editor.edit(edit => edit.replace(rangeOf(document, 'string name'), 'Pric name'));
    const { end } = rangeOf(document, 'Pric');
    editor.selection = new vscode.Selection(end, end);
    await execute('editor.action.triggerSuggest');
    await eventually(async () => {
      await execute('acceptSelectedSuggestion');
      return document.getText().endsWith('[External="money"]\ntypedef record Price;\n');
    });
    const [link] = await ask(
      'vscode.executeDefinitionProvider',
      rangeOf(document, 'Price name').start,
    );
    expect(link.targetUri.path).to.match(/money\.udl$/);
  });

  it("shows a docstring's link as text", async () => {
    const { document, ask } = await openShop();
    const [hover] = await ask('vscode.executeHoverProvider', rangeOf(document, 'Item').start);
    expect(hover.contents[0].value).to.include('For sale. Run (`command:udl.restartServer`)');
  });

  it('renames into uniffi.toml', async () => {
    const { project, document, ask } = await openShop();
    await vscode.workspace.applyEdit(
      await ask('vscode.executeDocumentRenameProvider', rangeOf(document, 'Url').start, 'Link'),
    );
    expect(document.getText()).to.equal(SHOP.replaceAll('Url', 'Link'));
    const config = await vscode.workspace.openTextDocument(project.uri('shop/uniffi.toml'));
    expect(config.getText()).to.equal('[bindings.kotlin.custom_types.Link]\n');
    await config.save();
  });

  it('has an outline, colours, and reference counts that open the list', async () => {
    const { ask } = await openShop();
    const symbols = await ask('vscode.executeDocumentSymbolProvider');
    expect(
      symbols.map(symbol => [symbol.name, ...symbol.children.map(child => child.name)]),
    ).to.deep.equal([['shop', 'find'], ['Item', 'name'], ['Url']]);
    expect((await ask('vscode.provideDocumentSemanticTokens')).data).to.have.length(11 * 5);
    const lenses = (await ask('vscode.executeCodeLensProvider')).filter(
      lens => lens.command?.command === 'udl.showReferences',
    );
    expect(lenses.map(lens => lens.command.title)).to.deep.equal(['1 reference', '2 references']);
    await execute(lenses[0].command.command, ...lenses[0].command.arguments);
    await execute('closeReferenceSearch');
  });
});
