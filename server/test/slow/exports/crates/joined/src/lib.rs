// Uses the types of other crates. A comment that says unnamed::never_linked links nothing.
#![allow(unused)]
use imported as _;
use ledger_types::{Book, Currency, Entry as Line, LedgerError};
use plain::{Names, Table, Tone};
use shapes::*;
use std::sync::Arc;

uniffi::setup_scaffolding!();

// @begin 28
uniffi::use_udl_record!(ledger_types, Line);
uniffi::use_udl_enum!(ledger_types, Currency);
uniffi::use_udl_enum!(ledger_types, Tone);
uniffi::use_udl_error!(ledger_types, LedgerError);
uniffi::use_udl_object!(ledger_types, Book);
// @end

// @begin 29+
uniffi::use_remote_type!(ledger_types::Tone);
uniffi::use_remote_type!(shapes::plain::Uuid);

#[uniffi::export]
pub fn identify(id: plain::Uuid) {}

#[uniffi::export]
pub fn close(book: &Book) -> Result<(), LedgerError> { todo!() }
// @end

#[derive(uniffi::Record)]
pub struct Sketch {
    pub path: Path,
    pub outline: shapes::Outline,
    pub costs: Table<Line>,
    pub currency: Option<Currency>,
    pub authors: Names,
    pub tone: Tone,
}

#[uniffi::export]
pub fn draw(canvas: Arc<Canvas>, brush: Arc<dyn Brush>, book: Arc<Book>) -> Point {
    called::ping();
    todo!("unnamed::never_linked")
}

// @begin 30+
#[derive(uniffi::Object)]
pub struct Pencil;

#[uniffi::export]
impl shapes::Brush for Pencil {
    fn width(&self) -> u8 { 1 }
}
// @end

#[cfg(test)]
mod tests {
    use unnamed::never_linked;
}
