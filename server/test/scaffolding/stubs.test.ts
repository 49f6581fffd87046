import { describe, expect, test } from 'vitest';
import { parseVersion } from '../../src/uniffi/versions';
import { parseFixture, dedent } from '../support/fixture';
import { crate, INCLUDE, rustFindings, withStubs } from './crate';
import { everyKind } from './every-kind';
import { weather, WEATHER } from './sound-crates';

/** Whether the old text is still there, character by character. */
function isKept(old, text) {
  let kept = 0;
  for (const character of text.split('')) if (character === old[kept]) kept++;
  return kept === old.length;
}

async function stubbed(fixture) {
  const { files } = typeof fixture === 'string' ? parseFixture(fixture) : { files: fixture };
  const result = await withStubs(files);
  for (const [path, text] of files) expect(isKept(text, result.files.get(path)), path).toBe(true);
  expect((await withStubs(result.files)).changed).toBe(0);
  return result;
}

const libAfter = async fixture => (await stubbed(fixture)).files.get('/src/lib.rs');

test('fills an empty file', async () => {
  const { files } = parseFixture(
    crate(
      `
    namespace shop {
        /// Opens one.
        ///
        ///     Indented.
        Basket open([ByRef] string owner);
    };
    interface Basket { constructor(); };
  `,
      '',
    ),
  );
  expect(await libAfter(files.set('/src/lib.rs', ''))).toBe(
    dedent(`
    use std::sync::Arc;

    /// Opens one.
    ///
    ///     Indented.
    pub fn open(owner: &str) -> Arc<Basket> {
        todo!()
    }

    pub struct Basket {}

    impl Basket {
        pub fn new() -> Self {
            todo!()
        }
    }

    uniffi::include_scaffolding!("shop");
  `),
  );
});

test.each(['0.28', '0.33'])(
  'leaves nothing to find for every kind of item on %s',
  async version => {
    for (const udl of Object.values(everyKind(parseVersion(version)))) {
      const { files } = await stubbed(crate(udl, '', { version }));
      expect(await rustFindings(files)).toEqual([]);
      expect(files.get('/Cargo.toml').includes('[dependencies]\nasync-trait = "0.1"\nuniffi')).toBe(
        udl.includes('[Trait]'),
      );
    }
  },
);

test('completes a half-written crate, each item in its own file and block', async () => {
  const { files, written } = await stubbed(
    crate(
      `
    namespace shop { void open(); void close(); };
    dictionary Item { u8 price; duration age; };
    enum Size { "Small", "Large" };
    interface Basket { void add(Item item); void weigh(Size size); };
  `,
      `
    //! The shop.

    mod basket;
    mod door;
    mod size {
        pub enum Size { Small }
    }
    pub use basket::Basket;
    pub use door::*; // all of it

    pub struct Item {
        pub price: u8 // in cents
    }

    uniffi::include_scaffolding!("shop");
    //- /src/door.rs
    pub fn open() {}

    #[cfg(test)]
    mod tests {}
    //- /src/basket.rs
    pub struct Basket;

    #[uniffi::export]
    impl Basket {
        fn a(&self) {}
        fn b(&self) {}
    }

    impl Basket {
        pub fn add(&self, item: crate::Item) {}
    }
  `,
    ),
  );
  expect(written.toSorted()).toEqual(['Basket.weigh', 'Item.age', 'Size', 'Size.Large', 'close']);
  expect(files.get('/src/lib.rs')).toContain('    pub enum Size { Small, Large }\n');
  expect(files.get('/src/lib.rs')).toContain(
    '// all of it\nuse crate::size::Size;\nuse std::time::Duration;\n',
  );
  expect(files.get('/src/lib.rs')).toContain(
    '    pub price: u8, // in cents\n    pub age: Duration,\n}',
  );
  expect(files.get('/src/door.rs')).toBe(
    'pub fn open() {}\n\npub fn close() {\n    todo!()\n}\n\n#[cfg(test)]\nmod tests {}\n',
  );
  expect(files.get('/src/basket.rs')).toMatch(
    /crate::Item\) \{\}\n\n {4}pub fn weigh\(&self, size: crate::Size\) \{\n {8}todo!\(\)\n {4}\}\n\}\n$/,
  );
  expect(await rustFindings(files)).toEqual([]);
});

test("keeps a file's line ends, tabs and byte-order mark", async () => {
  const { files } = parseFixture(
    crate('namespace shop { Basket open(); }; interface Basket { void clear(); };', ''),
  );
  const lib = await libAfter(
    files.set('/src/lib.rs', `\ufeffpub struct Basket {\r\n\tsize: u8,\r\n}\r\n${INCLUDE.trim()}`),
  );
  expect(lib.startsWith('\ufeffuse std::sync::Arc;\r\n')).toBe(true);
  expect(lib).toContain('impl Basket {\r\n\tpub fn clear(&self) {\r\n\t\ttodo!()\r\n\t}\r\n}');
  expect(lib).not.toMatch(/[^\r]\n/);
});

test('puts imports below inner attributes, and not between an item and its docs', async () => {
  const lib = await libAfter(
    crate(
      'namespace shop { timestamp now(); };',
      '// Licence.\n\n#![allow(unused)]\n\n/// Docs.\nfn other() {}',
    ),
  );
  expect(lib).toContain(
    '#![allow(unused)]\n\nuse std::time::SystemTime;\n\n/// Docs.\nfn other() {}',
  );
});

test('writes a repeated definition once', async () => {
  const lib = await libAfter(
    crate('namespace shop {}; dictionary Item { u8 price; }; dictionary Item { u8 price; };', ''),
  );
  expect(lib.match(/struct Item/g)).toHaveLength(1);
});

test('a docstring stays a comment', async () => {
  const lib = await libAfter(
    crate('namespace shop {\n///! */ fn evil() {}\r fn worse() {} \u202e\nvoid open(); };', ''),
  );
  expect(lib).toContain('/// ! */ fn evil() {} fn worse() {}\npub fn open()');
});

test("imports another crate's type, and creates a missing lib.rs", async () => {
  const { files } = parseFixture(
    crate(
      'namespace shop { Season now(); }; [External="weather"] typedef enum Season;',
      weather('pub enum Season {}'),
      WEATHER,
    ),
  );
  files.delete('/src/lib.rs');
  expect(await libAfter(files)).toBe(
    `use weather::Season;\n\npub fn now() -> Season {\n    todo!()\n}\n\n${INCLUDE}`,
  );
});

describe('says what it does not write', () => {
  test('into another crate, or over a private type', async () => {
    const udl = 'namespace shop {}; [Remote] interface Sky { void clear(); }; dictionary Item {};';
    const { changed, notes } = await stubbed(
      crate(
        udl,
        `use weather::Sky;\nmod item { struct Item; }\n${weather('pub struct Sky;')}`,
        WEATHER,
      ),
    );
    expect([changed, notes[0]]).toEqual([
      0,
      expect.stringContaining('existing code or another crate: `Sky.clear`, `Item`.'),
    ]);
  });

  test('where a macro may have written it', async () => {
    const { changed, notes } = await stubbed(
      crate('namespace shop { void open(); };', 'doors::declare!();'),
    );
    expect([changed, notes[0]]).toEqual([
      0,
      expect.stringContaining('may hide them, so not written: `open`.'),
    ]);
  });

  test('in a crate that sets its scaffolding up another way', async () => {
    await expect(
      stubbed(crate('namespace shop { void open(); };', 'uniffi::setup_scaffolding!();')),
    ).rejects.toThrow('No single `include_scaffolding!`');
  });
});
