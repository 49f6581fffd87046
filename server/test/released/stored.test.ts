/** What users stored with a release still means the same. These texts never change. */
import { expect, test } from 'vitest';
import { projectOf } from '../support/cli';
import { startServer } from '../support/lsp-client';

const VERSION_1 = `//- /Cargo.toml
[workspace]
members = ["shop"]

[workspace.metadata.udl]
version = "0.28"
rules = { ignored-attribute = "error" }
format = { indent = "tab", width = 40 }
//- /shop/Cargo.toml
[package]
name = "shop"

[package.metadata.udl]
targets = ["kotlin"]
fragments = ["src/shop.udl", "parts/*.udl"]
//- /shop/src/shop.udl
namespace shop { void sell(Item first_item, Item second_item); };
//- /shop/parts/item.udl
[Remote]
dictionary Item {
  u32 item_id;
  // udl-ignore: kotlin-name-collision (an old field)
  u32 itemId;
};
dictionary Shelf { u32 row_id; u32 rowId; };
[Enum] enum Size { "Small" };
`;

function findingsOf(project) {
  const { stdout } = project.udl('check', '--no-generator', '--format', 'json');
  return JSON.parse(stdout).map(({ range, severity, code }) => [range.start.line, severity, code]);
}

test('version 1 of Cargo metadata, in a package and a workspace, and of ignore comments', () => {
  const project = projectOf(VERSION_1);
  expect(findingsOf(project)).toEqual([
    [0, 'error', 'needs-newer-uniffi'],
    [6, 'error', 'kotlin-name-collision'],
    [7, 'error', 'ignored-attribute'],
  ]);
  project.udl('format');
  expect(project.read('shop/src/shop.udl')).toBe(
    'namespace shop {\n\tvoid sell(\n\t\tItem first_item,\n\t\tItem second_item\n\t);\n};\n',
  );
});

test('version 1 of the settings', async () => {
  const settings = {
    uniffiVersion: '0.29.2',
    targets: ['swift'],
    rules: { 'ignored-attribute': 'hint' },
  };
  const server = await startServer('namespace shop {};\n[Enum] enum Size { "Small" };', {
    initializationOptions: { settings },
  });
  expect(await server.request('udl/status')).toMatchObject({
    version: '0.29.2',
    targets: ['swift'],
  });
  const { items } = await server.request('textDocument/diagnostic');
  expect(items).toMatchObject([{ code: 'ignored-attribute', severity: 4 }]);
});
