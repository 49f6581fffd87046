import { expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../support/checks';
import { analysisOf } from '../support/fixture';

const noTargets = { targets: [] };

test('repeated fields, arguments, variants and callback methods', () =>
  expectDiagnostics(`
    namespace shop { void sell(u8 a, u8 a); };
    //                                  ^ error: duplicate-member: an argument
    dictionary Item { u8 a; string a; };
    //                             ^ error: duplicate-member: a field
    enum Size { "Small", "Small" };
    //                   ^^^^^^^ warning: duplicate-variant
    callback interface Bell { void ring(); void ring(u8 a); };
    //                                          ^^^^ error: duplicate-member: a method
  `));

test.each([
  ['enum Size { "A", "A", "B" };', 'enum Size { "A", "B" };'],
  ['enum Size { "A", "A" };', 'enum Size { "A" };'],
  ['enum Size {\n  "A", // first\n  "A"\n};', 'enum Size {\n  "A", // first\n};'],
])('removing a repeated variant leaves a sound list: %j', (before, after) =>
  expectFix(`namespace shop {};${before}`, 'Remove the repeat', `namespace shop {};${after}`),
);

test('a cycle is shown as a path, and one through a sequence or an interface is none', () =>
  expectDiagnostics(`
    namespace shop {};
    dictionary Wire { Gate? gate; };
    //                ^^^^^ error: infinite-size: \`Wire.gate\` → \`Gate.Not.wire\` → \`Wire\`
    [Enum] interface Gate { Not(Wire wire); Many(sequence<Gate> all); };
    //                          ^^^^ error: infinite-size
    dictionary Board { Wire wire; Chip chip; record<string, Board> more; };
    interface Chip { Board board(); };
  `));

test('a callback interface travels one way', () =>
  expectDiagnostics(`
    namespace shop { sequence<Bell> swap(Bell bell); };
    //                        ^^^^ error: callback-leaves-rust: a result
    callback interface Bell { Bell next(Bell other); };
    //                                  ^^^^ error: callback-leaves-rust: an argument
    dictionary Door { Bell? bell; };
    //                ^^^^ error: callback-leaves-rust: a field
  `));

test('a flat error is reported only where it can reach Rust', () =>
  expectDiagnostics(`
    namespace shop { Report last(); void retry(Outer outer); };
    [Error] enum Oops { "Broke" };
    dictionary Report { Oops oops; };
    dictionary Inner { Oops? oops; };
    //                 ^^^^ warning: flat-error-into-rust
    dictionary Outer { sequence<Inner> all; };
    callback interface Log { void note(Oops oops); Oops make(); };
    //                                             ^^^^ warning: flat-error-into-rust
  `));

test('the fix for a flat error keeps its comments', () =>
  expectFix(
    'namespace shop { void retry(Oops oops); };\n[Error]\nenum Oops {\n  /// Snapped.\n  "Broke", // often\n  "Lost"\n};',
    'Make `Oops` an `[Error] interface`',
    'namespace shop { void retry(Oops oops); };\n[Error]\ninterface Oops {\n  /// Snapped.\n  Broke(); // often\n  Lost();\n};',
  ));

test('names that Rust cannot spell', () =>
  expectDiagnostics(
    `
    namespace shop { void type(u8 self, u8 match); };
    //                            ^^^^ error: not-an-identifier: even as \`r#self\`
    enum Size { "", "extra large", "Größe" };
    //          ^^ error: not-an-identifier: empty
    //              ^^^^^^^^^^^^^ error: not-an-identifier
  `,
    noTargets,
  ));

test('renaming an odd variant follows it into defaults', () =>
  expectFix(
    'namespace shop {};\nenum Size { "extra-large" };\ndictionary Item { Size size = "extra-large"; };',
    'Rename to `ExtraLarge`',
    'namespace shop {};\nenum Size { "ExtraLarge" };\ndictionary Item { Size size = "ExtraLarge"; };',
  ));

test('`clone` that returns its own type builds, so it is a warning', () =>
  expectDiagnostics(`
    namespace shop {};
    interface Till { Till clone(); void drop(); [Self=ByArc] u8 into(); };
    //                    ^^^^^ warning: scaffolding-name-clash
    //                                  ^^^^ error: scaffolding-name-clash
  `));

test('a project on an unsupported release gets no error', async () => {
  const files = new Map([['/a.udl', 'namespace shop {};\ndictionary Shelf { Shelf? above; };']]);
  const severitiesOn = async version =>
    (await analysisOf(files, { version }).diagnostics('/a.udl')).map(each => each.severity);
  expect(await severitiesOn('0.25')).toEqual(['warning']);
  expect(await severitiesOn('0.28.1')).toEqual(['error']);
});

test.each([
  ['0.32', 'ByRef'],
  ['0.33', 'ByMutRef'],
])('of two borrows on %s, the one that counts is marked: %s', async (version, marked) => {
  const text =
    'namespace shop {}; callback interface Bell { void ring([ByRef, ByMutRef] bytes a); };';
  const findings = await analysisOf(new Map([['/a.udl', text]]), { version }).diagnostics('/a.udl');
  const { start, end, message } = findings.find(({ code }) => code === 'borrow-in-callback');
  expect(text.slice(start, end)).toBe(marked);
  expect(message).toContain(`[${marked}]`);
});
