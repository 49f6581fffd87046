/**
 * Small whole crates, each a change to one that builds. The unit test compares our findings with
 * `finds`, and the slow test gives each crate to real cargo, before and after the first fix.
 *
 * A finding is `severity code path «marked text»`, without `wiring-`. Cargo must refuse exactly the
 * crates with an error, and those that say `fails`. `unproved` keeps a crate from cargo, since it
 * needs a package that is not published, or another build of UniFFI. `says` is part of the first
 * message, and `leaves` lists the findings that remain after the first fix.
 */
import { applyEdits, editsByPath } from '../../src/base/edits';
import { allDiagnostics } from '../support/checks';
import { analysisOf } from '../support/fixture';

const LIB = 'src/lib.rs';
const UDL = 'src/kiln.udl';
const TOML = 'Cargo.toml';
const INCLUDE = 'uniffi::include_scaffolding!("kiln");\n';
const SETUP = 'uniffi::setup_scaffolding!();\n';
const HEAT = 'pub fn heat() -> u32 {\n    900\n}\n';
const EXPORT = `#[uniffi::export]\n${HEAT}`;
const RUNTIME = 'uniffi = "@VERSION@"';
const HELPER = 'uniffi = { version = "@VERSION@", features = ["build"] }';
const CALL = 'uniffi::generate_scaffolding("src/kiln.udl").unwrap();';
const BINDGEN = 'fn main() {\n    uniffi::uniffi_bindgen_main()\n}\n';

const main = body => `fn main() {\n    ${body}\n}\n`;

const SOUND = {
  [TOML]: `[package]
name = "kiln"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["lib", "cdylib"]

[dependencies]
${RUNTIME}

[build-dependencies]
${HELPER}

[workspace]
`,
  'build.rs': main(CALL),
  [UDL]: 'namespace kiln {\n    u32 heat();\n};\n',
  [LIB]: `${HEAT}\n${INCLUDE}`,
};

/** Each step changes the files in place. */
const swap = (path, before, after) => files => {
  if (!files[path].includes(before)) throw new Error(`${path} lacks ${before}`);
  files[path] = files[path].replace(before, () => after);
};
const write = (path, text) => files => (files[path] = text);
const append = (path, text) => files => (files[path] += text);
const remove = path => files => delete files[path];
const move = (from, to) => files => {
  files[to] = files[from];
  delete files[from];
};

const script = body => write('build.rs', main(body));
const moveUdl = (to, written = to) => [move(UDL, to), swap('build.rs', UDL, written)];
const inPackage = line => swap(TOML, 'edition', `${line}\nedition`);
const dependsOn = line => swap(TOML, '[dependencies]\n', `[dependencies]\n${line}\n`);
const macrosOnly = rust => [remove('build.rs'), remove(UDL), write(LIB, rust)];
const inModule = call => `mod ffi {\n    use super::*;\n    ${call}}\n`;
const noFeature = swap(TOML, HELPER, RUNTIME);
const withFeatures = list => `uniffi = { version = "@VERSION@", features = [${list}] }`;

/** A crate in a folder of its own, which joins the workspace. */
const member = (name, manifest, rust, file = LIB) => [
  swap(TOML, '[workspace]\n', `[workspace]\nmembers = ["${name}"]\n`),
  write(`${name}/${TOML}`, `[package]\nname = "${name}"\nedition = "2021"\n\n${manifest}\n`),
  write(`${name}/${file}`, rust),
];

const inheriting = [
  append(TOML, `\n[workspace.dependencies]\n${RUNTIME}\n`),
  swap(TOML, RUNTIME, 'uniffi.workspace = true'),
];

const RENAMED = [
  swap(TOML, RUNTIME, 'ffi = { package = "uniffi", version = "@VERSION@" }'),
  swap(TOML, 'uniffi = { version', 'ffi = { package = "uniffi", version'),
  swap('build.rs', 'uniffi', 'ffi'),
  swap(LIB, 'uniffi', 'ffi'),
];

const NOT_GENERATED = 'error not-generated src/lib.rs «uniffi::include_scaffolding!»';
const NOT_INCLUDED = 'warning not-included src/kiln.udl «kiln»';
const NO_FEATURE = 'error missing-feature Cargo.toml «uniffi»';
const NO_SETUP = 'error missing-setup src/lib.rs «heat»';

