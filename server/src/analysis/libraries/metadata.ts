/** What each linked crate puts in the compiled library. */
import { getOrCreate } from '../../base/collections';
import { encodeCrate } from '../../rust/exports/metadata';
import type { LinkedCrate } from './whole-library';

type EncodedCrate = ReturnType<typeof encodeCrate>;

const encodedCrates = new WeakMap<LinkedCrate, EncodedCrate>();

/** False for a crate that only links others, or whose exports are all switched off. */
export const hasBindings = ({ exports, udl }: LinkedCrate): boolean =>
  exports.setup !== undefined || exports.items.length > 0 || udl !== undefined;

/**
 * The name under which a generator finds the crate's UDL. It has no effect on the bindings, and
 * unlike the file's own name it is safe in any path and argument.
 */
export const stagedStemOf = ({ exports }: LinkedCrate): string => exports.crate.libName;

export function metadataOf(crate: LinkedCrate): EncodedCrate {
  return getOrCreate(encodedCrates, crate, () => {
    if (!hasBindings(crate)) return { buffers: [], gaps: [] };
    const udl = crate.udl && { ...crate.udl.summary, stem: stagedStemOf(crate) };
    return encodeCrate(crate.exports, { version: crate.settings.version, udl });
  });
}
