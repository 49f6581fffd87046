/** Fixes on exported Rust. A quick test checks their text, and a slow one that cargo builds it. */
export const MANIFEST =
  '//- /Cargo.toml\n[package]\nname = "shop"\n[lib]\ncrate-type = ["cdylib"]\n[dependencies]\nuniffi = "0.33"\n';
export const SETUP = 'uniffi::setup_scaffolding!();\n';

const TILL = '#[derive(uniffi::Object)]\npub struct Till;\n#[uniffi::export]\nimpl Till {\n';
const RECORD = '#[derive(uniffi::Record)]\npub struct Item {\n';

/** `«a→b»` is `a` before the fix, and `b` after it. */
function fix(name, title, marked, { target = 'kotlin', version = '0.32' } = {}) {
  const side = index => marked.replace(/«([^]*?)→([^]*?)»/g, (...groups) => groups[index]);
  return { name, title, target, version, rust: side(1), result: side(2) };
}

const PYTHON = { target: 'python' };

export const FIXES = [
  fix(
    'names a method',
    'Export it as',
    `${TILL}«→    #[uniffi::method(name = "shut_down")]\n»    pub fn close(&self) {}\n}`,
  ),
  fix(
    'changes a stated name',
    'Export it as',
    `${TILL}    #[uniffi::method(name = "«close→shut_down»")]\n    pub fn shut(&self) {}\n}`,
  ),
  fix(
    'names a constructor',
    'Export it as',
    `${TILL}    #[uniffi::constructor«→(name = "create")»]\n    pub async fn new() -> Self { Till }\n}`,
  ),
  fix(
    'names a function',
    'Export it as',
    '#[uniffi::export]\npub fn a_b() {}\n#[uniffi::export«→(name = "aB2")»]\npub fn aB() {}',
  ),
  fix(
    'names a field',
    'Export it as',
    `${RECORD}    pub a_b: u8,\n«→    #[uniffi(name = "aB2")]\n»    pub aB: u8,\n}`,
  ),
  fix(
    'names a variant where UniFFI is optional',
    'Export it as',
    '#[cfg_attr(all(), derive(uniffi::Enum))]\npub enum Size {\n    Xl,\n«→    #[cfg_attr(all(), uniffi(name = "XL2"))]\n»    XL,\n}',
  ),
  fix(
    'escapes a default',
    'Double',
    `${RECORD}    #[uniffi(default = "C:\\\\«→\\\\»users")]\n    pub label: String,\n}`,
  ),
  fix(
    "removes a field's default",
    'Remove the default',
    `${RECORD}    «#[uniffi(default = "$price")]\n    →»pub label: String,\n}`,
  ),
  fix(
    'removes the only default',
    'Remove the default',
    '#[uniffi::export«(default(a = "$a"))→»]\npub fn tag(a: String) {}',
  ),
  fix(
    'removes one default of two',
    'Remove the default',
    '#[uniffi::export(default(«a = "$a", →»b = 1))]\npub fn tag(a: String, b: u8) {}',
  ),
  fix(
    'removes the defaults beside a name',
    'Remove the default',
    '#[uniffi::export(name = "mark"«, default(a = "$a")→»)]\npub fn tag(a: String) {}',
  ),
  fix(
    'removes two defaults that share a comma',
    'Remove the earlier defaults',
    '#[uniffi::export(default(«a = 1, b = 2→»))]\npub fn tag(a: u8, b: u8, c: u8) {}',
    { ...PYTHON, version: '0.29' },
  ),
  fix(
    'copies a condition without its comment',
    'Export it as',
    '# [cfg_attr(all() // #[why]\n, derive(uniffi::Enum))]\npub enum Size {\n    Xl,\n«→    #[cfg_attr(all(), uniffi(name = "XL2"))]\n»    XL,\n}',
  ),
  fix(
    'adds a default',
    'Give',
    '#[uniffi::export(default(«→b = None, »a = 1))]\npub fn tag(a: u8, b: Option<u8>) {}',
    { ...PYTHON, version: '0.29' },
  ),
  fix(
    'escapes a docstring',
    'Escape',
    '/// Tidies photos/«→\\»* away.\n#[uniffi::export]\npub fn tidy() {}',
  ),
];
