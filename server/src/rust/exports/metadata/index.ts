export { encodeCrate, type EncodedCrate, type EncodeOptions } from './encode-crate';
