/**
 * Sound workspaces to plant faults in. A line that ends in `// @29+` or `// @-28` holds for those
 * releases alone, as in the fixtures of the exports.
 */
import { textForRelease } from '../../exports/fixtures';
import { releaseOf } from '../../support/real-crates';

const BUILD_SCRIPT = stem => `fn main() {
    uniffi::generate_scaffolding("src/${stem}.udl").unwrap();
}
`;

/** One crate that declares all in UDL, with its Rust in modules. */
const library = {
  'Cargo.toml': `[package]
name = "lending"
version = "0.1.0"
edition = "2021"
resolver = "2"

[lib]
crate-type = ["lib", "cdylib"]

[dependencies]
uniffi = "@VERSION@"

[build-dependencies]
uniffi = { version = "@VERSION@", features = ["build"] }
`,
  'build.rs': BUILD_SCRIPT('library'),
  'src/library.udl': `namespace books {
    [Throws=LoanError]
    Book find(Isbn isbn);
    record<Genre, u32> count_by_genre();
    void rank(record<ShelfMark, f64> scores);
    void watch(Listener listener);
    Catalogue catalogue();
    void use_store(Store store);
    [Async]
    u32 restock();
};

[Custom]
typedef string Isbn;

dictionary Book {
    string title;
    Genre genre;
};

dictionary ShelfMark {
    u32 row;
};

enum Genre { "Novel", "Poetry" };

[Enum]
interface Status {
    Shelved();
    Lent(string reader);
};

[Error]
enum LoanError { "Missing", "Overdue" };

[Error]
interface StoreError {
    Broken(string reason);
};

interface Shelf {
    constructor();
    void add(Book book);
    Status status(string title);
};

[Traits=(Debug, Display, Eq, Hash)]
interface Reader {
    constructor(string name);
    string name();
};

[Trait]
interface Catalogue {
    u32 size();
};

[Trait, WithForeign]
interface Store {
    [Throws=StoreError]
    void save(Book book);
};

callback interface Listener {
    void returned(string title);
};
`,
  'src/lib.rs': `mod errors;
mod model;
mod objects;

use std::collections::HashMap;
use std::sync::Arc;

pub use errors::{LoanError, StoreError};
pub use model::*;
pub use objects::*;

uniffi::include_scaffolding!("library");

pub struct Isbn(String);

// @begin -28
impl UniffiCustomTypeConverter for Isbn {
    type Builtin = String;

    fn into_custom(text: Self::Builtin) -> uniffi::Result<Self> {
        Ok(Isbn(text))
    }

    fn from_custom(isbn: Self) -> Self::Builtin {
        isbn.0
    }
}
// @end
uniffi::custom_newtype!(Isbn, String); // @29+

pub fn find(_isbn: Isbn) -> Result<Book, LoanError> {
    Err(LoanError::Missing)
}

pub fn count_by_genre() -> HashMap<Genre, u32> {
    HashMap::new()
}

pub fn rank(_scores: HashMap<ShelfMark, f64>) {}

pub fn watch(_listener: Box<dyn Listener>) {}

pub fn catalogue() -> Arc<dyn Catalogue> {
    todo!()
}

pub fn use_store(_store: Arc<dyn Store>) {}

pub async fn restock() -> u32 {
    0
}
`,
  'src/model.rs': `pub struct Book {
    pub title: String,
    pub genre: Genre,
}

#[derive(PartialEq, Eq, Hash)]
pub struct ShelfMark {
    pub row: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Genre {
    Novel,
    Poetry,
}

pub enum Status {
    Shelved,
    Lent { reader: String },
}
`,
  'src/errors.rs': `use std::fmt;

#[derive(Debug)]
pub enum LoanError {
    Missing,
    Overdue,
}

impl fmt::Display for LoanError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("no loan")
    }
}

#[derive(Debug)]
pub enum StoreError {
    Broken { reason: String },
}

impl fmt::Display for StoreError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("no store")
    }
}
`,
  'src/objects.rs': `use crate::{Book, Status, StoreError};
use std::sync::Mutex;

pub struct Shelf {
    books: Mutex<Vec<Book>>,
}

impl Shelf {
    pub fn new() -> Self {
        todo!()
    }

    pub fn add(&self, _book: Book) {}

    pub fn status(&self, _title: String) -> Status {
        Status::Shelved
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Reader {
    name: String,
}

impl Reader {
    pub fn new(name: String) -> Self {
        Self { name }
    }

    pub fn name(&self) -> String {
        self.name.clone()
    }
}

impl std::fmt::Display for Reader {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.name)
    }
}

#[uniffi::trait_interface] // @30+
pub trait Catalogue: Send + Sync {
    fn size(&self) -> u32;
}

#[uniffi::trait_interface] // @30+
pub trait Store: Send + Sync {
    fn save(&self, book: Book) -> Result<(), StoreError>;
}

pub trait Listener: Send + Sync {
    fn returned(&self, title: String);
}
`,
};

