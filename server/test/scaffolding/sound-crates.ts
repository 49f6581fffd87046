/** Crates that compile although a plain comparison would find fault with them. The slow suite has cargo confirm that. */
import { crate } from './crate';

export const ERROR = `#[derive(Debug)]
pub enum ShopError { Closed }
impl std::fmt::Display for ShopError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { write!(f, "{self:?}") }
}
`;
export const ERROR_UDL = '[Error] enum ShopError { "Closed" };';
export const WEATHER = { dependencies: 'weather = { path = "weather" }\n' };
export const weather = rust =>
  `//- /weather/Cargo.toml\n[package]\nname = "weather"\n//- /weather/src/lib.rs\n${rust}\n`;

const TOTAL = 'namespace shop { u32 total(u32 price); };';
const BASKET = 'namespace shop {}; interface Basket { u32 size(); };';

export const SOUND_CRATES = {
  'modules in files, with #[path], globs and renames': crate(
    'namespace shop { Item total(u32 price); }; dictionary Item { u32 price; };',
    `
    mod sums;
    #[path = "other/place.rs"]
    mod things;
    pub use sums::*;
    use things::inner::Thing as Item;
    //- /src/sums.rs
    mod deep;
    pub use self::deep::add as total;
    //- /src/sums/deep/mod.rs
    pub fn add(price: u32) -> crate::Item { todo!() }
    //- /src/other/place.rs
    pub mod inner;
    //- /src/other/inner.rs
    pub struct Thing { pub price: u32 }
  `,
  ),
  'scaffolding in a submodule': crate(
    TOTAL,
    `
    fn total(price: u32) -> u32 { price }
    mod ffi {
        use super::*;
        uniffi::include_scaffolding!("shop");
    }
    pub use ffi::*;
  `,
  ),
  'an own item ahead of a glob': crate(
    TOTAL,
    'mod old { pub fn total() {} }\nuse old::*;\nfn total(price: u32) -> u32 { price }',
  ),
  'globs in a circle': crate(
    TOTAL,
    'mod a { pub use crate::b::*; }\nmod b { pub use crate::a::*; pub fn total(price: u32) -> u32 { price } }\nuse a::*;',
  ),
  'aliases, with parameters and defaults': crate(
    `namespace shop { [Throws=ShopError] sequence<u32> all(string name); }; ${ERROR_UDL}`,
    `
    type Result<T, E = ShopError> = std::result::Result<T, E>;
    type Many<T> = Vec<T>;
    type Name = std::string::String;
    fn all(name: Name) -> Result<Many<u32>> { todo!() }
  ` + ERROR,
  ),
  'an error that converts': crate(
    `namespace shop { [Throws=ShopError] void open(); }; ${ERROR_UDL}`,
    `
    struct Inner;
    impl From<Inner> for ShopError { fn from(_: Inner) -> Self { Self::Closed } }
    fn open() -> Result<(), Inner> { todo!() }
  ` + ERROR,
  ),
  'a flat error with fields in Rust': crate(
    `namespace shop { [Throws=ShopError] void open(); }; ${ERROR_UDL}`,
    `fn open() -> Result<(), ShopError> { todo!() }\n${ERROR.replace('{ Closed }', '{ Closed(u8, String) }')}`,
  ),
  'a thrown plain enum with fields in Rust': crate(
    'namespace shop { [Throws=ShopError] void open(); }; enum ShopError { "Closed" };',
    `fn open() -> Result<(), ShopError> { todo!() }\n${ERROR.replace('{ Closed }', '{ Closed { since: u8 } }')}`,
  ),
  'borrowed arguments, through Deref': crate(
    'namespace shop { void see([ByRef] string a, [ByRef] string b, [ByRef] sequence<u32> c, [ByRef] Basket d, [ByRef] Basket e, [ByRef] Sku f); };\n' +
      'interface Basket {}; [Custom] typedef string Sku;',
    `
    pub struct Basket;
    pub struct Sku(String);
    uniffi::custom_newtype!(Sku, String);
    impl std::ops::Deref for Sku { type Target = str; fn deref(&self) -> &str { &self.0 } }
    fn see(a: &str, b: &String, c: &[u32], d: &Basket, e: &std::sync::Arc<Basket>, f: &str) {}
  `,
  ),
  '&Vec<u8> before 0.32': crate(
    'namespace shop { void see([ByRef] bytes a); };',
    'fn see(a: &Vec<u8>) {}',
    { version: '0.31' },
  ),
  'generic parameters': crate(
    'namespace shop { u32 see(string a, u8 b); };',
    'fn see<T: Into<u32>>(a: impl AsRef<str>, b: T) -> u32 { b.into() }',
  ),
  'a concrete type for a trait object': crate(
    'namespace shop { Pen pen(); }; [Trait] interface Pen {};',
    `
    pub trait Pen: Send + Sync {}
    struct Biro;
    impl Pen for Biro {}
    fn pen() -> std::sync::Arc<Biro> { todo!() }
  `,
  ),
  'futures without async': crate(
    'namespace shop { [Async] u32 a(); [Async] u32 b(); };',
    `
    use std::{future::Future, pin::Pin};
    fn a() -> impl Future<Output = u32> { async { 1 } }
    fn b() -> Pin<Box<dyn Future<Output = u32> + Send>> { Box::pin(a()) }
  `,
  ),
  'a function that never returns': crate(TOTAL, 'fn total(price: u32) -> ! { panic!() }'),
  'a function from a macro': crate(
    TOTAL,
    'macro_rules! sum { ($name:ident) => { fn $name(price: u32) -> u32 { price } } }\nsum!(total);',
  ),
  'a function from an included file': crate(
    TOTAL,
    'include!("sums.rs");\n//- /src/sums.rs\nfn total(price: u32) -> u32 { price }\n',
  ),
  'functions under cfg': crate(
    TOTAL,
    `
    #[cfg(feature = "old")]
    fn total() {}
    #[cfg(not(feature = "old"))]
    fn total(price: u32) -> u32 { price }
  `,
  ),
  'fields and variants under cfg': crate(
    'namespace shop {}; dictionary Item { u32 price; }; enum Size { "Small" };',
    `
    pub struct Item { price: u32, #[cfg(feature = "more")] name: String, #[cfg(test)] probe: u8 }
    pub enum Size { Small, #[cfg(feature = "more")] Large }
  `,
  ),
  'a method from a macro': crate(
    BASKET,
    'pub struct Basket;\nmacro_rules! sized { ($t:ty) => { impl $t { fn size(&self) -> u32 { 0 } } } }\nsized!(Basket);',
  ),
  'a method from a macro in the impl': crate(
    BASKET,
    'pub struct Basket;\nmacro_rules! size { () => { fn size(&self) -> u32 { 0 } } }\nimpl Basket { size!(); }',
  ),
  'a method through Deref': crate(
    BASKET,
    `
    pub struct Basket(Inner);
    pub struct Inner;
    impl Inner { fn size(&self) -> u32 { 0 } }
    impl std::ops::Deref for Basket { type Target = Inner; fn deref(&self) -> &Inner { &self.0 } }
  `,
  ),
  "a trait's provided method": crate(
    BASKET,
    'pub struct Basket;\ntrait Sized2 { fn size(&self) -> u32 { 0 } }\nimpl Sized2 for Basket {}',
  ),
  "a trait's method ahead of the type's own": crate(
    BASKET,
    'pub struct Basket;\nimpl Basket { fn size(&mut self) {} }\ntrait Shared { fn size(&self) -> u32; }\nimpl Shared for Basket { fn size(&self) -> u32 { 0 } }',
  ),
  'a variant that can hold no value': crate(
    'namespace shop {}; enum Size { "Small" };',
    'pub enum Size { Small, Never(std::convert::Infallible) }',
  ),
  'a blanket method': crate(
    BASKET,
    'pub struct Basket;\ntrait Any2 { fn size(&self) -> u32 { 0 } }\nimpl<T: Send> Any2 for T {}',
  ),
  'an impl inside a constant': crate(
    BASKET,
    'pub struct Basket;\nconst _: () = { impl Basket { fn size(&self) -> u32 { 0 } } };',
  ),
  'an impl in another file, by another name': crate(
    BASKET,
    'mod more;\npub struct Basket;\n//- /src/more.rs\nuse crate::Basket as B;\nimpl B { pub(super) fn size(self: std::sync::Arc<Self>) -> u32 { 0 } }\n',
  ),
  'methods of the standard traits': crate(
    'namespace shop {}; interface Basket { [Name=default] constructor(); string to_string(); Basket clone(); };',
    `
    #[derive(Default)]
    pub struct Basket;
    impl std::fmt::Display for Basket { fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { Ok(()) } }
  `,
  ),
  'self by value on a Copy type': crate(
    BASKET,
    '#[derive(Clone, Copy)]\npub struct Basket;\nimpl Basket { fn size(self) -> u32 { 0 } }',
  ),
  'an alias of a generic type': crate(
    BASKET,
    'pub struct Of<T>(T);\nimpl<T: Copy> Of<T> { fn size(&self) -> T { self.0 } }\ntype Basket = Of<u32>;',
  ),
  "a supertrait's method before 0.33": crate(
    'namespace shop {}; [Trait] interface Pen { void lift(); };',
    'pub trait Tool { fn lift(&self); }\n#[uniffi::trait_interface]\npub trait Pen: Tool + Send + Sync {}',
    { version: '0.31' },
  ),
  'a provided method of a callback': crate(
    'namespace shop {}; callback interface Bell { void ring(); };',
    'pub trait Bell: Send + Sync { fn ring(&self); fn ring_twice(&self) {} }',
  ),
  'raw names': crate(
    'namespace shop { void loop(Item type); }; dictionary Item { u8 match; };',
    'pub struct Item { r#match: u8 }\nfn r#loop(_: Item) {}',
  ),
  'a re-export from a path dependency': crate(
    'namespace shop { Season now(); }; [Remote, NonExhaustive] enum Season { "Wet" };',
    `use weather::prelude::*;\n${weather('pub mod prelude { pub use crate::{now, Season}; }\npub enum Season { Wet, Dry }\npub fn now() -> Season { todo!() }')}`,
    WEATHER,
  ),
  "another crate's type on 0.28": crate(
    'namespace shop {}; enum Season { "Wet" };',
    `use weather::Season;\n${weather('pub enum Season { Wet }')}`,
    { ...WEATHER, version: '0.28' },
  ),
  'a custom type that is an alias, and one that is not used': crate(
    'namespace shop { void see(Guid id); }; [Custom] typedef string Guid; [Custom] typedef string Unused;',
    'type Guid = String;\nfn see(id: Guid) {}',
  ),
  'a custom type in a submodule before 0.32': crate(
    'namespace shop { void see(Sku id); }; [Custom] typedef string Sku;',
    'mod sku { pub struct Sku(String); uniffi::custom_newtype!(Sku, String); }\nuse sku::Sku;\nfn see(id: Sku) {}',
    { version: '0.31' },
  ),
};
