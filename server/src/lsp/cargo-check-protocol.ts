/** How the extension asks for a check with cargo. The findings come as pushed diagnostics. */

/** Takes `CargoCheckParams`, and gives a `CargoCheckResult`, or null if it was cancelled. */
export const CHECK_WITH_CARGO = 'udl/checkWithCargo';

export interface CargoCheckParams {
  /** Any file of the crate. */
  readonly uri: string;
  readonly workDoneToken?: string;
}

export interface CargoCheckResult {
  readonly verdict: 'builds' | 'refused' | 'none';
  /** For the user, as plain text. */
  readonly message: string;
  /** A file with an error, which may be closed. */
  readonly firstUri?: string;
}
