/** The files of a new crate that builds. The extension bundles this, so it imports little. */
import { isRustName } from '../base/casing';
import { isKeyword } from '../rust/identifiers';
import { wordSet } from '../rust/words';
import { minorOf, type Version } from '../uniffi/versions';

/** Cargo refuses these as names, or the crate would hide one that it needs. */
const RESERVED_NAMES = wordSet(
  'alloc build core deps examples incremental proc_macro std test uniffi',
);

export const libraryName = (name: string): string => name.replaceAll('-', '_');

function isReserved(library: string): boolean {
  if (!isRustName(library) || isKeyword(library)) return true;
  return RESERVED_NAMES.has(library) || library.startsWith('uniffi_bindgen');
}

/** Why this cannot be the name of a package, a library and a namespace, if so. */
export function projectNameFault(name: string): string | undefined {
  if (!/^[A-Za-z][\w-]{0,63}$/.test(name)) {
    return 'A name starts with a letter, and has up to 64 letters, digits, `_` and `-`.';
  }
  if (isReserved(libraryName(name))) return `Rust or UniFFI already uses the name \`${name}\`.`;
  return undefined;
}

const cargoToml = (name: string, requirement: string): string => `[package]
name = "${name}"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["lib", "cdylib", "staticlib"]

[dependencies]
uniffi = { version = "${requirement}", features = ["cli"] }

[build-dependencies]
uniffi = { version = "${requirement}", features = ["build"] }
`;

const udlFile = (library: string): string => `namespace ${library} {
    /// Says hello to someone.
    string greet(string name);
};

/// Counts up from zero.
interface Counter {
    constructor();

    /// Adds one, and returns the new count.
    u64 increment();
};
`;

const libRs = (library: string): string => `use std::sync::atomic::{AtomicU64, Ordering};

/// Says hello to someone.
pub fn greet(name: String) -> String {
    format!("Hello, {name}!")
}

/// Counts up from zero.
#[derive(Default)]
pub struct Counter {
    // Foreign code shares an object between threads, so methods take \`&self\`.
    count: AtomicU64,
}

impl Counter {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one, and returns the new count.
    pub fn increment(&self) -> u64 {
        self.count.fetch_add(1, Ordering::Relaxed) + 1
    }
}

uniffi::include_scaffolding!("${library}");
`;

const buildRs = (udlPath: string): string => `fn main() {
    uniffi::generate_scaffolding("${udlPath}").unwrap();
}
`;

const BINDGEN_RS = `fn main() {
    uniffi::uniffi_bindgen_main()
}
`;

export interface NewProject {
  /** By path from the crate's root. */
  readonly files: Readonly<Record<string, string>>;
  readonly udlPath: string;
}

export function newProject(name: string, version: Version): NewProject {
  const library = libraryName(name);
  const udlPath = `src/${library}.udl`;
  const files = {
    'Cargo.toml': cargoToml(name, `0.${minorOf(version)}`),
    'build.rs': buildRs(udlPath),
    [udlPath]: udlFile(library),
    'src/lib.rs': libRs(library),
    'src/bin/uniffi-bindgen.rs': BINDGEN_RS,
  };
  return { files, udlPath };
}
