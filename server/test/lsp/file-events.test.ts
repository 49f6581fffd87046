import { describe, expect, test, vi } from 'vitest';
import { FileEvents } from '../../src/lsp/watching/file-events';
import { ReadLog } from '../../src/lsp/watching/read-log';
import { Snapshots } from '../../src/lsp/watching/snapshots';
import { memoryHost } from '../support/fixture';

const [CREATED, CHANGED, DELETED] = [1, 2, 3];

function setUp(folder = '/w') {
  const files = new Map([
    [`${folder}/Cargo.toml`, ''],
    [`${folder}/out/CACHEDIR.TAG`, ''],
  ]);
  const disk = memoryHost(files);
  const log = new ReadLog(disk);
  let heard = [];
  const events = new FileEvents(log, {
    openFolders: () => [folder],
    fileChanged: path => heard.push(path),
    folderChanged: () => heard.push('everything'),
  });
  async function hear(type, ...paths) {
    heard = [];
    await events.handle(paths.map(path => ({ path, type })));
    return heard;
  }
  return { files, disk, log, hear };
}

test.each([
  '/w/Package.swift',
  '/w/a.podspec',
  '/w/Makefile',
  '/w/.gitignore',
  '/w/.github/workflows/ci.yml',
  '/w/src/target/mod.rs',
])('the creation and the deletion of %s count, and a change only once it was read', async path => {
  const { log, hear } = setUp();
  expect([await hear(CREATED, path), await hear(DELETED, path)]).toEqual([[path], [path]]);
  expect(await hear(CHANGED, path)).toEqual([]);
  await log.host.readFile(path, 100);
  expect(await hear(CHANGED, path, path)).toEqual([path]);
});

test.each([
  '/w/target',
  '/w/target/debug/a.udl',
  '/w/out/a.udl',
  '/w/web/node_modules/a/Cargo.toml',
  '/w/.git/info/exclude',
])('%s is build output, and counts only once it was read', async path => {
  const { log, hear } = setUp();
  for (const type of [CREATED, CHANGED, DELETED]) expect(await hear(type, path)).toEqual([]);
  await log.host.readFile(path, 100);
  for (const type of [CREATED, CHANGED, DELETED]) expect(await hear(type, path)).toEqual([path]);
});

test('a project may itself lie in such a folder', async () => {
  const path = '/node_modules/w/a.udl';
  expect(await setUp('/node_modules/w').hear(CREATED, path)).toEqual([path]);
});

test('a folder becomes build output when its tag appears', async () => {
  const { files, hear } = setUp();
  expect(await hear(CREATED, '/w/build/a')).toEqual(['/w/build/a']);
  files.set('/w/build/CACHEDIR.TAG', '');
  expect(await hear(CREATED, '/w/build/CACHEDIR.TAG', '/w/build/b')).toEqual([]);
});

test("a build's thousand events cost one look at the disk", async () => {
  const { disk, hear } = setUp();
  const reads = [vi.spyOn(disk, 'readFile'), vi.spyOn(disk, 'readDirectory')];
  const paths = Array.from({ length: 1000 }, (_, index) => `/w/target/debug/${index}/a.o`);
  expect(await hear(CREATED, ...paths)).toEqual([]);
  expect(reads.map(read => read.mock.calls.length)).toEqual([1, 0]);
});

describe('snapshots', () => {
  function setUpSnapshots() {
    const { files, disk, log } = setUp();
    const snapshots = (log.listener = new Snapshots(disk));
    return { files, host: log.host, snapshots };
  }

  test('give each change once, and none for a file that is as it was', async () => {
    const { files, host, snapshots } = setUpSnapshots();
    for (const name of ['Cargo.toml', 'Cargo.lock']) await host.readFile(`/w/${name}`, 100);
    await host.readDirectory('/w');
    expect(await snapshots.changes()).toEqual([]);
    files.set('/w/Cargo.lock', '');
    files.delete('/w/out/CACHEDIR.TAG');
    expect(await snapshots.changes()).toEqual([
      { path: '/w/Cargo.lock', type: CHANGED },
      { path: '/w/Cargo.lock', type: CREATED },
      { path: '/w/out', type: DELETED },
    ]);
    expect(await snapshots.changes()).toEqual([]);
  });

  test.each(['first', 'other'])(
    'notice that two texts were read, with the %s on disk',
    async now => {
      const { files, host, snapshots } = setUpSnapshots();
      for (const text of ['first', 'other']) {
        files.set('/w/a', text);
        await host.readFile('/w/a', 100);
      }
      files.set('/w/a', now);
      expect(await snapshots.changes()).toEqual([{ path: '/w/a', type: CHANGED }]);
    },
  );
});
