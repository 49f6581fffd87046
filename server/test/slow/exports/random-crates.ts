/**
 * A seeded workspace that compiles on a given release: `mixed`, with UDL and proc-macros, and its
 * dependency `base`. Items are spread over modules, and name each other in roundabout ways.
 */
import { seeded } from '../../support/random';

const MODULES = ['', 'alpha', 'alpha::deep', 'beta', 'beta::inner', 'beta::inner::most'];
const WORDS = ['amber', 'brook', 'cedar', 'delta', 'ember', 'frost', 'grove', 'haven'];
const KEYS = ['String', 'u32', 'i64'];

/** Each with the defaults that it takes. */
const BUILTINS = {
  u8: ['0', '255', '0x1f'],
  i8: ['-128', '0b11'],
  u16: ['1_000'],
  i16: ['-0o17'],
  u32: ['4294967295'],
  i32: ['-1', '007'],
  u64: ['18446744073709551615'],
  i64: ['-9223372036854775808'],
  f32: ['1.50', '-0.0'],
  f64: ['1e10', '2.5E-3', '1_0.0'],
  bool: ['true', 'false'],
  String: ['""', '"plain"', '"a, b"', 'r"raw"', '"caf\\u{e9}"'],
  'Vec<u8>': [],
  'std::time::Duration': [],
  '::std::time::SystemTime': [],
};

const DOCS = [
  '/// Plain words.',
  '///    Indented, with trailing space.  ',
  '///',
  '/** A block. */',
  '/**\n * Starred\n * lines.\n */',
  '#[doc = " Stated,\\n in two lines. "]',
  '/// Ünïcödé.',
  '// Only a comment.',
];

const HOLDS = ['feature = "on"', 'not(feature = "off")', 'any(test, feature = "on")', 'all()'];
const FAILS = ['feature = "off"', 'test', 'all(feature = "on", feature = "off")', 'any()'];

class RandomCrate {
  modules = new Map(MODULES.map(path => [path, []]));
  udl = [];
  module = '';
  /** An `impl` has a module of its own, from which a relative path would lead elsewhere. */
  isInImpl = false;

  /** `types` and `names` are shared by the workspace's crates. */
  constructor({ name, minor, random, types, names }) {
    Object.assign(this, { name, minor, random, types, names });
  }

  word() {
    return `${this.random.pick(WORDS)}_${this.names.count++}`;
  }

  typeName() {
    return this.word()
      .replace(/^./, letter => letter.toUpperCase())
      .replace('_', '');
  }

  write(text) {
    this.modules.get(this.module).push(text);
  }

  sometimes(probability, make) {
    return this.random.chance(probability) ? make() : '';
  }

  docs() {
    return this.random.times(0, 2, () => `${this.random.pick(DOCS)}\n`).join('');
  }

  attribute(text) {
    const isConditional = this.random.chance(0.15);
    return isConditional ? `#[cfg_attr(${this.random.pick(HOLDS)}, ${text})]\n` : `#[${text}]\n`;
  }

  options(name, options) {
    const stated = options.filter(Boolean);
    return stated.length > 0 ? `${name}(${stated.join(', ')})` : name;
  }

  helper(options) {
    return options.some(Boolean) ? this.attribute(this.options('uniffi', options)) : '';
  }

  rename(since, make) {
    return this.minor >= since && this.random.chance(0.15) ? `name = "${make()}"` : '';
  }

  define(type) {
    const defined = { crate: this.name, module: this.module, ...type };
    this.types.push(defined);
    return defined;
  }

  /** On 0.28 these need more than a name to be used in another crate. */
  pickType(...kinds) {
    const isUsable = ({ kind, crate }) =>
      crate === this.name || (kind !== 'callback' && (this.minor > 28 || /record|enum/.test(kind)));
    return this.random.pick(this.types.filter(type => kinds.includes(type.kind) && isUsable(type)));
  }

  /** A way to name a type from the present module, with the imports that it needs. */
  spell({ crate, module, name, kind }) {
    const root = crate === this.name ? 'crate' : crate;
    const parent = [root, module].filter(Boolean).join('::');
    const path = `${parent}::${name}`;
    const other = this.typeName();
    const mayBeAliased = kind !== 'trait' && kind !== 'callback';
    switch (this.random.below(7)) {
      case 0:
        this.write(`use ${path} as ${other};`);
        return other;
      case 1:
        if (!mayBeAliased) return path;
        this.write(`type ${other} = ${path};`);
        return other;
      case 2:
        this.write(`mod ${other.toLowerCase()} { pub use ${parent}::*; }`);
        return `${other.toLowerCase()}::${name}`;
      case 3: {
        if (this.isInImpl) return path;
        const upwards = this.module === '' ? 'self' : this.module.replace(/\w+/g, 'super');
        return path.replace(/^crate/, upwards);
      }
      default:
        return crate === this.name && module === this.module ? name : path;
    }
  }

