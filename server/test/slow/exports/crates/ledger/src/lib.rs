use plain::Tone;

pub struct Entry { pub cents: i64 }
pub enum Currency { Euro, Yen }

#[derive(Debug)]
pub enum LedgerError { Closed }
impl std::fmt::Display for LedgerError {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { Ok(()) }
}
impl std::error::Error for LedgerError {}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Book;
impl Book {
    pub fn new() -> Self { Book }
}

fn first_entry() -> Entry { Entry { cents: 0 } }

uniffi::include_scaffolding!("books");
