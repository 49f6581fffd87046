use std::collections::HashMap;

#[derive(uniffi::Record)]
pub struct Defaults {
    #[uniffi(default = 1_000)] decimal: u16,
    #[uniffi(default = 0xfF)] hex: u8,
    #[uniffi(default = 0x1e3)] hex_with_e: u16,
    #[uniffi(default = 0o17)] octal: i8,
    #[uniffi(default = -0b101)] binary: i32,
    #[uniffi(default = 18446744073709551615)] most: u64,
    #[uniffi(default = 1.50)] spelt: f32,
    #[uniffi(default = -1_0.0E+1_0)] exponent: f64,
    #[uniffi(default = 1e-3)] small: f64,
    #[uniffi(default = true)] yes: bool,
    #[uniffi(default = false,)] no: bool,
    #[uniffi(default = "")] empty: String,
    #[uniffi(default = "a, b) \u{e9}\x41")] escaped: String,
    #[uniffi(default = r#"raw, ]"#)] raw: String,
    #[uniffi(default = None)] none: Option<u8>,
    #[uniffi(default = Some(3))] some: Option<u8>,
    #[uniffi(default = Some("text"))] some_text: Option<String>,
    #[uniffi(default = Some([]))] some_list: Option<Vec<u16>>,
    #[uniffi(default = [ /* nothing */ ])] list: Vec<String>,
    #[uniffi(default)] bare: u32, // @30+
    #[uniffi(default)] bare_map: HashMap<String, u8>, // @30+
}

// @begin 30+
#[derive(uniffi::Enum)]
pub enum VariantDefaults {
    Named { #[uniffi(default = 5)] count: u8, #[uniffi(default)] text: String },
}

#[uniffi::export(default(count = 1, text))]
fn bare_default(count: u8, text: String) {}

pub struct Percent(u8);
uniffi::custom_newtype!(Percent, u8);

#[uniffi::export(default(share = 50))]
fn custom_default(share: Percent) {}
// @end

#[uniffi::export(default(second = "two", first = -1), default(r#type = None))]
fn several(first: i8, second: String, r#type: Option<bool>) {}

#[derive(uniffi::Object)]
pub struct Defaulted;

#[uniffi::export]
impl Defaulted {
    #[uniffi::constructor(default(size = 3))]
    fn new(size: u8) -> Self { Self }
    #[uniffi::method(default(loud = false))]
    fn ring(&self, loud: bool) {}
}