  /** `{ text, defaults }` */
  valueType(depth = 0) {
    const { random } = this;
    const choice = random.below(depth < 2 ? 10 : 6);
    const named = choice < 3 && this.pickType('record', 'enum', 'object', 'trait', 'custom');
    if (named) {
      const wrappers = { object: 'Arc<$>', trait: 'std::sync::Arc<dyn $>' };
      return { text: (wrappers[named.kind] ?? '$').replace('$', this.spell(named)), defaults: [] };
    }
    if (choice < 6) {
      const text = random.pick(Object.keys(BUILTINS));
      return { text, defaults: BUILTINS[text] };
    }
    const inner = this.valueType(depth + 1);
    if (choice === 6 && !inner.text.startsWith('Option')) {
      const defaults = ['None', ...inner.defaults.map(value => `Some(${value})`)];
      return { text: `Option<${inner.text}>`, defaults };
    }
    if (choice === 7) return { text: `HashMap<${random.pick(KEYS)}, ${inner.text}>`, defaults: [] };
    if (choice === 8 && this.minor >= 32) {
      return { text: `std::collections::HashSet<${random.pick(KEYS)}>`, defaults: [] };
    }
    const defaults = inner.text === 'u8' ? [] : ['[]'];
    return { text: `${random.pick(['Vec', 'List'])}<${inner.text}>`, defaults };
  }

  defaultOf({ defaults }) {
    return defaults.length > 0 && this.random.chance(0.3) ? this.random.pick(defaults) : undefined;
  }

  field({ prefix = '', isNamed = true, takesOptions }) {
    const type = this.valueType();
    const value = this.defaultOf(type);
    const isBare = value && this.minor >= 30 && this.random.chance(0.2);
    const stated = isBare ? 'default' : value && `default = ${value}`;
    const options = takesOptions ? this.helper([stated, this.rename(32, () => this.word())]) : '';
    const cfg = this.sometimes(0.1, () => `#[cfg(${this.random.pick([...HOLDS, ...FAILS])})]\n`);
    const name = isNamed ? `${prefix}${this.word()}: ` : '';
    return `${this.docs()}${cfg}${options}${name}${type.text}`;
  }

  /** `{ options, text }`, up to the body. */
  signature({ receiver, result, mayBorrow = true, mayBeAsync = true }) {
    const { random } = this;
    const defaults = [];
    const parameters = random.times(0, 3, () => {
      const name = this.word();
      const callback = mayBorrow && random.chance(0.1) && this.pickType('callback');
      if (callback) return `${name}: Box<dyn ${this.spell(callback)}>`;
      const borrowed = this.sometimes(mayBorrow ? 0.15 : 0, () => random.pick(['str', '[u16]']));
      if (borrowed) return `${name}: &${borrowed}`;
      const type = this.valueType();
      const value = this.defaultOf(type);
      if (value) defaults.push(`${name} = ${value}`);
      return `${name}: ${type.text}`;
    });
    let returned = result ?? (random.chance(0.7) ? this.valueType().text : '()');
    const error = random.chance(0.3) && this.pickType('error');
    if (error)
      returned = `${random.pick(['Result', 'Outcome'])}<${returned}, ${this.spell(error)}>`;
    const isAsync = mayBeAsync && !parameters.join().includes('Box<') && random.chance(0.2);
    const list = [receiver, ...parameters].filter(Boolean).join(', ');
    return {
      options: [
        this.rename(28, () => this.word()),
        defaults.length > 0 && `default(${defaults.join(', ')})`,
      ],
      text: `${isAsync ? 'async ' : ''}fn ${this.word()}(${list}) -> ${returned}`,
    };
  }

  method(options) {
    const signature = this.signature({ receiver: '&self', ...options });
    const hasOptions = signature.options.some(Boolean);
    const attribute = hasOptions ? `#[${this.options('uniffi::method', signature.options)}]\n` : '';
    return `${this.docs()}${attribute}${signature.text}`;
  }

  addFunction() {
    const { options, text } = this.signature({});
    const cfg = this.sometimes(0.1, () => `#[cfg(${this.random.pick([...HOLDS, ...FAILS])})]\n`);
    const attribute = this.attribute(this.options('uniffi::export', options));
    this.write(`${this.docs()}${cfg}${attribute}pub ${text} { todo!() }`);
  }

