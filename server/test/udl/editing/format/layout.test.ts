import { describe, expect, test } from 'vitest';
import { formatTree } from '../../../../src/udl/editing/format';
import { SyntaxTree } from '../../../../src/udl/syntax/syntax-tree';
import { dedent } from '../../../support/fixture';
import { STYLE } from './support';

const format = (text, style = STYLE) => formatTree(SyntaxTree.parse(text), style);

function expectFormatted(before, after) {
  expect(format(dedent(before))).toBe(dedent(after));
  expect(format(dedent(after))).toBe(dedent(after));
}

describe('layout', () => {
  test('of every kind of definition', () =>
    expectFormatted(
      'namespace shop{[ Throws = E,Async ]record <string,sequence< u8 >? > ? f( [ByRef]string a,optional sequence<u8>b=[ ] );}  ;' +
        '[Error]enum E{"A" ,"B"};dictionary D{required u8 a=-1 ;record<u8,u8>m={ };};[Traits=( Eq,Hash )]interface I{[Name=of]constructor ( );};' +
        '[Enum]interface S{Dot( );Ring(f64 r);};callback\ninterface C{\n\n};[External="c"]typedef record R ;',
      `
    namespace shop {
      [Throws=E, Async]
      record<string, sequence<u8>?>? f(
        [ByRef] string a,
        optional sequence<u8> b = []
      );
    };
    [Error]
    enum E {
      "A",
      "B"
    };
    dictionary D {
      required u8 a = -1;
      record<u8, u8> m = {};
    };
    [Traits=(Eq, Hash)]
    interface I {
      [Name=of]
      constructor();
    };
    [Enum]
    interface S {
      Dot();
      Ring(f64 r);
    };
    callback interface C {};
    [External="c"]
    typedef record R;
    `,
    ));

  test('wraps a list only past the width, and joins one that fits', () => {
    const member = length => `void ${'f'.repeat(length - '  void (u8 a, u8 b);'.length)}`;
    expectFormatted(
      `namespace n { ${member(60)}(\nu8 a,\nu8 b\n); };`,
      `namespace n {\n  ${member(60)}(u8 a, u8 b);\n};\n`,
    );
    expectFormatted(
      `namespace n { ${member(61)}(u8 a, u8 b); };`,
      `namespace n {\n  ${member(61)}(\n    u8 a,\n    u8 b\n  );\n};\n`,
    );
    expectFormatted(
      `namespace n { ${member(90)}(\n); };`,
      `namespace n {\n  ${member(90)}();\n};\n`,
    );
  });

  test('keeps single blank lines, but not at the edges of a body or the file', () =>
    expectFormatted(
      ' \n\ndictionary A {\n\n u8 a;\n \n\n\n u8 b;\n u8 c;\n\n};\n\n\n[Custom]\n\ntypedef u8 B;\n\n\n',
      'dictionary A {\n  u8 a;\n\n  u8 b;\n  u8 c;\n};\n\n[Custom]\ntypedef u8 B;\n',
    ));

  test('leaves the inside of a string alone', () =>
    expectFormatted(
      'dictionary A { string s="a  ,\n   b"; };',
      'dictionary A {\n  string s = "a  ,\n   b";\n};\n',
    ));

  test('of a type nested deeply enough to look like a conflict marker', () => {
    const opening = 'sequence<'.repeat(7);
    const formatted = format(`dictionary A { ${opening}u8${' >'.repeat(7)} a; };`);
    expect(formatted).toBe(`dictionary A {\n  ${opening}u8>>>>>>> a;\n};\n`);
    expect(SyntaxTree.parse(formatted).pieces[0].faults).toEqual([]);
  });

  test('of a file without definitions', () => {
    expectFormatted(' \t\n', '');
    expectFormatted('  // later', '// later\n');
  });
});

