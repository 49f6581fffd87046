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

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Generate from the main crate's UDL file alone.
    Udl,
    /// Generate the main crate's bindings from the stand-in library.
    MainCrate,
    /// Generate every crate's bindings from it.
    AllCrates,
    /// Hand back the library itself, for a generator that is installed apart.
    LibraryOnly,
}

#[derive(Clone)]
pub struct Job {
    pub target: Target,
    pub mode: Mode,
    /// The library is named after this crate.
    main_crate: String,
    udl_stem: String,
    root: Utf8PathBuf,
}

impl Job {
    pub fn from_arguments(arguments: &[String]) -> Result<Self> {
        let [target, root, mode, main_crate, udl_stem] = arguments else {
            bail!("usage: ENGINE TARGET ROOT MODE CRATE STEM");
        };
        Ok(Self {
            target: match target.as_str() {
                "kotlin" => Target::Kotlin,
                "swift" => Target::Swift,
                "python" => Target::Python,
                "ruby" => Target::Ruby,
                "scaffolding" => Target::Scaffolding,
                other => bail!("unknown target {other}"),
            },
            mode: match mode.as_str() {
                "udl" => Mode::Udl,
                "main-crate" => Mode::MainCrate,
                "all-crates" => Mode::AllCrates,
                "library-only" => Mode::LibraryOnly,
                other => bail!("unknown mode {other}"),
            },
            main_crate: main_crate.clone(),
            udl_stem: udl_stem.clone(),
            root: root.into(),
        })
    }

    pub fn reads_library(&self) -> bool {
        self.mode != Mode::Udl
    }

    /// The value of UniFFI's `--crate`.
    pub fn crate_filter(&self) -> Option<String> {
        (self.mode == Mode::MainCrate).then(|| self.main_crate.clone())
    }

    pub fn metadata_path(&self) -> Utf8PathBuf {
        self.root.join("metadata")
    }

    pub fn out_dir(&self) -> Utf8PathBuf {
        self.root.join("out")
    }

    pub fn library_path(&self) -> Utf8PathBuf {
        self.root.join(format!("lib{}.so", self.main_crate))
    }

    pub fn crate_root(&self, name: &str) -> Utf8PathBuf {
        self.root.join("crates").join(name)
    }

    pub fn udl_path(&self, crate_name: &str, stem: &str) -> Utf8PathBuf {
        self.crate_root(crate_name).join(format!("src/{stem}.udl"))
    }

    pub fn main_udl(&self) -> Utf8PathBuf {
        self.udl_path(&self.main_crate, &self.udl_stem)
    }

    pub fn config_path(&self, crate_name: &str) -> Option<Utf8PathBuf> {
        Some(self.crate_root(crate_name).join("uniffi.toml")).filter(|path| path.is_file())
    }

    pub fn udl_text(&self, crate_name: &str, stem: &str) -> Result<String> {
        Ok(std::fs::read_to_string(self.udl_path(crate_name, stem))?)
    }

    /// Each release names its own major of toml, so the caller brings the parser.
    pub fn config<Table, ParseError>(
        &self,
        crate_name: &str,
        parse: fn(&str) -> Result<Table, ParseError>,
    ) -> Result<Option<Table>>
    where
        anyhow::Error: From<ParseError>,
    {
        let Some(path) = self.config_path(crate_name) else {
            return Ok(None);
        };
        let text = std::fs::read_to_string(path)?;
        Ok(Some(parse(&text)?))
    }
}