  /** Writes a derive, with `body` after the name. */
  addType({ kind, keyword, derive, body, attributes = '' }) {
    const name = this.typeName();
    const rename = this.rename(30, () => this.typeName());
    const head = `${this.attribute(`derive(uniffi::${derive})`)}${this.helper([rename])}`;
    this.write(`${this.docs()}${head}${attributes}pub ${keyword} ${name} ${body}`);
    return this.define({ kind, name, rename });
  }

  addRecord() {
    const fields = this.random.times(0, 5, () =>
      this.field({ prefix: 'pub ', takesOptions: true }),
    );
    const body = `{\n${fields.join(',\n')}\n}`;
    this.addType({ kind: 'record', keyword: 'struct', derive: 'Record', body });
  }

  variants(tail) {
    const variant = (_, index) => {
      const options = this.helper([this.rename(31, () => this.typeName())]);
      return `${this.docs()}${options}${this.typeName()}${tail(index)}`;
    };
    return `{\n${this.random.times(1, 4, variant).join(',\n')}\n}`;
  }

  variantFields({ takesOptions }) {
    const fields = options => this.random.times(1, 3, () => this.field(options)).join(',\n');
    const style = this.random.below(3);
    if (style === 0) return ` {\n${fields({ takesOptions })}\n}`;
    return style === 1 ? `(\n${fields({ isNamed: false })}\n)` : '';
  }

  addEnum() {
    const { random } = this;
    const hasFields = random.chance(0.5);
    const repr = hasFields ? '' : random.pick(['', 'u8', 'i16', 'u64']);
    const body = this.variants(index => {
      if (hasFields) return this.variantFields({ takesOptions: this.minor >= 30 });
      const value = repr === 'i16' && index === 0 ? '-7' : `0x${index}8`;
      return this.sometimes(0.5, () => ` = ${value}`);
    });
    const attributes = [repr && `repr(${repr})`, this.sometimes(0.2, () => 'non_exhaustive')]
      .map(text => text && this.attribute(text))
      .join('');
    this.addType({ kind: 'enum', keyword: 'enum', derive: 'Enum', body, attributes });
  }

  addError() {
    const attributes = this.sometimes(0.4, () => this.helper(['flat_error']));
    const body = this.variants(() => this.variantFields({ takesOptions: false }));
    const error = this.addType({
      kind: 'error',
      keyword: 'enum',
      derive: 'Error',
      body,
      attributes,
    });
    this.write(`describe!(${error.name});\nimpl std::error::Error for ${error.name} {}`);
  }

  addObject() {
    const { name, rename } = this.addType({
      kind: 'object',
      keyword: 'struct',
      derive: 'Object',
      body: ';',
      attributes: '#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]\n$TRAITS',
    });
    const known = ['Debug', 'Display', 'Eq', 'Hash', ...(this.minor >= 30 ? ['Ord'] : [])];
    // The generator does not find a renamed type's traits.
    const traits = known.filter(() => !rename && this.random.chance(0.3));
    const exported = traits.length > 0 ? `#[uniffi::export(${traits.join(', ')})]\n` : '';
    const lines = this.modules.get(this.module);
    lines.push(lines.pop().replace('$TRAITS', exported), `describe!(${name});`);
  }

  addImpl() {
    const kinds = this.minor >= 31 ? ['object', 'record', 'enum'] : ['object'];
    const owners = this.types.filter(type => kinds.includes(type.kind) && type.crate === this.name);
    const owner = this.random.pick(owners.filter(type => type.kind === 'object' || !type.isUdl));
    if (!owner) return this.addObject();
    this.isInImpl = true;
    const members = this.random.times(1, 3, () => {
      const isObject = owner.kind === 'object';
      if (!isObject || this.random.chance(0.7)) {
        const receiver = isObject ? this.random.pick(['&self', 'self: Arc<Self>']) : '&self';
        return `${this.method({ receiver })} { todo!() }`;
      }
      const { options, text } = this.signature({ result: this.random.pick(['Self', 'Arc<Self>']) });
      return `${this.docs()}#[${this.options('uniffi::constructor', options)}]\n${text} { todo!() }`;
    });
    this.isInImpl = false;
    const attribute = this.attribute(this.options('uniffi::export', [owner.rename]));
    const block = `${attribute}impl ${owner.name} {\n${members.join('\n')}\n}`;
    const path = ['crate', owner.module, owner.name].filter(Boolean).join('::');
    // A module of its own keeps the import from meeting another.
    this.write(`mod ${this.word()} {\nuse super::*;\nuse ${path};\n${block}\n}`);
  }

  addTrait() {
    const newer = this.minor >= 32 ? ['rust', 'foreign', 'rust, foreign'] : [];
    const option = this.random.pick(['', 'with_foreign', 'callback_interface', ...newer]);
    const method = () => `${this.method({ mayBorrow: false, mayBeAsync: false })};`;
    const methods = this.random.times(1, 3, method).join('\n');
    const name = this.typeName();
    const attribute = this.attribute(this.options('uniffi::export', [option]));
    this.write(`${this.docs()}${attribute}pub trait ${name}: Send + Sync {\n${methods}\n}`);
    this.define({ kind: option === 'callback_interface' ? 'callback' : 'trait', name });
  }

