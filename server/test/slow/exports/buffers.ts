/** Compares the metadata that we make from source with a compiled library's. */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { encodeCrate } from '../../../src/rust/exports/metadata';

/** What cargo built from crates/: for each library and symbol, a digest in each release. */
export const RECORDING = join(import.meta.dirname, 'recorded.txt');

export const digestOf = bytes => createHash('sha256').update(bytes).digest('hex').slice(0, 8);

/** The buffers of the library that a file belongs to, and the names of all that was not seen. */
export async function readMetadata(analysis, path) {
  const library = await analysis.libraries.settled(path);
  const { version } = library.project;
  const encoded = library.crates.map(({ exports, udl }) =>
    encodeCrate(exports, { version, udl: udl?.summary }),
  );
  return {
    buffers: encoded.flatMap(crate => crate.buffers),
    gaps: [...library.gaps, ...encoded.flatMap(crate => crate.gaps)].map(gap => gap.subject),
  };
}

/** With each byte that is not a plain character as `\xx`. */
export const showBuffer = bytes =>
  Buffer.from(bytes)
    .toString('latin1')
    .replace(/[^ -[\]-~]/g, byte => `\\${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);

/** `real` holds the library's buffers by symbol. Both lists are empty where the two agree. */
export function differences(real, ours) {
  const unmatched = ours.map(showBuffer);
  const missing = [];
  for (const [symbol, bytes] of real) {
    const position = unmatched.indexOf(showBuffer(bytes));
    if (position < 0) missing.push(`${symbol}: ${showBuffer(bytes)}`);
    else unmatched.splice(position, 1);
  }
  return { onlyInLibrary: missing.sort(), onlyInOurs: unmatched.sort() };
}
