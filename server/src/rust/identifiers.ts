/** Rust's keywords, and the `r#` that lets one be a name. */
import { wordSet } from './words';

const KEYWORDS = wordSet(`
  abstract as async await become box break const continue do dyn else enum extern false final fn
  for gen if impl in let loop macro match mod move mut override priv pub ref return static struct
  trait true try type typeof unsafe unsized use virtual where while yield`);

export const isKeyword = (name: string): boolean => KEYWORDS.has(name);

/** A name as it must be written in Rust. */
export const identifier = (name: string): string => (isKeyword(name) ? `r#${name}` : name);

export const withoutRawPrefix = (written: string): string => written.replace(/^r#/, '');
