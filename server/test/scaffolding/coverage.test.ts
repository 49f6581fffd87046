/** What keeps the Rust from being checked is said, and keeps stubs from being written. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { writeStubs } from '../../src/analysis/scaffolding/write-stubs';
import { MAX_INDEXED_FILES } from '../../src/rust/index/read-crates';
import { MAX_RUST_FILE_LENGTH } from '../../src/rust/source/parser';
import { analysisOf, parseFixture } from '../support/fixture';
import { crate, INCLUDE } from './crate';

const PATH = '/src/shop.udl';
const OPEN = 'namespace shop { void open(); };';
const DOOR = 'mod door;\nuse door::*;';

const repeated = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

function filesOf(rust, others = {}, udl = OPEN, options?) {
  return new Map([...parseFixture(crate(udl, rust, options)).files, ...Object.entries(others)]);
}

async function findings(analysis) {
  await analysis.prepare(PATH);
  const { text } = await analysis.workspace.sources.read(PATH);
  return (await analysis.diagnostics(PATH))
    .filter(({ group }) => group === 'rust')
    .map(({ code, severity, start, end, message }) => [
      `${severity} ${code} ${text.slice(start, end)}`,
      message,
    ]);
}

async function expectPartial(analysis, words) {
  expect(await findings(analysis)).toEqual([
    ['info rust-not-checked shop', expect.stringContaining(words)],
  ]);
  expect(await writeStubs(analysis, PATH)).toEqual({ refusal: expect.stringContaining(words) });
}

afterEach(() => vi.restoreAllMocks());

describe('a partial reading is reported, and gets no stubs', () => {
  const LONG = `// ${'x'.repeat(MAX_RUST_FILE_LENGTH)}`;
  test.each([
    ['a long module', DOOR, { '/src/door.rs': LONG }, '`src/door.rs` is larger than 2 MB'],
    ['a long root', '', { '/src/lib.rs': LONG }, '`src/lib.rs` is larger than 2 MB'],
    ['a missing module', DOOR, {}, 'declares `mod door`, whose file was not found'],
    ['a missing include', 'include!("door.rs");', {}, 'includes a file that was not found'],
    ['a syntax error', DOOR, { '/src/door.rs': 'fn a() { if {' }, 'has a syntax error'],
    ['deep modules', `${'mod a { '.repeat(70)}${'}'.repeat(70)}`, {}, 'deeper than'],
    ['a deep type', `type A = ${'Vec<'.repeat(70)}u8${'>'.repeat(70)};`, {}, 'deeper than'],
    ['a deep import', `use ${'a::{'.repeat(70)}b${'}'.repeat(70)};`, {}, 'deeper than'],
    ['deep cfg_attr', `#[${'cfg_attr(a, '.repeat(12)}b${')'.repeat(12)}] fn a() {}`, {}, 'deeper'],
  ])('%s', (name, rust, others, words) => {
    // These leave `open` in plain sight, where its absence is certain.
    const open = name.includes('deep') ? '\nfn open() {}' : '';
    return expectPartial(analysisOf(filesOf(rust + open, others)), words);
  });

  test('too many files', () => {
    const others = Object.fromEntries(
      Array.from({ length: MAX_INDEXED_FILES }, (_, index) => [`/src/m${index}.rs`, '']),
    );
    const rust = `fn open() {}\n${repeated(MAX_INDEXED_FILES, index => `mod m${index};`)}`;
    return expectPartial(analysisOf(filesOf(rust, others)), 'limit of 5000 Rust files');
  });

  test('too much text', async () => {
    const text = ' '.repeat(12 * 2 ** 20);
    const others = { '/src/a.rs': text, '/src/b.rs': text, '/src/c.rs': text, '/src/d.rs': '' };
    const analysis = analysisOf(filesOf('mod a; mod b; mod c; mod d;', others));
    const { index } = await analysis.rust.settled(PATH);
    expect(index.unread.at(-1)).toEqual({
      path: '/src/d.rs',
      reason: expect.stringContaining('limit of 32 MB'),
    });
    expect(index.whyPartial).toContain('and 3 more files were not read whole');
  });

  test('too much time', async () => {
    const { Parser } = await import('web-tree-sitter');
    vi.spyOn(Parser.prototype, 'parse').mockReturnValue(null);
    await expectPartial(analysisOf(filesOf('')), 'takes more than 5 s to parse');
  });

  test.each(['/src/door.rs', '/src/lib.rs'])('an unreadable %s', unreadable => {
    const analysis = analysisOf(filesOf(DOOR, { '/src/door.rs': 'pub fn open() {}' }));
    const { host } = analysis.platform;
    const { readFile } = host;
    host.readFile = (path, limit) =>
      path === unreadable ? Promise.reject(new Error('permission denied')) : readFile(path, limit);
    return expectPartial(analysis, 'permission denied');
  });

  test('a parser that fails to load, until it loads', async () => {
    vi.resetModules();
    const fresh = await import('../support/fixture');
    const analysis = fresh.analysisOf(filesOf(''));
    const readAsset = vi.spyOn(analysis.platform, 'readAsset');
    readAsset.mockRejectedValue(new Error('no such asset'));
    expect(await findings(analysis)).toEqual([
      ['info rust-not-checked shop', expect.stringMatching(/was not checked.*no such asset/)],
    ]);
    readAsset.mockRestore();
    analysis.workspace.reload();
    expect((await findings(analysis))[0][0]).toBe('error rust-missing-function open');
  });

  test.each([
    'macro_rules! wave { (~) => {}; }',
    'thread_local! { ~ }',
    "fn brace() -> char { let _ = &raw.len(); '{' }",
  ])('but not valid Rust that the grammar misreads inside an item: %s', async rust => {
    expect((await findings(analysisOf(filesOf(rust)))).map(([finding]) => finding)).toEqual([
      'error rust-missing-function open',
    ]);
  });

  test('but not a module that a cfg may leave out', async () => {
    const files = filesOf('#[cfg(feature = "door")] mod door;\nfn open() {}');
    expect(await findings(analysisOf(files))).toEqual([]);
  });
});

describe('a limit that one item passes is reported on that item', () => {
  const chain = (last, end) =>
    `use a0 as ${last};\n${repeated(70, index => `use a${index + 1} as a${index};`)}\n${end}`;
  test.each([
    ['a chain of imports', chain('open', 'fn a70() -> u8 { 0 }')],
    ['a type at the end of one', chain('A', 'struct a70;\nfn open() -> A {}')],
    [
      'aliases that double',
      `fn open() -> A0 {}\n${repeated(9, index => `type A${index} = (A${index + 1}, A${index + 1});`)}\ntype A9 = u8;`,
    ],
  ])('%s', async (_name, rust) => {
    const files = filesOf(rust, {}, 'namespace shop { u8 open(); };');
    expect(await findings(analysisOf(files))).toContainEqual([
      'info rust-not-checked open',
      expect.stringContaining("past this tool's limit"),
    ]);
  });
});

describe('a glob from an unread crate', () => {
  const withRayon = (rust, udl = OPEN) =>
    findings(analysisOf(filesOf(rust, {}, udl, { dependencies: 'rayon = "1"' })));

  test('turns a missing function or type into a hint that names it', async () => {
    expect(await withRayon('use rayon::prelude::*;', `${OPEN} dictionary Item {};`)).toEqual([
      ['hint rust-not-found open', expect.stringContaining('may come from `rayon::prelude::*`')],
      ['hint rust-not-found Item', expect.stringContaining('That is not certain')],
    ]);
  });

  test.each(['fn open() {}', 'use rayon::open;', 'rayon::declare!(open);'])(
    'gives no hint beside %s',
    async rust => expect(await withRayon(`use rayon::prelude::*;\n${rust}`)).toEqual([]),
  );
});

test.each([
  ['kit::whole_shop!();', ['`whole_shop!` is not expanded']],
  [`#[cfg(unix)] mod a { ${INCLUDE} } #[cfg(windows)] mod b { ${INCLUDE} }`, ['several places']],
  ['uniffi::setup_scaffolding!(); kit::other!();', []],
  ['', []],
])('a crate whose include is in doubt is told so: %s', async (lib, reasons) => {
  expect(await findings(analysisOf(filesOf('', { '/src/lib.rs': lib })))).toEqual(
    reasons.map(words => ['info rust-not-checked shop', expect.stringContaining(words)]),
  );
});

describe('stubs add no include where a macro may hold one', () => {
  const stubsWith = lib => {
    const others = {
      '/src/lib.rs': lib,
      '/kit/Cargo.toml': '[package]\nname = "kit"\n',
      '/kit/src/lib.rs':
        '#[macro_export]\nmacro_rules! whole_shop { () => { pub fn open() {} uniffi::include_scaffolding!("shop"); }; }',
    };
    const files = filesOf('', others, OPEN, { dependencies: 'kit = { path = "kit" }' });
    return writeStubs(analysisOf(files), PATH);
  };

  test.each([
    ['kit::whole_shop!();', 'whole_shop'],
    ['mod ffi { kit::whole_shop!(); }', 'whole_shop'],
    ['macro_rules! own { () => { kit::whole_shop!(); }; }\nown!();', 'own'],
    ['macro_rules! own { () => { uniffi::include_scaffolding!("shop"); }; }\nown!();', 'own'],
  ])('%s', async (lib, name) => {
    expect(await stubsWith(lib)).toEqual({
      refusal: expect.stringContaining(`\`${name}!\` may expand to one`),
    });
  });

  test('but do beside macros that are known', async () => {
    const lib = 'macro_rules! own { () => { fn a() { todo!() } }; }\nown!();\nthread_local! {}';
    expect((await stubsWith(lib)).written).toEqual(['open', 'include_scaffolding!']);
  });
});
