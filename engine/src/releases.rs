//! Each release's entry points. The types differ by release, so macros share what is alike.

use crate::job::{Job, Mode, Target};
use anyhow::{bail, Result};
use camino::Utf8PathBuf;

/// Formatting starts other programs, which WASI cannot.
const FORMAT: bool = false;

/// Tells the generator where the staged crates are, in place of `cargo metadata`.
struct StagedCrates(Job);

macro_rules! config_supplier {
    ($release:ident, $toml:ident, { $($more:tt)* }) => {
        impl $release::BindgenCrateConfigSupplier for StagedCrates {
            fn get_toml(&self, name: &str) -> Result<Option<$toml::value::Table>> {
                let text = self.0.config_text(name)?;
                Ok(text.map(|text| $toml::from_str(&text)).transpose()?)
            }
            fn get_udl(&self, name: &str, stem: &str) -> Result<String> {
                Ok(std::fs::read_to_string(self.0.udl_path(name, stem))?)
            }
            $($more)*
        }
    };
}

config_supplier!(v28, toml05, {});
config_supplier!(v29, toml05, {});
config_supplier!(v30, toml09, {
    fn get_toml_path(&self, name: &str) -> Option<Utf8PathBuf> {
        self.0.config_path(name)
    }
});

impl v31::BindgenPathsLayer for StagedCrates {
    fn get_config(&self, name: &str) -> Result<Option<toml09::value::Table>> {
        let text = self.0.config_text(name)?;
        Ok(text.map(|text| toml09::from_str(&text)).transpose()?)
    }
    fn get_udl_path(&self, name: &str, stem: &str) -> Option<Utf8PathBuf> {
        Some(self.0.udl_path(name, stem))
    }
}

macro_rules! crate_roots {
    ($($release:ident),*) => {$(
        impl $release::BindgenPathsLayer for StagedCrates {
            fn get_crate_root(&self, name: &str) -> Option<Utf8PathBuf> {
                Some(self.0.crate_root(name))
            }
        }
    )*};
}

crate_roots!(v32, v33);

macro_rules! scaffolding {
    ($release:ident, $job:ident) => {
        $release::generate_component_scaffolding(&$job.main_udl(), Some(&$job.out_dir()), FORMAT)
    };
}

/// Up to 0.30, each language is a `BindingGenerator`.
macro_rules! with_generator {
    ($release:ident, $job:ident, $generator:ident) => {{
        let generator = $release::bindings::$generator;
        let out = $job.out_dir();
        if $job.reads_library() {
            $release::library_mode::generate_bindings(
                &$job.library_path(),
                $job.crate_filter(),
                &generator,
                &StagedCrates($job.clone()),
                None,
                &out,
                FORMAT,
            )
            .map(drop)
        } else {
            let udl = $job.main_udl();
            $release::generate_bindings(&udl, None, generator, Some(&out), None, None, FORMAT)
        }
    }};
}

macro_rules! by_generator {
    ($release:ident, $job:ident, $python:expr) => {
        match $job.target {
            Target::Kotlin => with_generator!($release, $job, KotlinBindingGenerator),
            Target::Swift => with_generator!($release, $job, SwiftBindingGenerator),
            Target::Ruby => with_generator!($release, $job, RubyBindingGenerator),
            Target::Python => $python,
            Target::Scaffolding => scaffolding!($release, $job),
        }
    };
}

/// From 0.31, one function takes the language as an option.
macro_rules! by_options {
    ($release:ident, $job:ident) => {{
        use $release::bindings::{generate_with_bindgen_paths, GenerateOptions, TargetLanguage};
        let language = match $job.target {
            Target::Kotlin => TargetLanguage::Kotlin,
            Target::Swift => TargetLanguage::Swift,
            Target::Python => TargetLanguage::Python,
            Target::Ruby => TargetLanguage::Ruby,
            Target::Scaffolding => return scaffolding!($release, $job),
        };
        let mut paths = $release::BindgenPaths::default();
        paths.add_layer(StagedCrates($job.clone()));
        let options = GenerateOptions {
            languages: vec![language],
            source: match $job.reads_library() {
                true => $job.library_path(),
                false => $job.main_udl(),
            },
            crate_filter: $job.crate_filter(),
            out_dir: $job.out_dir(),
            format: FORMAT,
            ..Default::default()
        };
        generate_with_bindgen_paths(options, paths)
    }};
}

fn python_pipeline_v30(job: &Job) -> Result<()> {
    use v30::pipeline::initial::Root;
    let crates = StagedCrates(job.clone());
    let root = match job.reads_library() {
        true => Root::from_library(crates, &job.library_path(), None)?,
        false => Root::from_udl(crates, &job.main_udl(), None)?,
    };
    v30::bindings::python::run_pipeline(root, &job.out_dir())
}

pub fn generate(job: &Job) -> Result<()> {
    if job.mode == Mode::LibraryOnly {
        return crate::library::export(job);
    }
    if job.reads_library() {
        crate::library::write(job)?;
    }
    match job.minor {
        28 => by_generator!(v28, job, with_generator!(v28, job, PythonBindingGenerator)),
        29 => by_generator!(v29, job, with_generator!(v29, job, PythonBindingGenerator)),
        30 => by_generator!(v30, job, python_pipeline_v30(job)),
        31 => by_options!(v31, job),
        32 => by_options!(v32, job),
        33 => by_options!(v33, job),
        other => bail!("UniFFI 0.{other} is not built in"),
    }
}
