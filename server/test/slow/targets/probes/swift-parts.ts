/** What the probes of Swift's shapes are made of. */
import { ENGINE_VERSIONS, minorOf } from '../../../../src/uniffi/versions';

/** `on(30, 33)` narrows a probe to 0.30 and 0.33. */
export const on = (...minors) => ({
  versions: ENGINE_VERSIONS.filter(version => minors.includes(minorOf(version))),
});

/** For Rust that older releases do not take. */
export const since = minor => ({
  versions: ENGINE_VERSIONS.filter(version => minorOf(version) >= minor),
});

export const withConfig = lines => ({ config: `[bindings.swift]\n${lines}\n` });

/** The rule offers no fix here. */
export const NO_FIX = { fix: false };

export const RECORD = '#[derive(uniffi::Record)] pub struct';
export const ENUM = '#[derive(uniffi::Enum)] pub enum';
export const OBJECT = '#[derive(uniffi::Object)] pub struct';
export const ERROR = '#[derive(Debug, thiserror::Error, uniffi::Error)] #[error("no")] pub enum';
export const EXPORT = '#[uniffi::export]';
export const HASHED = '#[derive(PartialEq, Eq, Hash)]';

export const arc = type => `std::sync::Arc<${type}>`;

export const trait = (name, methods, options = '') =>
  `#[uniffi::export${options && `(${options})`}] pub trait ${name}: Send + Sync { ${methods} }`;

export const twoCrates = (shop, stock, more = {}) => ({
  'shop/src/lib.rs': shop,
  'stock/src/lib.rs': stock,
  ...more,
});
