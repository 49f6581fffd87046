import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crate } from '../scaffolding/crate';
import { eventually, startServer } from '../support/lsp-client';

const [CREATED, CHANGED, DELETED] = [1, 2, 3];

async function start(fixture, { folder = '/', relativePatternSupport = false } = {}) {
  const server = await startServer(fixture, uriOf => ({
    rootUri: uriOf(folder),
    capabilities: {
      textDocument: { diagnostic: {} },
      workspace: {
        diagnostics: { refreshSupport: true },
        didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport },
      },
    },
  }));
  return {
    ...server,
    write: (path, text) => writeFileSync(join(server.root, path), text),
    report: (...events) =>
      server.connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: events.map(([path, type]) => ({ uri: server.uriOf(path), type })),
      }),
    save: () =>
      server.connection.sendNotification('textDocument/didSave', {
        textDocument: server.textDocument,
      }),
    errors: async () =>
      (await server.request('textDocument/diagnostic')).items
        .filter(({ severity }) => severity === 1)
        .map(({ code }) => code),
    codes: async () =>
      (await server.request('textDocument/diagnostic')).items.map(({ code }) => code),
    version: async () => (await server.request('udl/status')).version,
    watchedFolders: () =>
      server
        .sent('client/registerCapability')
        .flatMap(({ registrations }) => registrations)
        .flatMap(({ registerOptions }) => registerOptions.watchers ?? [])
        .flatMap(({ globPattern }) => globPattern.baseUri ?? []),
  };
}

describe("with a member's folder open", () => {
  const rootManifest = version =>
    `[workspace]\nmembers = ["app", "shapes"]\n[workspace.dependencies]\nuniffi = "=${version}"\n`;
  const WORKSPACE = `//- /app/src/app.udl
namespace app { Point origin(); };
[External="shapes"]
typedef record Point;
//- /Cargo.toml
${rootManifest('0.29.1')}//- /app/Cargo.toml
[package]
name = "app"
[dependencies]
uniffi.workspace = true
shapes = { path = "../shapes" }
//- /shapes/Cargo.toml
[package]
name = "shapes"
//- /shapes/src/shapes.udl
namespace shapes {};
dictionary Point { u32 x; };
`;
  const lineOfPoint = async server => {
    const position = { line: 2, character: 16 };
    return (await server.request('textDocument/definition', { position }))[0]?.range.start.line;
  };

  test('the folders that were read outside it get relative patterns, and no others', async () => {
    const server = await start(WORKSPACE, { folder: '/app', relativePatternSupport: true });
    expect(await lineOfPoint(server)).toBe(1);
    const expected = ['', '/shapes', '/shapes/src'].map(server.uriOf);
    await eventually(() => expect(server.watchedFolders().sort()).toEqual(expected));

    server.write('/Cargo.toml', rootManifest('0.31.0'));
    await server.report(['/Cargo.toml', CHANGED]);
    expect(await server.version()).toBe('0.31.0');
  });

  test('a client without relative patterns has them compared when it saves or opens', async () => {
    const server = await start(WORKSPACE, { folder: '/app' });
    expect([await server.version(), await lineOfPoint(server)]).toEqual(['0.29.1', 1]);

    server.write('/Cargo.toml', rootManifest('0.31.0'));
    await server.save();
    expect(await server.version()).toBe('0.31.0');

    server.write('/shapes/src/shapes.udl', 'namespace shapes {};\n');
    server.write('/shapes/src/types.udl', '\n\n\ndictionary Point { u32 x; };\n');
    await server.open('/app/src/lib.rs', '');
    expect(await lineOfPoint(server)).toBe(3);
    expect(server.watchedFolders()).toEqual([]);
  });
});

test('a folder with a dot in its name is followed as it comes and goes', async () => {
  const server = await start(crate('namespace shop { Item first(); };', ''));
  expect(await server.errors()).toContain('unknown-type');
  mkdirSync(join(server.root, 'src/v1.2'));
  server.write('/src/v1.2/types.udl', 'dictionary Item { u8 size; };');
  await server.report(['/src/v1.2', CREATED]);
  expect(await server.errors()).not.toContain('unknown-type');

  renameSync(join(server.root, 'src/v1.2'), join(server.root, '.gone'));
  await server.report(['/src/v1.2', DELETED]);
  expect(await server.errors()).toContain('unknown-type');
});

test.each(['/.gitignore', '/.git/info/exclude'])('a change of %s counts', async path => {
  const others = `//- /src/types.udl\ndictionary Item { u8 size; };\n//- /.git/HEAD\n//- ${path}\n`;
  const server = await start(crate('namespace shop { Item first(); };', '') + others);
  expect(await server.errors()).not.toContain('unknown-type');
  server.write(path, 'types.udl\n');
  await server.report([path, CHANGED]);
  expect(await server.errors()).toContain('unknown-type');
});

test('a new Package.swift shows a target', async () => {
  const server = await start(crate('namespace shop {};', ''));
  expect(await server.request('udl/status')).toMatchObject({ targetsGuessed: true });
  server.write('/Package.swift', '');
  await server.report(['/Package.swift', CREATED]);
  await eventually(async () =>
    expect((await server.request('udl/status')).targets).toEqual(['swift']),
  );
});

test.each([
  ['mod target;\npub use target::*;', '/src/target/mod.rs'],
  ['#[path = "api.inc"]\nmod api;\npub use api::*;', '/src/api.inc'],
])('a change counts in any file that was read: %j', async (lib, path) => {
  const server = await start(crate('namespace shop { void open(); };', `${lib}\n//- ${path}\n`));
  await eventually(async () => expect(await server.codes()).toEqual(['rust-missing-function']));
  server.write(path, 'pub fn open() {}\n');
  await server.report([path, CHANGED]);
  await eventually(async () => expect(await server.codes()).toEqual([]));
});
