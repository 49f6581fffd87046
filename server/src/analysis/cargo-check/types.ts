/** What a check with cargo takes and gives. */
import type { Location } from '../../base/ranges';
import type { Finding } from '../findings';

export interface CargoProgress {
  /** Its name, and in a run of several its number: `shop (2/3)`. */
  readonly crate: string;
  /** What cargo is doing, such as `Compiling syn v2.0.0`. Absent as it starts. */
  readonly status?: string;
}

export type OwnError = Location & Pick<Finding, 'group' | 'severity'>;

export interface CargoOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CargoProgress) => void;
  /** What the user is shown of our own rules, if that is not all that they find. */
  readonly ownFindings?: readonly OwnError[];
}

export interface CrateVerdict {
  readonly name: string;
  readonly root: string;
  readonly manifestPath: string;
  /** With `none`, an obstacle says why. */
  readonly verdict: 'builds' | 'refused' | 'none';
}

/** Why cargo has not judged a crate or a file. */
export interface CargoObstacle {
  readonly path: string;
  /** Whole sentences, and perhaps lines of cargo's own. */
  readonly message: string;
}

export interface CargoReport {
  readonly crates: readonly CrateVerdict[];
  readonly obstacles: readonly CargoObstacle[];
  readonly findings: readonly Finding[];
  /** The errors of our own rules that stand in for some of cargo's. */
  readonly reportedAlready: readonly OwnError[];
  /** The saved text of each file that a finding points into. */
  readonly texts: ReadonlyMap<string, string>;
}

export interface KeptCargoReport extends CargoReport {
  /** The crate has edits that cargo has not seen, as they are not saved. */
  readonly isOutdated: boolean;
}
