/** What a generator is given, and what it gives back. A front end stages its crates for it. */
import type { NonEmpty } from '../base/collections';
import type { GeneratedFile } from '../targets/shared/outline/declaration';
import type { EngineTarget } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';

export type { GeneratedFile };

/** A crate, reduced to what a generator reads. */
export interface StagedCrate {
  /** The library's name. */
  readonly name: string;
  /** Needed in library mode only. */
  readonly namespace?: string;
  /** The UDL file's name without `.udl`. */
  readonly stem: string;
  /** Absent for a crate that exports with proc-macros alone, which needs library mode. */
  readonly udl?: string;
  /** All that it puts in the compiled library. Without this, only its namespace and its UDL. */
  readonly metadata?: readonly Uint8Array[];
  /** The text of its uniffi.toml. */
  readonly config?: string;
}

export interface StagedCrates {
  /** The first is the one to generate for. The others are read only in library mode. */
  readonly crates: NonEmpty<StagedCrate>;
  /** Generates as from a compiled library. Only then are other crates' types resolved. */
  readonly libraryMode?: boolean;
  /** In library mode, generates for every crate in place of the first. */
  readonly allCrates?: boolean;
}

export interface EngineJob extends StagedCrates {
  /** The engine uses its own release of this minor version. */
  readonly version: Version;
  readonly target: EngineTarget;
  /** Gives the library itself, as one file in hexadecimal, in place of any bindings. */
  readonly libraryOnly?: boolean;
}

export interface EngineFailure {
  readonly ok: false;
  /** `refused` and `panicked` are UniFFI's verdicts. The others say nothing about the input. */
  readonly reason:
    | 'refused'
    | 'panicked'
    | 'time-limit'
    | 'memory-limit'
    | 'cancelled'
    | 'crashed'
    | 'not-built'
    | 'not-installed'
    | 'untrusted';
  /** One readable sentence or two. */
  readonly message: string;
}

export type EngineResult =
  { readonly ok: true; readonly files: readonly GeneratedFile[] } | EngineFailure;

export const failure = (reason: EngineFailure['reason'], message: string): EngineFailure => ({
  ok: false,
  reason,
  message,
});

export const isVerdict = ({ reason }: EngineFailure): boolean =>
  reason === 'refused' || reason === 'panicked';
