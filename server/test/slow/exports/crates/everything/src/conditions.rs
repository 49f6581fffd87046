#[cfg(feature = "implied")]
#[uniffi::export]
fn with_feature() {}

#[uniffi::export]
#[cfg(feature = "off")]
fn without_feature() {}

#[cfg(test)]
#[uniffi::export]
fn only_in_tests() {}

#[cfg(all(not(feature = "off"), any(feature = "basic", feature = "off")))]
#[uniffi::export]
fn alternative(chosen: u8) {}

#[cfg(feature = "off")]
#[uniffi::export]
fn alternative(other: String) {}

#[cfg_attr(feature = "basic", uniffi::export(name = "named_by_feature"))]
fn conditionally_exported() {}

#[cfg_attr(feature = "off", uniffi::export)]
fn not_exported() {}

#[cfg(feature = "off")]
mod missing_file;

mod switched_off {
    #![cfg(feature = "off")]

    #[uniffi::export]
    fn inside_switched_off() {}
}

#[cfg(feature = "off")]
type Width = u8;
#[cfg(not(feature = "off"))]
type Width = u16;

#[cfg_attr(feature = "basic", cfg_attr(feature = "implied", derive(Clone, uniffi::Record)))]
struct SomeFields {
    #[cfg(feature = "basic")]
    kept: Width,
    #[cfg(feature = "off")]
    dropped: NoSuchType,
    #[cfg_attr(feature = "off", uniffi(default = 1))]
    #[cfg_attr(not(feature = "off"), uniffi(default = 2))]
    defaulted: u8,
}

#[derive(uniffi::Enum)]
#[cfg_attr(feature = "basic", repr(u8), non_exhaustive)]
enum SomeVariants {
    #[cfg(feature = "off")]
    Dropped,
    Kept(#[cfg(feature = "off")] String, u8),
}

#[derive(uniffi::Object)]
struct Switched;

/// An attribute macro sees what is inside its item as it is written.
#[uniffi::export]
impl Switched {
    #[cfg_attr(feature = "off", uniffi::constructor)]
    fn new() -> Self { Self }

    #[cfg(feature = "basic")]
    fn present(&self) {}

    #[cfg(feature = "off")]
    fn exported_all_the_same(&self) {}

    #[cfg_attr(feature = "basic", uniffi::method(name = "ignored"))]
    fn keeps_its_name(&self) {}
}

impl Switched {
    fn exported_all_the_same(&self) {}
}

#[cfg(feature = "off")]
#[uniffi::export]
impl Switched {
    fn absent(&self) {}
}

cfg_if::cfg_if! {
    if #[cfg(feature = "off")] {
        #[uniffi::export]
        fn branch(first: u8) {}
    } else if #[cfg(feature = "basic")] {
        #[uniffi::export]
        fn branch(second: u16) {}
    } else {
        #[uniffi::export]
        fn branch(third: u32) {}
    }
}