const BUILD_SCRIPTS = {
  control: {},
  'no build.rs': { steps: [remove('build.rs')], finds: [NOT_GENERATED] },
  'no build.rs and no build-dependency': {
    steps: [remove('build.rs'), swap(TOML, `[build-dependencies]\n${HELPER}\n`, '')],
    finds: [NOT_GENERATED],
  },
  'an empty main': { steps: [write('build.rs', 'fn main() {}\n')], finds: [NOT_GENERATED] },
  'the call is commented out': { steps: [script(`// ${CALL}`)], finds: [NOT_GENERATED] },
  'a script that only prints': {
    steps: [script('println!("cargo:rerun-if-changed=src/kiln.udl")')],
    finds: [NOT_GENERATED],
  },
  'build.rs lies in src': {
    steps: [move('build.rs', 'src/build.rs')],
    finds: [NOT_GENERATED],
    says: 'move it beside Cargo.toml',
  },
  'build = false': {
    steps: [inPackage('build = false')],
    finds: ['error not-generated Cargo.toml «false»'],
  },
  'a script of another name': {
    steps: [move('build.rs', 'generate.rs'), inPackage('build = "generate.rs"')],
  },
  'a script with a module': {
    steps: [
      write('build.rs', `mod steps;\n${main('steps::run();')}`),
      write('steps.rs', `pub fn run() {\n    ${CALL}\n}\n`),
    ],
  },
  'a helper crate': {
    steps: [
      ...member('kit', `[dependencies]\n${HELPER}`, `pub fn run() {\n    ${CALL}\n}\n`),
      swap(TOML, HELPER, 'kit = { path = "kit" }'),
      script('kit::run();'),
    ],
    unproved: true,
  },
  'a computed path': {
    steps: [script('uniffi::generate_scaffolding(format!("src/{}.udl", "kiln")).unwrap();')],
  },
  'an imported function under another name': {
    steps: [script('use uniffi::generate_scaffolding as run;\n    run("src/kiln.udl").unwrap();')],
  },
  'a glob import': {
    steps: [script('use uniffi::*;\n    generate_scaffolding("src/kiln.udl").unwrap();')],
  },
  'a script that writes the UDL': {
    steps: [
      move(UDL, 'src/kiln.txt'),
      script(`std::fs::copy("src/kiln.txt", "src/kiln.udl").unwrap();\n    ${CALL}`),
    ],
  },
};

const PATHS = {
  'the path lacks src': {
    steps: [swap('build.rs', 'src/', '')],
    finds: ['error udl-not-found build.rs «"kiln.udl"»'],
  },
  'a misspelt path in a constant, for an imported function': {
    steps: [
      write(
        'build.rs',
        `use uniffi::{generate_scaffolding};\nconst UDL: &str = "src/klin.udl";\n${main('generate_scaffolding(UDL).unwrap();')}`,
      ),
    ],
    finds: ['error udl-not-found build.rs «"src/klin.udl"»'],
  },
  'a wrong path whose error is dropped': {
    steps: [script('let _ = uniffi::generate_scaffolding("kiln.udl");')],
    finds: ['error udl-not-found build.rs «"kiln.udl"»'],
  },
  'a wrong path for another platform': {
    steps: [
      script(
        `${CALL}\n    #[cfg(windows)]\n    uniffi::generate_scaffolding("a/kiln.udl").unwrap();`,
      ),
    ],
    finds: ['warning udl-not-found build.rs «"a/kiln.udl"»'],
  },
  'the path starts with a dot': { steps: [swap('build.rs', 'src/', './src/')] },
  'udl-in-subfolder': {
    steps: moveUdl('src/ffi/kiln.udl'),
    finds: ['error udl-location build.rs «"src/ffi/kiln.udl"»'],
    says: '`src/Cargo.toml`',
    leaves: ['udl-outside-src'],
  },
  'the UDL is beside Cargo.toml': {
    steps: moveUdl('kiln.udl'),
    finds: ['error udl-location build.rs «"kiln.udl"»'],
    leaves: ['udl-outside-src'],
  },
  'the UDL is beside Cargo.toml, behind a dot': {
    steps: moveUdl('kiln.udl', './kiln.udl'),
    finds: ['hint udl-outside-src build.rs «"./kiln.udl"»'],
  },
  'the UDL is in a folder beside src': {
    steps: moveUdl('udl/kiln.udl'),
    finds: ['hint udl-outside-src build.rs «"udl/kiln.udl"»'],
  },
  'generated for another crate': {
    steps: [script('uniffi::generate_scaffolding_for_crate("src/kiln.udl", "oven").unwrap();')],
    finds: ['warning crate-name build.rs «"oven"»'],
  },
};

