use plain::Url;

pub struct Handle(i64);
uniffi::custom_newtype!(Handle, i64);

pub struct Blob(Vec<u8>);
uniffi::custom_newtype!(Blob, Vec<u8>);

pub struct Wrapping(crate::data::Tree);
uniffi::custom_newtype!(Wrapping, crate::data::Tree);

pub struct Pairs(std::collections::HashMap<String, u8>);
uniffi::custom_newtype! { Pairs, std::collections::HashMap<String, u8> }

mod apart {
    pub struct Token(pub String);
}

mod registered {
    use super::apart::Token;
    use uniffi::custom_newtype;

    custom_newtype!(Token, String);
}

// @begin 28
uniffi::custom_type!(Url, String);
impl crate::UniffiCustomTypeConverter for Url {
    type Builtin = String;
    fn into_custom(text: String) -> uniffi::Result<Self> { Ok(Url(text)) }
    fn from_custom(url: Self) -> String { url.0 }
}
// @end

// @begin 29+
uniffi::custom_type!(
    /// An address. // @32+
    #[doc = "On the web."] // @32+
    Url, String, {
    remote,
    lower: |url| url.0,
    try_lift: |text| Ok(Url(text)),
});

type Address = std::net::Ipv4Addr;
uniffi::custom_type!(Address, u32, { remote });

type Moment = std::num::Wrapping<u32>;
uniffi::custom_type!(Moment, u32, {
    remote, lower: |moment| moment.0, try_lift: |value| Ok(std::num::Wrapping(value))
});

type Place = std::num::Wrapping<u8>;
uniffi::custom_type!(Place, u8, {
    remote, lower: |place| place.0, try_lift: |value| Ok(std::num::Wrapping(value))
});

#[uniffi::export]
fn by_other_spelling(address: std::net::Ipv4Addr, moment: std::num::Wrapping<u32>, place: Place) {}

mod remote {
    use plain::{Fault, Side, Size};
    type Plug = plain::Socket;

    /// Defined elsewhere.
    #[uniffi::remote(Record)]
    pub struct Size { pub width: u32, #[uniffi(default = 1)] pub height: u32 }

    #[uniffi::remote(Enum)]
    pub enum Side { Left, Right }

    #[uniffi::remote(Error)]
    pub enum Fault { Lost, Late }

    #[uniffi::remote(Object)]
    pub struct Plug;
}

#[uniffi::export]
fn remotes(size: plain::Size, plug: std::sync::Arc<plain::Socket>) -> Result<plain::Side, plain::Fault> {
    todo!()
}
// @end

// @begin 32+
pub struct Noted(u8);
uniffi::custom_newtype!(
    /// First line.
    ///
    /// Third line.
    ///
    Noted, u8
);
// @end

#[uniffi::export]
fn customs(handle: Handle, blob: Blob, wrapping: Wrapping, pairs: Pairs, token: apart::Token) -> Url {
    todo!()
}
