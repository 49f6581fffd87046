/** What each linked crate puts in the compiled library. */
import { getOrCreate } from '../../base/collections';
import { encodeCrate } from '../../rust/exports/metadata';
import type { LinkedCrate } from '../../scaffolding/whole-library';
import type { Version } from '../../uniffi/versions';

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

/** The same exports in the format of any release. */
export function metadataAt(crate: LinkedCrate, version: Version): EncodedCrate {
  if (!hasBindings(crate)) return { buffers: [], gaps: [] };
  const udl = crate.udl && { ...crate.udl.summary, stem: stagedStemOf(crate) };
  return encodeCrate(crate.exports, { version, udl });
}

export const metadataOf = (crate: LinkedCrate): EncodedCrate =>
  getOrCreate(encodedCrates, crate, () => metadataAt(crate, crate.settings.version));
