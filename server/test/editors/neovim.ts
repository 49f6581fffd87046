import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { DIST } from '../support/fixture';

/**
 * Opens `file` in a Neovim that is set up by the manual's first Lua block, and runs the Lua file at the URL `script`.
 * Gives the JSON that it prints.
 */
export function runNeovim({
  command: [program, ...leading] = ['nvim'],
  env = {},
  root,
  file,
  script,
}) {
  const manual = readFileSync(new URL('../../../docs/other-editors.md', import.meta.url), 'utf8');
  writeFileSync(join(root, 'init.lua'), /```lua\r?\n(.*?)```/s.exec(manual)[1]);
  symlinkSync(join(DIST, 'cli.js'), join(root, 'udl'));
  const args = [
    ...['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', file],
    ...['-c', 'set expandtab shiftwidth=2', '-c', 'lua dofile(vim.env.SESSION)'],
  ];
  const output = execFileSync(program, [...leading, ...args], {
    cwd: root,
    env: {
      ...process.env,
      ...env,
      PATH: root + delimiter + process.env.PATH,
      SESSION: fileURLToPath(script),
      XDG_CACHE_HOME: root,
      XDG_STATE_HOME: root,
      XDG_DATA_HOME: root,
    },
    encoding: 'utf8',
    timeout: 170_000,
  });
  return JSON.parse(output);
}

export const RUST_SESSION = {
  fixture: `
    //- /till/Cargo.toml
    [package]
    name = "till"
    [dependencies]
    uniffi = "0.31"
    [package.metadata.udl]
    targets = ["kotlin"]
    //- /till/src/lib.rs
    uniffi::setup_scaffolding!();
    #[derive(uniffi::Object)]
    pub struct Drawer;
    #[uniffi::export]
    impl Drawer {
        pub fn /* é🦀 */ close(&self) {}
        pub fn count_coins(&self) -> u32 { 0 }
    }
    //- /plain/Cargo.toml
    [package]
    name = "plain"
    //- /plain/src/lib.rs
    pub fn nothing() {}
  `,
  file: 'till/src/lib.rs',
  script: new URL('neovim-rust-session.lua', import.meta.url),
  expected: {
    code: 'kotlin-name-clash',
    underlined: 'close',
    hover: expect.stringContaining('fun countCoins(): UInt'),
    serversInPlainRust: 0,
  },
};
