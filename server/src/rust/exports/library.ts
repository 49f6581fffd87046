/** What each crate of a library exports. */
import type { Crate } from '../../project/cargo/crate';
import type { Version } from '../../uniffi/versions';
import type { RustIndex } from '../index/rust-index';
import type { Pausing } from '../source/skeleton/token-list';
import { EarlierItems } from './earlier-items';
import type { CrateExports, UdlSummary } from './items';
import { linkedCrates } from './linking';
import { CrateReader } from './reading/crate-reader';
import { TypeRegistry } from './types/registry';
import { TypeReader } from './types/type-reader';

export interface ExportOptions {
  readonly version: Version;
  readonly udlOf: (crate: Crate) => UdlSummary | undefined;
  /** Lasts from one reading of a library to the next. */
  readonly earlier?: EarlierItems;
}

/** A crate may depend on UniFFI only to re-export it, or may have its exports switched off. */
const mayExport = ({ setup, items, gaps }: CrateExports): boolean =>
  setup !== undefined || items.length > 0 || gaps.length > 0;

/**
 * The index's own crate first, then the dependencies that are linked. `index` is a configured one.
 * A name that leads into a crate that was not read makes this request that crate.
 */
export function* readLibraryExports(
  index: RustIndex,
  options: ExportOptions,
): Pausing<CrateExports[]> {
  const { version, udlOf, earlier = new EarlierItems() } = options;
  const registry = new TypeRegistry(index.resolver);
  const readers = linkedCrates(index)
    .filter(crate => crate === index.crate || crate.inLibrary?.usesUniffi)
    .map(crate => new CrateReader({ index, version, registry, crate, udl: udlOf(crate.manifest) }));
  for (const reader of readers) {
    reader.registerTypes();
    yield;
  }
  const summaries = index.crates.map(crate => JSON.stringify(udlOf(crate.manifest)));
  const reading = {
    types: new TypeReader(index, registry),
    kept: earlier.forReading(index, [version, ...summaries]),
    countGaps: () => readers.reduce((sum, reader) => sum + reader.gaps.count, 0),
  };
  const exports: CrateExports[] = [];
  for (const reader of readers) {
    exports.push(reader.readItems(reading));
    yield;
  }
  return exports.filter((crate, position) => position === 0 || mayExport(crate));
}