const INCLUDES = {
  'include-wrong-stem': {
    steps: [swap(UDL, 'kiln', 'pottery'), swap(LIB, '"kiln"', '"pottery"')],
    finds: ['error include-name src/lib.rs «"pottery"»'],
  },
  'the include has the ending': {
    steps: [swap(LIB, '"kiln"', '/* the file */ "kiln.udl"')],
    finds: ['error include-name src/lib.rs «"kiln.udl"»'],
  },
  'the include has no string': {
    steps: [swap(LIB, '"kiln"', 'kiln')],
    finds: ['error include-name src/lib.rs «uniffi::include_scaffolding!»'],
  },
  'a plain include!': {
    steps: [swap(LIB, INCLUDE, 'include!(concat!(env!("OUT_DIR"), "/kiln.uniffi.rs"));\n')],
  },
  'a macro writes the include': {
    steps: [
      swap(
        LIB,
        INCLUDE,
        'macro_rules! ffi {\n    ($name:literal) => { uniffi::include_scaffolding!($name); };\n}\nffi!("kiln");\n',
      ),
    ],
  },
  'the include is behind a feature': {
    steps: [
      swap(LIB, INCLUDE, `#[cfg(feature = "ffi")]\n${INCLUDE}`),
      append(TOML, '\n[features]\nffi = []\n'),
    ],
  },
  'udl-not-wired': { steps: [remove('build.rs'), write(LIB, HEAT)], finds: [NOT_INCLUDED] },
  'generated, but not included': { steps: [write(LIB, HEAT)], finds: [NOT_INCLUDED] },
  'setup_scaffolding! in place of the include': {
    steps: [write(LIB, `${HEAT}\n${SETUP}`)],
    finds: [NOT_INCLUDED],
  },
  'a UDL file that is left over': { steps: [remove('build.rs'), write(LIB, SETUP + EXPORT)] },
  'an empty namespace that is left over': {
    steps: [write(UDL, 'namespace kiln {};\n'), write(LIB, SETUP + EXPORT)],
  },
  'the include is in a module, before there was a tag': {
    steps: [
      swap(LIB, INCLUDE, inModule(INCLUDE)),
      swap(TOML, '@VERSION@', '0.23'),
      swap(TOML, '@VERSION@', '0.23'),
    ],
    unproved: true,
  },
  'no Rust yet': { steps: [remove('build.rs'), remove(LIB), noFeature], unproved: true },
  'include-in-submodule': {
    steps: [swap(LIB, INCLUDE, inModule(INCLUDE))],
    finds: ['error setup-in-module src/lib.rs «uniffi::include_scaffolding!»'],
  },
  'a glob brings the tag': { steps: [swap(LIB, INCLUDE, `${inModule(INCLUDE)}pub use ffi::*;\n`)] },
  'an empty namespace in a module': {
    steps: [write(UDL, 'namespace kiln {};\n'), write(LIB, inModule(INCLUDE))],
  },
  'an empty namespace in a module, on 0.28': {
    version: '0.28',
    steps: [write(UDL, 'namespace kiln {};\n'), write(LIB, inModule(INCLUDE))],
    finds: ['error setup-in-module src/lib.rs «uniffi::include_scaffolding!»'],
  },
  'the include is there twice': {
    steps: [append(LIB, INCLUDE)],
    finds: ['error setup-twice src/lib.rs «uniffi::include_scaffolding!»'],
  },
  'setup_scaffolding! beside the include': {
    steps: [write(LIB, SETUP + HEAT + INCLUDE)],
    finds: ['error setup-twice src/lib.rs «uniffi::setup_scaffolding!»'],
  },
  'one of two by platform': {
    steps: [swap(LIB, INCLUDE, `#[cfg(unix)]\n${INCLUDE}#[cfg(not(unix))]\n${SETUP}`)],
  },
  'macro-type-in-submodule': {
    steps: [
      write(
        UDL,
        'namespace kiln {\n    Batch load();\n};\n\ntypedef record Pot;\n\ndictionary Batch {\n    Pot first;\n};\n',
      ),
      write(
        LIB,
        `${INCLUDE}
mod pots {
    #[derive(uniffi::Record)]
    pub struct Pot { pub grams: u32 }
}
pub use pots::Pot;

pub struct Batch { pub first: Pot }
pub fn load() -> Batch { Batch { first: Pot { grams: 3 } } }
`,
      ),
    ],
  },
};

