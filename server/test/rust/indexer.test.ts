import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { MAX_RUST_FILE_LENGTH } from '../../src/rust/source/parser';
import { crate, INCLUDE, rustFindings } from '../scaffolding/crate';
import { SOUND_CRATES } from '../scaffolding/sound-crates';
import { analysisOf, parseFixture } from '../support/fixture';

const PATH = '/src/shop.udl';
const OPEN = 'namespace shop { void open(); };';

function watched(fixture) {
  const { files } = parseFixture(fixture);
  const analysis = analysisOf(files);
  const codes = async () => (await analysis.diagnostics(PATH)).map(each => each.code);
  return { files, analysis, workspace: analysis.workspace, codes };
}

test('diagnostics do not wait for the index, which then follows unsaved text and the disk', async () => {
  const { files, analysis, workspace, codes } = watched(
    crate(OPEN, 'mod door;\nuse door::*;\n//- /src/door.rs\n'),
  );
  // As an editor does, this asks again only when it hears of a result.
  let heard;
  analysis.onBackgroundResult(async () => (heard = await codes()));
  const expectToHear = wanted => expect.poll(() => heard, { timeout: 60_000 }).toEqual(wanted);
  expect(await codes()).toEqual([]);
  await expectToHear(['rust-missing-function']);

  workspace.setText('/src/door.rs', 'pub fn open() {}');
  await expectToHear([]);

  files.set('/src/door.rs', 'pub async fn open() {}');
  workspace.close('/src/door.rs');
  await expectToHear(['rust-async-mismatch']);
});

test('the index stays the same object until the Rust changes', async () => {
  const { analysis, workspace } = watched(crate(OPEN, 'fn open() {}'));
  const first = await analysis.rust.settled(PATH);
  workspace.setText(PATH, `${OPEN}\ninterface Basket {};`);
  workspace.reload();
  expect(await analysis.rust.settled(PATH)).toBe(first);
  workspace.setText('/src/lib.rs', INCLUDE);
  expect(await analysis.rust.settled(PATH)).not.toBe(first);
});

test('a fix is made for the Rust as it is now', async () => {
  const { analysis, workspace } = watched(crate(OPEN, 'fn a() {}'));
  await analysis.prepare(PATH);
  workspace.setText('/src/lib.rs', `fn longer() {}\n${INCLUDE}`);
  const context = await analysis.fixContext(PATH);
  expect((await analysis.diagnostics(PATH))[0].fixes(context)[0].edits[0].start).toBe(
    'fn longer() {}'.length,
  );
});

test('a dependency is read only when a name leads into it', async () => {
  const { analysis, workspace } = watched(SOUND_CRATES['a re-export from a path dependency']);
  const { text } = await workspace.sources.read(PATH);
  workspace.setText(PATH, 'namespace shop {};');
  expect([...(await analysis.rust.settled(PATH)).index.files.keys()]).toEqual(['/src/lib.rs']);
  workspace.setText(PATH, text);
  expect([...(await analysis.rust.settled(PATH)).index.files.keys()]).toEqual([
    '/src/lib.rs',
    '/weather/src/lib.rs',
  ]);
});

test('a crate with no UDL has an index, which follows its edits', async () => {
  const { analysis, workspace } = watched(`
    //- /Cargo.toml
    [package]
    name = "shop"
    //- /src/lib.rs
    #[uniffi::export]
    fn open() {}
  `);
  const currentProject = () => workspace.project('/src/lib.rs');
  const request = { project: await currentProject(), currentProject };
  const { indexer } = analysis.rust;
  const namesIn = index => [...index.crate.root.items.keys()];
  expect(namesIn(await indexer.settled(request))).toEqual(['open']);
  workspace.setText('/src/lib.rs', '#[uniffi::export]\nfn close() {}');
  expect(namesIn(indexer.current(request))).toEqual(['open']);
  expect(namesIn(await indexer.settled(request))).toEqual(['close']);
});

test('a crate without a library source loads no parser', async () => {
  vi.resetModules();
  const fresh = await import('../support/fixture');
  const { files } = parseFixture(crate(OPEN, ''));
  files.delete('/src/lib.rs');
  const analysis = fresh.analysisOf(files);
  const readAsset = vi.spyOn(analysis.platform, 'readAsset');
  await analysis.prepare(PATH);
  expect([await analysis.diagnostics(PATH), readAsset.mock.calls]).toEqual([[], []]);
});

test('follows [lib] path and name, in the crate and in a dependency', async () => {
  const { files } = parseFixture(
    crate(
      OPEN,
      `
    //- /ffi.rs
    use portal::open;
    include!(concat!(env!("OUT_DIR"), "/shop.uniffi.rs"));
    //- /door/Cargo.toml
    [package]
    name = "door"
    [lib]
    name = "portal"
    path = "door.rs"
    //- /door/door.rs
    pub fn open(wide: bool) {}
  `,
      { dependencies: 'door = { path = "door" }\n[lib]\npath = "ffi.rs"' },
    ),
  );
  expect((await rustFindings(files)).map(each => each.code)).toEqual(['rust-argument-count']);
});

describe('odd Rust neither throws nor hangs', () => {
  const repeated = (count, line) =>
    Array.from({ length: count }, (_, index) => line(index)).join('\n');
  test.each([
    ['a module that is its own file', '#[path = "lib.rs"] mod again;\nuse again::*;'],
    ['a file that includes itself', 'include!("lib.rs");'],
    ['imports in a circle', 'use a as open;\nuse open as a;'],
    [
      'a long chain of imports',
      `use a0 as open;\n${repeated(3000, index => `use a${index + 1} as a${index};`)}`,
    ],
    [
      'aliases that double',
      `fn open() -> A0 {}\n${repeated(60, index => `type A${index} = Option<A${index + 1}<A${index + 1}, A${index + 1}>>;`)}`,
    ],
    ['an alias of itself', 'type A = A;\nfn open() -> A {}'],
    ['deep modules', `${'mod a { '.repeat(3000)}${'}'.repeat(3000)}\nuse a::*;`],
    ['deep types', `fn open(a: ${'Vec<'.repeat(3000)}u8${'>'.repeat(3000)}) {}`],
    ['a file past the limit', `// ${'x'.repeat(MAX_RUST_FILE_LENGTH)}`],
  ])('%s', async (_name, rust) => {
    const codes = (await rustFindings(parseFixture(crate(OPEN, rust)).files)).map(
      each => each.code,
    );
    expect(codes.length).toBeLessThanOrEqual(1);
  });

  test('nor does any half-typed text', async () => {
    const fixtures = Object.values(SOUND_CRATES).map(fixture => parseFixture(fixture).files);
    const slip = fc.tuple(
      fc.constantFrom(...fixtures),
      fc.nat(),
      fc.nat(12),
      fc.constantFrom('', '{', '}', '(', '<', '::', '#[', '"', ',', 'fn ', '!'),
    );
    let editCount = 0;
    await fc.assert(
      fc.asyncProperty(slip, async ([files, place, length, typed]) => {
        const rust = files.get('/src/lib.rs');
        const at = place % rust.length;
        const broken = new Map(files).set(
          '/src/lib.rs',
          rust.slice(0, at) + typed + rust.slice(at + length),
        );
        for (const finding of await rustFindings(broken)) {
          const edits = finding.fixes({}).flatMap(fix => fix.edits);
          editCount += edits.length;
          for (const edit of edits)
            expect(edit.end).toBeLessThanOrEqual(broken.get(edit.path).length);
        }
      }),
      { seed: 7, numRuns: 300 },
    );
    expect(editCount).toBeGreaterThan(20);
  });
});
