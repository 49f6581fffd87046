import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { which } from '../../../scripts/lib/process.mjs';
import { DIST } from '../support/fixture';
import { writeFixture } from '../support/lsp-client';

const canRun = which('nvim') !== undefined && process.platform !== 'win32';
if (!canRun)
  console.log('Skipping the Neovim test: it needs `nvim` on the PATH, on Linux or macOS.');

it.skipIf(!canRun)(
  'Neovim, set up as the manual says, gets a diagnostic, a completion and a format',
  () => {
    const { root } = writeFixture(
      'namespace shop {\n/* é🦀 */ Baskte   open( );\n};\n\ndictionary Basket {\nu8 size;\n};\n',
    );
    const manual = readFileSync(new URL('../../../docs/other-editors.md', import.meta.url), 'utf8');
    writeFileSync(join(root, 'init.lua'), /```lua\r?\n(.*?)```/s.exec(manual)[1]);
    symlinkSync(join(DIST, 'cli.js'), join(root, 'udl'));
    const session = fileURLToPath(new URL('neovim-session.lua', import.meta.url));
    const env = {
      ...process.env,
      PATH: root + delimiter + process.env.PATH,
      SESSION: session,
      XDG_CACHE_HOME: root,
      XDG_STATE_HOME: root,
      XDG_DATA_HOME: root,
    };
    const args = [
      '--headless',
      '-n',
      '-i',
      'NONE',
      '-u',
      'init.lua',
      'main.udl',
      '-c',
      'set expandtab shiftwidth=2',
      '-c',
      'lua dofile(vim.env.SESSION)',
    ];

    expect(
      JSON.parse(
        execFileSync('nvim', args, { cwd: root, env, encoding: 'utf8', timeout: 170_000 }),
      ),
    ).toEqual({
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
