import * as vscode from 'vscode';
import {
  applyAction,
  cargoToml,
  createProject,
  diagnostic,
  eventually,
  execute,
  expect,
  rangeOf,
  replace,
} from './support';

const formatsTo = (document, command, text) =>
  eventually(async () => {
    await execute(command);
    return expect(document.getText()).to.equal(text);
  });

describe('formatting', () => {
  it('follows .editorconfig, in a selection and in the whole file', async () => {
    const project = await createProject({
      '.editorconfig':
        'root = true\n[*.udl]\nindent_style = space\nindent_size = 3\nmax_line_length = 30\n',
      'shop.udl':
        'namespace shop{void sell(string title,u32 count); // why\n};\nenum Size{"Small"};\n',
    });
    const editor = await project.open('shop.udl');
    const { document } = editor;
    const size = 'enum Size {\n   "Small"\n};\n';
    const { start, end } = rangeOf(document, 'enum Size');
    editor.selection = new vscode.Selection(start, end);
    await formatsTo(
      document,
      'editor.action.formatSelection',
      `namespace shop{void sell(string title,u32 count); // why\n};\n${size}`,
    );
    await formatsTo(
      document,
      'editor.action.formatDocument',
      `namespace shop {\n   void sell(\n      string title,\n      u32 count\n   ); // why\n};\n${size}`,
    );
  });

  it('moves arguments to a dictionary', async () => {
    const project = await createProject({
      'shop.udl': 'namespace shop {\n  void sell(string title, u32 count);\n};\n',
    });
    const { document } = await project.open('shop.udl');
    await applyAction(
      document,
      rangeOf(document, 'sell'),
      'Move the arguments to a new dictionary',
    );
    expect(document.getText()).to.equal(
      'namespace shop {\n  void sell(SellArgs args);\n};\n\ndictionary SellArgs {\n  string title;\n  u32 count;\n};\n',
    );
  });
});

describe('uniffi.toml', () => {
  it('is checked, fixed, completed and linked to the UDL, without a TOML extension', async () => {
    const project = await createProject({
      'Cargo.toml': cargoToml('shop'),
      'uniffi.toml':
        '[bindings.kotlin]\npakage_name = "shop"\n\n[bindings.kotlin.rename]\n"Item.title" = "name"\n',
      'src/shop.udl': 'namespace shop {};\n\ndictionary Item {\n  string title;\n};\n',
    });
    await project.open('src/shop.udl');
    const { document } = await project.open('uniffi.toml');
    await applyAction(
      document,
      (await diagnostic(document.uri, 'misspelt-config-key')).range,
      'Change to `package_name`',
    );
    await eventually(() => vscode.languages.getDiagnostics(document.uri).length === 0);

    const ask = (provider, text) =>
      execute(`vscode.execute${provider}Provider`, document.uri, rangeOf(document, text).end);
    expect((await ask('Hover', 'package'))[0].contents[0].value).to.include(
      'The package of the generated file',
    );
    expect((await ask('Definition', 'Item.tit'))[0].targetSelectionRange.start.line).to.equal(3);
    await replace(document, '"shop"\n', '"shop"\nandr');
    expect((await ask('CompletionItem', 'andr')).items.map(item => item.label)).to.include(
      'android_cleaner',
    );
  });
});
