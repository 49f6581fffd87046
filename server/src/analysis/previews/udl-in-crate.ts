/** A UDL interface that is previewed by itself, although its crate's Rust may export more. */
import type { Extent, SourceFault, SourceSnapshot } from '../../preview/source';
import { mayHideExports } from '../../rust/lowering';
import { UdlSource } from '../../udl/generation/source';
import type { Unit } from '../../udl/workspace';
import { describeGaps } from '../libraries/gaps';
import type { WholeLibrary } from '../libraries/whole-library';
import type { AnalysisState } from '../state';
import { CrateSnapshot } from './crate-snapshot';
import { findRegression } from './regression';

const MORE_IN_RUST = 'The crate exports more with proc-macros';

function notesOnRust({ own: { exports } }: WholeLibrary, extent: Extent): string[] {
  if (exports.items.length > 0) {
    return extent === 'udl-as-asked'
      ? [`This is the UDL file alone. ${MORE_IN_RUST}: name its folder to get all of it.`]
      : [`This generator is given the UDL file alone. ${MORE_IN_RUST}.`];
  }
  const unseen = describeGaps(exports.gaps.filter(mayHideExports));
  return unseen === undefined ? [] : [unseen];
}

export interface RustAround {
  readonly extent: Extent;
  /** Present if it has been waited for. */
  readonly known?: WholeLibrary;
  /** Undefined unless the crate includes the interface. */
  read(): Promise<WholeLibrary | undefined>;
}

export class UdlInCrateSource extends UdlSource {
  constructor(
    state: AnalysisState,
    unit: Unit,
    private readonly rust: RustAround,
  ) {
    super(state, unit);
  }

  /** A syntax error may have hidden every export that the last good output has. */
  override findRegression(lastGood: SourceSnapshot): SourceFault | undefined {
    const { known } = this.rust;
    if (!known || !(lastGood instanceof CrateSnapshot)) return undefined;
    return findRegression(lastGood.library, known);
  }

  override async notes(): Promise<string[]> {
    const library = this.rust.known ?? (await this.rust.read());
    return library ? notesOnRust(library, this.rust.extent) : [];
  }
}
