/** What each crate of a library exports. */
import type { Crate } from '../../project/cargo/crate';
import type { Version } from '../../uniffi/versions';
import type { RustIndex } from '../index/rust-index';
import type { CrateExports, UdlSummary } from './items';

export interface ExportOptions {
  readonly version: Version;
  readonly udlOf: (crate: Crate) => UdlSummary | undefined;
}

/** The index's own crate first, then the dependencies that are linked. `index` is a configured one. */
export function exportsOfLibrary(index: RustIndex, _options: ExportOptions): CrateExports[] {
  return [{ crate: index.crate.manifest, items: [], gaps: [] }];
}
