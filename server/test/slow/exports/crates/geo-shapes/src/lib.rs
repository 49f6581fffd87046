#[cfg(feature = "ffi")]
uniffi::setup_scaffolding!("geometry");

mod flat {
    #[cfg_attr(feature = "ffi", derive(uniffi::Record))]
    pub struct Point {
        pub x: f64,
        #[cfg_attr(feature = "ffi", uniffi(default = 0.0))]
        pub y: f64,
        pub unit: units::Unit,
    }

    #[cfg_attr(feature = "ffi", derive(uniffi::Enum))]
    pub enum Outline {
        Line,
        #[cfg(feature = "circles")]
        Circle,
        #[cfg(feature = "squares")]
        Square,
    }
}
pub use flat::*;

#[cfg_attr(feature = "ffi", derive(uniffi::Object))]
pub struct Canvas;

#[cfg_attr(feature = "ffi", uniffi::export)]
impl Canvas {
    #[cfg_attr(feature = "ffi", uniffi::constructor)]
    pub fn new() -> Self { Canvas }
}

#[cfg_attr(feature = "ffi", uniffi::export(with_foreign))]
pub trait Brush: Send + Sync {
    fn width(&self) -> u8;
}

pub type Path = Vec<Point>;

// @begin 29+
use plain::Uuid;
uniffi::custom_type!(Uuid, u64, { remote, lower: |id| id.0, try_lift: |value| Ok(Uuid(value)) });
// @end
