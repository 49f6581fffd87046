use crate::data::Rich;
use std::sync::Arc;

impl From<uniffi::UnexpectedUniFFICallbackError> for Rich {
    fn from(_: uniffi::UnexpectedUniFFICallbackError) -> Self { Rich::Plain }
}

#[uniffi::export]
pub trait RustOnly: Send + Sync {
    fn second(&self) -> u8;
    fn first(self: Arc<Self>, text: &str) -> Option<Arc<dyn RustOnly>>;
}

#[uniffi::export(with_foreign)]
#[async_trait::async_trait]
pub trait Either: Send + Sync {
    async fn fetch(&self, key: String) -> Result<Vec<u8>, Rich>;
    /// Up to 0.29 the options of a trait's method are ignored.
    #[uniffi::method(name = "put", default(value = 1))]
    fn store(&self, value: u8);
}

#[uniffi::export(callback_interface)]
pub trait Callback: Send + Sync {
    fn zebra(&self) -> Result<u8, Rich>;
    fn aardvark(&self, value: u8);
}

// @begin 32+
#[uniffi::export(rust, foreign)]
pub trait Both: Send + Sync { fn act(&self); }

#[uniffi::export(foreign)]
pub trait ForeignOnly: Send + Sync { fn act(&self); }

#[uniffi::export(rust)]
pub trait StatedRust: Send + Sync { fn act(&self); }

#[uniffi::export]
fn newer_traits(both: Arc<dyn Both>, foreign: Arc<dyn ForeignOnly>, rust: Arc<dyn StatedRust>) {}
// @end

// @begin 33+
use plain::Dial;

#[uniffi::export(remote)]
pub trait Dial: Send + Sync { fn turn(&self, steps: u8) -> u8; }

#[uniffi::export]
fn remote_trait(dial: Arc<dyn plain::Dial>) {}
// @end

#[uniffi::export]
fn traits(
    shared: Arc<dyn RustOnly>,
    borrowed: &dyn RustOnly,
    either: Vec<Arc<dyn Either + 'static>>,
    callback: Box<dyn Callback>,
    maybe: Option<Box<dyn Callback>>,
) {}

#[derive(uniffi::Object)]
pub struct Implementer;

#[uniffi::export]
impl RustOnly for Implementer {
    fn second(&self) -> u8 { 0 }
    fn first(self: Arc<Self>, text: &str) -> Option<Arc<dyn RustOnly>> { None }
}

mod renamed_trait {
    use super::{Either as Other, Implementer, Rich};

    #[uniffi::export]
    #[async_trait::async_trait]
    impl Other for Implementer { // @30+
    impl Either for Implementer { // @-29
        async fn fetch(&self, key: String) -> Result<Vec<u8>, Rich> { todo!() }
        fn store(&self, value: u8) {}
    }
    use super::Either;
}
