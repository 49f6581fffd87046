/** What a comparison takes, and what it gives. */
import type { Api } from '../api';
import type { Location } from '../base/ranges';
import type { Project } from '../project/project';
import type { Language } from '../uniffi/targets';
import type { ChangeCode } from './change-kinds';

/** One version of an API, with the project whose settings it is generated under. */
export interface ApiSide {
  readonly api: Api;
  readonly project: Project;
}

export type SideName = 'old' | 'new';

/** What the new crate exports with proc-macros. Those elements are not in its `Api`. */
export interface ProcMacroExports {
  /** Their keys: `open`, `Basket`, `Basket.add`. */
  readonly keys: ReadonlySet<string>;
  /** Part of the Rust was not read, so there may be more. */
  readonly isPartial: boolean;
}

export interface ApiChange {
  /** `Basket.add`. A change of a parameter has its function's path. */
  readonly path: string;
  readonly kind: ChangeCode;
  readonly breaking: boolean;
  /** The languages in which existing code breaks. */
  readonly targets: readonly Language[];
  /** What changed, whom it breaks and why. Safe as Markdown: users' text is between backticks. */
  readonly message: string;
  /** In the old API for an element that was removed, and else in the new. */
  readonly location: Location & { readonly side: SideName };
}
