/** Makes small crates that parse, and whose names, defaults and docs give the rules work to do. */
import { oddMacro, PLAIN_MACROS, throughMacro } from './macro-generators';

const words = text => text.trim().split(/\s+/);

const VALUE_NAMES = words(`close a_b aB item_id itemId r#type r#in class object lambda value größe
  description hash destroy message end init count label _hidden from to_string`);
const TYPE_NAMES = words(`Till Item Size Fault Pen Error Type Unit Any HTTPServer HttpServer XL Xl
  Data Shop Basket Companion None Protocol Größe List`);
const PLAIN_TYPES = words('u8 i64 f32 bool String Vec<u8> std::time::Duration Missing');
const DEFAULTS = {
  u8: ['0', '255', '300', '0x1f'],
  i64: ['-1', '1_000'],
  f32: ['1.5', '1e3'],
  bool: ['true'],
  String: ['""', '"$price"', '"C:\\\\users"', '"a, b)"', '"// no comment"', 'r#"a " b"#', 'r"\\"'],
};
const DOCS = [
  '/// Plain words.\n',
  '/// Tidies photos/* away.\n',
  '/// Says """ and \\users 😀.\n',
  '/** A block,\n * in lines. */\n',
  '#[doc = "Stated /* so."]\n',
  '// udl-ignore: kotlin-name-clash\n',
];
const PREDICATES = [
  'feature = "on"',
  'feature = "off"',
  'not(feature = "off")',
  'all(feature = "on", not(test))',
  'unix',
  'any(windows, target_os = "ios")',
];
/** Valid Rust that exports nothing, and that a careless reader trips over. */
const BYSTANDERS = [
  `const _: char = '"';`,
  'const _: &str = r#"} #[uniffi::export] fn fake() {"#;',
  "impl<'a, T: Fn(&'a u8) -> Vec<u8>> Other<'a, T> where T: Send { fn f() -> [u8; 1 << 2] { g('}') } }",
  'extern "C" { fn abs(value: i32) -> i32; }',
  'other::unknown! { a b c }',
  '#[cfg(test)] mod tests { use super::*; #[uniffi::export] fn only_in_tests() {} }',
];
const MODULES = ['lib', 'lib', 'parts', 'inline'];

const manifestOf = version => `[package]
name = "shop"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib"]

[features]
default = ["on"]
on = []
off = []

[dependencies]
uniffi = "${version}"
paste = "1"
cfg-if = "1"

[build-dependencies]
uniffi = { version = "${version}", features = ["build"] }
`;

const BUILD_SCRIPT = 'fn main() {\n    uniffi::generate_scaffolding("src/shop.udl").unwrap();\n}\n';

class OddCrate {
  /** How each type so far is written where it is passed. */
  types = [];
  udlDefinitions = [];
  udlFunctions = [];

  constructor(random) {
    this.random = random;
    this.typeName = this.namesFrom(TYPE_NAMES);
    this.functionName = this.namesFrom(VALUE_NAMES);
  }

  /** Gives each name once. */
  namesFrom(names) {
    const left = [...names];
    return () => left.splice(this.random.below(left.length), 1)[0];
  }

  sometimes(probability, text) {
    return this.random.chance(probability) ? text : '';
  }

  attribute(text) {
    const gated = `#[cfg_attr(${this.random.pick(PREDICATES)}, ${text})]\n`;
    return this.random.chance(0.15) ? gated : `#[${text}]\n`;
  }

  head() {
    const docs = this.sometimes(0.25, this.random.pick(DOCS));
    return docs + this.sometimes(0.1, `#[cfg(${this.random.pick(PREDICATES)})]\n`);
  }

  statedName(names) {
    return this.sometimes(0.08, `name = "${this.random.pick(names).replace('r#', '')}2"`);
  }

  withOptions(name, options) {
    const stated = options.filter(Boolean).join(', ');
    return stated ? `${name}(${stated}${this.sometimes(0.1, ',')})` : name;
  }

  helper(...options) {
    return options.some(Boolean) ? this.attribute(this.withOptions('uniffi', options)) : '';
  }

  type() {
    const { random } = this;
    const own = this.types.length > 0 && random.chance(0.4);
    const inner = random.pick(own ? this.types : PLAIN_TYPES);
    const wrappers = ['Option<%>', 'Vec<%>', 'HashMap<String, %>', 'HashMap<%, u8>', 'Box<%>'];
    return random.chance(0.3) ? random.pick(wrappers).replace('%', inner) : inner;
  }

