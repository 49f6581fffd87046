//! UniFFI 0.28.

mod binding_generators;

use anyhow::Result;
use std::process::ExitCode;
use udl_engine::Job;
use v28 as uniffi;

/// Tells the generator where the staged crates are, in place of `cargo metadata`.
struct StagedCrates(Job);

impl uniffi::BindgenCrateConfigSupplier for StagedCrates {
    fn get_toml(&self, name: &str) -> Result<Option<toml05::value::Table>> {
        self.0.config(name, |text| toml05::from_str(text))
    }

    fn get_udl(&self, name: &str, stem: &str) -> Result<String> {
        self.0.udl_text(name, stem)
    }
}

fn generate_python(job: &Job) -> Result<()> {
    binding_generators::generate_with(uniffi::bindings::PythonBindingGenerator, job)
}

fn main() -> ExitCode {
    udl_engine::run(binding_generators::generate)
}
