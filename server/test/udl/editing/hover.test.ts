import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/base/markdown';
import { hoverText } from '../../../src/udl/editing/hover/hover';
import { mentionUnderPointer } from '../../../src/udl/editing/mentions';
import { ATTRIBUTES } from '../../../src/uniffi/attributes';
import { BUILTIN_TYPES } from '../../../src/uniffi/builtin-types';
import { manifest, openAt, twoCrates } from './support';

async function hover(fixture, version = undefined) {
  const { unit, offset, neighbours } = await openAt(fixture, { version });
  const mention = mentionUnderPointer(unit, offset);
  return mention && hoverText(unit, mention, neighbours);
}

describe('declarations', () => {
  test('a use shows the declaration, tidied, and its docstring', async () => {
    const text = await hover(
      'namespace a { It$0em? f(); };\n/// For sale.\n///\n/// Has a `name`.\n[Remote] dictionary Item { // note\n string   name="a  b";record< u8,u8 > counts; };',
    );
    expect(text).toBe(
      '```udl\n[Remote]\ndictionary Item {\n    string name = "a  b";\n    record<u8, u8> counts;\n};\n```\n\nFor sale.\n\nHas a `name`.',
    );
  });

  test('a long body is cut, and a long argument list is wrapped', async () => {
    const variants = Array.from({ length: 20 }, (_, index) => `"V${index}"`).join(', ');
    expect(await hover(`enum $0A { ${variants} };`)).toContain('    "V5",\n    // and 14 more\n};');
    const text = await hover(
      'namespace a { [Async] void $0send(string the_first_argument, string the_second_argument, optional u32 the_third = 3); };',
    );
    expect(text).toBe(
      '```udl\n[Async]\nvoid send(\n    string the_first_argument,\n    string the_second_argument,\n    optional u32 the_third = 3\n)\n```',
    );
  });

  test.each([
    [
      'namespace a { [Throws=Go$0ne] void f(); };\n[Error] enum Gone { "A" };',
      '[Error]\nenum Gone {',
    ],
    [
      'dictionary A { B b = "O$0ne"; };\nenum B {\n/// The first.\n"One" };',
      '"One"\n```\n\nThe first.\n\nA variant of `B`.',
    ],
    [
      'interface A {\n/// Makes one.\nconstr$0uctor(u8 a); };',
      'constructor(u8 a)\n```\n\nMakes one.',
    ],
    ['interface A { [Name=o$0f] constructor(); };', '[Name=of]\nconstructor()'],
    ['interface A { void f([ByRef] string te$0xt', '[ByRef] string text'],
  ])('%j', async (fixture, part) => expect(await hover(fixture)).toContain(part));

  test('one from elsewhere says where it is', async () => {
    expect(
      await hover(
        `//- /Cargo.toml\n${manifest('a')}\n//- /a.udl\nnamespace a { $0B f(); };\n//- /b.udl\ndictionary B {};`,
      ),
    ).toContain('Declared in `b.udl`.');
    const text = await hover(
      twoCrates('namespace shop { $0Price f(); };\n[External="money_types"] typedef record Price;'),
    );
    expect(text).toContain('An amount.\n\nDeclared in `money.udl` of the crate `money_types`.');
  });

  test.each([
    'namespace a { Go$0ne f(); };',
    '// str$0ing',
    'namespace a { $0 };',
    '[Nons$0ense] enum A { "B" };',
  ])('nothing for %j', async fixture => {
    expect(await hover(fixture)).toBeUndefined();
  });
});

describe('the language', () => {
  test('a built-in type has its spellings and version', async () => {
    expect(await hover('dictionary A { u1$06 a; };')).toBe(
      '```udl\nu16\n```\n\nA whole number from 0 to 65535.\n\n- Rust: `u16`\n- Kotlin: `UShort`\n- Swift: `UInt16`\n- Python: `int`\n\nIn every supported UniFFI version.',
    );
  });

  test('every built-in type and attribute is explained', async () => {
    for (const [name, type] of BUILTIN_TYPES)
      expect(
        await hover(
          `dictionary A { $0${name}${['', '<u8>', '<u8, u8>'][type.parameters ?? 0]} a; };`,
        ),
      ).toContain(type.summary);
    for (const [name, facts] of ATTRIBUTES)
      expect(await hover(`[$0${name}] interface A {};`)).toContain(facts.summary);
  });

  test.each([
    ['dict$0ionary A {};', '0.33', '- Kotlin: `data class`'],
    ['callback inter$0face A {};', '0.33', '- Swift: `protocol`'],
    ['dictionary A { u8$0? a; };', '0.33', '- Rust: `Option<T>`'],
    ['namespace a { vo$0id f(); };', '0.33', 'returns nothing'],
    ['namespace a { void f(opti$0onal u8 a = 1); };', '0.33', 'have a default'],
    ['namespace a { [As$0ync] void f(); };', '0.33', '- Kotlin: `suspend fun`'],
    ['typedef rec$0ord A;', '0.33', 'The type is a record'],
    ['[Re$0mote] dictionary A {};', '0.28', 'Needs UniFFI 0.29 or later. This project has 0.28.3.'],
    ['[Tra$0its=(Eq)] dictionary A {};', '0.33', 'Needs UniFFI 0.30 or later.'],
    ['[Tra$0its=(Eq)] interface A {};', '0.33', 'In every supported'],
    [
      '[Traits=(Eq, O$0rd)] interface A {};',
      '0.29',
      'Needs UniFFI 0.30 or later. This project has 0.29.5.',
    ],
    [
      '[External="a"] typedef ex$0tern A;',
      '0.33',
      'Removed in UniFFI 0.29. This project has 0.33.0.',
    ],
  ])('%j on %s', async (fixture, version, part) =>
    expect(await hover(fixture, version)).toContain(part),
  );

  test('a keyword that is used as a name is a name', async () => {
    expect(await hover('dictionary A { boolean rec$0ord; };')).toBe('```udl\nboolean record\n```');
  });
});

test('plain text has no fences or escapes', async () => {
  expect(plainText(await hover('/// a_b <c> `d\\_e`\ninterface $0A {};'))).toBe(
    'interface A {};\n\na_b <c> `d\\_e`',
  );
});
