/** Crates that were written for another release, as crate-cases.ts describes them. */
import { crate } from './crate';
import { macroCrate } from './macro-bound-crates';

const TRAIT = 'UniffiCustomTypeConverter';
const SERIAL_UDL = 'namespace shop { Serial next(); };\n[Custom] typedef string Serial;';
const SERIAL = 'pub struct Serial(pub String);\npub fn next() -> Serial { todo!() }\n';

export const converter = ({
  trait = TRAIT,
  type = 'Serial',
  lift = '(t: String) -> uniffi::Result<Self> { Ok(Serial(t)) }',
  lower = '(s: Self) -> String { s.0 }',
} = {}) => `impl ${trait} for ${type} {
    type Builtin = String;
    fn into_custom${lift}
    fn from_custom${lower}
}
`;

export const serialCrate = (rust, version = '0.31') =>
  crate(SERIAL_UDL, SERIAL + rust, { version });

const rewritten = (name, fixture, on = TRAIT) => ({
  name,
  fixture,
  code: 'rust-removed-converter',
  on,
  words: `UniFFI 0.29 removed \`${TRAIT}\`.`,
  fixes: ['Change to `uniffi::custom_type!`'],
});

const PEN_UDL = 'namespace shop {};\n[Trait] interface Pen {};';

export const BROKEN_UPGRADES = [
  rewritten('the old converter', serialCrate(converter())),
  rewritten(
    'a converter with patterns, early returns and Self',
    serialCrate(
      converter({
        lift: `(mut t: Self::Builtin) -> uniffi::Result<Self> {
          if t.is_empty() { return Ok(Self(Self::Builtin::new())); }
          t.push('!');
          Ok(Self(t))
        }`,
        lower: '(Self(text): Self) -> Self::Builtin { text }',
      }),
      '0.33',
    ),
  ),
  rewritten(
    'a converter in a module that imports the trait in a list',
    serialCrate(`mod ffi {\nuse crate::{Serial, ${TRAIT}};\n${converter()}}`),
  ),
  rewritten(
    "a converter of another crate's type, by its path",
    crate(
      'namespace shop { IpAddr host(); };\n[Custom] typedef string IpAddr;',
      `use std::net::IpAddr;\npub fn host() -> IpAddr { todo!() }
      mod ffi {\n${converter({
        trait: `crate::${TRAIT}`,
        type: 'std::net::IpAddr',
        lift: '(t: String) -> uniffi::Result<Self> { Ok(t.parse()?) }',
        lower: '(ip: Self) -> String { ip.to_string() }',
      })}}`,
      { version: '0.31' },
    ),
    `crate::${TRAIT}`,
  ),
  rewritten(
    "a converter beside the macro's old call",
    macroCrate(`pub struct Serial(String);\nuniffi::custom_type!(Serial, String);\n${converter()}`),
  ),
  {
    ...rewritten(
      'a converter that returns early from from_custom',
      serialCrate(converter({ lower: '(s: Self) -> String { return s.0; }' })),
    ),
    fixes: [],
  },
  {
    ...rewritten(
      'a converter that a macro writes',
      serialCrate(
        `macro_rules! convert { ($name:ident) => { ${converter({ type: '$name' })} } }\nconvert!(Serial);`,
      ),
      'convert!',
    ),
    fixes: [],
  },
  {
    name: 'an import of the old trait alone',
    fixture: macroCrate(`mod ffi {\n    use crate::${TRAIT};\n}`),
    code: 'rust-removed-converter',
    on: `use crate::${TRAIT};`,
    words: 'Remove this import',
    fixes: ['Remove the import'],
  },
  {
    name: 'the options of custom_type! on 0.28',
    fixture: macroCrate(
      'pub struct Serial(String);\nuniffi::custom_type!(Serial, String, { lower: |s| s.0, try_lift: |t| Ok(Serial(t)) });',
      { version: '0.28' },
    ),
    code: 'rust-needs-newer-uniffi',
    on: 'uniffi::custom_type!',
    words: 'needs UniFFI 0.29, and this project uses 0.28.3.',
  },
  {
    name: 'a forwarding macro',
    fixture: macroCrate('uniffi::use_udl_record!(stock, Item);'),
    code: 'rust-removed-api',
    on: 'use_udl_record',
    words: 'UniFFI 0.29 removed `uniffi::use_udl_record`.',
    fixes: ['Remove the call of `use_udl_record!`'],
  },
  {
    name: 'a forwarding macro under a default feature',
    fixture: macroCrate(
      '#[cfg(feature = "ffi")]\n::uniffi::ffi_converter_forward!(Item, stock::UniFfiTag, crate::UniFfiTag);',
      { dependencies: '[features]\ndefault = ["ffi"]\nffi = []' },
    ),
    code: 'rust-removed-api',
    on: 'ffi_converter_forward',
    words: 'works without it',
    fixes: ['Remove the call of `ffi_converter_forward!`'],
  },
  {
    name: 'a removed macro in a list of imports',
    fixture: macroCrate('use uniffi::{custom_type, use_udl_enum as forward};'),
    code: 'rust-removed-api',
    on: 'use_udl_enum',
    words: '0.29',
  },
  {
    name: "a trait's attribute on an old release",
    fixture: crate(PEN_UDL, '#[uniffi::trait_interface]\npub trait Pen: Send + Sync {}', {
      version: '0.28',
    }),
    code: 'rust-needs-newer-uniffi',
    on: 'trait_interface',
    words: '`uniffi::trait_interface` needs UniFFI 0.30',
    fixes: ['Remove `trait_interface`'],
  },
];

export const SOUND_UPGRADES = {
  'a trait of that name that the crate declares': macroCrate(
    `pub trait ${TRAIT}: Sized {
      type Builtin;
      fn into_custom(t: Self::Builtin) -> uniffi::Result<Self>;
      fn from_custom(s: Self) -> Self::Builtin;
    }\npub struct Serial(String);\n${converter()}`,
  ),
  'a converter that a feature leaves out': macroCrate(`#[cfg(feature = "old")]\n${converter()}`, {
    dependencies: '[features]\nold = []',
  }),
  'removed names in comments, strings and quoted code': macroCrate(
    `// uniffi::use_udl_record!(a, B);
    pub const A: &str = "uniffi::generate_bindings";
    macro_rules! quote { ($($any:tt)*) => {} }\nquote!(uniffi::generate_bindings());`,
  ),
  'a module of its own named uniffi': macroCrate(
    'mod inner { mod uniffi { pub fn generate_bindings() {} }\npub fn run() { uniffi::generate_bindings() } }',
  ),
};

/** A whole crate with this build script, and these features on its build-dependency. */
export const withBuildScript = (script, { version = '0.31', features = '"build"' } = {}) =>
  crate('namespace shop {};', '', {
    version,
    dependencies: `[build-dependencies]\nuniffi = { version = "${version}", features = [${features}] }`,
  }).replace('name = "shop"', '$&\nversion = "0.1.0"\nedition = "2021"') +
  `//- /build.rs\n${script}\n`;

export const OLD_BUILD_SCRIPTS = [
  ['generate_component_scaffolding', '"src/shop.udl".into(), None, false'],
  ['generate_component_scaffolding_for_crate', '"src/shop.udl".into(), "shop", None, true,'],
].map(([name, values]) => ({
  name,
  fixture: withBuildScript(`fn main() {\n    uniffi::${name}(${values}).unwrap();\n}`),
  code: 'rust-removed-api',
  on: name,
  words: 'which needs the feature `build`',
  fixes: [`Change to \`${name.replace('_component', '')}\``],
}));
