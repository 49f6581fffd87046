// The common layout: private modules, re-exported from the root.
uniffi::setup_scaffolding!();

mod a_side;
mod z_side;
pub use a_side::{zoom, Level};
pub use z_side::{aim, Point};
