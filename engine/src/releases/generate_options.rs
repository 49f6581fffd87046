//! From 0.31, one function takes the language as an option.

use crate::{uniffi, StagedCrates};
use anyhow::Result;
use udl_engine::{Job, Target, FORMAT};
use uniffi::bindings::{generate_with_bindgen_paths, GenerateOptions, TargetLanguage};

pub fn generate(job: &Job) -> Result<()> {
    match job.target {
        Target::Kotlin => generate_language(TargetLanguage::Kotlin, job),
        Target::Swift => generate_language(TargetLanguage::Swift, job),
        Target::Python => generate_language(TargetLanguage::Python, job),
        Target::Ruby => generate_language(TargetLanguage::Ruby, job),
        Target::Scaffolding => {
            uniffi::generate_component_scaffolding(&job.main_udl(), Some(&job.out_dir()), FORMAT)
        }
    }
}

fn generate_language(language: TargetLanguage, job: &Job) -> Result<()> {
    let mut paths = uniffi::BindgenPaths::default();
    paths.add_layer(StagedCrates(job.clone()));
    let options = GenerateOptions {
        languages: vec![language],
        source: match job.reads_library() {
            true => job.library_path(),
            false => job.main_udl(),
        },
        crate_filter: job.crate_filter(),
        out_dir: job.out_dir(),
        format: FORMAT,
        ..Default::default()
    };
    generate_with_bindgen_paths(options, paths)
}
