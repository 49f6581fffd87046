/** A crate's UDL interface that is previewed by itself. */
import type { Extent, SourceFault, SourceSnapshot } from '../../preview/source';
import { mayHideExports } from '../../rust/lowering';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { UdlSource } from '../../udl/generation/source';
import type { Unit } from '../../udl/workspace';
import { describeGaps } from '../libraries/gaps';
import type { AnalysisState } from '../state';
import { CrateSnapshot } from './crate-snapshot';
import { findRegression } from './regression';
import { exportsFromRust } from './rust-exports';

/** No export was found in the crate's Rust. */
export class UdlOnlyCrateSource extends UdlSource {
  constructor(
    state: AnalysisState,
    unit: Unit,
    private readonly library: WholeLibrary,
  ) {
    super(state, unit);
  }

  /** A syntax error may have hidden every export that the last good output has. */
  override findRegression(lastGood: SourceSnapshot): SourceFault | undefined {
    if (!(lastGood instanceof CrateSnapshot)) return undefined;
    return findRegression(lastGood.library, this.library);
  }

  override async notes(): Promise<string[]> {
    const unseen = describeGaps(this.library.own.exports.gaps.filter(mayHideExports));
    return unseen === undefined ? [] : [unseen];
  }
}

const MORE_IN_RUST = 'The crate exports more with proc-macros';

export interface UdlAloneOptions {
  readonly extent: Extent;
  /** Undefined unless the crate includes the interface, and may export more. */
  readonly readLibrary: () => Promise<WholeLibrary | undefined>;
}

/** Whatever the crate's Rust exports is left out on purpose. */
export class UdlAloneSource extends UdlSource {
  constructor(
    state: AnalysisState,
    unit: Unit,
    private readonly options: UdlAloneOptions,
  ) {
    super(state, unit);
  }

  override async notes(): Promise<string[]> {
    const { extent, readLibrary } = this.options;
    const library = await readLibrary();
    if (!library || !exportsFromRust(library.own)) return [];
    return extent === 'udl-as-asked'
      ? [`This is the UDL file alone. ${MORE_IN_RUST}: name its folder to get all of it.`]
      : [`This generator is given the UDL file alone. ${MORE_IN_RUST}.`];
  }
}
