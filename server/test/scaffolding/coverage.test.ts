/** What keeps the Rust from being checked is said, and keeps stubs from being written. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Coverage } from '../../src/analysis/coverage';
import { writeStubs } from '../../src/analysis/scaffolding/write-stubs';
import { MAX_INDEXED_FILES } from '../../src/rust/index/read-crates';
import { MAX_RUST_FILE_LENGTH } from '../../src/rust/source/parser';
import { projectOf } from '../support/cli';
import { analysisOf, parseFixture } from '../support/fixture';
import { startServer } from '../support/lsp-client';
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
    const now = performance.now.bind(performance);
    let spentMs = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now() + spentMs);
    vi.spyOn(Parser.prototype, 'parse').mockImplementation(() => {
      spentMs += 1000;
      return null;
    });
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

const TILL = 'namespace shop {}; interface Till { void open(); };';

test.each([
  ['kit::start!();', OPEN, '`start!`, which is not expanded'],
  ['use crate::gone::open;', OPEN, 'its import'],
  ['#[derive(kit::Handle)] pub struct Till;', TILL, 'a macro on `Till`'],
  ['pub struct Till; impl Till { kit::methods!(); }', TILL, '`methods!`'],
  [
    'pub struct Till; impl std::ops::Deref for Till { type Target = kit::Till; }',
    TILL,
    'what `Till` derefs to',
  ],
])('an item that may be hidden gets a hint that says by what: %s', async (rust, udl, words) => {
  expect(await findings(analysisOf(filesOf(rust, {}, udl, { dependencies: 'kit = "1"' })))).toEqual(
    [['hint rust-not-found open', expect.stringContaining(words)]],
  );
});

describe('one sentence says what was not checked, and why', () => {
  const sentenceFor = async (files, settings?) =>
    (await new Coverage(analysisOf(files, settings)).uncheckedIn(PATH))?.description;
  const withKit = (rust, udl = OPEN) => filesOf(rust, {}, udl, { dependencies: 'kit = "1"' });

  test.each([
    [
      'uniffi::include_scaffolding!("store");',
      'includes the scaffolding of `store`, not of `shop`',
    ],
    ['uniffi::setup_scaffolding!();', 'Not checked against the Rust: the crate has no `include_'],
    [DOOR, 'Only partly checked against the Rust: `src/lib.rs` declares `mod door`'],
    ['use kit::*;', '1 item was not checked against the Rust: `open` (it may come from `kit::*`'],
    ['use kit::open;', '`open` (it is in `kit`, whose source was not read)'],
    ['kit::declare!(open);', 'it seems to come from `declare!`'],
    ['#[kit::wrap] fn open() {}', 'an attribute macro may rewrite it'],
    ['#[cfg(unix)] fn open() {} #[cfg(windows)] fn open() {}', '`cfg` chooses among several'],
  ])('%s', async (rust, words) => expect(await sentenceFor(withKit(rust))).toContain(words));

  test('a long list is cut, and a type stands for its methods', async () => {
    const udl = `namespace shop { ${repeated(5, index => `void f${index}();`)} }; interface Till { void open(); };`;
    expect(await sentenceFor(withKit('use kit::Till;\nuse kit::*;', udl))).toBe(
      '6 items were not checked against the Rust: `f0`, `f1`, `f2`, and 2 more (it may come from ' +
        '`kit::*`, whose source was not read); `Till` (it is in `kit`, whose source was not read).',
    );
  });

  test('a crate with a binary alone is told that it has no library', async () => {
    const files = withKit('');
    files.delete('/src/lib.rs');
    expect(await sentenceFor(files)).toBeUndefined();
    expect(await sentenceFor(files.set('/src/main.rs', INCLUDE))).toContain('no library');
  });

  test('there is none for what is certain, or with the rule off', async () => {
    expect(await sentenceFor(withKit('fn open() {}'))).toBeUndefined();
    expect(await sentenceFor(withKit(''))).toBeUndefined();
    const rules = { 'rust-not-checked': 'off' };
    expect(await sentenceFor(withKit('use kit::open;'), { rules })).toBeUndefined();
  });

  const GLOB_SILENCES_RUST = `//- /src/shop.udl
namespace shop { void $0open(); };
//- /src/lib.rs
use rayon::prelude::*;
${INCLUDE}//- /build.rs
fn main() { uniffi::generate_scaffolding("src/shop.udl").unwrap(); }
//- /Cargo.toml
package = { name = "shop", edition = "2021" }
lib.crate-type = ["cdylib"]
dependencies = { uniffi = "0.28.3", rayon = "1" }
build-dependencies.uniffi = { version = "0.28.3", features = ["build"] }
`;

  test("glob-silences-rust: in the command's summary", () => {
    const { status, stdout, stderr } = projectOf(GLOB_SILENCES_RUST).udl('check', '--no-generator');
    expect(status).toBe(0);
    expect(stdout).toContain('hint[rust-not-found]');
    expect(stderr).toMatch(/^note: src.shop.udl: 1 item was not checked .*`rayon::prelude::\*`/);
    expect(stderr).toContain('Checked 1 file, but not in full: 1 hint.');
  });

  test('glob-silences-rust: in the status', async () => {
    const server = await startServer(GLOB_SILENCES_RUST);
    await expect
      .poll(() => server.request('udl/status'), { timeout: 60_000 })
      .toMatchObject({
        unchecked: expect.stringContaining('`open`'),
        uncheckedLocation: { range: { start: { line: 0, character: 22 } } },
      });
  });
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

test('a broken dependency keeps the checks quiet only while it is needed', async () => {
  const files = filesOf('use hall::open;', {
    '/hall/Cargo.toml': '[package]\nname = "hall"\n',
    '/hall/src/lib.rs': 'pub fn open() {}\npub struct {',
  });
  files.set('/Cargo.toml', `${files.get('/Cargo.toml')}\n[dependencies.hall]\npath = "hall"\n`);
  const analysis = analysisOf(files);
  const codesAfter = async rust => {
    analysis.workspace.setText('/src/lib.rs', `${rust}\n${INCLUDE}`);
    return (await findings(analysis)).map(([finding]) => finding);
  };
  expect(await codesAfter('use hall::open;')).toEqual(['info rust-not-checked shop']);
  expect(await codesAfter('pub use hall::open;')).toEqual(['info rust-not-checked shop']);
  expect(await codesAfter('')).toEqual(['error rust-missing-function open']);
});
