use std::fmt::{Display, Formatter, Result};

pub struct Postmark { pub day: u8 }
pub enum Paper { Plain, Glossy }

pub struct Code(pub String);

#[derive(Debug, thiserror::Error)]
pub enum Jam {
    #[error("torn")]
    Torn,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Printer;
impl Printer {
    pub fn new() -> Self { Printer }
}
impl Display for Printer {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result { Ok(()) }
}

#[uniffi::trait_interface] // @30+
pub trait Cutter: Send + Sync { fn cut(&self); }

#[uniffi::trait_interface] // @30+
pub trait Feeder: Send + Sync { fn feed(&self); }

pub trait Listener: Send + Sync { fn done(&self); }