const PROC_MACROS = {
  'no setup_scaffolding!': { steps: macrosOnly(EXPORT), finds: [NO_SETUP] },
  'an export beside a UDL file that is not included': {
    steps: [write(LIB, `${HEAT}\n#[uniffi::export]\npub fn cool() {}\n`)],
    finds: ['error missing-setup src/lib.rs «cool»', NOT_INCLUDED],
  },
  'an export that only tests have': { steps: macrosOnly(`#[cfg(test)]\n${EXPORT}`) },
  'setup_scaffolding! in a module': {
    steps: macrosOnly(EXPORT + inModule(SETUP)),
    finds: ['error setup-in-module src/lib.rs «uniffi::setup_scaffolding!»'],
  },
  'setup_scaffolding! again in a module': {
    steps: macrosOnly(SETUP + EXPORT + inModule(SETUP)),
    finds: ['error setup-twice src/lib.rs «uniffi::setup_scaffolding!»'],
  },
  "a dependency's macro sets up": {
    steps: [
      ...macrosOnly(`kit::start!();\n${EXPORT}`),
      ...member('kit', '', `#[macro_export]\nmacro_rules! start {\n    () => { ${SETUP} };\n}\n`),
      dependsOn('kit = { path = "kit" }'),
    ],
  },
  "an unread crate's macro may set up": {
    steps: [...macrosOnly(`kit::start!();\n${EXPORT}`), dependsOn('kit = "1"')],
    unproved: true,
  },
  "a glob brings a dependency's tag": {
    steps: [
      ...macrosOnly(`pub use base::*;\n${EXPORT}`),
      ...member('base', `[dependencies]\n${RUNTIME}`, SETUP),
      dependsOn('base = { path = "base" }'),
    ],
  },
  'a hyphen in the namespace': {
    steps: macrosOnly('uniffi::setup_scaffolding!("hot-kiln");\n'),
    finds: ['error setup-namespace src/lib.rs «"hot-kiln"»'],
  },
  'a namespace without quotes': {
    steps: macrosOnly('uniffi::setup_scaffolding!(kiln);\n'),
    finds: ['error setup-namespace src/lib.rs «kiln»'],
  },
};

const DEPENDENCIES = {
  'no build-dependency': {
    steps: [swap(TOML, HELPER, '')],
    finds: ['error missing-dependency build.rs «uniffi»'],
  },
  'a dev-dependency in its place': {
    steps: [swap(TOML, '[build-', '[dev-')],
    finds: ['error missing-dependency build.rs «uniffi»'],
  },
  'no runtime dependency': {
    steps: [swap(TOML, `${RUNTIME}\n`, '')],
    finds: ['error missing-dependency src/lib.rs «uniffi::include_scaffolding!»'],
  },
  'the call of uniffi_build': {
    steps: [swap('build.rs', 'uniffi', 'uniffi_build')],
    finds: ['error missing-dependency build.rs «uniffi_build»'],
  },
  'a dependency on uniffi_build': {
    steps: [
      swap('build.rs', 'uniffi', 'uniffi_build'),
      swap(TOML, HELPER, 'uniffi_build = "@VERSION@"'),
    ],
  },
  'the include of uniffi_macros': {
    steps: [swap(LIB, 'uniffi', 'uniffi_macros')],
    finds: ['error missing-dependency src/lib.rs «uniffi_macros»'],
  },
  'a renamed dependency': { steps: RENAMED, finds: ['error missing-dependency Cargo.toml «ffi»'] },
  'dependencies for one platform': {
    steps: [swap(TOML, '[dependencies]', "[target.'cfg(unix)'.dependencies]")],
  },
};

const NO_DEFAULTS = swap(
  TOML,
  RUNTIME,
  'uniffi = { version = "@VERSION@", default-features = false }',
);

