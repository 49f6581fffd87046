/**
 * Changes to the sound crates, of the kinds that users make. None says whether it builds: cargo
 * decides, on each release. Many are harmless twins of a fault, and must get no error.
 *
 * `items` names the UDL items that are at fault, should rustc fail in the generated code.
 */
const LIB = 'src/lib.rs';
const UDL = 'src/library.udl';
const MODEL = 'src/model.rs';
const ERRORS = 'src/errors.rs';
const OBJECTS = 'src/objects.rs';
const ATLAS = 'atlas/src/lib.rs';
const ATLAS_UDL = 'atlas/src/atlas.udl';
const INCLUDE = 'uniffi::include_scaffolding!("library");\n';
const BUILD_DEPENDENCY = 'uniffi = { version = "@VERSION@", features = ["build"] }';

/** Each step changes the files in place. It gives false if the release has no such text. */
const swap = (path, before, after) => files => {
  const changed = files[path].replace(before, () => after);
  if (changed === files[path]) return false;
  files[path] = changed;
};
const append = (path, text) => files => {
  files[path] = `${files[path] ?? ''}\n${text}\n`;
};
const prepend = (path, text) => files => {
  files[path] = `${text}\n${files[path]}`;
};
const remove = path => files => {
  delete files[path];
};
const move = (from, to) => files => {
  files[to] = files[from];
  delete files[from];
};

const faultsIn = (crate, kind, table) =>
  Object.entries(table).map(([name, [items, ...steps]]) => ({ crate, kind, name, items, steps }));

const moveUdl = to => [move(UDL, to), swap('build.rs', UDL, to)];
const includeInModule = [
  swap(LIB, INCLUDE, 'mod ffi;\n'),
  append('src/ffi.rs', `use crate::*;\nuse std::sync::Arc;\n\n${INCLUDE}`),
];

