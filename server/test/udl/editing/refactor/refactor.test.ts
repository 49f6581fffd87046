import { describe, expect, test } from 'vitest';
import {
  WEBIDL_MEMBER_KEYWORDS,
  WEBIDL_MODIFIERS,
  WEBIDL_TYPES,
} from '../../../../src/udl/foreign-words';
import { generate } from '../../../support/engine';
import { dedent } from '../../../support/fixture';
import { refactor } from './support';

async function expectAccepted(udl) {
  const result = await generate(udl.includes('namespace') ? udl : `namespace shop {};\n${udl}`);
  expect(result.message).toBeUndefined();
  return result.files[0].text;
}

/** UniFFI must accept the result too. */
async function expectRefactored(title, before, after) {
  const text = (await refactor(before, title))['/main.udl'];
  expect(text).toBe(dedent(after));
  await expectAccepted(text);
}

describe('a flat enum', () => {
  test('becomes an [Enum] interface, with its comments', () =>
    expectRefactored(
      'Convert to `[Enum] interface`',
      `
    /// How big.
    enum $0Size {
      /// Tiny.
      "Small", // rare
      "Large" /* common */
    };
  `,
      `
    /// How big.
    [Enum]
    interface Size {
      /// Tiny.
      Small(); // rare
      Large(); /* common */
    };
  `,
    ));

  test('keeps its attributes', async () => {
    await expectRefactored(
      'Convert',
      '[Remote, Traits=(Eq, Hash)] enum A { "$0B", };',
      '[Remote, Traits=(Eq, Hash), Enum] interface A { B(); };',
    );
    await expectRefactored('Convert', '[Enum] enum A { "$0B" };', '[Enum] interface A { B(); };');
    await expectRefactored(
      'Convert',
      '[Enum, Error] enum A { "$0B" };',
      '[Error] interface A { B(); };',
    );
    await expectRefactored(
      'Convert',
      '[Remote] enum A { "$0B" };',
      '[Remote, Enum] interface A { B(); };',
    );
  });

  test('that is an error becomes an [Error] interface', () =>
    expectRefactored(
      'Convert to `[Error] interface`',
      '[Error]\r\n$0enum A {\r\n\t"B",\r\n\t"C"\r\n};',
      '[Error]\r\ninterface A {\r\n\tB();\r\n\tC();\r\n};',
    ));

  test("keeps variants that are named like the parser's own words", async () => {
    const words = [
      ...WEBIDL_TYPES,
      ...WEBIDL_MODIFIERS,
      ...WEBIDL_MEMBER_KEYWORDS,
      'boolean',
      'float',
      'double',
      'void',
      'undefined',
      'constructor',
      'Promise',
      'sequence',
      'record',
      'unsigned',
      'async',
    ];
    const flat = `enum $0A { ${words.map(word => `"${word}"`).join(', ')} };`;
    const variantsIn = rust => /enum r#A \{[^]*?\n\}/.exec(rust)[0].match(/r#\w+/g).slice(1);
    const converted = (await refactor(flat, 'Convert'))['/main.udl'];
    expect(variantsIn(await expectAccepted(converted))).toEqual(words.map(word => `r#${word}`));
  });

  test('is not converted where the interface form cannot say the same', async () => {
    expect(await refactor('[NonExhaustive] enum $0A { "B" };', 'Convert')).toMatch(/NonExhaustive/);
    expect(await refactor('[Remote] enum $0A { "B" };', 'Convert', { version: '0.32' })).toMatch(
      /from UniFFI 0.33/,
    );
    expect(await refactor('enum $0A { "_b" };', 'Convert')).toMatch(/without quotes/);
    expect(await refactor('enum $0A { "B" "C" };', 'Convert')).toBeUndefined();
  });
});

describe('a callback interface', () => {
  test('becomes a trait', () =>
    expectRefactored(
      'Convert to `[Trait, WithForeign]',
      `
    /// Hears.
    callback interface $0Watcher {
      void changed(u8 by);
    };
  `,
      `
    /// Hears.
    [Trait, WithForeign]
    interface Watcher {
      void changed(u8 by);
    };
  `,
    ));

  test('keeps a comment between its keywords', () =>
    expectRefactored(
      'Convert',
      'callback /* old */ interface $0A {};',
      '[Trait, WithForeign]\n/* old */ interface A {};',
    ));
});

describe('arguments', () => {
  test('become a dictionary, with their defaults and comments', () =>
    expectRefactored(
      'Move the arguments',
      `
    namespace shop {
      [Async]
      void $0add_item(
        // What it is called.
        [ByRef] string title, // never empty
        optional u32 count = 1 /* pieces */,
        optional sequence<string>? tags = null // last
      );
    }; // shop

    enum Size { "Small" };
  `,
      `
    namespace shop {
      [Async]
      void add_item(AddItemArgs args);
    }; // shop

    dictionary AddItemArgs {
      // What it is called.
      string title; // never empty
      u32 count = 1; /* pieces */
      sequence<string>? tags = null; // last
    };

    enum Size { "Small" };
  `,
    ));

  test('of a constructor get a name that is free, in the indentation and line endings of the file', () =>
    expectRefactored(
      'Move',
      'interface Till {\r\n\tconstructor(u8 $0a, u8 b);\r\n};\r\ndictionary TillNewArgs {};\r\n',
      'interface Till {\r\n\tconstructor(TillNewArgs2 args);\r\n};\r\n\r\ndictionary TillNewArgs2 {\r\n\tu8 a;\r\n\tu8 b;\r\n};\r\ndictionary TillNewArgs {};\r\n',
    ));

  test('can be chosen by selecting them', () =>
    expectRefactored(
      'Move the selected arguments',
      'interface Till {\n  void pay(u8 args, $0u8 b, u8$0 c, u8 d);\n};\n',
      'interface Till {\n  void pay(u8 args, TillPayArgs args2, u8 d);\n};\n\ndictionary TillPayArgs {\n  u8 b;\n  u8 c;\n};\n',
    ));

  test('take their new names in uniffi.toml along', async () => {
    const files = await refactor(
      `
      //- /Cargo.toml
      [package]
      name = "shop"
      //- /uniffi.toml
      [bindings.kotlin.rename]
      pay = "settle"
      "pay.sum" = "total"
      //- /src/shop.udl
      namespace shop { void $0pay(u8 sum); };
    `,
      'Move',
    );
    expect(files['/uniffi.toml']).toBe(
      '[bindings.kotlin.rename]\npay = "settle"\n"PayArgs.sum" = "total"\n',
    );
  });

  test.each([
    ['namespace n { void $0f([ByMutRef] bytes b); };', /borrowed/],
    ['namespace n { void $0f(C? c); }; callback interface C {};', /callback interface/],
    [
      'namespace n { void f(optional u8 a = 1, $0optional u8 b = 1, optional u8 c$0 = 1); };',
      /default/,
    ],
  ])('stay where a dictionary would not do: %s', async (fixture, reason) =>
    expect(await refactor(fixture, 'Move')).toMatch(reason),
  );

  test.each([
    'namespace n { void $0f(); };',
    'namespace n { void $0f(u8 a, u8); };',
    '[Enum] interface A { $0B(u8 a); };',
    '$0',
  ])('are not offered in %s', async fixture =>
    expect(await refactor(fixture, 'Move')).toBeUndefined(),
  );
});
