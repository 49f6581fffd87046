/** What newcomers write: each gets its own message on its own token, and a fix. */
import { describe, expect, test } from 'vitest';
import { fixAll } from '../../../src/analysis/fix-all';
import { allDiagnostics, expectDiagnostics, expectFix } from '../../support/checks';
import { generate } from '../../support/engine';
import { openFixture } from '../../support/fixture';

const errorsIn = async (text, settings) =>
  (await allDiagnostics(await openFixture(text, settings))).filter(each => each.group === 'udl');
const fixed = async (text, settings) => {
  const { analysis, path } = await openFixture(text, settings);
  return (await fixAll(analysis, path)).text;
};

describe('one slip gives one error, and its safe fix gives a file that UniFFI accepts', () => {
  const around = text =>
    /^(?:\[\w+\] )?(?:dictionary|enum|interface|struct|trait|callback|pub) /.test(text)
      ? `namespace a {};\n${text}`
      : `namespace a {\n  ${text}\n};\n[Error] enum E { "A" };`;
  test.each([
    ['missing-semicolon', 'void f()', 'void f();'],
    ['missing-semicolon', 'dictionary D {}', 'dictionary D {};'],
    ['missing-semicolon', 'dictionary D { u8 a u8 b; };', 'dictionary D { u8 a; u8 b; };'],
    ['wrong-separator', 'dictionary D { u8 a, u8 b; };', 'dictionary D { u8 a; u8 b; };'],
    ['wrong-separator', 'enum F { "A"; "B" };', 'enum F { "A", "B" };'],
    ['wrong-separator', 'enum F { "A" "B" };', 'enum F { "A", "B" };'],
    ['wrong-separator', 'void f(u8 a; u8 b);', 'void f(u8 a, u8 b);'],
    ['wrong-separator', 'void f(u8 a,);', 'void f(u8 a);'],
    ['wrong-separator', 'void f();;', 'void f();'],
    ['wrong-separator', '[Async] [Throws=E] void f();', '[Async, Throws=E] void f();'],
    ['unquoted-variant', 'enum F { A };', 'enum F { "A" };'],
    ['name-before-type', 'void f(a: u8);', 'void f(u8 a);'],
    [
      'name-before-type',
      'dictionary D { a: sequence<u8>?; };',
      'dictionary D { sequence<u8>? a; };',
    ],
    ['trailing-result', 'f() -> u8;', 'u8 f();'],
    ['trailing-result', 'fn f() -> u8;', 'u8 f();'],
    ['trailing-result', 'fun f(): u8;', 'u8 f();'],
    ['foreign-keyword', 'fn f();', 'void f();'],
    ['foreign-keyword', 'async u8 f();', '[Async]\n  u8 f();'],
    ['foreign-keyword', 'struct D {};', 'dictionary D {};'],
    ['foreign-keyword', 'pub enum F { "A" };', 'enum F { "A" };'],
    ['foreign-keyword', 'trait T {};', '[Trait] interface T {};'],
    ['throws-clause', 'void f() throws E;', '[Throws=E]\n  void f();'],
    ['foreign-type', 'Vec<u8> f();', 'sequence<u8> f();'],
    ['foreign-type', 'Option<u8> f();', 'u8? f();'],
    ['foreign-type', 'HashMap<string, u8> f();', 'record<string, u8> f();'],
    ['foreign-type', 'Result<u8, E> f();', '[Throws=E]\n  u8 f();'],
    ['foreign-type', 'Promise<void> f();', '[Async]\n  void f();'],
    ['foreign-type', 'String f();', 'string f();'],
    ['foreign-type', 'bool f();', 'boolean f();'],
    ['foreign-type', 'uint8 f();', 'u8 f();'],
    ['foreign-type', 'unsigned long long f();', 'u64 f();'],
    ['foreign-type', 'u8[]? f();', 'sequence<u8>? f();'],
    ['default-needs-optional', 'void f(u8 a = 1);', 'void f(optional u8 a = 1);'],
    ['invalid-default', 'dictionary D { f64 a = 1; };', 'dictionary D { f64 a = 1.0; };'],
    ['invalid-default', 'dictionary D { u8? a = None; };', 'dictionary D { u8? a = null; };'],
    ['invalid-attribute-value', '[Throws(E)] void f();', '[Throws=E] void f();'],
    ['syntax-error', '[Enum] interface V { A; };', '[Enum] interface V { A(); };'],
    ['syntax-error', 'callback C {};', 'callback interface C {};'],
    ['invalid-character', 'void\u00a0f();', 'void f();'],
    ['invalid-character', "enum F { 'A' };", 'enum F { "A" };'],
    ['unclosed-delimiter', 'Async] void f();', '[Async] void f();'],
    ['misplaced-docstring', 'void f(\n/// Why.\nu8 a);', 'void f(\n// Why.\nu8 a);'],
  ])('%s: %s', async (code, wrong, right) => {
    expect((await errorsIn(around(wrong))).map(each => each.code)).toEqual([code]);
    expect(await fixed(around(wrong))).toBe(around(right));
    expect((await generate(around(right))).ok).toBe(true);
  });
});

