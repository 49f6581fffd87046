//! UniFFI 0.31.

mod generate_options;

use anyhow::Result;
use camino::Utf8PathBuf;
use std::process::ExitCode;
use udl_engine::Job;
use v31 as uniffi;

/// Tells the generator where the staged crates are, in place of `cargo metadata`.
struct StagedCrates(Job);

impl uniffi::BindgenPathsLayer for StagedCrates {
    fn get_config(&self, name: &str) -> Result<Option<toml09::value::Table>> {
        self.0.config(name, |text| toml09::from_str(text))
    }

    fn get_udl_path(&self, name: &str, stem: &str) -> Option<Utf8PathBuf> {
        Some(self.0.udl_path(name, stem))
    }
}

fn main() -> ExitCode {
    udl_engine::run(generate_options::generate)
}
