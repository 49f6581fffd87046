/** A rename that starts in the UDL, with a mock of the editor's rename provider for Rust. */
import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { crate } from '../scaffolding/crate';
import { memoryHost, parseFixture } from '../support/fixture';
import { serveFrom } from './in-process';

const LIB = '/src/lib.rs';
const pathOf = uri => uri.slice('file://'.length);
const documentOf = text => TextDocument.create('', '', 0, text);

/** Replaces each match in these files, as a provider would that knows every use. */
function replacing(pattern, ...paths) {
  return ({ files, newName }) => {
    const editsIn = text =>
      [...text.matchAll(pattern)].map(match => ({
        range: {
          start: documentOf(text).positionAt(match.index),
          end: documentOf(text).positionAt(match.index + match[0].length),
        },
        newText: newName,
      }));
    const edited = paths.length > 0 ? paths : [LIB];
    const changes = edited.map(path => [`file://${path}`, editsIn(files.get(path))]);
    return { changes: Object.fromEntries(changes) };
  };
}

/** `provider` answers for one name. With null, the editor has none; without one, it cannot ask. */
async function rename(fixture, newName, provider?, settings = {}) {
  const { files, cursor } = parseFixture(fixture);
  const client = await serveFrom(memoryHost(files), {
    rootUri: `file://${cursor.path.startsWith('/ws/') ? '/ws' : '/'}`,
    initializationOptions: { renamesRust: provider !== undefined, settings },
  });
  const asked = [];
  const notes = [];
  client.onNotification('window/showMessage', ({ message }) => void notes.push(message));
  client.onRequest('udl/renameRust', params => {
    asked.push(...params.names.map(({ uri, position }) => `${pathOf(uri)}:${position.line + 1}`));
    if (!provider) return null;
    return params.names.map((name, index) => provider({ files, newName: params.newName, index }));
  });
  const text = files.get(cursor.path);
  const textDocument = { uri: `file://${cursor.path}`, languageId: 'udl', version: 1, text };
  await client.sendNotification('textDocument/didOpen', { textDocument });
  const position = documentOf(text).positionAt(cursor.start);
  try {
    const params = { textDocument, position, newName };
    const { changes } = await client.sendRequest('textDocument/rename', params);
    const changed = Object.entries(changes).map(([uri, edits]) => [
      pathOf(uri),
      TextDocument.applyEdits(documentOf(files.get(pathOf(uri))), edits),
    ]);
    return { changed: Object.fromEntries(changed), asked, note: notes.join(), files };
  } catch (error) {
    return { refusal: error.message, asked, note: notes.join() };
  }
}

const TOTAL = crate(
  'namespace shop { u32 $0total(u32 price); };',
  '\npub fn total(price: u32) -> u32 { price }\nfn twice() -> u32 { total(2) }\n',
);
const EVERY_TOTAL = replacing(/total/g);

test('both sides come as one edit, and nothing is left to say', async () => {
  const { changed, files, asked, note } = await rename(TOTAL, 'sum', EVERY_TOTAL);
  expect(changed).toEqual({
    '/src/shop.udl': 'namespace shop { u32 sum(u32 price); };\n',
    [LIB]: files.get(LIB).replaceAll('total', 'sum'),
  });
  expect([asked, note]).toEqual([[`${LIB}:1`], '']);
});

test('the search for targets, which ends while the Rust is read, does not fail a rename', async () => {
  const { changed } = await rename(`${TOTAL}//- /Package.swift\n`, 'sum', EVERY_TOTAL);
  expect(changed[LIB]).toContain('pub fn sum(');
});

test('a Rust keyword is asked for as a raw name', async () => {
  const { changed } = await rename(TOTAL, 'move', EVERY_TOTAL);
  expect(changed[LIB]).toContain('pub fn r#move(');
  expect(changed['/src/shop.udl']).toContain('u32 move(');
});

test.each([
  ['in another editor', undefined, {}],
  ['without a provider', null, {}],
  ['with the setting off', EVERY_TOTAL, { rust: { rename: false } }],
])('%s, the UDL is renamed and the rest is said', async (_, provider, settings) => {
  const { changed, note } = await rename(TOTAL, 'sum', provider, settings);
  expect(Object.keys(changed)).toEqual(['/src/shop.udl']);
  expect(note).toContain("Rename 'total' to 'sum' in the Rust too, at src/lib.rs:1.");
});

