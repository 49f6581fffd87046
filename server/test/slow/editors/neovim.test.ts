/** Neovim 0.10 and 0.11 can pull findings, but cannot be told to ask again. */
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ask } from '../../../../scripts/lib/process.mjs';
import { runNeovim, RUST_SESSION } from '../../editors/neovim';
import { crate } from '../../scaffolding/crate';
import { writeFixture } from '../../support/lsp-client';
import { commandIn, debian13With } from '../support/debian-13';

/** The one on the PATH if it is 0.10 or 0.11, else Debian 13's 0.10. */
async function findNeovim() {
  if (/^NVIM v0\.1[01]\./.test(ask('nvim', ['--version']) ?? '')) return { command: ['nvim'] };
  const root = await debian13With(['neovim']);
  const env = { VIMRUNTIME: join(root, 'usr/share/nvim/runtime') };
  return { command: commandIn(root, 'usr/bin/nvim'), env };
}

let neovim;
beforeAll(async () => {
  neovim = await findNeovim();
});

test("a file's Rust findings appear on opening it, once each, and go when the Rust is mended", () => {
  const { root } = writeFixture(
    crate('// udl-ignore: unknown-type\nnamespace shop { void open(); };', ''),
  );
  const script = new URL('neovim-findings.lua', import.meta.url);
  expect(runNeovim({ ...neovim, root, file: 'src/shop.udl', script })).toEqual({
    couldPull: true,
    onOpening: ['rust-missing-function', 'unused-ignore'],
    afterSaving: ['unused-ignore'],
  });
});

test('it gets a diagnostic at the right columns, a completion and a format', () => {
  const { root } = writeFixture(
    'namespace shop {\n/* é🦀 */ Baskte   open( );\n};\nenum Basket {"A"};\n',
  );
  const script = new URL('../../editors/neovim-session.lua', import.meta.url);
  expect(runNeovim({ ...neovim, root, file: 'main.udl', script })).toMatchObject({
    underlined: 'Baskte',
    labels: expect.arrayContaining(['Basket']),
    formatted: expect.arrayContaining(['  /* é🦀 */ Baskte open();']),
  });
});

test('it gets a finding, its fix and a hover in the Rust of a UniFFI crate', () => {
  const { root } = writeFixture(RUST_SESSION.fixture);
  expect(runNeovim({ ...neovim, root, ...RUST_SESSION })).toEqual(RUST_SESSION.expected);
});
