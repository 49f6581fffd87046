/** A UDL interface that is previewed by itself, although its crate's Rust may export more. */
import type { SourceFault, SourceSnapshot } from '../../preview/source';
import { mayHideExports } from '../../rust/lowering';
import { UdlSource } from '../../udl/generation/source';
import type { Unit } from '../../udl/workspace';
import { describeGaps } from '../libraries/gaps';
import type { WholeLibrary } from '../libraries/whole-library';
import type { AnalysisState } from '../state';
import { CrateSnapshot } from './crate-snapshot';
import { findRegression } from './regression';

const UDL_ALONE =
  'This is generated from the UDL file alone. The crate exports more with proc-macros: ' +
  "`udl preview` on the crate's folder gives all of it to a generator that reads libraries.";

function notesOnRust({ own: { exports } }: WholeLibrary): string[] {
  if (exports.items.length > 0) return [UDL_ALONE];
  const unseen = describeGaps(exports.gaps.filter(mayHideExports));
  return unseen === undefined ? [] : [unseen];
}

export interface RustAround {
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
    return library ? notesOnRust(library) : [];
  }
}