  addCustomType() {
    const name = this.typeName();
    const builtin = this.random.pick(['String', 'i64', 'Vec<u8>', 'f64']);
    const docs = this.minor >= 32 ? this.docs() : '';
    const call = this.random.chance(0.3) ? 'newtype' : 'uniffi::custom_newtype';
    this.write(`pub struct ${name}(pub ${builtin});\n${call}!(${docs}${name}, ${builtin});`);
    this.define({ kind: 'custom', name });
  }

  addUdlType() {
    const name = this.typeName();
    const traits = this.sometimes(0.5, () => '[Traits=(Debug, Eq)] ');
    const [kind, udl, rust] = this.random.pick([
      ['record', `dictionary ${name} { u8 level; };`, `pub struct ${name} { pub level: u8 }`],
      ['enum', `enum ${name} { "One", "Two" };`, `pub enum ${name} { One, Two }`],
      [
        'object',
        `${traits}interface ${name} {};`,
        `#[derive(Debug, PartialEq)] pub struct ${name};`,
      ],
    ]);
    this.udl.push(udl);
    this.write(rust);
    if (this.module !== '') this.modules.get('').push(`use ${this.module}::${name};`);
    this.define({ kind, name, isUdl: true });
  }

  addItems(count, { withUdl }) {
    const makers = [
      ...['addFunction', 'addFunction', 'addFunction', 'addRecord', 'addRecord', 'addEnum'],
      ...['addError', 'addObject', 'addImpl', 'addImpl', 'addTrait', 'addCustomType'],
      ...(withUdl ? ['addUdlType'] : []),
    ];
    for (let made = 0; made < count; made++) {
      this.module = this.random.pick(MODULES);
      this[this.random.pick(makers)]();
    }
  }

  files({ setup, manifest }) {
    const files = {
      [`${this.name}/Cargo.toml`]: `[package]
name = "${this.name}"
version = "0.1.0"
edition = "2021"

[features]
default = ["on"]
on = []
off = []

${manifest}
`,
    };
    for (const [module, lines] of this.modules) {
      const children = MODULES.filter(path => path && path.replace(/(^|::)\w+$/, '') === module);
      const text = [
        module === '' ? `${ROOT_HEADER}\n${setup}` : '',
        ...children.map(path => `pub mod ${path.split('::').at(-1)};`),
        MODULE_HEADER,
        ...lines,
      ].join('\n');
      files[`${this.name}/src/${module.replaceAll('::', '/') || 'lib'}.rs`] = `${text}\n`;
    }
    return files;
  }
}

const ROOT_HEADER = `#![allow(warnings)]
macro_rules! describe {
    ($name:ident) => {
        impl std::fmt::Debug for $name {
            fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { Ok(()) }
        }
        impl std::fmt::Display for $name {
            fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { Ok(()) }
        }
    };
}
macro_rules! newtype {
    ($($tokens:tt)*) => { uniffi::custom_newtype!($($tokens)*); };
}`;

const MODULE_HEADER = `use std::{collections::HashMap, sync::Arc};
type List<T> = Vec<T>;
type Outcome<T, E> = std::result::Result<T, E>;`;

/** The workspace's files by path, with `count` items in all. */
export function randomCrates(release, { seed, count }) {
  const minor = Number(release.split('.')[1]);
  const shared = { minor, random: seeded(seed), types: [], names: { count: 0 } };
  const base = new RandomCrate({ name: 'base', ...shared });
  const baseCount = Math.round(count / 6);
  base.addItems(baseCount, { withUdl: false });
  const mixed = new RandomCrate({ name: 'mixed', ...shared });
  mixed.addItems(count - baseCount, { withUdl: true });
  return {
    ...base.files({
      setup: 'uniffi::setup_scaffolding!();',
      manifest: '[dependencies]\nuniffi.workspace = true',
    }),
    ...mixed.files({
      setup: 'uniffi::include_scaffolding!("mixed");',
      manifest: `[lib]
crate-type = ["cdylib"]

[dependencies]
uniffi.workspace = true
base = { path = "../base" }

[build-dependencies]
uniffi.workspace = true`,
    }),
    'mixed/build.rs':
      'fn main() {\n    uniffi::generate_scaffolding("src/mixed.udl").unwrap();\n}\n',
    'mixed/src/mixed.udl': `namespace mixed {};\n${mixed.udl.join('\n')}\n`,
  };
}