const wiring = [
  ...faultsIn('library', 'wiring', {
    'no build.rs': [[], remove('build.rs')],
    'build.rs generates nothing': [[], swap('build.rs', /uniffi::.*/, '')],
    'the call is commented out': [[], swap('build.rs', 'uniffi::', '// uniffi::')],
    'build.rs lies in src': [[], move('build.rs', 'src/build.rs')],
    'build = false': [[], swap('Cargo.toml', 'edition', 'build = false\nedition')],
    'the build script has another name': [
      [],
      move('build.rs', 'generate.rs'),
      swap('Cargo.toml', 'edition', 'build = "generate.rs"\nedition'),
    ],
    'the path lacks src': [[], swap('build.rs', 'src/', '')],
    'the path is misspelt': [[], swap('build.rs', 'library.udl', 'libary.udl')],
    'the path starts with ./': [[], swap('build.rs', 'src/', './src/')],
    'the UDL was renamed': [[], move(UDL, 'src/books.udl')],
    'the UDL is two folders down': [[], ...moveUdl('src/udl/library.udl')],
    'the UDL is beside Cargo.toml': [[], ...moveUdl('library.udl')],
    'the UDL is in a folder beside src': [[], ...moveUdl('udl/library.udl')],
    'the include names the namespace': [[], swap(LIB, '"library"', '"books"')],
    'the include names the package': [[], swap(LIB, '"library"', '"lending"')],
    'the include has the ending': [[], swap(LIB, '"library"', '"library.udl"')],
    'no include': [[], swap(LIB, INCLUDE, '')],
    'the include is there twice': [['books'], append(LIB, INCLUDE)],
    'the include is in a module': [['books'], ...includeInModule],
    'the include is in a module that the root re-exports': [
      [],
      ...includeInModule,
      append(LIB, 'pub use ffi::*;'),
    ],
    'setup_scaffolding! beside the include': [
      ['books'],
      append(LIB, 'uniffi::setup_scaffolding!();'),
    ],
    'no feature build': [[], swap('Cargo.toml', ', features = ["build"]', '')],
    'a misspelt feature': [[], swap('Cargo.toml', '"build"', '"biuld"')],
    'no build-dependency': [[], swap('Cargo.toml', BUILD_DEPENDENCY, '')],
    'a dev-dependency in its place': [
      [],
      swap('Cargo.toml', '[build-dependencies]', '[dev-dependencies]'),
    ],
    'no runtime dependency': [[], swap('Cargo.toml', 'uniffi = "@VERSION@"\n', '')],
    'a bindgen program without the feature cli': [
      [],
      append('src/bin/uniffi-bindgen.rs', 'fn main() {\n    uniffi::uniffi_bindgen_main()\n}'),
    ],
    'edition 2024': [['books'], swap('Cargo.toml', '2021', '2024')],
    'edition 2018': [['books'], swap('Cargo.toml', '2021', '2018')],
    'no edition': [['books'], swap('Cargo.toml', 'edition = "2021"\n', '')],
    'no cdylib': [[], swap('Cargo.toml', ', "cdylib"', '')],
    'a library name': [[], swap('Cargo.toml', '[lib]', '[lib]\nname = "loans"')],
    'a library name with a hyphen': [[], swap('Cargo.toml', '[lib]', '[lib]\nname = "my-loans"')],
    'the path has another case': [[], swap('build.rs', 'library.udl', 'Library.udl')],
    'the function is imported, and the path is wrong': [
      [],
      swap('build.rs', 'uniffi::generate_scaffolding("src/', 'generate_scaffolding("udl/'),
      prepend('build.rs', 'use uniffi::generate_scaffolding;'),
    ],
    'the path is a constant': [
      [],
      swap('build.rs', '"src/library.udl"', 'UDL'),
      prepend('build.rs', 'const UDL: &str = "src/library.udl";'),
    ],
    'the path is a wrong constant': [
      [],
      swap('build.rs', '"src/library.udl"', 'UDL'),
      prepend('build.rs', 'const UDL: &str = "src/books.udl";'),
    ],
    'the named build script is missing': [
      [],
      swap('Cargo.toml', 'edition', 'build = "generate.rs"\nedition'),
    ],
    'the runtime has the feature build, and the build-dependency has not': [
      [],
      swap('Cargo.toml', BUILD_DEPENDENCY, 'uniffi = "@VERSION@"'),
      append('Cargo.toml', '[features]\nlater = ["uniffi/cli"]'),
    ],
    'unsafe code is denied in Cargo.toml': [
      ['books'],
      append('Cargo.toml', '[lints.rust]\nunsafe_code = "deny"'),
    ],
    'unsafe code is forbidden': [['books'], prepend(LIB, '#![forbid(unsafe_code)]')],
  }),
  ...faultsIn('workspace', 'wiring', {
    'no setup_scaffolding!': [[], swap('geo/src/lib.rs', /uniffi::setup.*/, '')],
    'setup_scaffolding! twice': [[], append('geo/src/lib.rs', 'uniffi::setup_scaffolding!();')],
    'setup_scaffolding! in a module': [
      [],
      swap('geo/src/lib.rs', /uniffi::setup.*/, 'mod ffi {\n    uniffi::setup_scaffolding!();\n}'),
    ],
    'an inherited dependency without build': [
      [],
      swap('atlas/Cargo.toml', ', features = ["build"]', ''),
    ],
    'a path from the workspace': [[], swap('atlas/build.rs', 'src/', 'atlas/src/')],
    'an inherited edition 2024': [['atlas'], swap('Cargo.toml', '2021', '2024')],
  }),
];

const derive = (kind, head) => swap(ATLAS, head, `#[derive(uniffi::${kind})]\n${head}`);
const exported = head => swap(ATLAS, head, `#[uniffi::export]\n${head}`);
const underive = (kind, head) => swap(ATLAS, `#[derive(uniffi::${kind})]\n${head}`, head);

