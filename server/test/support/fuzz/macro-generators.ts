/** Makers of `macro_rules!` with calls, for the fuzzer. Each takes a `seeded` source. */
import { FRAGMENTS } from '../../rust/macro-rules/cases';

const SPECIFIERS = Object.keys(FRAGMENTS);
const PUNCTUATION = [',', ';', '=>', '=', '|', 'as', '@'];
const SEPARATORS = ['', ',', ',', ';', '=>', '::'];
const BRACKETS = ['()', '[]', '{}'];

/** Each exports something, with `%` for a fragment of that kind. */
const USES = {
  ident: [
    '#[derive(uniffi::Record)] pub struct % { pub value: u8 }',
    '#[uniffi::export] pub fn %() {}',
    'paste::paste! { #[uniffi::export] pub fn [<make_ %:snake>]() {} }',
    'pub mod % { #[uniffi::export] pub fn inner() {} }',
    'macro_rules! % { () => { #[uniffi::export] pub fn made() {} } } %!();',
    'uniffi::custom_newtype!(%, u8);',
  ],
  ty: ['#[uniffi::export] pub fn take(value: %) -> Option<%> { None }', 'pub type Alias = %;'],
  path: ['#[uniffi::export] impl % { pub fn close(&self) {} }', 'pub use % as Other;'],
  literal: [
    '#[derive(uniffi::Record)] pub struct Preset { #[uniffi(default = %)] pub value: String }',
    '#[doc = %] #[uniffi::export(name = %)] pub fn named() {}',
  ],
  expr: ['#[derive(uniffi::Enum)] pub enum Level { Low = % }'],
  meta: ['#[%] #[uniffi::export] pub fn marked() {}', '#[cfg(%)] #[uniffi::export] fn gated() {}'],
  item: ['#[uniffi::export] %', '#[derive(uniffi::Object)] %'],
  vis: ['#[derive(uniffi::Object)] % struct Seen;'],
  block: ['#[uniffi::export] pub fn run() %'],
  lifetime: ['#[uniffi::export] pub fn borrow(text: &% str) {}'],
  tt: ['%', 'odd!(%);', '#[derive(uniffi::Enum)] pub enum Pick { % }'],
};
const ANY_USE = ['#[uniffi::export] pub fn show() { stringify!(%); }', 'odd!(%);'];

const BROKEN_RULES = [
  '($a) => {}',
  '($a:nothing) => {}',
  '($a:ident $a:ident) => { $a }',
  '($($a:tt)*) => { $a }',
  '($($a:ident)*; $($b:tt)*) => { $($a $b)* }',
  '($()*) => {}',
  '($($v:vis)*) => { $($v)* }',
  '($($a:tt)*) => { $()* ${count($a)} $$ }',
  '($($a:tt),?) => { $($a) }',
  '() -> {}',
  '() =>',
  '$',
];
/** These end only at a limit, which takes long. */
const ENDLESS_RULES = [
  '($($a:tt)*) => { #[uniffi::export] fn again() {} odd!($($a)*); }',
  '($($a:tt)*) => { odd!([$($a)*]); }',
  '($($a:tt)*) => { uniffi::custom_newtype!(A, u8); odd!($($a)* $($a)* a); }',
];

const inBrackets = (pair, text) => `${pair[0]}${text}${pair[1]}`;

/** A part of a rule: its `pattern`, a `template` that uses it, and a maker of `argument`s for it. */
function rulePart(random, names, depth) {
  const choice = random.below(depth < 3 ? 10 : 6);
  if (choice < 5) {
    const specifier = random.pick(random.chance(0.5) ? ['ident', 'ty'] : SPECIFIERS);
    const name = `$v${names.count++}`;
    return {
      pattern: `${name}:${specifier}`,
      template: random.pick(USES[specifier] ?? ANY_USE).replaceAll('%', () => name),
      argument: () => random.pick(FRAGMENTS[specifier]),
    };
  }
  if (choice < 6) {
    const sign = random.pick(PUNCTUATION);
    return { pattern: sign, template: '', argument: () => sign };
  }
  const inner = ruleParts(random, names, depth + 1);
  if (choice < 8) {
    const pair = random.pick(BRACKETS);
    return {
      pattern: inBrackets(pair, inner.pattern),
      template: inner.template,
      argument: () => inBrackets(pair, inner.argument()),
    };
  }
  const [operator, least, most] = random.pick([
    ['*', 0, 3],
    ['+', 1, 3],
    ['?', 0, 1],
  ]);
  const separator = operator === '?' ? '' : random.pick(SEPARATORS);
  return {
    pattern: `$(${inner.pattern})${separator}${operator}`,
    template: inner.template.trim() && `$(${inner.template})${operator}`,
    argument: () => random.times(least, most, inner.argument).join(` ${separator} `),
  };
}

function ruleParts(random, names, depth) {
  const parts = random.times(1, 2, () => rulePart(random, names, depth));
  const gap = random.pick([' , ', ' ; ', ' => ', ' ']);
  return {
    pattern: parts.map(part => part.pattern).join(gap),
    template: parts.map(part => part.template).join('\n'),
    argument: () => parts.map(part => part.argument()).join(gap),
  };
}

/** A macro of random rules, of which some may be broken, and calls that are made to match. */
export function oddMacro(random) {
  const made = random.times(1, 3, () => ruleParts(random, { count: 0 }, 0));
  const rules = made.map(({ pattern, template }) => `(${pattern}) => {\n${template}\n}`);
  const insert = rule => rules.splice(random.below(rules.length + 1), 0, rule);
  if (random.chance(0.15)) insert(random.pick(BROKEN_RULES));
  if (random.chance(0.01)) insert(random.pick(ENDLESS_RULES));
  const calls = random.times(1, 3, () => `odd!(${random.pick(made).argument()});`);
  return `macro_rules! odd {\n${rules.join(';\n')}\n}\n${calls.join('\n')}\n`;
}

/** The macros that `throughMacro` and the crate generator call. */
export const PLAIN_MACROS = `macro_rules! tokens { ($($token:tt)*) => { $($token)* }; }
macro_rules! items { ($($item:item)*) => { $($item)* }; }
macro_rules! one_by_one {
    () => {};
    ($first:item $($rest:tt)*) => { $first one_by_one! { $($rest)* } };
}
macro_rules! later {
    ($name:ident, $($token:tt)*) => { macro_rules! $name { () => { $($token)* }; } };
}
#[macro_export]
macro_rules! counted {
    ([] $($token:tt)*) => { $($token)* };
    ([$step:tt $($steps:tt)*] $($token:tt)*) => { $crate::counted! { [$($steps)*] $($token)* } };
}
macro_rules! record {
    ($(#[$outer:meta])* $name:ident { $($(#[$inner:meta])* $vis:vis $field:ident: $kind:ty),* $(,)? }) => {
        $(#[$outer])* pub struct $name { $($(#[$inner])* $vis $field: $kind),* }
    };
}
`;

/** A call that expands to exactly these items. */
export const throughMacro = (random, items) =>
  random.pick([
    `tokens! {\n${items}\n}`,
    `items!(\n${items}\n);`,
    `one_by_one![\n${items}\n];`,
    `later!(now,\n${items}\n);\nnow!();`,
    `crate::counted! { [a b c]\n${items}\n}`,
    `paste::paste! {\n${items}\n}`,
    `cfg_if::cfg_if! { if #[cfg(feature = "off")] {} else {\n${items}\n} }`,
  ]);
