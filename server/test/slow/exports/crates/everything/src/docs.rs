//! A module's docs are no item's.

/// One line.
#[uniffi::export]
fn line_doc() {}

///   Trimmed on both sides.   
///
///	After a tab, with "quotes", a \backslash, ünïcödé and 🦀.
#[uniffi::export]
/// Below the attribute.
// Not a doc.
//// Nor this.
fn spread_doc() {}

/** A block. */
/**
 * A block of
 *   several lines.
 */
/***/
/**/
/*** Not a doc. */
#[uniffi::export]
fn block_doc() {}

#[doc = " An attribute,\n  with \"escapes\": \x41\u{e9}\t\\ and a \
         continued line. "]
#[doc = r#" Raw, with "quotes" and \n. "#]
#[doc = ""]
#[doc = "\u{85}\u{2003}Rust trims these, but not this:\u{feff}"]
#[doc(hidden)] // @31+
#[doc(alias = "other")] // @31+
#[uniffi::export]
fn attribute_doc() {}

#[cfg_attr(feature = "basic", doc = "With the feature.")]
#[cfg_attr(feature = "off", doc = "Without it.")]
#[uniffi::export]
#[cfg_attr(feature = "basic", doc = "With the feature, below.")]
fn conditional_doc() {}

/// Outside.
#[uniffi::export]
fn inner_doc() {
    //! Inside.
    #![doc = "Inside too."]
}

///
#[uniffi::export]
fn blank_doc() {}

///
///
#[uniffi::export]
fn two_blank_lines() {}

/// A record.
#[derive(uniffi::Record)]
/// After the derive.
struct Documented {
    /// A field.
    #[cfg_attr(feature = "basic", doc = "A derive sees this.")]
    first: u8,
    /** Another. */ second: u8,
}

/// An enum.
#[derive(uniffi::Enum)]
enum DocumentedChoice {
    /// A variant.
    Named {
        /// Its field.
        value: u8,
    },
    Tuple(
        /// Its tuple field.
        u8,
    ),
}

/// An object.
#[derive(uniffi::Object)]
struct DocumentedObject;

/// A block's docs go nowhere.
#[uniffi::export]
impl DocumentedObject {
    /// A constructor.
    #[uniffi::constructor]
    fn new() -> Self { Self }

    /// A method.
    #[cfg_attr(feature = "basic", doc = "An attribute macro does not see this.")]
    fn act(&self) {
        //! Inside a method.
    }
}

/// A trait.
#[uniffi::export]
trait DocumentedTrait: Send + Sync {
    /// Its method.
    fn act(&self);
}
