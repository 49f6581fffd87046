use crate::data::Rich;
use std::fmt::{self, Display, Formatter};
use std::sync::{Arc, Mutex};

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, uniffi::Object)]
#[uniffi::export(Debug, Display)]
#[uniffi::export(Eq, Hash)]
#[uniffi::export(Ord)] // @30+
pub struct Counter(u8);

impl Display for Counter {
    fn fmt(&self, _: &mut Formatter<'_>) -> fmt::Result { Ok(()) }
}

#[uniffi::export]
impl Counter {
    #[uniffi::constructor]
    fn new() -> Self { todo!() }
    #[uniffi::constructor]
    fn shared() -> Arc<Self> { todo!() }
    #[uniffi::constructor]
    fn by_name() -> Result<Arc<Counter>, Rich> { todo!() }
    #[uniffi::constructor]
    async fn eventually() -> Result<Self, Rich> { todo!() }

    pub(crate) fn get(&self) -> u8 { 0 }
    fn keep(self: Arc<Self>, others: Vec<Arc<Self>>, one: &Self) -> Option<Arc<Self>> { None }
    #[uniffi::method]
    fn copy(&self) -> Counter { todo!() }
}

impl Counter {
    fn hidden(&self) {}
}

mod second_block {
    use super::Counter;

    #[uniffi::export(async_runtime = "tokio")]
    impl Counter {
        async fn wait(&self) {}
    }
}

#[derive(uniffi::Object)]
pub enum EnumAsObject { Locked(Mutex<u8>) }

#[derive(Debug, thiserror::Error, uniffi::Object)]
#[error("thrown")]
pub struct ThrownObject;

#[uniffi::export]
fn throws_object() -> Result<(), Arc<ThrownObject>> { todo!() }

#[uniffi::export]
fn throws_bare_object(object: &EnumAsObject) -> Result<u8, ThrownObject> { todo!() }

#[wrapper::export]
fn wrapped(counter: Arc<Counter>) {}

#[wrapper::export(name = "wrapped_and_renamed")]
fn wrapped_with_arguments() {}

mod imported_wrapper {
    use wrapper::export as ffi;

    #[ffi]
    fn wrapped_by_import() {}
}