const FEATURES = {
  'build-feature-missing': { steps: [noFeature], finds: [NO_FEATURE] },
  'the feature is on the runtime dependency': {
    steps: [noFeature, swap(TOML, RUNTIME, withFeatures('"build"'))],
    finds: [NO_FEATURE],
    unproved: true,
  },
  "the same under cargo's first resolver": {
    steps: [noFeature, swap(TOML, RUNTIME, withFeatures('"build"')), swap(TOML, '2021', '2018')],
    unproved: true,
  },
  'an inherited dependency without build': {
    steps: [...inheriting, swap(TOML, HELPER, 'uniffi.workspace = true')],
    finds: [NO_FEATURE],
  },
  'a table without build': {
    steps: [
      swap(TOML, `dependencies]\n${HELPER}`, 'dependencies.uniffi]\nversion = "@VERSION@" # ours'),
    ],
    finds: [NO_FEATURE],
  },
  'a feature of the crate turns it on': {
    steps: [noFeature, append(TOML, '\n[features]\ndefault = ["uniffi/build"]\n')],
    unproved: true,
  },
  'a dependency turns it on': {
    steps: [
      noFeature,
      ...member('base', `[dependencies]\n${RUNTIME}\n[build-dependencies]\n${HELPER}`, SETUP),
      write('base/build.rs', 'fn main() {}\n'),
      dependsOn('base = { path = "base" }'),
    ],
  },
  'only another member turns it on': {
    steps: [
      noFeature,
      ...member('other', `[build-dependencies]\n${HELPER}`, ''),
      write('other/build.rs', 'fn main() {}\n'),
    ],
    finds: ['warning missing-feature Cargo.toml «uniffi»'],
    says: 'only together with `other`',
  },
  'a generator without cli': {
    steps: [write('src/bin/uniffi-bindgen.rs', BINDGEN)],
    finds: [NO_FEATURE],
    says: '`cli`',
  },
  'a generator that requires cli': {
    steps: [
      write('bindgen.rs', BINDGEN),
      append(
        TOML,
        '\n[[bin]]\nname = "b"\npath = "bindgen.rs"\nrequired-features = ["uniffi/cli"]\n',
      ),
    ],
  },
  'a generator whose script passes cli': {
    steps: [
      write('src/bin/uniffi-bindgen.rs', BINDGEN),
      write('Makefile', 'all:\n\tcargo run --features=uniffi/cli\n'),
    ],
    finds: ['warning missing-feature Cargo.toml «uniffi»'],
    fails: true,
  },
  'async_runtime without tokio': {
    steps: [append(LIB, '#[uniffi::export(async_runtime = "tokio")]\npub async fn wait() {}\n')],
    finds: [NO_FEATURE],
    says: '`tokio`',
  },
  'an async export without a runtime': {
    steps: [append(LIB, '#[uniffi::export]\npub async fn wait() {}\n')],
  },
  'a misspelt feature': {
    steps: [swap(TOML, '"build"', '"biuld"')],
    finds: ['error unknown-feature Cargo.toml «"biuld"»'],
  },
  'builtin-bindgen': {
    steps: [swap(TOML, '"build"', '"build", "builtin-bindgen"')],
    finds: ['error unknown-feature Cargo.toml «"builtin-bindgen"»'],
    says: 'removed in UniFFI 0.23',
  },
  "a later release's feature, forwarded": {
    steps: [append(TOML, '\n[features]\nall = ["uniffi/macro-scaffolding"]\n')],
    finds: ['error unknown-feature Cargo.toml «"uniffi/macro-scaffolding"»'],
    says: 'needs UniFFI 0.33',
  },
  "a fork's feature": {
    steps: [swap(TOML, RUNTIME, 'uniffi = { git = "https://example.org/u", features = ["own"] }')],
    unproved: true,
  },
  'no default features, on 0.33': {
    version: '0.33',
    steps: [NO_DEFAULTS, swap(TOML, HELPER, ''), ...macrosOnly(SETUP + EXPORT)],
    finds: ['warning macros-off Cargo.toml «uniffi»'],
  },
  'only the build-dependency has default features': { version: '0.33', steps: [NO_DEFAULTS] },
  'no default features, before': {
    steps: [NO_DEFAULTS, swap(TOML, HELPER, ''), ...macrosOnly(SETUP + EXPORT)],
    unproved: true,
  },
};

const OLD_RUNTIME = 'warning version-mismatch Cargo.toml «"0.31.2"»';

