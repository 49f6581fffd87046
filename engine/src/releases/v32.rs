//! UniFFI 0.32.

mod generate_options;

use camino::Utf8PathBuf;
use std::process::ExitCode;
use udl_engine::Job;
use v32 as uniffi;

/// Tells the generator where the staged crates are, in place of `cargo metadata`.
struct StagedCrates(Job);

impl uniffi::BindgenPathsLayer for StagedCrates {
    fn get_crate_root(&self, name: &str) -> Option<Utf8PathBuf> {
        Some(self.0.crate_root(name))
    }
}

fn main() -> ExitCode {
    udl_engine::run(generate_options::generate)
}