test('faults of all kinds are found at once, each on its token', () =>
  expectDiagnostics(`
    namespace shop {
      Baskte current()
    //^^^^^^ error: unknown-type: Did you mean \`Basket\`?
    //               ^ error: missing-semicolon
      void open(u32 & key);
    //              ^ error: invalid-character: [ByRef]
    };
    interface Basket {
      void add();
      void add(u8 count);
    //     ^^^ error: duplicate-name
    };
    dictionary Item {
      string name;
    //           ^ error: unclosed-delimiter: dictionary Item {
    enum Size { "Small" };
  `));

test.each([
  [
    'keywords as names',
    'namespace namespace {};\ndictionary interface { boolean record; string optional; interface? void; };',
  ],
  [
    'types named like foreign words',
    'namespace a { fn f(String s, Vec v); };\ndictionary fn {};\ndictionary String {};\ndictionary Vec {};',
  ],
  ['a string over two lines', 'namespace a {};\ndictionary D { string a = "x\n};y"; };'],
  ['a name that looks like a number', 'namespace a { void f(u8 1e-5); };'],
  ['an ignored attribute on a variant', 'namespace a {};\n[Enum] interface E { [A(), B] C(); };'],
  ['many closing angles', `namespace a { ${'sequence<'.repeat(7)}u8\n>>>>>>> f(); };`],
  ['a no-break space at the end', 'namespace a {};\u00a0'],
  ['a comment between docstring and item', '/// a\n// b\nnamespace a {};'],
])('stays quiet on %s, which UniFFI accepts', async (_, text) => {
  expect((await generate(text)).ok).toBe(true);
  expect(await errorsIn(text)).toEqual([]);
});

test.each([
  [
    'a thrown custom type',
    'enum E { "A" }; [Custom] typedef E C; namespace a { [Throws=C] void f(); };',
  ],
  [
    "a foreign trait's constructor",
    'namespace a {}; [Trait, WithForeign] interface T { constructor(); };',
  ],
])('%s is refused on the same versions as by UniFFI', async (_, text) => {
  for (const version of ['0.28', '0.29', '0.30', '0.31', '0.32', '0.33']) {
    expect((await errorsIn(text, { version })).length === 0, version).toBe(
      (await generate(text, 'scaffolding', version)).ok,
    );
  }
});

test('an open list does not swallow the next definition', async () => {
  const { unit } = await openFixture(
    'namespace a {};\ndictionary A { sequence<\ndictionary Item {};',
  );
  expect(unit.tree.definitions.map(each => each.name.text)).toEqual(['a', 'A', 'Item']);
});

test('an unclosed comment is one error', async () => {
  const hidingErrors = 'namespace a {};\n/* enum A {};\nenum B { C };\n/* dictionary D { u8 };';
  expect((await errorsIn(hidingErrors)).map(error => error.code)).toEqual(['unclosed-delimiter']);
  expect((await errorsIn('/* note\nnamespace a { B f(); };')).map(each => each.code)).toEqual([
    'unclosed-delimiter',
  ]);
  expect(
    (await errorsIn('namespace a { B f();\n/* note\n};\ndictionary B {};')).map(each => each.code),
  ).toEqual(['unclosed-delimiter']);
});

test('a fix keeps the comments inside what it rewrites', async () => {
  expect(await fixed('namespace a { void f(b /* why */ : u8); Option< // maybe\nu8> g(); };')).toBe(
    'namespace a { void f(/* why */ u8 b); // maybe\nu8? g(); };',
  );
});

