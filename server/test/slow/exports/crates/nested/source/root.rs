// The scaffolding is in a submodule, and the UDL's types are in another.
#![allow(unused)]
mod ffi;
mod model;
pub(crate) use ffi::UniFfiTag;
pub(crate) use ffi::UniffiCustomTypeConverter; // @28

use model::*;
use std::sync::Arc;

// The generator refuses a UDL's custom type whose macro call is in any other module.
uniffi::custom_newtype!(Code, String); // @29+

#[derive(uniffi::Record)]
pub struct Receipt { pub stamp: Postmark, pub paper: Paper, pub code: Code }

#[uniffi::export]
pub fn assemble(
    cutter: Arc<dyn Cutter>,
    feeder: Arc<dyn Feeder>,
    listener: Box<dyn Listener>,
) -> Result<Arc<Printer>, Jam> { todo!() }

#[uniffi::export]
impl Printer {
    #[uniffi::constructor]
    pub fn loaded(paper: Paper) -> Self { Printer }
    pub fn reprint(&self, receipt: &Receipt) {}
}
