/**
 * Writes a random interface with proc-macros. Only what the macros read is written: the Rust is
 * never compiled, so it has no bodies and no `impl` of the traits that it exports.
 */
import { VALUE_RECEIVERS_SINCE } from '../../../../src/uniffi/macro-changes';
import { BOXES_AND_SETS_SINCE } from '../../../../src/uniffi/metadata-format';
import { hasMethods } from './random-interface';

const BUILT_IN_TYPES = {
  boolean: 'bool',
  string: 'String',
  bytes: 'Vec<u8>',
  timestamp: 'std::time::SystemTime',
  duration: 'std::time::Duration',
};
const DEFAULTS = { string: '"x"', boolean: 'true', f32: '1.5', f64: '1.5', u8: '1', u32: '1' };
const HOLDER_DEFAULTS = { optional: 'None', sequence: '[]' };

/** With `default`, which tree-sitter's grammar does not take as a type's name. */
const KEYWORD =
  /^(as|async|await|break|const|continue|default|do|else|enum|false|final|for|if|in|let|loop|macro|match|override|ref|return|static|struct|true|try|type|use|where|while)$/;

/** Rust cannot write the first four as names. A type with one of the others would hide what the macros need. */
const IMPOSSIBLE_NAME =
  /^(self|Self|super|crate)$|^(bool|char|Arc|Box|Duration|Option|Result|String|Vec)$/;

class ImpossibleInRust extends Error {}

function nameOf({ name }) {
  if (IMPOSSIBLE_NAME.test(name)) throw new ImpossibleInRust();
  return KEYWORD.test(name) ? `r#${name}` : name;
}

function definedTypeText(type) {
  const name = nameOf(type);
  if (type.kind === 'callback') return `Box<dyn ${name}>`;
  if (type.kind === 'object') return `std::sync::Arc<${name}>`;
  return hasMethods(type) ? `std::sync::Arc<dyn ${name}>` : name;
}

function typeText(type) {
  if (typeof type === 'string') return BUILT_IN_TYPES[type] ?? type;
  if (!type.holder) return definedTypeText(type);
  const item = typeText(type.item);
  if (type.holder === 'box') return `Box<${item}>`;
  if (type.holder === 'optional') return `Option<${item}>`;
  if (type.holder === 'sequence') return `Vec<${item}>`;
  if (type.key === 'f32' || type.key === 'f64') throw new ImpossibleInRust();
  return `std::collections::HashMap<${typeText(type.key)}, ${item}>`;
}

function defaultOf({ type, hasDefault }) {
  if (!hasDefault) return undefined;
  return typeof type === 'string' ? DEFAULTS[type] : HOLDER_DEFAULTS[type.holder];
}

const valueText = value => `${nameOf(value)}: ${typeText(value.type)}`;

function signatureText(callable, { receiver = [], name = nameOf(callable), returned = '' } = {}) {
  const parameters = [...receiver, ...callable.parameters.map(valueText)].join(', ');
  const value = returned || (callable.result ? typeText(callable.result) : '()');
  const result = callable.throws ? `Result<${value}, ${typeText(callable.throws)}>` : value;
  return `${callable.isAsync ? 'async ' : ''}fn ${name}(${parameters}) -> ${result}`;
}

const methodSignature = method => signatureText(method, { receiver: ['&self'] });

function functionText(callable) {
  const defaults = callable.parameters
    .filter(defaultOf)
    .map(parameter => `${nameOf(parameter)} = ${defaultOf(parameter)}`);
  const options = defaults.length > 0 ? `(default(${defaults.join(', ')}))` : '';
  return `#[uniffi::export${options}]\npub ${signatureText(callable)} { todo!() }`;
}

const block = (head, lines) => `${head} {\n${lines.map(line => `    ${line}\n`).join('')}}`;

