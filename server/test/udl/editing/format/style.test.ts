import { expect, test } from 'vitest';
import { formatUnit } from '../../../../src/udl/editing/format';
import { styleOf } from '../../../../src/udl/editing/format/style';
import { analysisOf } from '../../../support/fixture';
import { formatText } from './support';

const PATH = '/repo/crate/src/shop.udl';
const THREE_SPACES = 'dictionary A {\n   u8 a;\n};\n';
const CRATE = '[package]\nname = "shop"\n';

async function styleWith(files, { editor, settings } = {}) {
  const { workspace } = analysisOf(
    new Map(Object.entries({ [PATH]: THREE_SPACES, '/repo/crate/Cargo.toml': CRATE, ...files })),
    settings,
  );
  const { indent, width } = await styleOf(workspace, await workspace.unit(PATH), editor);
  return [indent === '\t' ? 'tab' : indent.length, width];
}

test.each([
  ['two spaces', '  '],
  ['four spaces', '    '],
  ['tabs', '\t'],
])("the command keeps a file's %s", async (_name, indent) => {
  const text = lines =>
    `dictionary A {\n${lines.map((each, index) => `${each}u8 f${index};\n`).join('')}};\n`;
  expect(await formatText(text(['     ', indent, indent, '']))).toBe(
    text([indent, indent, indent, indent]),
  );
});

test('a file without indentation gets four spaces', async () => {
  expect(await formatText('enum A { "B" };')).toBe('enum A {\n    "B"\n};\n');
});

test('a file that is indented as a whole keeps its step', async () => {
  expect(await formatText('    enum A {\n      "B"\n    };')).toBe('enum A {\n  "B"\n};\n');
});

test('the space before a definition that follows an error on its line is no indentation', async () => {
  const formatted = 'typedef; interface Till {\n    void add();\n};\n';
  expect(await formatText(formatted)).toBe(formatted);
});

test('settings win over Cargo metadata, that over .editorconfig, that over the editor, and that over the file', async () => {
  const editor = { tabs: false, size: 5 };
  const editorconfig = { '/repo/.editorconfig': '[*]\nindent_size = 6\nmax_line_length = 60\n' };
  const metadata = {
    ...editorconfig,
    '/repo/crate/Cargo.toml': `${CRATE}[package.metadata.udl]\nformat = { indent = "tab", width = 70 }\n`,
  };
  expect(await styleWith({})).toEqual([3, 100]);
  expect(await styleWith({}, { editor })).toEqual([5, 100]);
  expect(await styleWith(editorconfig, { editor })).toEqual([6, 60]);
  expect(await styleWith(metadata, { editor })).toEqual(['tab', 70]);
  expect(await styleWith(metadata, { editor, settings: { format: { indent: 8 } } })).toEqual([
    8, 70,
  ]);
});

test.each([
  ['*.udl', true],
  ['*.{rs,udl}', true],
  ['**.udl', true],
  ['sho?.[t-v]dl', true],
  ['[!x]hop.udl', true],
  ['crate/**.udl', true],
  ['crate/**/*.udl', true],
  ['/crate/src/*', true],
  ['*.rs', false],
  ['src/*.udl', false],
  ['crate/*.udl', false],
  ['(shop|x).udl', false],
  ['', false],
  ['{'.repeat(500), false],
  [`${'*?'.repeat(200)}x`, false],
])('.editorconfig section %#', async (glob, holds) => {
  expect(await styleWith({ '/repo/.editorconfig': `[${glob}]\nindent_style = tab\n` })).toEqual([
    holds ? 'tab' : 3,
    100,
  ]);
});

test('nearer .editorconfig files and later sections win, and none above a root is read', async () => {
  const outer = { '/repo/.editorconfig': '[*]\nindent_size = 6\nmax_line_length = 60\n' };
  const inner = '\ufeff# comment\r\n[*]\r\nindent_size = 7\r\n[*.udl]\r\nIndent_Size = 2 ; why\r\n';
  expect(await styleWith({ ...outer, '/repo/crate/.editorconfig': inner })).toEqual([2, 60]);
  expect(
    await styleWith({ ...outer, '/repo/crate/.editorconfig': `root = TRUE\n${inner}` }),
  ).toEqual([2, 100]);
  expect(
    await styleWith({
      ...outer,
      '/repo/crate/.editorconfig': '[*]\nindent_size = unset\nmax_line_length = off\n',
    }),
  ).toEqual([3, Infinity]);
});

test('senseless values are passed over', async () => {
  const files = {
    '/repo/.editorconfig':
      '[*]\nindent_size = 1000000000\nmax_line_length = -1\nindent_style = both\n',
  };
  expect(await styleWith(files, { editor: { tabs: false, size: 0 } })).toEqual([4, 100]);
});

test('a file that is not UTF-8 is not formatted', async () => {
  const { workspace } = analysisOf(
    new Map([['/a.udl', Uint8Array.from(Buffer.from('enum A{"\xe9"};', 'latin1'))]]),
  );
  const unit = await workspace.unit('/a.udl');
  expect(await formatUnit(workspace, unit)).toBe(unit.source.text);
});
