import { faultyCrate, validCrate } from '../probe';
import { custom, defaulted, enumOf, on, record } from './macro-source';

const VERSIONS = on(29, 33);

const item = (type, value, more = '') => `${record('Item', defaulted(type, value))} ${more}`;
const invalid = (crate, more = {}) =>
  faultyCrate('rust-invalid-default', crate, { ...VERSIONS, ...more });

export const INVALID_DEFAULT_PROBES = [
  invalid(item('Option<u32>', '5')),
  invalid(item('f64', '1')),
  invalid(item('u8', 'Some(1)')),
  invalid(item('u8', 'None')),
  invalid(item('u8', '-1')),
  invalid(item('String', '1')),
  invalid(item('u32', '1.5')),
  invalid(item('Size', '"Small"', enumOf('Size', 'Small'))),
  invalid(item('Sku', '5', custom('Sku', 'u8'))),
  validCrate(item('Option<String>', 'Some("a")'), VERSIONS),
];
