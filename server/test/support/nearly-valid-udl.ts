/**
 * Makes UDL that is odd, yet meant to be valid. It follows UniFFI's source and never asks our own
 * checks, so a false error of ours shows. Now and then a choice is one that only some releases take.
 */
import { minorOf } from '../../src/uniffi/versions';

const words = text => text.trim().split(/\s+/);

const INTEGERS = words('u8 i8 u16 i16 u32 i32 u64 i64');
const FLOATS = words('f32 f64 float double');
const BUILTINS = [
  ...INTEGERS,
  ...FLOATS,
  ...words('string string boolean bytes timestamp duration'),
];

/** With the `_` that lets the parser take any word as a name. */
const VALUE_NAMES = words(`a b value itemId item_id URL x1 _optional _interface _static _a a_ a__b
  type self fn class string u8 Rec namespace_ voided optionally requiredBy a-b bytes constructors`);
const TYPE_NAMES =
  words(`One Two lower snake_case HTTPServer X _Escaped A1 Records Sequence Promised
  Errors String Option Vec Self shop interfaces enumerate anyone objects Void U8 longer`);
const VARIANT_NAMES = words('A B lower SHOUTED_NAME None Self Error A1 _A a-b 3d');

const GAPS = ['  ', '\t', '\n', '\r\n', '\n\n', ' /* note */ ', '/**/', ' // note;\n', '/* " { */'];
const DOCS = ['/// a\n', '///\n', '///a\n///  b\n', '/// é "/* \\\n', '//// rule\n', '/// a\r\n'];
const TRAITS = words('Debug Display Eq Hash');

class NearlyValidFile {
  /** Each as `{ name, kind, variants? }`. Any may be used above its definition. */
  types = [];

  constructor(random, minor) {
    Object.assign(this, { random, minor });
  }

  /** True from that release on, and rarely before it. */
  has(minor) {
    return this.minor >= minor || this.random.chance(0.02);
  }

  sometimes(probability, text) {
    return this.random.chance(probability) ? text : '';
  }

  /** Gives each name once. */
  namesFrom(names) {
    const left = [...names];
    return () => left.splice(this.random.below(left.length), 1)[0];
  }

  docs() {
    return this.sometimes(0.12, `\n${this.random.pick(DOCS)}`);
  }

  attributes(...candidates) {
    const chosen = candidates.filter(Boolean);
    if (this.random.chance(0.5)) chosen.reverse();
    return chosen.length > 0 ? `[ ${chosen.join(' , ')} ] ` : '';
  }

  typeOfKind(...kinds) {
    return this.random.pick(this.types.filter(type => kinds.includes(type.kind)));
  }

  type({ mayBeObject = true } = {}, depth = 0) {
    const { random } = this;
    const inner = () => this.type({ mayBeObject }, depth + 1);
    const kinds = words(`record enum error custom outside ${mayBeObject ? 'object callback' : ''}`);
    const choice = random.below(depth < 3 ? 8 : 6);
    let type = (choice < 3 && this.typeOfKind(...kinds)?.name) || random.pick(BUILTINS);
    if (choice === 6) type = `sequence < ${inner()} >`;
    if (choice === 7)
      type = `record < ${random.pick(['string', 'DOMString', inner()])} , ${inner()} >`;
    return type + this.sometimes(0.2, ' ?');
  }

  defaultOf(type) {
    const { random } = this;
    const bare = type.replace(' ?', '');
    const variants = this.types.find(({ name }) => name === type)?.variants;
    if (type.endsWith('?') && random.chance(0.6)) return 'null';
    if (type.startsWith('sequence')) return '[ ]';
    if (type.startsWith('record')) return this.has(29) && '{ }';
    if (variants) return `"${random.pick(variants)}"`;
    if (INTEGERS.includes(bare)) {
      const signed = bare.startsWith('i') ? words('-1 -0x10 -010 -0') : [];
      return random.pick([...words('0 1 255 256 007 0x1f 0xFF 4294967296'), ...signed]);
    }
    if (FLOATS.includes(bare)) return random.pick(words('1.0 -.5 1. 1e5 1.5E-3 0.0 -1.e+2'));
    if (bare === 'boolean') return random.pick(['true', 'false']);
    return bare === 'string' && random.pick(['""', '"é\\"', '"//"', '"/*;}"', '"a\nb"']);
  }

  withDefault(type, name) {
    const value = this.random.chance(0.5) && this.defaultOf(type);
    return value ? `${type} ${name} = ${value}` : `${type} ${name}`;
  }

  parameters() {
    const name = this.namesFrom(VALUE_NAMES);
    const parameter = () => {
      const type = this.type();
      const isOptional = this.random.chance(0.3);
      const text = isOptional ? `optional ${this.withDefault(type, name())}` : `${type} ${name()}`;
      return this.attributes(this.sometimes(0.15, 'ByRef')) + text;
    };
    return `( ${this.random.times(0, 3, parameter).join(' , ')} ) ;`;
  }

  throws() {
    const error = this.random.chance(0.4) && this.typeOfKind('error', 'enum', 'object');
    return error && `Throws = ${this.random.pick([error.name, `"${error.name}"`])}`;
  }

  callables(more = () => '') {
    const name = this.namesFrom(VALUE_NAMES);
    return this.random.times(0, 3, () => {
      const attributes = this.attributes(this.throws(), this.sometimes(0.2, 'Async'), more());
      const result = this.random.pick(['void', 'undefined', this.type(), this.type()]);
      return `${this.docs()}${attributes}${result} ${name()} ${this.parameters()}`;
    });
  }

