//! Runs one release of UniFFI's generator on crates staged under one folder.
//!
//! `udl-engine MINOR TARGET ROOT MODE CRATE NAMESPACE STEM [CRATE NAMESPACE STEM]...`
//!
//! Each crate is `ROOT/crates/CRATE`, with `src/STEM.udl`; the first is the one to generate for.
//! MODE is `udl`, `library`, or `library-only`, which writes the stand-in library and no bindings.
//! Files are written under `ROOT/out`.

mod job;
mod library;
#[cfg(feature = "realpath-shim")]
mod realpath;
mod releases;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match job::Job::from_arguments(&arguments).and_then(|job| releases::generate(&job)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            for cause in error.chain() {
                eprintln!("error: {cause}");
            }
            ExitCode::FAILURE
        }
    }
}
