//! Runs one release of UniFFI's generator on crates staged under one folder.
//!
//! `udl-engine MINOR TARGET ROOT MODE CRATE STEM`
//!
//! Each crate is `ROOT/crates/NAME`, with its uniffi.toml and `src/*.udl` if it has them. CRATE is
//! the main one, and STEM names its UDL file. Every MODE but `udl` reads `ROOT/metadata`, which
//! holds the buffers of the stand-in library. Files are written under `ROOT/out`.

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
