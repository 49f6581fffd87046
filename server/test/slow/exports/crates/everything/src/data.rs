use std::collections::HashMap;
use std::collections::HashSet; // @32+
use std::sync::Arc;
use std::time::{Duration, SystemTime};

#[derive(uniffi::Record)]
pub struct Builtins {
    a: u8, b: u16, c: u32, d: u64, e: i8, f: i16, g: i32, h: i64,
    i: f32, j: f64, k: bool, l: String, m: SystemTime, n: Duration,
    bytes: Vec<u8>,
    nested: Option<Vec<HashMap<u32, Vec<Option<String>>>>>,
    qualified: ::std::vec::Vec<core::primitive::u16>,
    turbofish: std::option::Option::<std::string::String>,
    parenthesised: (u8),
}

#[derive(uniffi::Record)]
pub struct Empty {}

#[derive(uniffi::Record)]
pub struct UnitRecord;

#[derive(uniffi::Record)]
pub struct Tree { children: Vec<Tree>, r#type: u8 }

#[derive(uniffi::Record)]
pub struct r#Raw { größe: u8 }

// @begin 32+
#[derive(uniffi::Record)]
pub struct Newer { set: HashSet<String>, next: Option<Box<Empty>> }
// @end

#[derive(uniffi::Enum)]
#[repr(u16)]
pub enum Numbered { Decimal = 1_000, Hex = 0xFF, Next, Octal = 0o17, Binary = 0b11, Zeros = 007 }

#[derive(uniffi::Enum)]
#[repr(i64)]
pub enum Extreme { Least = -9223372036854775808, Spaced = - 3, Most = 9223372036854775807 }

#[derive(uniffi::Enum)]
#[repr(u64)]
pub enum Huge { Most = 18446744073709551615 }

// @begin 32+
#[derive(uniffi::Enum)]
#[repr(u8)]
pub enum Suffixed { One = 1u8, Two = 2_u8 }
// @end

#[derive(uniffi::Enum)]
#[repr(C)]
pub enum LikeC { One }

/// The last word of `repr` counts.
#[derive(uniffi::Enum)]
#[repr(C, u8)]
pub enum TypeLast { One(u8), Two }

#[derive(uniffi::Enum)]
#[repr(u8, C)]
pub enum TypeFirst { One(u8), Two }

#[derive(uniffi::Enum)]
#[non_exhaustive]
pub enum Mixed { Unit, Braces {}, Parentheses(), Pair(u8, String), Named { r#in: Tree } }

#[derive(Debug, thiserror::Error, uniffi::Error)]
#[repr(u8)]
pub enum Rich {
    #[error("plain")]
    Plain = 3,
    #[error("coded")]
    Coded { code: u16 },
    #[error("wrapped")]
    Wrapped(String),
}

#[derive(Debug, thiserror::Error, uniffi::Error)]
#[uniffi(flat_error)]
#[non_exhaustive]
pub enum Flat {
    /// Its field is no UniFFI type.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("other")]
    Other { cause: Box<dyn std::error::Error + Send + Sync> },
}

#[derive(Debug, thiserror::Error, uniffi::Error)]
#[uniffi(flat_error, with_try_read)]
pub enum Liftable {
    #[error("only")]
    Only = 4,
}

#[uniffi::export]
fn borrow(text: &str, list: &[u16], bytes: &[u8], tree: &Tree, maybe: &Option<u8>, mut count: u8) {}

// @begin 33+
#[uniffi::export]
fn fill(buffer: &mut [u8]) {}
// @end

#[uniffi::export]
fn r#loop(r#in: u8) -> () {}

#[uniffi::export]
fn fails() -> Result<(), Rich> { todo!() }

#[uniffi::export]
async fn later() -> core::result::Result<Vec<u8>, Flat> { todo!() }

#[uniffi::export(async_runtime = "tokio")]
async fn on_tokio() {}

// @begin 30+
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, uniffi::Record)]
#[uniffi::export(Debug, Eq, Ord, Hash)]
pub struct Comparable { rank: u8 }

#[uniffi::export(Debug, Eq)]
#[derive(Debug, PartialEq, Eq, uniffi::Enum)]
pub enum Equatable { One, Two(u8) }
// @end

// @begin 31+
#[uniffi::export]
impl Tree {
    fn depth(&self) -> u32 { 0 }
    fn graft(&self, other: Self) -> Self { other }
}

#[uniffi::export]
impl Mixed {
    fn is_unit(&self) -> bool { false }
}
// @end