const VERSIONS = {
  'build-dep-other-version': {
    steps: [
      swap(TOML, HELPER, HELPER.replace('@VERSION@', '0.28')),
      append(UDL, '\ninterface Oven {\n    constructor();\n    u32 firings();\n};\n'),
      append(
        LIB,
        'pub struct Oven;\nimpl Oven {\n    pub fn new() -> Self { Oven }\n    pub fn firings(&self) -> u32 { 2 }\n}\n',
      ),
    ],
    finds: [OLD_RUNTIME, 'warning version-mismatch Cargo.toml «"0.28"»'],
  },
  'two pinned patches': {
    steps: [swap(TOML, HELPER, HELPER.replace('@VERSION@', '=0.31.1'))],
    finds: [
      OLD_RUNTIME.replace('warning', 'error'),
      'error version-mismatch Cargo.toml «"=0.31.1"»',
    ],
  },
  'a range that allows both': { steps: [swap(TOML, RUNTIME, 'uniffi = ">=0.30, <0.32"')] },
  'a linked crate on another version': {
    steps: [
      ...member('base', '[dependencies]\nuniffi = "0.28"', SETUP),
      dependsOn('base = { path = "base" }'),
      append(LIB, 'extern crate base;\n'),
    ],
    finds: [OLD_RUNTIME],
    says: '`base`',
    unproved: true,
  },
  'a generator on another version': {
    steps: member(
      'tool',
      '[dependencies]\nuniffi = { version = "0.28", features = ["cli"] }',
      BINDGEN,
      'src/main.rs',
    ),
    finds: [OLD_RUNTIME],
    says: '`tool`',
    unproved: true,
  },
};

const NO_EDITION = swap(TOML, 'edition = "2021"\n', 'resolver = "2"\n');

const SETTINGS = {
  'edition-2024-old-uniffi': {
    version: '0.28',
    steps: [swap(TOML, '2021', '2024')],
    finds: ['error edition Cargo.toml «"2024"»'],
    says: '0.29.1',
  },
  'an inherited edition 2024': {
    version: '0.28',
    steps: [
      swap(TOML, 'edition = "2021"', 'edition.workspace = true'),
      append(TOML, '\n[workspace.package]\nedition = "2024"\n'),
    ],
    finds: ['error edition Cargo.toml «edition»'],
  },
  'edition 2024 with proc-macros alone': {
    version: '0.28',
    steps: [swap(TOML, '2021', '2024'), ...macrosOnly(SETUP + EXPORT)],
  },
  'edition 2024 on a later release': { steps: [swap(TOML, '2021', '2024')] },
  'no edition': { steps: [NO_EDITION], finds: ['error edition Cargo.toml «package»'] },
  'no edition, but extern crate': { steps: [NO_EDITION, append(LIB, 'extern crate uniffi;\n')] },
  'an old rust-version': {
    version: '0.33',
    steps: [inPackage('rust-version = "1.76"')],
    finds: ['error rust-version Cargo.toml «"1.76"»'],
  },
  'a rust-version that will do': { version: '0.33', steps: [inPackage('rust-version = "1.77"')] },
  'an old rust-version, before 0.33': { steps: [inPackage('rust-version = "1.76"')] },
  'unsafe code is forbidden': {
    steps: [swap(LIB, HEAT, `//! A kiln.\n#![forbid(unsafe_code)]\n${HEAT}`)],
    finds: ['error unsafe-forbidden src/lib.rs «unsafe_code»'],
  },
  'Cargo.toml denies unsafe code': {
    steps: [append(TOML, '\n[lints.rust]\nunsafe_code = "deny"\n')],
    finds: ['error unsafe-forbidden Cargo.toml «"deny"»'],
  },
  'unsafe code is denied, but allowed in the module': {
    steps: [
      write(
        LIB,
        `#![deny(unsafe_code)]\n${HEAT}#[allow(unsafe_code)]\n${inModule(INCLUDE)}pub use ffi::*;\n`,
      ),
    ],
  },
  'unsafe code is forbidden with proc-macros alone': {
    steps: macrosOnly(`#![forbid(unsafe_code)]\n${SETUP}${EXPORT}`),
  },
};

const config = text => write('uniffi.toml', text);
const NO_LIB_TABLE = swap(TOML, '[lib]\ncrate-type = ["lib", "cdylib"]\n', '');

