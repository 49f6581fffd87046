/** One file has one identity, however its path is spelt. */
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { renameInUdl } from '../../src/analysis/editing/rename';
import { AnalysisState } from '../../src/analysis/state';
import { writeRefusal } from '../../src/analysis/write-gate';
import { spellingOnDisk } from '../../src/hosts/node/disk-paths';
import { nodePlatform } from '../../src/hosts/node/platform';
import { projectOf } from '../support/cli';
import { DIST, openFixture } from '../support/fixture';

describe('the spelling on disk', () => {
  const FOLDERS = {
    'c:/': ['Program Files', 'Work'],
    'c:/Work': ['Cafe\u0301', 'src'],
    'c:/Work/src': ['a.udl'],
  };
  const disk = {
    namesIn: folder => FOLDERS[folder] ?? [],
    exists: path => !/new/i.test(path),
    longNameOf: () => 'Program Files',
  };

  test.each([
    ['c:/work/SRC/A.udl', 'c:/Work/src/a.udl'],
    ['c:/Work/caf\u00e9', 'c:/Work/Cafe\u0301'],
    ['c:/PROGRA~1', 'c:/Program Files'],
    ['c:/work/New/B.udl', 'c:/Work/New/B.udl'],
  ])('of %s is %s', (given, spelt) => expect(spellingOnDisk(disk, given)).toBe(spelt));

  test('is the given one where the disk tells case apart', () => {
    expect(spellingOnDisk({ ...disk, exists: () => false }, 'c:/work')).toBe('c:/work');
  });
});

const crates = path => `//- /Cargo.toml
[workspace]
members = ["shop"]
//- /shop/Cargo.toml
[package]
name = "shop"
[dependencies]
money = { path = "${path}" }
//- /shop/src/shop.udl
namespace shop { Coin pay(); };
[External="money"]
typedef record Coin;
//- /money/Cargo.toml
[package]
name = "money"
//- /money/src/money.udl
namespace money {};
dictionary Coin { u8 cents; };
`;

describe.skipIf(process.platform === 'win32')('a dependency that is named through a link', () => {
  function open() {
    const { root, read } = projectOf(crates('../alias'));
    symlinkSync('money', `${root}/alias`);
    const analysis = new AnalysisState(nodePlatform(DIST));
    analysis.workspace.folders = [root];
    const unsaved = `// Not saved yet.\n${read('money/src/money.udl')}`;
    analysis.workspace.setText(`${root}/money/src/money.udl`, unsaved);
    return { root, read, analysis, unsaved };
  }

  test('is renamed once, in its unsaved text', async () => {
    const { root, read, analysis, unsaved } = open();
    const offset = read('shop/src/shop.udl').indexOf('Coin');
    const { edits } = await renameInUdl(analysis, `${root}/shop/src/shop.udl`, offset, 'Cash');
    const theirs = edits.filter(({ path }) => path.endsWith('money.udl'));
    expect(theirs).toMatchObject([
      { path: `${root}/money/src/money.udl`, start: unsaved.indexOf('Coin') },
    ]);
  });

  test('is not written under its other name', async () => {
    const { root, analysis } = open();
    const refusal = await writeRefusal(
      analysis.workspace.sources,
      `${root}/alias/src/money.udl`,
      'text',
    );
    expect(refusal.kind).toBe('second-name');
  });
});

test.each(['/shop/src/shop.udl', '/money/src/money.udl'])(
  "a vendored crate's type is not renamed from %s",
  async path => {
    const { analysis, files } = await openFixture(
      `${crates('../money')}//- /money/.cargo-checksum.json\n{}`,
    );
    const result = await renameInUdl(analysis, path, files.get(path).indexOf('Coin'), 'Cash');
    expect(result).toEqual({ refusal: expect.stringContaining('vendored crate') });
  },
);