  defaultOf(type) {
    const values = type.startsWith('Option') ? ['None'] : DEFAULTS[type];
    return values && this.random.chance(0.4) ? this.random.pick(values) : undefined;
  }

  fields(prefix) {
    const name = this.namesFrom(VALUE_NAMES);
    const field = () => {
      const type = this.type();
      const value = this.defaultOf(type);
      const helper = this.helper(value && `default = ${value}`, this.statedName(VALUE_NAMES));
      return `${this.head()}${helper}${prefix}${name()}: ${type}`;
    };
    return `{\n${this.random.times(0, 4, field).join(',\n')}\n}`;
  }

  /** `{ options, text }`, up to the body. */
  signature(name, receiver, result = this.type()) {
    const parameterName = this.namesFrom(VALUE_NAMES);
    const defaults = [];
    const parameters = this.random.times(0, 3, () => {
      const [parameter, type] = [parameterName(), this.type()];
      const value = this.defaultOf(type);
      if (value) defaults.push(`${parameter} = ${value}`);
      return `${parameter}: ${type}`;
    });
    const list = [receiver, ...parameters].filter(Boolean).join(', ');
    const returned = this.random.chance(0.2) ? `Result<${result}, ${this.type()}>` : result;
    const stated = defaults.length > 0 && `default(${defaults.join(', ')})`;
    return {
      options: [this.statedName(VALUE_NAMES), stated],
      text: `${this.sometimes(0.15, 'async ')}fn ${name}(${list}) -> ${returned}`,
    };
  }

  methods(ending, { mayConstruct }) {
    const name = this.namesFrom(VALUE_NAMES);
    const method = () => {
      const constructs = mayConstruct && this.random.chance(0.3);
      const { options, text } = constructs
        ? this.signature(name(), '', 'Self')
        : this.signature(name(), this.random.pick(['&self', 'self: Arc<Self>']));
      const macro = constructs ? 'uniffi::constructor' : 'uniffi::method';
      const isMarked = constructs || options.some(Boolean);
      const attribute = isMarked ? `#[${this.withOptions(macro, options)}]\n` : '';
      return `${this.head()}${attribute}${text}${ending}`;
    };
    return `{\n${this.random.times(1, 3, method).join('\n')}\n}`;
  }

  /** A new type's name, and what stands above its keyword. */
  derive(derive, passedAs = '%') {
    const name = this.typeName();
    this.types.push(passedAs.replace('%', name));
    const path = this.random.pick([
      `uniffi::${derive}`,
      `Clone, ::uniffi::${derive}`,
      `U${derive}`,
    ]);
    const helper = this.helper(this.statedName(TYPE_NAMES));
    return { name, above: `${this.head()}${this.attribute(`derive(${path})`)}${helper}` };
  }

  function() {
    const { options, text } = this.signature(this.functionName());
    const macro = this.random.pick(['uniffi::export', 'uniffi::export', 'export']);
    const attribute = this.attribute(this.withOptions(macro, options));
    return { plain: `${this.head()}${attribute}pub ${text} { todo!() }` };
  }

  record() {
    const { name, above } = this.derive('Record');
    const fields = this.fields('pub ');
    return {
      plain: `${above}pub struct ${name} ${fields}`,
      byMacro: `record!(\n${above}${name} ${fields});`,
    };
  }

  enum() {
    const { name, above } = this.derive(this.random.pick(['Enum', 'Enum', 'Error']));
    const variantName = this.namesFrom(TYPE_NAMES);
    const variant = (_, index) => {
      const tail = this.random.pick(['', ` = ${index}`, `(${this.type()})`, this.fields('')]);
      return `${this.head()}${this.helper(this.statedName(TYPE_NAMES))}${variantName()}${tail}`;
    };
    return { plain: `${above}pub enum ${name} {\n${this.random.times(1, 3, variant)}\n}` };
  }

  object() {
    const { name, above } = this.derive('Object', 'Arc<%>');
    const traits = this.sometimes(0.2, '#[uniffi::export(Debug, Eq)]\n');
    const body = this.random.pick([';', '(u8);', ' { count: std::cell::RefCell<u8> }']);
    const methods = this.methods(' { todo!() }', { mayConstruct: true });
    const block = `${this.attribute('uniffi::export')}impl ${name} ${methods}`;
    return { plain: `${above}${traits}pub struct ${name}${body}\n${block}` };
  }

