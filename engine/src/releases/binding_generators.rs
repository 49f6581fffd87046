//! Up to 0.30, a language is a `BindingGenerator`.

use crate::{uniffi, StagedCrates};
use anyhow::Result;
use udl_engine::{Job, Target, FORMAT};
use uniffi::bindings::{KotlinBindingGenerator, RubyBindingGenerator, SwiftBindingGenerator};

pub fn generate(job: &Job) -> Result<()> {
    match job.target {
        Target::Kotlin => generate_with(KotlinBindingGenerator, job),
        Target::Swift => generate_with(SwiftBindingGenerator, job),
        Target::Ruby => generate_with(RubyBindingGenerator, job),
        Target::Python => crate::generate_python(job),
        Target::Scaffolding => {
            uniffi::generate_component_scaffolding(&job.main_udl(), Some(&job.out_dir()), FORMAT)
        }
    }
}

pub fn generate_with(generator: impl uniffi::BindingGenerator, job: &Job) -> Result<()> {
    let out = job.out_dir();
    if !job.reads_library() {
        let udl = job.main_udl();
        return uniffi::generate_bindings(&udl, None, generator, Some(&out), None, None, FORMAT);
    }
    uniffi::library_mode::generate_bindings(
        &job.library_path(),
        job.crate_filter(),
        &generator,
        &StagedCrates(job.clone()),
        None,
        &out,
        FORMAT,
    )?;
    Ok(())
}