  traits() {
    const names = [...TRAITS, ...(this.has(30) ? ['Ord'] : [])];
    return `Traits = ( ${this.random.times(1, 3, this.namesFrom(names)).join(' , ')} )`;
  }

  remote() {
    return this.random.chance(0.15) && this.has(29) && 'Remote';
  }

  valueTraits() {
    return this.random.chance(0.2) && this.has(30) && this.traits();
  }

  record({ name }) {
    const fieldName = this.namesFrom(VALUE_NAMES);
    const fields = this.random.times(0, 4, () => {
      const field = this.withDefault(this.type(), fieldName());
      return `${this.docs()}${this.sometimes(0.1, 'required ')}${field} ;`;
    });
    const attributes = this.attributes(this.remote(), this.valueTraits());
    return `${attributes}dictionary ${name} { ${fields.join(' ')} } ;`;
  }

  flatEnum({ name, kind, variants }) {
    const mark = kind === 'error' ? 'Error' : this.sometimes(0.1, 'Enum');
    const more = [this.remote(), this.valueTraits(), this.sometimes(0.15, 'NonExhaustive')];
    const list = variants.map(variant => `${this.docs()}"${variant}"`).join(' , ');
    return `${this.attributes(mark, ...more)}enum ${name} { ${list}${this.sometimes(0.3, ' ,')} } ;`;
  }

  enum(type) {
    if (type.variants) return this.flatEnum(type);
    const variantName = this.namesFrom(VARIANT_NAMES.filter(name => /^[A-Za-z]\w*$/.test(name)));
    const variants = this.random.times(0, 3, () => {
      const name = this.namesFrom(VALUE_NAMES);
      const field = () => `${this.type({ mayBeObject: this.has(29) })} ${name()}`;
      return `${this.docs()}${variantName()} ( ${this.random.times(0, 2, field).join(' , ')} ) ;`;
    });
    const attributes = this.attributes(
      type.kind === 'error' ? 'Error' : 'Enum',
      this.valueTraits(),
    );
    return `${attributes}interface ${type.name} { ${variants.join(' ')} } ;`;
  }

  error(type) {
    return this.enum(type);
  }

  object({ name }) {
    const { random } = this;
    const marks = random.pick([[], [], [], ['Trait'], ['Trait', 'WithForeign']]);
    const names = ['', 'Name = made', 'Name = "from_parts"'].filter(() => random.chance(0.4));
    const constructors = (marks.length > 0 ? [] : names).map(stated => {
      const attributes = this.attributes(stated, this.throws(), this.sometimes(0.2, 'Async'));
      return `${this.docs()}${attributes}constructor ${this.parameters()}`;
    });
    const members = [...this.callables(() => this.sometimes(0.2, 'Self = ByArc')), ...constructors];
    const attributes = this.attributes(...marks, this.remote(), this.sometimes(0.3, this.traits()));
    return `${attributes}interface ${name} { ${members.join(' ')} } ;`;
  }

  callback({ name }) {
    return `callback interface ${name} { ${this.callables().join(' ')} } ;`;
  }

  custom({ name }) {
    return `[ Custom ] typedef ${this.random.pick([...BUILTINS, 'sequence < u8 ? >'])} ${name} ;`;
  }

  outside({ name }) {
    const { random } = this;
    const kind = random.pick(words('record dictionary struct enum interface impl trait callback'));
    if (random.chance(0.4)) return `typedef ${kind} ${name} ;`;
    if (this.has(29)) return `[ External = "other-crate" ] typedef ${kind} ${name} ;`;
    const attribute = random.pick(words('External ExternalInterface ExternalTrait ExternalExport'));
    return `[ ${attribute} = "other" ] typedef extern ${name} ;`;
  }

  /** Its tokens have a space between them. */
  write() {
    const { random } = this;
    const typeName = this.namesFrom(TYPE_NAMES);
    this.types = random.times(0, 4, () => {
      const kind = random.pick(
        words('record record enum error object object callback custom outside'),
      );
      const isFlat = ['enum', 'error'].includes(kind) && random.chance(0.5);
      const variants = isFlat ? random.times(1, 3, this.namesFrom(VARIANT_NAMES)) : undefined;
      return { name: typeName(), kind, variants };
    });
    const hasDocs = ({ kind }) => !['custom', 'outside'].includes(kind) || random.chance(0.1);
    const definitions = this.types.map(
      type => (hasDocs(type) ? this.docs() : '') + this[type.kind](type),
    );
    const namespace = `${this.docs()}namespace shop { ${this.callables().join(' ')} } ;`;
    definitions.splice(random.below(definitions.length + 1), 0, namespace);
    return definitions.join('\n');
  }
}

/** A docstring or a string, which stays as it is; or a space, with the signs that it may touch. */
const SPACE = /\/\/\/.*|"[^"]*"| (?=[^\w\s"/-])|(?<=[^\w\s"]) |(?<between> )/g;

function respaced(random, text) {
  const [oddShare, tightShare] = [random.pick([0, 0.03, 0.3]), random.pick([0.5, 0.9, 1])];
  return text.replace(SPACE, (found, between) => {
    if (found !== ' ') return found;
    if (random.chance(oddShare)) return random.pick(GAPS);
    return !between && random.chance(tightShare) ? '' : ' ';
  });
}

export const nearlyValidFile = (random, version) =>
  respaced(random, new NearlyValidFile(random, minorOf(version)).write());
