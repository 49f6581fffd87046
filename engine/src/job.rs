//! What the caller asked for, and where its files are.

use anyhow::{bail, Result};
use camino::Utf8PathBuf;

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Kotlin,
    Swift,
    Python,
    Ruby,
    Scaffolding,
}

#[derive(Clone)]
pub struct Crate {
    pub name: String,
    pub namespace: String,
    pub udl_stem: String,
}

#[derive(Clone)]
pub struct Job {
    pub minor: u32,
    pub target: Target,
    pub library_mode: bool,
    /// Hand back the library itself, for a generator that is installed apart.
    pub library_only: bool,
    /// Never empty; the first is the crate to generate for.
    pub crates: Vec<Crate>,
    root: Utf8PathBuf,
}

impl Job {
    pub fn from_arguments(arguments: &[String]) -> Result<Self> {
        let [minor, target, root, mode, crates @ ..] = arguments else {
            bail!("usage: udl-engine MINOR TARGET ROOT MODE (CRATE NAMESPACE STEM)...");
        };
        if crates.is_empty() || crates.len() % 3 != 0 {
            bail!("each crate needs a name, a namespace and a UDL file stem");
        }
        Ok(Self {
            minor: minor.parse()?,
            target: match target.as_str() {
                "kotlin" => Target::Kotlin,
                "swift" => Target::Swift,
                "python" => Target::Python,
                "ruby" => Target::Ruby,
                "scaffolding" => Target::Scaffolding,
                other => bail!("unknown target {other}"),
            },
            library_mode: match mode.as_str() {
                "udl" => false,
                "library" | "library-only" => true,
                other => bail!("unknown mode {other}"),
            },
            library_only: mode == "library-only",
            crates: crates
                .chunks(3)
                .map(|words| Crate {
                    name: words[0].clone(),
                    namespace: words[1].clone(),
                    udl_stem: words[2].clone(),
                })
                .collect(),
            root: root.into(),
        })
    }

    pub fn main_crate(&self) -> &Crate {
        &self.crates[0]
    }

    pub fn out_dir(&self) -> Utf8PathBuf {
        self.root.join("out")
    }

    pub fn library_path(&self) -> Utf8PathBuf {
        self.root.join(format!("lib{}.so", self.main_crate().name))
    }

    pub fn crate_root(&self, name: &str) -> Utf8PathBuf {
        self.root.join("crates").join(name)
    }

    pub fn udl_path(&self, crate_name: &str, stem: &str) -> Utf8PathBuf {
        self.crate_root(crate_name).join(format!("src/{stem}.udl"))
    }

    pub fn main_udl(&self) -> Utf8PathBuf {
        self.udl_path(&self.main_crate().name, &self.main_crate().udl_stem)
    }

    pub fn config_path(&self, crate_name: &str) -> Option<Utf8PathBuf> {
        Some(self.crate_root(crate_name).join("uniffi.toml")).filter(|path| path.is_file())
    }

    pub fn config_text(&self, crate_name: &str) -> Result<Option<String>> {
        let path = self.config_path(crate_name);
        Ok(path.map(std::fs::read_to_string).transpose()?)
    }
}
