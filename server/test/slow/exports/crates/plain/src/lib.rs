// Knows nothing of UniFFI.
pub struct Url(pub String);
pub struct Uuid(pub u64);
pub struct Size { pub width: u32, pub height: u32 }
pub enum Side { Left, Right }
pub enum Tone { Light, Dark }
pub struct Socket;
pub trait Dial: Send + Sync { fn turn(&self, steps: u8) -> u8; }

#[derive(Debug)]
pub enum Fault { Lost, Late }
impl std::fmt::Display for Fault {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { Ok(()) }
}

pub type Names = Vec<String>;
pub type Table<Value> = std::collections::HashMap<String, Value>;