test('a fix that leaves a `//` comment last adds the ending that UniFFI needs', async () => {
  const text = await fixed('namespace a {};\n// Functions\n\n// About f.\nvoid f();\n');
  expect(text).toBe(
    'namespace a {\n    // About f.\n    void f();\n};\n// Functions\n\n/* UniFFI refuses a file that ends in a line comment. */\n',
  );
  expect((await generate(text)).ok).toBe(true);
});

test('lines that end in a bare CR are named as the cause, and mended', async () => {
  const text = 'namespace a {}; // note\rdictionary D {};\r';
  expect((await errorsIn(text)).map(each => each.message)).toEqual([
    expect.stringContaining('bare CR'),
  ]);
  expect(await fixed(text)).toBe('namespace a {}; // note\ndictionary D {};\r');
});

test('a fix keeps CRLF', async () => {
  expect(await fixed('namespace a {\r\n  async u8 f();\r\n};\r\n')).toBe(
    'namespace a {\r\n  [Async]\r\n  u8 f();\r\n};\r\n',
  );
});

describe('an unknown type', () => {
  const titles = async (text, settings) => {
    const opened = await openFixture(text, settings);
    const context = await opened.analysis.fixContext(opened.path);
    return (await allDiagnostics(opened))
      .find(each => each.code === 'unknown-type')
      .fixes(context)
      .map(each => each.title);
  };

  test('offers near spellings, then each kind of definition', async () => {
    expect(await titles('namespace a { Itme f(); };\ndictionary Item {};')).toEqual([
      'Change to `Item`',
      'Create dictionary `Itme`',
      'Create enum `Itme`',
      'Create interface `Itme`',
      'Create error `Itme`',
      'Create callback interface `Itme`',
    ]);
  });

  test.each([
    ['[Throws=Oops] void f();', 'Create error `Oops`'],
    ['void f(SaleListener l);', 'Create callback interface `SaleListener`'],
  ])('%s puts the likeliest first', async (member, first) => {
    expect((await titles(`namespace a { ${member} };`))[0]).toBe(first);
  });

  test("is created below its user, in the file's indentation", () =>
    expectFix(
      'namespace a {\n\tvoid f(optional Size s = "Big");\n}; // done\n\ndictionary D {};\n',
      'Create enum `Size`',
      'namespace a {\n\tvoid f(optional Size s = "Big");\n}; // done\n\nenum Size {\n\t"Big",\n};\n\ndictionary D {};\n',
    ));

  test.each([
    ['0.33', '[External="bank_core"]\ntypedef interface Account;'],
    ['0.28', '[ExternalInterface="bank_core"]\ntypedef extern Account;'],
  ])('is declared from another crate on %s', (version, typedef) =>
    expectFix(
      `
      //- /shop/Cargo.toml
      package.name = "shop"
      dependencies.bank-core.path = "../bank"
      //- /shop/src/shop.udl
      namespace shop { Account f(); };
      //- /bank/Cargo.toml
      package.name = "bank-core"
      //- /bank/src/bank.udl
      namespace bank {};
      interface Account {};
    `,
      'Declare `Account` as a type of the crate `bank_core`',
      `namespace shop { Account f(); };\n\n${typedef}\n`,
      { version },
    ),
  );
});

describe('ignore comments', () => {
  const repeat = (above = '', beside = '') =>
    `namespace a {\n  /// Doc.\n  void f();\n  /// Doc.\n${above}  void f();${beside}\n};\n`;
  const ignore = '// udl-ignore: repeated-declaration';

  test('the fix puts one below the docstring', () =>
    expectFix(repeat(), 'Ignore `repeated-declaration` here', repeat(`  ${ignore}\n`)));

  test('they work above an item and beside it', async () => {
    await expectDiagnostics(repeat(`  ${ignore} -- kept on purpose\n`));
    await expectDiagnostics(repeat('', ` ${ignore}`));
  });

  test('they cannot hide what UniFFI refuses', async () => {
    const found = await allDiagnostics(
      await openFixture('namespace a {\n  // udl-ignore: unknown-type\n  B f();\n};'),
    );
    expect(found.map(each => each.code)).toEqual(['unused-ignore', 'unknown-type']);
  });

  test('removing an unused one keeps its reason', () =>
    expectFix(
      `namespace a {\n  ${ignore} -- why\n  void f();\n};`,
      'Stop ignoring `repeated-declaration`',
      'namespace a {\n  // -- why\n  void f();\n};',
    ));
});
