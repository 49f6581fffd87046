/** The slow suite has rustc confirm each of these. */

/** Written side by side, each is one fragment of its kind. */
export const FRAGMENTS = {
  ident: ['a', 'r#type', 'fn', 'größe', 'self'],
  lifetime: ["'a", "'static", "'_"],
  literal: [
    ...['1', '-2.5e-3f32', '0xFFu8', '1_000.', 'true', "'a'", "'\\''", "'\\u{1F600}'", "b'x'"],
    ...['"a \\" // b"', 'r#"a " b"#', 'br##"#"#"##', 'c"x"', "'😀'"],
  ],
  tt: ['=>', '::', '..=', '>>=', '(a, b)', "'a", '$', '1', '..', '2', '<-', '~'],
  block: ['{}', '{ let a = 1; a }'],
  path: ['a', 'a::b<C, D<E>>', 'Vec::<u8>::new', 'Fn(u8) -> u8', 'self::x', 'Self'],
  ty: [
    ...['u8', 'HashMap<String, Vec<Option<u8>>>', "&'a mut [u8]", '&&str', '*const u8'],
    ...["dyn Fn(u8) -> Box<dyn A + B> + Send + 'static", 'impl Iterator<Item = u8>', '[u8; 4]'],
    ...['(u8, u8)', '<T as A<fn() -> u8>>::B', 'for<\'a> unsafe extern "C" fn(&\'a u8) -> !'],
    ...['_', 'A<{ 1 + 2 }, -1>', 'other!(a)', 'A<<B as C>::D>'],
  ],
  expr: [
    ...['1 + 2 * -3', 'a.b::<C, D>(1).0?.await', 'Point { x: 1 }', 'a as u8 + b', 'x < y'],
    ...['if a == B { 1 } else if let Some(c) = d { 2 } else { 3 }', 'match a { _ => 1 }'],
    ...['move |a: u8, b| a + b', 'async move { 1 }', 'other![1, 2]', "'a: loop {}", '1..=2'],
    ...[
      'for a in 0.. { b }',
      'while a < b {}',
      'unsafe { a }',
      'Vec::<u8>::new()',
      'return &mut a',
    ],
    'move || -> u8 { 1 }',
  ],
  pat: [
    ...['_', 'Some(a) | None', 'ref mut a', 'a @ 1..=5', 'Point { x, .. }', '&(a, b)', '-1'],
    ...['[a, ..]', 'a::B', '"text"'],
  ],
  pat_param: ['Some(a)', "'a'..='z'", 'mut a'],
  meta: ['a', 'derive(A, B)', 'doc = "text"', 'a::b(c = 1)', 'doc = other!("a")', 'unsafe(a)'],
  item: [
    ...[
      'struct A;',
      'pub(crate) struct B(u8);',
      '#[a] pub struct C<const N: u8 = { 1 }> { a: u8 }',
    ],
    ...['use a::{b, c};', 'const A: B = B { a: 1 };', 'pub const fn a() -> Vec<u8> { b }'],
    ...['impl<T> A for B<T> where T: Fn() -> u8 {}', 'extern crate a;', 'extern "C" {}', 'mod a;'],
    ...['other!(a);', 'a::other! { a }', 'static A: bool = 1 < 2;', 'unsafe trait A {}'],
    ...['type A = u8;', 'async fn a() {}', 'union A { a: u8 }', 'enum A { B }'],
  ],
  stmt: ['struct A;', 'if a {}', '-1', 'fn a() {}', 'a = b', 'other! {}', '*a'],
};