const bothWays = faultsIn('workspace', 'UDL against proc-macros', {
  'an enum both ways': [['Scale'], derive('Enum', 'pub enum Scale')],
  'a record both ways': [['Legend'], derive('Record', 'pub struct Legend')],
  'an object both ways': [['Map'], derive('Object', 'pub struct Map')],
  'a function both ways': [['compass'], exported('pub fn compass')],
  'a method both ways': [
    ['Map'],
    swap(ATLAS_UDL, 'Legend legend();', 'Legend legend();\n    u32 width();'),
  ],
  'an exported function declared too': [
    ['version'],
    swap(ATLAS_UDL, 'Compass compass();', 'Compass compass();\n    u32 version();'),
  ],
  'a constructor both ways': [
    ['Map'],
    swap(
      ATLAS,
      'impl Map {\n    pub fn new',
      '#[uniffi::export]\nimpl Map {\n    #[uniffi::constructor]\n    pub fn new',
    ),
    swap(ATLAS, '    pub fn legend', '}\n\nimpl Map {\n    pub fn legend'),
  ],
  'an imported derive on a UDL type': [
    ['Legend'],
    swap(
      ATLAS,
      'pub struct Legend',
      'use uniffi::Record;\n\n#[derive(Clone, Record)]\npub struct Legend',
    ),
  ],
  'a derived record holds a type that nothing exports': [
    ['Route', 'centre'],
    swap(ATLAS, 'pub length: f64,', 'pub length: f64,\n    pub stops: Vec<Stop>,'),
    append(ATLAS, 'pub struct Stop {\n    pub minute: u8,\n}'),
  ],
  'a derived record holds a usize': [
    ['Route', 'centre'],
    swap(ATLAS, 'pub length: f64', 'pub length: usize'),
  ],
  'a derive that the build switches off': [
    [],
    swap(ATLAS, 'pub enum Scale', '#[cfg_attr(test, derive(uniffi::Enum))]\npub enum Scale'),
  ],
  'a record typedef with no derive': [['Route', 'centre'], underive('Record', 'pub struct Route')],
  'an object typedef with no derive': [['Marker', 'pin'], underive('Object', 'pub struct Marker')],
  'a record typedef for an object': [
    ['Marker', 'pin'],
    swap(ATLAS_UDL, 'typedef interface Marker', 'typedef record Marker'),
  ],
  'an object typedef for a record': [
    ['Route', 'centre'],
    swap(ATLAS_UDL, 'typedef record Route', 'typedef interface Route'),
  ],
  'an export that returns a UDL type': [
    [],
    append(ATLAS, '#[uniffi::export]\npub fn key() -> Legend {\n    todo!()\n}'),
  ],
  'an export that returns a type that nothing exports': [
    [],
    append(ATLAS, 'pub struct Key;\n\n#[uniffi::export]\npub fn key() -> Key {\n    Key\n}'),
  ],
});

const otherCrates = faultsIn('workspace', 'other crates', {
  'External names the namespace': [['Point'], swap(ATLAS_UDL, 'geo_base', 'geometry')],
  'External names the package': [['Point'], swap(ATLAS_UDL, 'geo_base', 'geo-base')],
  'External names no dependency': [['Point'], swap(ATLAS_UDL, 'geo_base', 'shapes')],
  'the other crate does not export the type': [
    ['Point', 'centre'],
    swap('geo/src/lib.rs', '#[derive(uniffi::Record)]\n', ''),
  ],
  'a record without Remote': [['Tile'], swap(ATLAS_UDL, '[Remote]\ndictionary', 'dictionary')],
  'an object without Remote': [['Compass'], swap(ATLAS_UDL, '[Remote]\ninterface', 'interface')],
  'Remote with Traits': [
    ['Compass'],
    swap(ATLAS_UDL, '[Remote]\ninterface', '[Remote, Traits=(Debug)]\ninterface'),
  ],
  'Remote on a local type': [
    ['Legend'],
    swap(ATLAS_UDL, 'dictionary Legend', '[Remote]\ndictionary Legend'),
  ],
  'Remote on a type that its crate exports': [
    ['Point'],
    swap(ATLAS_UDL, /\[External.*\n.*/, '[Remote]\ndictionary Point {\n    f64 x;\n};'),
  ],
  'the other crate is no dependency': [
    ['Point'],
    swap('atlas/Cargo.toml', 'geo-base = { path = "../geo" }\n', ''),
  ],
  'a remote record has another field': [
    ['Tile'],
    swap('tiles/src/lib.rs', 'pub zoom: u8,', 'pub zoom: u8,\n    pub row: u32,'),
  ],
  'a remote record has a private field': [['Tile'], swap('tiles/src/lib.rs', 'pub zoom', 'zoom')],
  "the other crate's record became an object": [
    ['Point', 'centre'],
    swap('geo/src/lib.rs', 'uniffi::Record', 'uniffi::Object'),
  ],
  'custom_type! without remote': [['Code'], swap(ATLAS, '    remote,\n', '')],
  'custom_newtype! on a remote type': [
    ['Code'],
    swap(ATLAS, /uniffi::custom_type![^]*?\}\);/, 'uniffi::custom_newtype!(Code, String);'),
  ],
});

