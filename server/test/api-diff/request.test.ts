import { expect, it } from 'vitest';
import { startServer } from '../support/lsp-client';

it('udl/apiChanges compares the unsaved text with the earlier files that the client sends', async () => {
  const { request, change, uriOf } = await startServer(`
    //- /Cargo.toml
    [package]
    name = "shop"
    //- /src/shop.udl
    namespace shop { void open(); };
    //- /src/new.udl
    dictionary Item { u8 n; };
  `);
  const earlier = [
    { uri: uriOf('/src/new.udl'), text: null },
    { uri: uriOf('/src/gone.udl'), text: 'enum Size { "Small" };' },
  ];
  await change({ text: 'namespace shop {\n  void open(u8 hour);\n};' });
  const { changes, markdown } = await request('udl/apiChanges', { earlier });
  expect(
    changes.map(({ path, kind, location }) => [path, kind, location?.uri, location?.range.start]),
  ).toEqual([
    ['open', 'argument-added', uriOf('/src/shop.udl'), { line: 1, character: 15 }],
    ['Size', 'removed', undefined, undefined],
    ['Item', 'added', uriOf('/src/new.udl'), { line: 0, character: 11 }],
  ]);
  expect(markdown).toContain('## Breaking changes');

  const absent = ['/src/shop.udl', '/src/new.udl'].map(path => ({ uri: uriOf(path), text: null }));
  await expect(request('udl/apiChanges', { earlier: absent })).rejects.toThrow(
    'shop.udl did not exist then',
  );
  await change({ text: 'namespace shop {\n  void open((;\n};' });
  await expect(request('udl/apiChanges', { earlier })).rejects.toThrow(
    'line 2 of the present shop.udl',
  );
});

it('udl/apiChanges finds a file that has moved', async () => {
  const { request, uriOf } = await startServer(
    '//- /Cargo.toml\n[package]\nname = "shop"\n//- /src/shop.udl\nnamespace shop { void open(); };',
  );
  const earlier = [
    { uri: uriOf('/src/shop.udl'), text: null },
    { uri: uriOf('/src/api.udl'), text: 'namespace shop {};' },
  ];
  expect((await request('udl/apiChanges', { earlier })).changes).toMatchObject([
    { path: 'open', kind: 'added' },
  ]);
});

it("udl/apiChanges reads both sides under the editor's settings", async () => {
  const text = 'namespace shop {}; [Traits=(Eq)] dictionary Item { u8 n; };';
  const { request, uriOf } = await startServer(
    `//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "=0.29"\n//- /src/shop.udl\n${text}`,
    { initializationOptions: { settings: { uniffiVersion: '0.33' } } },
  );
  const earlier = [{ uri: uriOf('/src/shop.udl'), text }];
  expect((await request('udl/apiChanges', { earlier })).changes).toEqual([]);
});

it('udl/apiChanges compares a crate from one of its Rust files, with unsaved edits', async () => {
  const lib = 'uniffi::setup_scaffolding!();\nother::ids!(A);\n#[uniffi::export]\nfn open() {}\n';
  const { request, change, uriOf } = await startServer(
    `//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "0.33"\n//- /src/lib.rs\n$0${lib}`,
  );
  const earlier = [{ uri: uriOf('/src/lib.rs'), text: `${lib}#[uniffi::export]\nfn shut() {}` }];
  await change({ text: lib.replace('open()', 'open(hour: u8)') });
  const { changes, notes } = await request('udl/apiChanges', { earlier });
  expect(changes).toMatchObject([
    { path: 'shut', kind: 'removed' },
    {
      path: 'open',
      kind: 'argument-added',
      location: { uri: uriOf('/src/lib.rs'), range: { start: { line: 3, character: 8 } } },
    },
  ]);
  expect(notes).toEqual([expect.stringContaining('ids!')]);

  await change({ text: lib.replace('open()', 'open(hour: )') });
  await expect(request('udl/apiChanges', { earlier })).rejects.toThrow('of the present lib.rs');
});

it('udl/apiChanges has no answer for Rust without UniFFI', async () => {
  const { request } = await startServer(
    '//- /Cargo.toml\n[package]\nname = "shop"\n//- /src/lib.rs\n$0fn open() {}',
  );
  expect(await request('udl/apiChanges', { earlier: [] })).toBeNull();
});

it('udl/apiChanges takes uniffi.toml for its crate', async () => {
  const { request, uriOf } = await startServer(
    '//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "0.33"\n//- /src/lib.rs\nuniffi::setup_scaffolding!();\n//- /uniffi.toml\n$0',
  );
  const earlier = [{ uri: uriOf('/src/lib.rs'), text: 'uniffi::setup_scaffolding!("store");' }];
  expect((await request('udl/apiChanges', { earlier })).changes).toMatchObject([
    { path: 'shop', kind: 'namespace-renamed' },
  ]);
});