  trait() {
    const name = this.typeName();
    const option = this.random.pick(['', 'with_foreign', 'callback_interface']);
    this.types.push(`${option === 'callback_interface' ? 'Box' : 'Arc'}<dyn ${name}>`);
    const attribute = this.attribute(this.withOptions('uniffi::export', [option]));
    const methods = this.methods(';', { mayConstruct: false });
    return { plain: `${this.head()}${attribute}pub trait ${name}: Send + Sync ${methods}` };
  }

  alias() {
    const [target, name] = [this.type(), this.typeName()];
    this.types.push(name);
    const plain = this.random.pick([
      `pub type ${name} = ${target};`,
      `pub use crate::{${target.replace(/\W.*/, '')} as ${name}};`,
      `pub struct ${name}(pub ${target});\nuniffi::custom_newtype!(${name}, ${target});`,
    ]);
    return { plain };
  }

  bystander() {
    return { plain: this.random.pick(BYSTANDERS) };
  }

  /** The Rust for a part of the UDL, which it need not fit. */
  udlPart() {
    const name = this.typeName().replace('öß', '');
    const [udl, plain] = this.random.pick([
      [`dictionary ${name} { u8 count; string label; };`, `struct ${name} ${this.fields('pub ')}`],
      [`enum ${name} { "One", "Two" };`, `enum ${name} { One, Too }`],
      [`[Error] enum ${name} { "One" };`, `enum ${name} { One(u8) }`],
      [`interface ${name} { constructor(); void close(); };`, `struct ${name}; impl ${name} {}`],
      [`[Trait] interface ${name} { u8 count(); };`, `trait ${name} { fn count(&self) -> i8; }`],
      [`[Custom] typedef string ${name};`, `struct ${name}(String);`],
      [`typedef record ${name};`, `struct ${name} { pub count: u8 }`],
    ]);
    this.udlDefinitions.push(udl);
    this.types.push(name);
    const maker = `make_${this.udlFunctions.length}`;
    this.udlFunctions.push(`${name} ${maker}(u8 count);`);
    const { text } = this.signature(maker, '', name);
    return { plain: `pub ${plain}\n${this.sometimes(0.8, `pub ${text} { todo!() }`)}` };
  }

  /** Each with its module, as `plain` Rust and as `written`, which may be through a macro. */
  items({ hasUdl }) {
    const { random } = this;
    const makers = words('function function record record enum object trait alias bystander');
    if (hasUdl) makers.push('udlPart', 'udlPart', 'udlPart');
    return random.times(2, 6, () => {
      const { plain, byMacro = plain } = this[random.pick(makers)]();
      const written = random.pick([plain, plain, byMacro, throughMacro(random, byMacro)]);
      return { module: random.pick(MODULES), plain, written };
    });
  }
}

function rustFiles(items, form, { setup, more }) {
  const textOf = name => items.filter(({ module }) => module === name).map(item => item[form]);
  const root = [
    PLAIN_MACROS,
    'use std::{collections::HashMap, sync::Arc};',
    'use uniffi::{export, Enum as UEnum, Error as UError, Object as UObject, Record as URecord};',
    'mod parts;\npub use parts::*;',
    `pub mod inline {\nuse crate::*;\n${textOf('inline').join('\n')}\n}\npub use self::inline::*;`,
    ...textOf('lib'),
    more,
    setup,
  ];
  return [
    ['/src/lib.rs', `${root.join('\n')}\n`],
    ['/src/parts.rs', `use super::*;\n${textOf('parts').join('\n')}\n`],
  ];
}

/** The crate's `files`, and the same crate `withoutMacros`. */
export function oddCrate(random, { version, hasUdl, hasOddMacro = false }) {
  const crate = new OddCrate(random);
  const items = crate.items({ hasUdl }).slice(0, hasOddMacro ? 1 : undefined);
  const others = [['/Cargo.toml', manifestOf(version)]];
  if (hasUdl) {
    const namespace = `namespace shop {\n${crate.udlFunctions.join('\n')}\n};`;
    others.push(['/src/shop.udl', `${[namespace, ...crate.udlDefinitions].join('\n')}\n`]);
    others.push(['/build.rs', BUILD_SCRIPT]);
  }
  const frame = {
    setup: hasUdl ? 'uniffi::include_scaffolding!("shop");' : 'uniffi::setup_scaffolding!();',
    more: hasOddMacro ? oddMacro(random) : '',
  };
  const filesIn = form => new Map([...others, ...rustFiles(items, form, frame)]);
  return { files: filesIn('written'), withoutMacros: filesIn('plain') };
}