const shelfField = (type, more = '') => [
  ['Shelf'],
  swap(OBJECTS, 'pub struct Shelf {', `pub struct Shelf {\n    extra: ${type},`),
  append(OBJECTS, more),
];
const dropFor = name => `impl Drop for ${name} {\n    fn drop(&mut self) {}\n}`;
const withoutDisplay = (path, name) =>
  swap(path, new RegExp(`impl [\\w:]*Display for ${name} \\{[^]*?\\n\\}`), '');
const readerDerives = list => [['Reader'], swap(OBJECTS, 'Debug, PartialEq, Eq, Hash', list)];
const supertraits = (name, bounds, users = []) => [
  [name, ...users],
  swap(OBJECTS, `${name}: Send + Sync`, name + bounds),
];

const bounds = [
  ...faultsIn('library', 'bounds', {
    'a RefCell': shelfField('std::cell::RefCell<u32>'),
    'an imported Cell': shelfField('Cell<bool>', 'use std::cell::Cell;'),
    'an Rc': shelfField('std::rc::Rc<String>'),
    'an Rc in a Mutex': shelfField('Mutex<std::rc::Rc<String>>'),
    'a RefCell in a Mutex': shelfField('Mutex<std::cell::RefCell<u32>>'),
    'a RefCell in an RwLock': shelfField('std::sync::RwLock<std::cell::RefCell<u32>>'),
    'a RefCell in an Arc': shelfField('Option<std::sync::Arc<std::cell::RefCell<u32>>>'),
    'a raw pointer': shelfField('*mut u8'),
    'a raw pointer that is vouched for': shelfField(
      '*mut u8',
      'unsafe impl Send for Shelf {}\nunsafe impl Sync for Shelf {}',
    ),
    'a raw pointer that is only Send': shelfField('*mut u8', 'unsafe impl Send for Shelf {}'),
    'a receiver': shelfField('std::sync::mpsc::Receiver<u8>'),
    'a sender': shelfField('std::sync::mpsc::Sender<u8>'),
    'a closure': shelfField('Box<dyn Fn(u32) -> u32>'),
    'a closure with bounds': shelfField('Box<dyn Fn(u32) -> u32 + Send + Sync>'),
    'a trait object with supertraits': shelfField('Vec<Box<dyn Listener>>'),
    'a Cell in another struct': shelfField(
      'Vec<Counter>',
      'struct Counter {\n    hits: std::cell::Cell<u32>,\n}',
    ),
    'an Rc behind an alias': shelfField('Shared<u8>', 'type Shared<T> = std::rc::Rc<T>;'),
    'an Rc in a variant': shelfField(
      'Slot',
      'enum Slot {\n    Empty,\n    Full(std::rc::Rc<u8>),\n}',
    ),
    'a type of our own named Cell': shelfField('Cell<u8>', 'struct Cell<T>(T);'),
    'a NonNull': shelfField('Option<std::ptr::NonNull<u8>>'),
    'a OnceCell': shelfField('std::cell::OnceCell<String>'),
    'a OnceLock': shelfField('std::sync::OnceLock<String>'),
    'a weak Rc in a map': shelfField('std::collections::HashMap<u8, std::rc::Weak<u8>>'),
    'a Cell in an array in a tuple': shelfField('(u8, [std::cell::Cell<u8>; 2])'),
    'a marker of a raw pointer': shelfField('std::marker::PhantomData<*const ()>'),
    'a function pointer that takes an Rc': shelfField('fn(std::rc::Rc<u8>)'),
    'a guard': shelfField("Option<std::sync::MutexGuard<'static, u8>>"),
    'a boxed error': shelfField('Mutex<Option<Box<dyn std::error::Error>>>'),
    'a closure that is only Send': shelfField('Box<dyn FnMut() + Send>'),
    'a closure that is only Send, in a Mutex': shelfField('Mutex<Box<dyn FnMut() + Send>>'),
    'an Rc in a generic struct': shelfField('Pair<std::rc::Rc<u8>>', 'struct Pair<T>(T, T);'),
    'an Rc that is imported as Arc': shelfField('Arc<u8>', 'use std::rc::Rc as Arc;'),
    'a flat error that holds an Rc': [
      ['LoanError', 'find'],
      swap(ERRORS, 'Overdue,', 'Overdue(std::rc::Rc<u8>),'),
    ],
    'Display only for a reference': [
      ['LoanError', 'find'],
      swap(ERRORS, 'for LoanError', 'for &LoanError'),
    ],
    'Display only in tests': [
      ['LoanError', 'find'],
      swap(ERRORS, 'impl fmt::Display for Loan', '#[cfg(test)]\nimpl fmt::Display for Loan'),
    ],
    'a RefCell only in tests': [
      [],
      swap(OBJECTS, 'Shelf {', 'Shelf {\n    #[cfg(test)]\n    calls: std::cell::RefCell<u32>,'),
    ],
    'a trait without Send and Sync': supertraits('Catalogue', '', ['catalogue']),
    'a trait without Sync': supertraits('Catalogue', ': Send', ['catalogue']),
    'a foreign trait without Send and Sync': supertraits('Store', '', ['use_store']),
    'a callback without Send and Sync': supertraits('Listener', '', ['watch']),
    'a trait whose supertrait has the bounds': [
      ...supertraits('Catalogue', ': Shared'),
      append(OBJECTS, 'pub trait Shared: Send + Sync {}'),
    ],
    'a callback boxed with Send': [
      ['watch'],
      swap(LIB, 'Box<dyn Listener>', 'Box<dyn Listener + Send>'),
    ],
    'a flat error without Display': [['LoanError', 'find'], withoutDisplay(ERRORS, 'LoanError')],
    'a flat error without Debug': [
      ['LoanError', 'find'],
      swap(ERRORS, '#[derive(Debug)]\npub enum Loan', 'pub enum Loan'),
    ],
    'an error without Display': [['StoreError', 'Store'], withoutDisplay(ERRORS, 'StoreError')],
    'an error without Debug': [
      ['StoreError', 'Store'],
      swap(ERRORS, '#[derive(Debug)]\npub enum Store', 'pub enum Store'),
    ],
    'Display from a macro': [
      [],
      withoutDisplay(ERRORS, 'LoanError'),
      append(
        ERRORS,
        `macro_rules! shown {
    ($name:ty) => {
        impl fmt::Display for $name {
            fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result { Ok(()) }
        }
    };
}
shown!(LoanError);`,
      ),
    ],
    'Traits without Debug': readerDerives('PartialEq, Eq, Hash'),
    'Traits without Eq': readerDerives('Debug, PartialEq, Hash'),
    'Traits without Hash': readerDerives('Debug, PartialEq, Eq'),
    'Traits without Display': [['Reader'], withoutDisplay(OBJECTS, 'Reader')],
    'an enum key without Hash': [
      ['Genre', 'count_by_genre'],
      swap(MODEL, 'Copy, PartialEq, Eq, Hash', 'Copy, PartialEq, Eq'),
    ],
    'a record key without Eq': [
      ['ShelfMark', 'rank'],
      swap(MODEL, '(PartialEq, Eq, Hash)', '(Hash)'),
    ],
    'Drop on a dictionary': [['Book'], append(MODEL, dropFor('Book'))],
    'Drop on a dictionary of Copy fields': [['ShelfMark'], append(MODEL, dropFor('ShelfMark'))],
    'Drop on an enum with fields': [['Status'], append(MODEL, dropFor('Status'))],
    'Drop on an object': [['Shelf'], append(OBJECTS, dropFor('Shelf'))],
  }),
  ...faultsIn('workspace', 'bounds', {
    'a derived object with a RefCell': [
      ['Marker', 'pin'],
      swap(ATLAS, 'label: String', 'label: std::cell::RefCell<String>'),
    ],
    'a remote object with an Rc': [
      ['Compass', 'compass'],
      swap('tiles/src/lib.rs', 'Compass;', 'Compass(std::rc::Rc<u8>);'),
    ],
  }),
];