describe('nothing changes if', () => {
  const withFile = (path, extra = '') => `${TOTAL}//- ${path}\nfn f() { total(1); }\n${extra}`;
  const MARKER = '//- /vendor/a/.cargo-checksum.json\n{}';
  const inWorkspace = fixture => fixture.replaceAll(/^\/\/- \/(?!sysroot)/gm, '//- /ws/');
  const stale = context =>
    EVERY_TOTAL({ ...context, files: new Map([[LIB, `\n${context.files.get(LIB)}`]]) });
  test.each([
    ['the provider refuses', TOTAL, () => ({ refusal: 'No [way](command:x)' }), 'No [way]\u200b('],
    ['the provider is loading', TOTAL, () => ({ refusal: 'No result.' }), 'may still be loading'],
    ['it misses the declaration', TOTAL, replacing(/total(?=\(2)/g), "leaves 'total' as it is"],
    ['its edits are for another text', TOTAL, stale, 'does not fit the text of lib.rs'],
    [
      'it would change a vendored crate',
      withFile('/vendor/a/lib.rs', MARKER),
      replacing(/total/g, LIB, '/vendor/a/lib.rs'),
      'vendored crate',
    ],
    [
      'it would change the standard library',
      inWorkspace(withFile('/sysroot/core.rs')),
      replacing(/total/g, `/ws${LIB}`, '/sysroot/core.rs'),
      "/sysroot/core.rs, which is not your project's Rust",
    ],
    [
      "the method is a standard trait's",
      crate(
        'namespace shop {}; interface Till { string $0to_string(); };',
        'pub struct Till;\nimpl ToString for Till { fn to_string(&self) -> String { todo!() } }',
      ),
      replacing(/to_string/g),
      "'to_string' is from the trait 'ToString'",
    ],
    [
      'the Rust has the new name',
      TOTAL.replace('twice', 'sum'),
      EVERY_TOTAL,
      "another 'sum' already, at src/lib.rs:2",
    ],
  ])('%s', async (_, fixture, provider, words) => {
    const { refusal, note } = await rename(fixture, 'sum', provider);
    expect(refusal).toContain(words);
    expect(note).toBe('');
  });

  test('the UDL refuses, and then the provider is not asked', async () => {
    const { refusal, asked } = await rename(TOTAL, 'self', EVERY_TOTAL);
    expect([refusal, asked]).toEqual(["Nothing in Rust can be called 'self'.", []]);
  });

  test('the type has a private member of the new name', async () => {
    const fixture = crate(
      'namespace shop {}; interface Till { void $0open(); };',
      'pub struct Till;\nimpl Till { pub fn open(&self) {} fn start() {} }',
    );
    const { refusal } = await rename(fixture, 'start', replacing(/open/g));
    expect(refusal).toContain("another 'start' already");
  });
});

test("edits of generated files are dropped, and a build script's are named", async () => {
  const out = '/target/debug/build/shop-0123456789abcdef/out';
  const paths = [`${out}/shop.uniffi.rs`, `${out}/table.rs`];
  const fixture = TOTAL + paths.map(path => `//- ${path}\ntotal(1)\n`).join('');
  const { changed, note } = await rename(fixture, 'sum', replacing(/total/g, LIB, ...paths));
  expect(Object.keys(changed)).toEqual(['/src/shop.udl', LIB]);
  expect(note).toBe(
    "A build script writes 'total' into table.rs. Rename it in that script's input.",
  );
});

test.each([
  ['an argument', 'namespace shop { void f(u32 $0a); };', 'pub fn f(a: u32) {}'],
  ['the namespace', 'namespace $0shop {};', ''],
  ['an item that has no Rust yet', 'namespace shop { void $0f(); };', ''],
  ['a member of such an item', 'namespace shop {}; dictionary A { u8 $0a; };', ''],
  ['an item that Rust has renamed', 'namespace shop { void $0f(); };', 'pub fn other() {}'],
  [
    'an item that Rust has under both names',
    'namespace shop { void $0f(); };',
    'pub fn f() {}\npub use f as other;',
  ],
])('%s needs no Rust', async (_, udl, rust) => {
  const { changed, asked, note } = await rename(crate(udl, rust), 'other', EVERY_TOTAL);
  expect([Object.keys(changed), asked, note]).toEqual([['/src/shop.udl'], [], '']);
});

test('an item that a macro may write is renamed in the UDL, with a note', async () => {
  const fixture = crate('namespace shop { void $0open(); };', 'other::declare!(open);');
  const { changed, note } = await rename(fixture, 'start', EVERY_TOTAL);
  expect(Object.keys(changed)).toEqual(['/src/shop.udl']);
  expect(note).toContain("The Rust for 'open' was not found");
});

describe('an alias', () => {
  const aliased = more =>
    crate(
      'namespace shop {}; dictionary $0Item {};',
      `mod inner { pub struct Thing {} }\nuse inner::{Thing as Item};\n${more}`,
    );
  const refusing = () => ({ refusal: 'Renaming aliases is currently unsupported' });

  test('that only the UDL uses is renamed without the provider', async () => {
    const { changed, asked } = await rename(aliased('// Item'), 'Entry', refusing);
    expect(changed[LIB]).toContain('struct Thing {} }\nuse inner::{Thing as Entry};\n// Item');
    expect(asked).toEqual([]);
  });

  test('that the Rust uses is up to the provider', async () => {
    const { refusal, asked } = await rename(aliased('fn f(a: Item) {}'), 'Entry', refusing);
    expect(refusal).toContain('Renaming aliases is currently unsupported');
    expect(asked).toEqual([`${LIB}:2`]);
  });
});

describe("another crate's type", () => {
  const remote = udl =>
    crate(`namespace shop {}; [Remote] ${udl}`, 'use geo::Point;', { dependencies: 'geo = "1"' });

  test.each([
    ['dictionary $0Point { u8 x; };', "'Point' is from the crate 'geo'"],
    ['dictionary Point { u8 $0x; };', "'x' is from the crate 'geo'"],
  ])('is refused, or noted where only the UDL is renamed: %s', async (udl, words) => {
    expect((await rename(remote(udl), 'Spot', EVERY_TOTAL)).refusal).toContain(words);
    expect((await rename(remote(udl), 'Spot')).note).toContain(words);
  });
});

test('each `cfg` variant is renamed with its import, though the provider knows one', async () => {
  const fixture = crate(
    'namespace shop { void $0beep(); };',
    `
    #[cfg(unix)] mod unix { pub fn beep() {} }
    #[cfg(unix)] use unix::beep;
    #[cfg(windows)] mod windows { pub fn beep() {} }
    #[cfg(windows)] use windows::{beep};
    mod other { pub fn beep() {} }
    `,
  );
  const provider = context =>
    context.index === 0
      ? replacing(/(?<=unix.*)beep/g)(context)
      : { refusal: 'No references found at position' };
  const { changed, files, note } = await rename(fixture, 'ring', provider);
  expect(changed[LIB]).toBe(files.get(LIB).replaceAll(/(?<=cfg.*)beep/g, 'ring'));
  expect(note).toContain("'beep' at src/lib.rs:3 is for another 'cfg'");
});

test.each([
  [
    "a custom type's macro call",
    'namespace shop { Sku f(); }; [Custom] typedef u8 $0Sku;',
    'pub struct Sku(u8);\nuniffi::custom_newtype!(Sku, u8);',
    /(?<=struct )Sku/g,
    'custom_newtype!(other, u8)',
  ],
  [
    "a field's placeholder",
    'namespace shop {}; [Error] interface E { A(u8 $0code); };',
    'pub enum E {\n#[error("failed: {code}")]\nA { code: u8 } }',
    /code(?=:)/g,
    '"failed: {other}"',
  ],
])('%s is renamed where the provider misses it', async (_, udl, rust, known, expected) => {
  const { changed } = await rename(crate(udl, rust), 'other', replacing(known));
  expect(changed[LIB]).toContain(expected);
});

describe("a trait's method that two interfaces have", () => {
  const shapes = more =>
    crate(
      `namespace shop {}; interface A { u8 $0area(); }; interface B { u8 area(); ${more}};
      interface C { u8 area(); };`,
      `pub trait Shape { fn area(&self) -> u8; }
      pub struct A; impl Shape for A { fn area(&self) -> u8 { 0 } }
      pub struct B; impl Shape for B { fn area(&self) -> u8 { 0 } }
      pub struct C; impl C { pub fn area(&self) -> u8 { 0 } }`,
    );
  const provider = replacing(/(?<=Shape.*)area/g);

  test('is renamed in both', async () => {
    const { changed, note } = await rename(shapes(''), 'size', provider);
    expect(changed['/src/shop.udl'].match(/\w+(?=\()/g)).toEqual(['size', 'size', 'area']);
    expect(note).toBe("Also renamed, since the Rust is the same: 'B.area' in shop.udl.");
  });

  test('or in neither', async () => {
    const { refusal } = await rename(shapes('u8 size(); '), 'size', provider);
    expect(refusal).toContain("'B.area' in shop.udl has the same Rust, and cannot take that name.");
  });
});