export const EXPANSIONS = {
  'takes the first rule that matches': [
    `macro_rules! m { (a) => { struct A; }; ($x:ident) => { struct B; }; ($x:ident $y:ty) => { struct C; } }
     m!(a); m![b]; m! { a u8 }`,
    'struct A; struct B; struct C;',
  ],
  'repeats within repetitions, with separators': [
    `macro_rules! m { ($v:vis $($name:ident { $($field:ident: $t:ty),* $(,)? });+) => {
       $($v struct $name { $($v $field: ($t, $name)),* })+ } }
     m!(pub(crate) A { a: u8, b: Vec<u8>, }; B {});`,
    'pub(crate) struct A { pub(crate) a: (u8, A), pub(crate) b: (Vec<u8>, A) } pub(crate) struct B {}',
  ],
  'matches an empty visibility, but not at the end': [
    `macro_rules! m { ($v:vis) => { struct A; }; () => { struct B; }; ($v:vis $n:ident) => { $v struct $n; } }
     m!(); m!(C); m!(pub);`,
    'struct B; struct C; struct A;',
  ],
  'takes an operator as a separator': [
    `macro_rules! m { ($($part:ident)::+ => $($n:literal)&&*) => { use $($part)::+; const A: bool = $($n)||*; } }
     m!(std::fmt::Debug => true && false);`,
    'use std::fmt::Debug; const A: bool = true || false;',
  ],
  'splits `>>` after a type': [
    `macro_rules! m { (<$t:ty>) => { type A = Option<$t>; } } m!(<Vec<u8>>);`,
    'type A = Option<Vec<u8>>;',
  ],
  'does not split `=>` for a pattern': [
    `macro_rules! m { (= >) => { struct A; }; (=>) => { struct B; } } m!(=>); m!(= >);`,
    'struct B; struct A;',
  ],
  'sees doc comments as attributes, and other comments not at all': [
    `macro_rules! m { ($(#[doc = $text:literal])* $name:ident) => { const $name: &[&str] = &[$($text),*]; } }
     m!(/// One "1".
        //// No doc.
        /* a /* nested */ comment */ /** Two */ /***/ A);`,
    'const A: &[&str] = &[r#" One "1"."#, r" Two "];',
  ],
  'ignores a doc comment in a pattern': [
    `macro_rules! m { (/** The name. */ $name:ident) => { struct $name; } } m!(A);`,
    'struct A;',
  ],
  'passes attributes on': [
    `macro_rules! m { ($(#[$a:meta])* $name:ident) => { $(#[$a])* struct $name; } }
     m!(#[repr(C)] #[doc = "a"] A);`,
    '#[repr(C)] #[doc = "a"] struct A;',
  ],
  'keeps a forwarded type whole, and a forwarded name plain': [
    `macro_rules! inner { (u8) => { struct Plain; }; ($t:tt) => { impl Whole for $t {} } }
     macro_rules! outer { ($t:ty, $u:ty, $i:ident) => { inner!($t); inner!($u); inner!($i); } }
     trait Whole {} outer!(u8, Vec<u8>, u8);`,
    'trait Whole {} impl Whole for u8 {} impl Whole for Vec<u8> {} struct Plain;',
  ],
  'matches a forwarded literal expression as a literal': [
    `macro_rules! inner { ($l:literal) => { struct A; }; ($e:expr) => { struct B; } }
     macro_rules! outer { ($($e:expr),*) => { $(inner!($e);)* } } outer!(-1, 1 + 1);`,
    'struct A; struct B;',
  ],
  'keeps the precedence of a fragment': [
    `macro_rules! m { ($e:expr) => { const A: u8 = $e * 2; const B: u8 = $e; } } m!(1 + 2);`,
    'const A: u8 = (1 + 2) * 2; const B: u8 = 1 + 2;',
  ],
  'goes on to the next rule after a fragment': [
    `macro_rules! m { ($e:expr) => { struct A; }; ($n:ident: $t:ty) => { struct B; }; (struct) => { struct C; } }
     m!(a: u8); m!(struct);`,
    'struct B; struct C;',
  ],
  'takes a `let` without its semicolon': [
    `macro_rules! m { ($($s:stmt);*) => { struct A; } } m!(let a: u8 = 1; let Some(b) = c else { return }; a);`,
    'struct A;',
  ],
  recurses: [
    `macro_rules! m {
       (@done $($v:ident)*) => { enum A { $($v),* } };
       ([$($done:tt)*]) => { m!(@done $($done)*); };
       ([$($done:tt)*] $next:ident $($rest:tt)*) => { m!([$next $($done)*] $($rest)*); } }
     m!([] X Y Z);`,
    'enum A { Z, Y, X }',
  ],
  'spells `$crate`': [
    `struct A; macro_rules! m { () => { type B = $crate::A; } } m!();`,
    'struct A; type B = crate::A;',
  ],
  'defines macros': [
    `macro_rules! define { ($d:tt $name:ident $t:ty) => {
       macro_rules! $name { ($one:ident; $d($d more:ident),*) => { struct $one($t); $d(struct $d more;)* } } } }
     define!($ made u8); made!(A; B, C);`,
    'struct A(u8); struct B; struct C;',
  ],
};

export const PASTES = {
  'joins names': [
    `macro_rules! m { ($name:ident, $t:ty, $n:literal) => { paste::paste! {
       struct [<$name Of $t:upper $n>];
       fn [<get_ $name:snake _ "a-b" r#type>]() {}
       struct [<$name:lower>]; struct [<some_HTTP_name:camel>]; } } }
     m!(HTTPItem, u8, 2);`,
    'struct HTTPItemOfU82; fn get_h_t_t_p_item_a_btype() {} struct httpitem; struct SomeHttpName;',
  ],
  'joins the values of attributes': [
    `macro_rules! m { ($name:ident) => { paste::paste! {
       #[doc = "A \\"" $name:snake r#"" here"#] #[deprecated(note = "use " $name, since = "1")] struct $name; } } }
     m!(BigBox);`,
    '#[doc = "A \\"big_box\\" here"] #[deprecated(note = "use BigBox", since = "1")] struct BigBox;',
  ],
  'gives a pasted name to another macro': [
    `macro_rules! inner { ($name:ident) => { struct $name([u8; 1]); } } paste::paste! { inner!([<A B>]); }`,
    'struct AB([u8; 1]);',
  ],
};
