import { expect, it } from 'vitest';
import { isGovernedByUniffiManifest } from '../src/uniffi-manifest';

const PACKAGE = '[package]\nname = "shop"\n';

const wakes = files => isGovernedByUniffiManifest('/a/shop/src/lib.rs', async path => files[path]);

it.each([
  '[dependencies]\nuniffi = "0.31"',
  '[dependencies]\r\nuniffi={ version = "0.31", optional = true }\r\n',
  '[dependencies]\n"uniffi" = "0.31"',
  '[dependencies]\nuniffi.workspace = true',
  '[dependencies]\nuniffi_macros = "0.31"',
  '[dependencies.uniffi]\nversion = "0.31"',
  '[target.\'cfg(any(unix, target_os = "ios"))\'.dependencies.uniffi]\nversion = "0.31"',
  '[dependencies]\nffi = { git = "https://example.org/a#b", package = "uniffi" }',
  "[dependencies.ffi]\npackage = 'uniffi'",
  '[dependencies]\nserde = "1" # It\'s needed.\nuniffi = "0.31',
])('a manifest wakes the extension with %j', async rest => {
  expect(await wakes({ '/a/shop/Cargo.toml': PACKAGE + rest })).toBe(true);
});

it.each([
  '[dependencies]\nserde = "1"',
  '[dependencies]\n# uniffi = "0.31"',
  'description = "Bindings without uniffi."\nkeywords = ["uniffi"]',
  '[dependencies]\nnot-uniffi = "1"\nuniffi-like = { path = "../uniffi" }',
])('a manifest leaves it dormant with %j', async rest => {
  expect(await wakes({ '/a/shop/Cargo.toml': PACKAGE + rest })).toBe(false);
});

it("a workspace's UniFFI counts for a member only if that may inherit it under another name", async () => {
  const member = `${PACKAGE}[dependencies]\nffi.workspace = true`;
  const root = entry => `[workspace.dependencies]\n${entry}`;
  const renamed = root('ffi = { package = "uniffi", version = "0.31" }');
  const inWorkspace = (own, shared) =>
    wakes({ '/a/shop/Cargo.toml': own, '/a/Cargo.toml': shared });
  expect(await inWorkspace(member, renamed)).toBe(true);
  expect(await inWorkspace(PACKAGE, renamed)).toBe(false);
  expect(await inWorkspace(member, root('ffi = "1"\nuniffi = "0.31"'))).toBe(false);

  const elsewhere = member.replace('[dependencies]', 'workspace = "../../b"\n[dependencies]');
  expect(await wakes({ '/a/shop/Cargo.toml': elsewhere, '/b/Cargo.toml': renamed })).toBe(true);
});

it('a file in no crate leaves it dormant', async () => {
  expect(await wakes({})).toBe(false);
});
