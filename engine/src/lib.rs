//! What the commands in `releases/` share. Each runs one release of UniFFI's generator on crates
//! staged under one folder.
//!
//! `ENGINE TARGET ROOT MODE CRATE STEM`
//!
//! Each crate is `ROOT/crates/NAME`, with its uniffi.toml and `src/*.udl` if it has them. CRATE is
//! the main one, and STEM names its UDL file. Every MODE but `udl` reads `ROOT/metadata`, which
//! holds the buffers of the stand-in library. Files are written under `ROOT/out`.

mod job;
mod library;
#[cfg(feature = "realpath-shim")]
mod realpath;

use anyhow::Result;
use job::Mode;
pub use job::{Job, Target};
use std::process::ExitCode;

/// Formatting starts other programs, which WASI cannot.
pub const FORMAT: bool = false;

/// The generators make many small strings, and the C library's allocator is slow at that.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

// Clones share a target folder, and cargo goes by file times, so it could take another clone's
// build for this one's. It does notice when this variable, the hash of the sources, changes.
const _: Option<&str> = option_env!("UDL_ENGINE_KEY");

/// The body of a command, given its release's generator.
pub fn run(generate: fn(&Job) -> Result<()>) -> ExitCode {
    match run_job(generate) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            for cause in error.chain() {
                eprintln!("error: {cause}");
            }
            ExitCode::FAILURE
        }
    }
}

fn run_job(generate: fn(&Job) -> Result<()>) -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let job = Job::from_arguments(&arguments)?;
    if job.mode == Mode::LibraryOnly {
        return library::export(&job);
    }
    if job.reads_library() {
        library::write(&job)?;
    }
    generate(&job)
}
