// Each type here is named in some roundabout way.
use std::collections::HashMap as Dictionary;
use std::sync::{self, Arc as Shared};
use std::time;

mod inner {
    pub mod deep {
        #[derive(uniffi::Record)]
        pub struct Buried { pub depth: u8 }

        #[derive(Debug, thiserror::Error, uniffi::Error)]
        pub enum Error {
            #[error("lost")]
            Lost,
        }
    }
    pub use self::deep::Buried as Surfaced;
    pub use deep::*;

    pub type Result<T, E = Error> = std::result::Result<T, E>;
}

/// Has the name of an exported type, and is not one.
struct Buried;

/// Hides the standard library's type.
#[derive(uniffi::Record)]
struct Duration { beats: u8 }

type Id = u64;
type List<T> = Vec<T>;
type Flipped<V, K> = Dictionary<K, List<V>>;
type Handle = Shared<crate::objects::Counter>;
type Outcome<T = ()> = inner::Result<T>;
type Nothing = ();
type Text = str;
type Callback = Box<dyn crate::traits::Callback>;
type Dynamic = dyn crate::traits::RustOnly;

#[uniffi::export]
fn roundabout(
    renamed: inner::Surfaced,
    globbed: self::inner::Buried,
    from_root: crate::names::inner::deep::Buried,
    flipped: Flipped<Id, String>,
    handle: Handle,
    shared: sync::Arc<super::objects::Counter>,
    own: Duration,
    standard: time::Duration,
    text: &Text,
    callback: Callback,
    dynamic: Shared<Dynamic>,
    foreign_alias: plain::Table<plain::Names>,
) -> Outcome { todo!() }

#[uniffi::export]
fn other_error() -> inner::Result<Id, crate::data::Rich> { todo!() }

#[uniffi::export]
fn nothing() -> Nothing {}

mod imported_macros {
    use ::uniffi as ffi;
    use uniffi::{export, Enum as Choice, Record};

    #[derive(Clone, Record)]
    struct ByImport { value: u8 }

    #[derive(Choice)]
    enum ByRenamedImport { One }

    #[derive(::uniffi::Object)]
    struct ByAbsolutePath;

    #[export]
    fn by_import() {}

    #[ffi::export]
    fn by_renamed_crate() {}
}

mod other_derives {
    use thiserror::Error;

    #[derive(Debug, Error)]
    enum NotExported {
        #[error("hidden")]
        Hidden,
    }
}
