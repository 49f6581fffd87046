//! UniFFI 0.30.

mod binding_generators;

use anyhow::Result;
use camino::Utf8PathBuf;
use std::process::ExitCode;
use udl_engine::Job;
use uniffi::pipeline::initial::Root;
use v30 as uniffi;

/// Tells the generator where the staged crates are, in place of `cargo metadata`.
struct StagedCrates(Job);

impl uniffi::BindgenCrateConfigSupplier for StagedCrates {
    fn get_toml(&self, name: &str) -> Result<Option<toml09::value::Table>> {
        self.0.config(name, |text| toml09::from_str(text))
    }

    fn get_toml_path(&self, name: &str) -> Option<Utf8PathBuf> {
        self.0.config_path(name)
    }

    fn get_udl(&self, name: &str, stem: &str) -> Result<String> {
        self.0.udl_text(name, stem)
    }
}

/// In this release, Python alone has moved to the pipeline.
fn generate_python(job: &Job) -> Result<()> {
    let crates = StagedCrates(job.clone());
    let root = match job.reads_library() {
        true => Root::from_library(crates, &job.library_path(), None)?,
        false => Root::from_udl(crates, &job.main_udl(), None)?,
    };
    uniffi::bindings::python::run_pipeline(root, &job.out_dir())
}

fn main() -> ExitCode {
    udl_engine::run(binding_generators::generate)
}