const OLD_CONVERTER = `impl UniffiCustomTypeConverter for Isbn {
    type Builtin = String;
    fn into_custom(text: String) -> uniffi::Result<Self> { Ok(Isbn(text)) }
    fn from_custom(isbn: Self) -> String { isbn.0 }
}`;

const upgrades = [
  ...faultsIn('library', 'upgrades', {
    'the old converter': [['Isbn', 'find'], swap(LIB, /uniffi::custom_newtype.*/, OLD_CONVERTER)],
    'the new converter on an old release': [
      ['Isbn', 'find'],
      swap(
        LIB,
        /impl UniffiCustomTypeConverter[^]*?\n\}/,
        'uniffi::custom_type!(Isbn, String, {\n    try_lift: |text| Ok(Isbn(text)),\n    lower: |isbn| isbn.0,\n});',
      ),
    ],
    Wrapped: [['Isbn'], swap(UDL, '[Custom]', '[Wrapped]')],
    Threadsafe: [['Shelf'], swap(UDL, 'interface Shelf', '[Threadsafe]\ninterface Shelf')],
    'the include of uniffi_macros': [[], swap(LIB, 'uniffi::include', 'uniffi_macros::include')],
    'the call of uniffi_build': [[], swap('build.rs', 'uniffi::', 'uniffi_build::')],
    'the feature builtin-bindgen': [
      [],
      swap('Cargo.toml', '"build"', '"build", "builtin-bindgen"'),
    ],
    'a foreign trait without its attribute': [
      ['Store', 'use_store'],
      swap(OBJECTS, '#[uniffi::trait_interface]\npub trait Store', 'pub trait Store'),
    ],
    'a trait attribute on an old release': [
      ['Catalogue'],
      swap(
        OBJECTS,
        '}\n\npub trait Catalogue',
        '}\n\n#[uniffi::trait_interface]\npub trait Catalogue',
      ),
    ],
  }),
  ...faultsIn('workspace', 'upgrades', {
    'typedef extern': [['Point'], swap(ATLAS_UDL, 'typedef record Point', 'typedef extern Point')],
    'the attribute Rust': [
      ['Route'],
      swap(ATLAS_UDL, 'typedef record Route', '[Rust="record"]\ntypedef extern Route'),
    ],
    'use_udl_record!': [[], append(ATLAS, 'uniffi::use_udl_record!(geo_base, Point);')],
    'async_runtime without the feature': [
      [],
      append(ATLAS, '#[uniffi::export(async_runtime = "tokio")]\npub async fn wait() {}'),
    ],
  }),
];

export const FAULTS = [...wiring, ...bothWays, ...otherCrates, ...bounds, ...upgrades];

/** The files with the fault in them. Undefined if it cannot be planted in this release's text. */
export function planted({ steps }, sound) {
  const files = { ...sound };
  return steps.every(step => step(files) !== false) ? files : undefined;
}