/**
 * A workspace whose members inherit UniFFI. `atlas` mixes UDL with proc-macros, and takes types
 * from `geo`, which uses UniFFI, and from `tiles`, which does not.
 */
const workspace = {
  'Cargo.toml': `[workspace]
resolver = "2"
members = ["atlas", "geo", "tiles"]

[workspace.package]
edition = "2021"

[workspace.dependencies]
uniffi = "@VERSION@"
`,
  'tiles/Cargo.toml': `[package]
name = "tiles"
version = "0.1.0"
edition.workspace = true
`,
  'tiles/src/lib.rs': `#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    pub zoom: u8,
}

#[derive(Debug)]
pub struct Compass;

pub struct Code(pub String);
`,
  'geo/Cargo.toml': `[package]
name = "geo-base"
version = "0.1.0"
edition.workspace = true

[dependencies]
uniffi.workspace = true
`,
  'geo/src/lib.rs': `uniffi::setup_scaffolding!("geometry");

#[derive(uniffi::Record)]
pub struct Point {
    pub x: f64,
}

#[derive(uniffi::Object)]
pub struct Grid {
    cells: Vec<u8>,
}

#[uniffi::export]
impl Grid {
    pub fn count(&self) -> u32 {
        0
    }
}
`,
  'atlas/Cargo.toml': `[package]
name = "atlas"
version = "0.1.0"
edition.workspace = true

[lib]
crate-type = ["lib", "cdylib"]

[dependencies]
geo-base = { path = "../geo" }
tiles = { path = "../tiles" }
uniffi = { workspace = true }

[build-dependencies]
uniffi = { workspace = true, features = ["build"] }
`,
  'atlas/build.rs': BUILD_SCRIPT('atlas'),
  'atlas/src/atlas.udl': `namespace atlas {
    Point centre(Route route);
    Tile tile_of(Scale scale);
    Compass compass();
    void pin(Marker marker, Code code);
};

[External="geo_base"] // @29+
typedef record Point; // @29+
[ExternalExport="geo_base"] // @-28
typedef extern Point; // @-28

typedef record Route;

typedef interface Marker;

[Custom]
typedef string Code;

[Remote] // @29+
dictionary Tile {
    u8 zoom;
};

[Remote] // @29+
interface Compass {};

enum Scale { "City", "Country" };

dictionary Legend {
    string text;
};

interface Map {
    constructor();
    Legend legend();
};
`,
  'atlas/src/lib.rs': `use geo_base::Point;
use tiles::{Code, Compass, Tile};
use std::sync::Arc;

uniffi::include_scaffolding!("atlas");

// @begin -28
impl UniffiCustomTypeConverter for Code {
    type Builtin = String;

    fn into_custom(text: Self::Builtin) -> uniffi::Result<Self> {
        Ok(Code(text))
    }

    fn from_custom(code: Self) -> Self::Builtin {
        code.0
    }
}
// @end
// @begin 29+
uniffi::custom_type!(Code, String, {
    remote,
    try_lift: |text| Ok(Code(text)),
    lower: |code| code.0,
});
// @end

#[derive(uniffi::Record)]
pub struct Route {
    pub length: f64,
}

#[derive(uniffi::Object)]
pub struct Marker {
    label: String,
}

pub enum Scale {
    City,
    Country,
}

pub struct Legend {
    pub text: String,
}

pub struct Map;

impl Map {
    pub fn new() -> Self {
        Map
    }

    pub fn legend(&self) -> Legend {
        todo!()
    }
}

#[uniffi::export]
impl Map {
    pub fn width(&self) -> u32 {
        0
    }
}

#[uniffi::export]
pub fn version() -> u32 {
    1
}

pub fn centre(_route: Route) -> Point {
    todo!()
}

pub fn tile_of(_scale: Scale) -> Tile {
    todo!()
}

pub fn compass() -> Arc<Compass> {
    todo!()
}

pub fn pin(_marker: Arc<Marker>, _code: Code) {}
`,
};

const SOUND = { library, workspace };

export function soundFiles(name, version) {
  const entries = Object.entries(SOUND[name]);
  return Object.fromEntries(
    entries.map(([path, text]) => [path, textForRelease(text, releaseOf(version))]),
  );
}
