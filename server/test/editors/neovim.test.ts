import { expect, it } from 'vitest';
import { which } from '../../../scripts/lib/process.mjs';
import { writeFixture } from '../support/lsp-client';
import { runNeovim, RUST_SESSION } from './neovim';

const canRun = which('nvim') !== undefined && process.platform !== 'win32';
if (!canRun)
  console.log('Skipping the Neovim test: it needs `nvim` on the PATH, on Linux or macOS.');

it.skipIf(!canRun)(
  'Neovim, set up as the manual says, gets a diagnostic, a completion and a format',
  () => {
    const { root } = writeFixture(
      'namespace shop {\n/* é🦀 */ Baskte   open( );\n};\n\ndictionary Basket {\nu8 size;\n};\n',
    );
    const script = new URL('neovim-session.lua', import.meta.url);
    expect(runNeovim({ root, file: 'main.udl', script })).toEqual({
      code: 'unknown-type',
      underlined: 'Baskte',
      labels: expect.arrayContaining(['Basket']),
      formatted: [
        'namespace shop {',
        '  /* é🦀 */ Baskte open();',
        '};',
        '',
        'dictionary Basket {',
        '  u8 size;',
        '};',
      ],
    });
  },
);

it.skipIf(!canRun)('it gets a finding, its fix and a hover in the Rust of a UniFFI crate', () => {
  const { root } = writeFixture(RUST_SESSION.fixture);
  expect(runNeovim({ root, ...RUST_SESSION })).toEqual(RUST_SESSION.expected);
});