describe('comments', () => {
  test('stay on the line that they share with code', () =>
    expectFormatted(
      `
    /* licence */

      // about it
    interface A {   // opens
    /* first */ void a();     // ends a
          // above b

    [Async] // why
    void b(u8 x /* mm */ , /* kg */u8 y);
    // last
    };   // closed
    interface B {
    // nothing yet
    };
    `,
      `
    /* licence */

    // about it
    interface A { // opens
      /* first */ void a(); // ends a
      // above b

      [Async] // why
      void b(u8 x /* mm */, /* kg */ u8 y);
      // last
    }; // closed
    interface B {
      // nothing yet
    };
    `,
    ));

  test('that end a line keep a list wrapped', () =>
    expectFormatted(
      'namespace n { void f(u8 a, // first\n u8 b // second\n // more\n); void g(// none\n); };',
      'namespace n {\n  void f(\n    u8 a, // first\n    u8 b // second\n    // more\n  );\n  void g( // none\n  );\n};\n',
    ));

  test('in the middle of a member break it there', () =>
    expectFormatted(
      'dictionary A { u8 // why\na; };',
      'dictionary A {\n  u8 // why\n    a;\n};\n',
    ));

  test('lose their trailing blanks, but a docstring keeps them and its own indentation', () =>
    expectFormatted(
      'enum A { ///   one  \n///\ttwo\t\n// plain  \n"B" };',
      'enum A {\n  ///   one  \n  ///\ttwo\t\n  // plain\n  "B"\n};\n',
    ));

  test('that are docstrings go above the item that UniFFI gives them to', () =>
    expectFormatted(
      'dictionary A { u8 a; /// Of b.\n u8 b; };',
      'dictionary A {\n  u8 a;\n  /// Of b.\n  u8 b;\n};\n',
    ));

  test('with aligned stars move as a whole, and others keep their inner lines', () =>
    expectFormatted(
      'dictionary A {\n     /* a\n      * b\n      */\n     u8 a;\n     /* c\n        d */\n     u8 b;\n};',
      'dictionary A {\n  /* a\n   * b\n   */\n  u8 a;\n  /* c\n        d */\n  u8 b;\n};\n',
    ));
});

describe('line endings', () => {
  test('stay CRLF, on new lines too', () => {
    expect(format('/// a \r\nenum A { "B", // b \r\n\r\n\r\n"C" };')).toBe(
      '/// a \r\nenum A {\r\n  "B", // b\r\n\r\n  "C"\r\n};\r\n',
    );
  });

  test('stay mixed', () => {
    expect(format('// a\n/// b\r\nenum A {\r\n"B"\n};\n')).toBe(
      '// a\n/// b\r\nenum A {\r\n  "B"\n};\n',
    );
  });
});

describe('text that does not parse', () => {
  test.each([
    ['a missing semicolon', 'dictionary  B {  u8   a \n     u8 b;   };  // why  '],
    ['a misplaced docstring', 'interface  B { void f(\n/// doc\nu8  a); };'],
    ['a function outside the namespace', 'void   f( );  dictionary  B { u8 };'],
    ['a nested definition', 'namespace  n { dictionary  B { u8  a; }; };'],
  ])('is left as it is, between formatted definitions: %s', (_name, broken) =>
    expectFormatted(
      `enum A{"A"};\n${broken}\n   enum C{"C"};`,
      `enum A {\n  "A"\n};\n${broken}\nenum C {\n  "C"\n};\n`,
    ),
  );

  test('keeps an unclosed body with its comments', () =>
    expectFormatted(
      'interface  A {\n      void f( );\n      // more\n\ninterface B{void g();};',
      'interface  A {\n      void f( );\n      // more\n\ninterface B {\n  void g();\n};\n',
    ));

  test('keeps an unclosed comment, and the definition that it is in', () =>
    expectFormatted(
      'enum A{"A"};\ninterface  B {  void  f( );  /* void  g();  \n\n\n};  ',
      'enum A {\n  "A"\n};\ninterface  B {  void  f( );  /* void  g();  \n\n\n};  ',
    ));

  test('keeps the definitions that an unclosed comment hides', () =>
    expectFormatted(
      'enum A{"A"};\n/* enum  B{"B"};\n\n\n\nenum  C{"C"};  ',
      'enum A {\n  "A"\n};\n/* enum  B{"B"};\n\n\n\nenum  C{"C"};  ',
    ));

  test('keeps a whole file with a merge conflict', () => {
    const text =
      'enum A{"A"};\n<<<<<<< ours\nenum B{"B"};\nenum C{"C"};\n=======\nenum B{"b"};\n>>>>>>> theirs\n';
    expect(format(text)).toBe(text);
  });
});