function implText(definition) {
  const { constructors = [], methods = [], hasPrimaryConstructor } = definition;
  const members = [
    ...constructors.map((callable, index) => {
      const name = index === 0 && hasPrimaryConstructor ? 'new' : nameOf(callable);
      return `#[uniffi::constructor] pub ${signatureText(callable, { name, returned: 'Self' })}`;
    }),
    ...methods.map(method => `pub ${methodSignature(method)}`),
  ];
  const lines = members.map(member => `${member} { todo!() }`);
  return lines.length > 0
    ? `\n#[uniffi::export]\n${block(`impl ${nameOf(definition)}`, lines)}`
    : '';
}

function fieldText(field) {
  const literal = defaultOf(field);
  return `${literal ? `#[uniffi(default = ${literal})] ` : ''}pub ${valueText(field)},`;
}

function variantText(variant) {
  const { fields, isTuple } = variant;
  if (fields.length === 0) return `${nameOf(variant)},`;
  if (isTuple)
    return `${nameOf(variant)}(${fields.map(field => typeText(field.type)).join(', ')}),`;
  return `${nameOf(variant)} { ${fields.map(valueText).join(', ')} },`;
}

function traitText(definition) {
  const options = {
    trait: '',
    'foreign-trait': '(with_foreign)',
    callback: '(callback_interface)',
  };
  const methods = definition.methods.map(method => `${methodSignature(method)};`);
  const head = `pub trait ${nameOf(definition)}: Send + Sync`;
  return `#[uniffi::export${options[definition.kind]}]\n#[async_trait::async_trait]\n${block(head, methods)}`;
}

function derivedText(definition, version) {
  const { kind, traits } = definition;
  const name = nameOf(definition);
  const takesExports = kind === 'object' || version >= VALUE_RECEIVERS_SINCE;
  const exportedTraits = traits && takesExports ? `#[uniffi::export(${traits.join(', ')})]\n` : '';
  const members = takesExports ? implText(definition) : '';
  const derived = (derive, item) =>
    `#[derive(uniffi::${derive})]\n${exportedTraits}${item}${members}`;
  if (kind === 'object') return derived('Object', `pub struct ${name};`);
  if (kind === 'record')
    return derived('Record', block(`pub struct ${name}`, definition.fields.map(fieldText)));
  const flatness = kind === 'flat-error' ? '#[uniffi(flat_error)]\n' : '';
  const item = flatness + block(`pub enum ${name}`, definition.variants.map(variantText));
  return derived(kind.endsWith('error') ? 'Error' : 'Enum', item);
}

function definitionText(definition, version) {
  if (definition.kind === 'custom') {
    const parts = [nameOf(definition), typeText(definition.builtIn)];
    return `pub struct ${parts[0]}(${parts[1]});\nuniffi::custom_newtype!(${parts.join(', ')});`;
  }
  const isTrait = hasMethods(definition) && definition.kind !== 'object';
  return isTrait ? traitText(definition) : derivedText(definition, version);
}

const fieldsOf = type => type.fields ?? type.variants?.flatMap(variant => variant.fields) ?? [];

/** Whether a value of `type` has one of `target` within its own bytes. */
function holdsInPlace(type, target, seen = new Set()) {
  if (type === target) return true;
  if (seen.has(type)) return false;
  seen.add(type);
  const parts = type.holder === 'optional' ? [type.item] : fieldsOf(type).map(field => field.type);
  return parts.some(part => holdsInPlace(part, target, seen));
}

const boxed = type =>
  type.holder === 'optional' ? { ...type, item: boxed(type.item) } : { holder: 'box', item: type };

/** Rust has no type of endless size. */
function boxRecursiveFields(definition, version) {
  for (const field of fieldsOf(definition)) {
    if (!holdsInPlace(field.type, definition)) continue;
    if (version < BOXES_AND_SETS_SINCE) throw new ImpossibleInRust();
    field.type = boxed(field.type);
  }
}

/** Undefined if Rust cannot have one of the names or types. */
export function rustText({ definitions, functions }, version) {
  try {
    for (const definition of definitions) boxRecursiveFields(definition, version);
    const types = definitions.map(definition => definitionText(definition, version));
    return `${[...functions.map(functionText), ...types].join('\n')}\n`;
  } catch (error) {
    if (error instanceof ImpossibleInRust) return undefined;
    throw error;
  }
}
