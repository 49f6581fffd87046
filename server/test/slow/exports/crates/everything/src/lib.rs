#![allow(warnings)]

uniffi::setup_scaffolding!("all_of_it");

#[macro_use]
mod macros;

mod conditions;
mod customs;
mod data;
mod defaults;
mod docs;
mod expanded;
mod names;
mod objects;
mod renamed;
mod traits;

#[path = "elsewhere/moved.rs"]
mod r#final;

// Neither is a keyword in this edition.
mod gen {
    pub mod r#plainly {
        #[uniffi::export]
        fn in_odd_modules() {}
    }
}

include!("elsewhere/included.rs");
