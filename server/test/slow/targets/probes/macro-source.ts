/** Pieces of Rust for the probes that are written with proc-macros. Each would build as it is. */
import { ENGINE_VERSIONS, minorOf } from '../../../../src/uniffi/versions';

/** Narrows a probe to these minor versions. */
export const on = (...minors) => ({
  versions: ENGINE_VERSIONS.filter(version => minors.includes(minorOf(version))),
});

export const from = first => ({
  versions: ENGINE_VERSIONS.filter(version => minorOf(version) >= first),
});

const displayOf = name =>
  `impl std::fmt::Display for ${name} { ` +
  'fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }';

export const record = (name, fields) =>
  `#[derive(uniffi::Record)] pub struct ${name} { ${fields} }`;

export const enumOf = (name, variants) =>
  `#[derive(uniffi::Enum)] pub enum ${name} { ${variants} }`;

export const object = name => `#[derive(uniffi::Object)] pub struct ${name};`;

/** A definition with the traits that a `Result` needs of its error. */
export const throwable = (name, definition) => `#[derive(Debug)] ${definition} ${displayOf(name)}`;

export const error = (name, variants, attributes = '') =>
  throwable(name, `#[derive(uniffi::Error)] ${attributes} pub enum ${name} { ${variants} }`);

export const flatError = (name, variants) => error(name, variants, '#[uniffi(flat_error)]');

export const custom = (name, type) =>
  `pub struct ${name}(${type}); uniffi::custom_newtype!(${name}, ${type});`;

export const exported = signature => `#[uniffi::export] pub ${signature} { todo!() }`;

export const echo = type => exported(`fn echo(value: ${type}) -> ${type}`);

export const methodOf = (type, signature, attributes = '') =>
  `#[uniffi::export] impl ${type} { ${attributes} ${signature} { todo!() } }`;

export const constructorOf = type => methodOf(type, 'fn new() -> Self', '#[uniffi::constructor]');

/** A field `count`. Without a `value`, its default is the bare one. */
export const defaulted = (type, value) =>
  `#[uniffi(default${value ? ` = ${value}` : ''})] count: ${type}`;

/** `fail` throws the bytes of its argument: the number of a variant, and a field of this type. */
export const failing = (errorType, fieldType = 'i32') =>
  `${record('Payload', `variant: i32, field: ${fieldType}`)} ` +
  exported(`fn fail(payload: Payload) -> Result<(), ${errorType}>`);

export const twoCrates = (shop, other) => ({ 'shop/src/lib.rs': shop, 'other/src/lib.rs': other });

export const traitOf = (name, method = 'fn size(&self);', options = '') =>
  `#[uniffi::export${options}] pub trait ${name}: Send + Sync { ${method} }`;

export const MAP = 'std::collections::HashMap<String, u8>';
export const setOf = type => `std::collections::HashSet<${type}>`;
export const arcOf = type => `std::sync::Arc<${type}>`;
