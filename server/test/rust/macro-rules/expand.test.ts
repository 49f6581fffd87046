import { describe, expect, test } from 'vitest';
import { defineMacro, expand } from '../../../src/rust/macro-rules';
import { seeded } from '../../support/random';
import { EXPANSIONS, FRAGMENTS, PASTES } from './cases';
import {
  expandText,
  freshContext,
  groupIn,
  lexemesOf,
  normalized,
  piecesOf,
  Refusal,
  valueOf,
} from './support';

test.each(Object.entries(FRAGMENTS))('finds the end of each `%s`', (specifier, pieces) => {
  expect(piecesOf(specifier, pieces.join(' '))).toEqual(pieces.map(normalized));
});

test.each(Object.entries({ ...EXPANSIONS, ...PASTES }))('%s', (_title, [source, expected]) => {
  expect(normalized(expandText(source))).toBe(normalized(expected));
});

test('reads `pat` and `expr` by the edition of the definition', () => {
  const patterns = 'macro_rules! m { ($($p:pat)|+) => { $([$p])+ } } m!(A | B);';
  expect(expandText(patterns, { edition: 2018 })).toBe('[A][B]');
  expect(expandText(patterns, { edition: 2021 })).toBe('[A | B]');
  const underscore = 'macro_rules! m { ($e:expr) => { new }; (_) => { old } } m!(_);';
  expect(expandText(underscore, { edition: 2021 })).toBe('old');
  expect(expandText(underscore, { edition: 2024 })).toBe('new');
});

test("knows pastey's modifiers", () => {
  const names = '[<a_b_c:lower_camel>] [<__a__b:camel_edge>] [<# loop>] [<a_b:replace("a", x)>]';
  expect(expandText(`paste! { ${names} }`)).toBe('aBC __A_B r#loop x_b');
});

test("leaves `concat!` in a doc attribute as UniFFI's macros get it", () => {
  const source = 'macro_rules! m { ($n:ident) => { #[doc = concat!(stringify!($n))] } } m!(A);';
  expect(expandText(source)).toBe('#[doc = concat!(stringify!(A))]');
});

test('keeps the bounds of a trait object together behind a reference', () => {
  const source = 'macro_rules! m { ($t:ty) => { &$t, Box<$t> } } m!(dyn A + Send);';
  expect(expandText(source)).toBe('&(dyn A + Send), Box<dyn A + Send>');
});

test('keeps the spacing, and separates tokens that would merge', () => {
  const rules = 'macro_rules! m { ($t:ty, $($x:tt)*) => { fn f(a: &a::B<$t>); $($x)* } }';
  const output = expandText(`${rules} m!(Vec<u8>, a b / / 1 . = = r "x");`);
  expect(output).toBe('fn f(a: &a::B<Vec<u8>>);a b/ /1 .= =r "x"');
});

describe('the way back to the source', () => {
  const definition =
    'macro_rules! m { ($(#[$a:meta])* $n:ident: $t:ty) => { $(#[$a])* fn $n(x: $t); } }';
  const call = 'm!(/// Says "hi".\r\n greet: Vec< u8 >)';
  const files = { 'macros.rs': definition, 'lib.rs': `mod a; ${call}` };
  const macro = valueOf(defineMacro(groupIn(definition, 'macros.rs'), { id: 'a', edition: 2021 }));
  const expansion = valueOf(expand(macro, groupIn(call, 'lib.rs', 7), freshContext()));
  const sourceOf = text => {
    const start = expansion.text.indexOf(text);
    const source = expansion.sourceOf({ start, end: start + text.length });
    return source && [source.path, files[source.path].slice(source.start, source.end)];
  };

  test.each(['greet', 'Vec< u8 >', 'u8', 'Says "hi".', 'hi'])('`%s` is in the call', text => {
    expect(sourceOf(text)).toEqual(['lib.rs', text]);
  });

  test('other tokens are in the definition', () => {
    expect(sourceOf('fn')).toEqual(['macros.rs', 'fn']);
    expect(sourceOf('fn greet')).toBeUndefined();
  });
});

describe('names the cause', () => {
  const calling = (rules, call = '') => `macro_rules! m { ${rules} } m!(${call});`;
  test.each([
    [calling('() => { m!(); }'), 'limit: it recurses more than 128 times'],
    [calling('($($t:tt)*) => { m!($($t)* $($t)*); }', 'a'), 'more than 100,000 tokens'],
    [calling('($t:tt) => { m!([[$t]]); }', 'a'), 'nests more than 128 levels'],
    [calling('($($($t:tt)+)+ ;) => {}', 'a '.repeat(40)), 'more than 2,000,000 steps'],
    [calling('($n:ident) => { paste! { m!([<$n $n>]); } }', 'a'), 'more than 2 MB'],
    [calling('($e:expr) => {}', 'if '.repeat(10_000)), 'nests more than 128 levels'],
    [calling('($t:ty) => {}', 'fn() -> '.repeat(10_000)), 'nests more than 128 levels'],
    [calling('() => {}', '('.repeat(9000) + ')'.repeat(9000)), 'nests more than 128 levels'],
    [calling(`(${'$(a)? '.repeat(9000)}) => {}`), 'more than 256 repetitions'],
    [calling('(a) => {}', 'b'), 'invalid: none of its rules matches'],
    [calling('($a) => {}'), '`$a` has no valid fragment specifier'],
    [calling('($($a:tt)*) => { $a }', 'a'), '`$a` needs a repetition'],
    [calling('($($a:ident)*; $($b:tt)*) => { $($a $b)* }', 'a;'), 'a different number of times'],
    [calling('($($a:tt)*) => { ${count($a)} }'), 'unsupported: it uses the unstable syntax'],
    ['paste! { [<env!("HOME")>] }', 'unsupported: it pastes an environment variable'],
  ])('%#', (source, cause) => {
    expect(() => expandText(source)).toThrow(cause);
  });
});

test('repeats more often than the call stack is deep', () => {
  expect(piecesOf('ident', 'a '.repeat(20_000))).toHaveLength(20_000);
});

test('gives text or a cause for mangled input', () => {
  const random = seeded(14);
  const sources = [
    ...Object.values({ ...EXPANSIONS, ...PASTES }).map(([source]) => source),
    ...Object.entries(FRAGMENTS).map(
      ([kind, pieces]) =>
        `macro_rules! m { ($($x:${kind})*) => { $($x)* } } m!(${pieces.join(' ')});`,
    ),
  ].map(source => lexemesOf(source).map(lexeme => lexeme.text));
  const vocabulary = [...sources.flat(), '"', "'", '/*', 'r#"', '\\', '\ud800'];
  const counts = { expanded: 0, refused: 0 };
  for (let run = 0; run < 3000; run++) {
    const words = [...random.pick(sources)];
    random.times(1, 3, () => {
      const inserted = random.times(0, 2, () => random.pick(vocabulary));
      words.splice(random.below(words.length), random.below(2), ...inserted);
    });
    try {
      expandText(words.map(word => (word.startsWith('//') ? `${word}\n` : word)).join(' '));
      counts.expanded++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      counts.refused++;
    }
  }
  expect(Math.min(counts.expanded, counts.refused)).toBeGreaterThan(500);
});