const LIBRARIES = {
  'no cdylib': {
    steps: [swap(TOML, ', "cdylib"', '')],
    finds: ['hint crate-type Cargo.toml «crate-type»'],
  },
  'no [lib]': { steps: [NO_LIB_TABLE], finds: ['hint crate-type Cargo.toml «package»'] },
  'no cdylib, but another crate links it': {
    steps: [NO_LIB_TABLE, ...member('all', '[dependencies]\nkiln = { path = ".." }', '')],
  },
  'no cdylib, but a script passes the type': {
    steps: [NO_LIB_TABLE, write('build.sh', 'cargo rustc --crate-type staticlib\n')],
  },
  'no cdylib, but the crate is published': {
    steps: [NO_LIB_TABLE, inPackage('description = "Fires pots"')],
  },
  'a misspelt crate type': {
    steps: [swap(TOML, 'cdylib', 'cydlib')],
    finds: ['error lib-table Cargo.toml «"cydlib"»'],
  },
  'a hyphen in the name': {
    steps: [swap(TOML, '[lib]', '[lib]\nname = "hot-kiln"')],
    finds: ['error lib-table Cargo.toml «"hot-kiln"»'],
  },
  'a dependency that is only a cdylib': {
    steps: [
      ...member(
        'base',
        `[lib]\ncrate-type = ["cdylib"]\n[dependencies]\n${RUNTIME}`,
        `${SETUP}pub struct Pot;\n`,
      ),
      dependsOn('base = { path = "base" }'),
      append(LIB, 'pub use base::Pot;\n'),
    ],
    finds: ['error lib-table Cargo.toml «base»'],
  },
  'library-name-default': {
    steps: [config('[bindings.kotlin]\npackage_name = "org.example.kiln"\n\n[bindings.python]\n')],
    finds: ['hint library-name uniffi.toml «kotlin»', 'hint library-name uniffi.toml «python»'],
    leaves: ['library-name'],
  },
  'a script uses library mode': {
    steps: [
      config('[bindings.python]\n'),
      write('build.sh', 'uniffi-bindgen generate --library $1\n'),
    ],
  },
  'the library has the default name': {
    steps: [config('[bindings.kotlin]\n'), swap(TOML, '[lib]', '[lib]\nname = "uniffi_kiln"')],
  },
  "cdylib_name is the file's name": {
    steps: [config('[bindings.python]\ncdylib_name = "libkiln.so"\n')],
    finds: ['warning library-name uniffi.toml «"libkiln.so"»'],
  },
  'cdylib_name is that of a library that links the crate': {
    steps: [
      config('[bindings.python]\ncdylib_name = "all"\n'),
      ...member('all', '[dependencies]\nkiln = { path = ".." }', ''),
    ],
  },
};

const RELEASES = { '0.28': '0.28.3', '0.31': '0.31.2', '0.33': '0.33.0' };

export const CASES = Object.entries({
  ...BUILD_SCRIPTS,
  ...PATHS,
  ...INCLUDES,
  ...PROC_MACROS,
  ...DEPENDENCIES,
  ...FEATURES,
  ...VERSIONS,
  ...SETTINGS,
  ...LIBRARIES,
}).map(([name, { steps = [], version = '0.31', finds = [], leaves = [], ...rest }]) => {
  const written = { ...SOUND };
  for (const step of steps) step(written);
  const files = new Map(
    Object.entries(written).map(([path, text]) => [
      `/${path}`,
      text.replaceAll('@VERSION@', RELEASES[version]),
    ]),
  );
  return { name, version, files, finds, leaves, ...rest };
});

export const caseNamed = name => CASES.find(candidate => candidate.name === name);

/** Every finding of the root crate, in the order of `allDiagnostics`. */
export async function diagnose(files) {
  const analysis = analysisOf(files, { wiring: true });
  const isOwn = path => !/^\/(?:kit|base|other|tool|all)\//.test(path);
  const own = new Map([...files].filter(([path]) => isOwn(path)));
  const udlPaths = [...own.keys()].filter(path => path.endsWith('.udl'));
  for (const path of udlPaths) await analysis.prepare(path);
  return allDiagnostics({ analysis, udlPaths, files: own });
}

export const wiringFindings = async files =>
  (await diagnose(files)).filter(({ code }) => code.startsWith('wiring-'));

/** The files after the first fix of the first finding. Undefined if that has none. */
export async function afterFirstFix(files) {
  const [finding] = await wiringFindings(files);
  const [fix] = finding?.fixes?.({ neighbours: [] }) ?? [];
  if (!fix) return undefined;
  const fixed = new Map(files);
  for (const [path, edits] of editsByPath(fix.edits))
    fixed.set(path, applyEdits(files.get(path) ?? '', edits));
  return fixed;
}
