// Compiles, and then fails in most generators.
#![allow(unused)]
uniffi::setup_scaffolding!();

#[derive(Debug, PartialEq, uniffi::Object)]
#[uniffi(name = "Renamed")] // @30+
#[uniffi::export(Debug, Eq)]
pub struct Original;

type Alias = Original;

#[uniffi::export]
impl Alias {
    fn act(&self) {}
}
