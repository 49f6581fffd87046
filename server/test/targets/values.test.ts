import { test } from 'vitest';
import { expectDiagnostics, expectFix } from '../support/checks';

const all = { targets: ['kotlin', 'swift', 'python', 'ruby'] };
const item = field => `namespace shop {};\ndictionary Item { ${field}; };`;
const sell = list => `namespace shop { void sell(${list}); };`;

test("integers at and past their type's ends", () =>
  expectDiagnostics(
    `
    namespace shop {};
    dictionary Item { u8 a = 255; i8 b = -128; u8? c = 0x100; i8 d = -129; u8 e = 0377; };
    //                                                 ^^^^^ error: default-out-of-range: from 0 to 255
    //                                                               ^^^^ error: default-out-of-range
  `,
    all,
  ));

test('the type can be widened in place of the value', () =>
  expectFix(item('u8? a = 70000'), 'Change the type to `u32`', item('u32? a = 70000')));

test('a default finds its variant as the bindings do', () =>
  expectDiagnostics(`
    namespace shop {};
    enum Size { "ExtraLarge" };
    dictionary Item { Size a = "extra_large"; Size? b = "Extralarge"; };
    //                                                  ^^^^^^^^^^^^ warning: unknown-variant: Did you mean \`ExtraLarge\`?
  `));

test('each language misreads its own part of a string', () =>
  expectDiagnostics(
    String.raw`
    namespace shop {};
    dictionary Item { string a = "$home #{x} \d"; string b = "\n 5$ \\u"; };
    //                            ^ error: kotlin-default-value: starts an expression
    //                                  ^ error: ruby-default-value
    //                                       ^ error: swift-default-value: no valid escape
  `,
    all,
  ));

test('a bare point gets its digit', () =>
  expectFix(item('f64 a = -.5'), 'Change to `-0.5`', item('f64 a = -0.5'), all));

test.each([
  ['Move the arguments with defaults to the end', 'u8 b, [ByRef] string? c, optional u8 a = 1'],
  [
    'Give the later arguments defaults',
    'optional u8 a = 1, optional u8 b = 0, [ByRef] optional string? c = null',
  ],
  ['Remove the earlier default', 'u8 a, u8 b, [ByRef] string? c'],
])('%s', (title, after) =>
  expectFix(sell('optional u8 a = 1, u8 b, [ByRef] string? c'), title, sell(after)),
);

test('only unbalanced comment markers break a docstring', () =>
  expectDiagnostics(
    `
    namespace shop {
      /// Like /* this
      /// one */, and ** that.
      void a();
      /// Accepts */*.
      //          ^^ error: kotlin-docstring: ends the comment early
      void b();
    };
  `,
    { version: '0.32', targets: ['kotlin'] },
  ));

test('escaping a docstring touches only its markers', () =>
  expectFix(
    '/// Accepts */*, a/*\r\nnamespace shop {};',
    'Escape the comment markers',
    '/// Accepts *\\/\\*, a/\\*\r\nnamespace shop {};',
    { version: '0.32' },
  ));

test('what UniFFI passes over', () =>
  expectDiagnostics(`
    namespace shop { void? sell(optional u8 a); };
    //                   ^ warning: ignored-keyword
    //                          ^^^^^^^^ warning: ignored-keyword: must still pass
      [Traits=(Eq)] enum Size { "Small" };
    // ^^^^^^^^^^^ warning: ignored-attribute
    [Enum] interface Shape { [Async] Dot(); static Line(); };
    //                        ^^^^^ warning: ignored-attribute: on a variant
    //                                      ^^^^^^ warning: ignored-keyword
    dictionary duration {};
    //         ^^^^^^^^ warning: shadowed-type
  `));

test('a second `Traits` is merged into the first', () =>
  expectFix(
    'namespace shop {};\n[Traits=(Eq), Traits=(Hash, Eq)] interface Till {};',
    'Merge it into the first',
    'namespace shop {};\n[Traits=(Eq, Hash)] interface Till {};',
  ));

test('`optional` gets the default that was meant', () =>
  expectFix(sell('optional string a'), 'Default to `null`', sell('optional string? a = null')));
