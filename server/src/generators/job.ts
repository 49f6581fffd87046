import type { EngineTarget } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';

export interface StagedCrate {
  /** The library's name. */
  readonly name: string;
  /** Needed in library mode only. */
  readonly namespace?: string;
  /** The UDL file's name without `.udl`. */
  readonly stem: string;
  readonly udl: string;
  /** The text of its uniffi.toml. */
  readonly config?: string;
}

export interface EngineJob {
  /** The engine uses its own release of this minor version. */
  readonly version: Version;
  readonly target: EngineTarget;
  /** The first is the one to generate for; others are read only in library mode. */
  readonly crates: readonly StagedCrate[];
  /** Generates as from a compiled library, the only way that UniFFI resolves other crates' types. */
  readonly libraryMode?: boolean;
  /** Gives that library itself, as one file in hexadecimal, in place of any bindings. */
  readonly libraryOnly?: boolean;
}

export interface GeneratedFile {
  /** Relative, with `/`, as UniFFI names it. */
  readonly path: string;
  readonly text: string;
}

export interface EngineFailure {
  readonly ok: false;
  /** `refused` and `panicked` are UniFFI's verdicts; the others say nothing of the input. */
  readonly reason:
    | 'refused'
    | 'panicked'
    | 'time-limit'
    | 'memory-limit'
    | 'cancelled'
    | 'crashed'
    | 'not-installed'
    | 'untrusted';
  /** One readable sentence or two. */
  readonly message: string;
}

export type EngineResult =
  { readonly ok: true; readonly files: readonly GeneratedFile[] } | EngineFailure;

export const isVerdict = (failure: EngineFailure): boolean =>
  failure.reason === 'refused' || failure.reason === 'panicked';
