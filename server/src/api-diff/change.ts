/** What a comparison takes, and what it gives. */
import type { Api } from '../api';
import type { Location } from '../base/ranges';
import type { Project } from '../project/project';
import type { Language } from '../uniffi/targets';
import type { ChangeCode } from './change-kinds';

/** A part of a crate's Rust that may export more than its API lists. */
export interface UnseenPart {
  /** A noun phrase, such as "what the macro `define_ids!` writes". */
  readonly subject: string;
  readonly location: Location;
  /**
   * How the other side has it. An `identical` part has the same text there, and a `similar` one
   * only the same cause.
   */
  readonly onOtherSide: 'identical' | 'similar' | 'absent';
  /** False for what does not compile, and in a crate that shows no sign of using proc-macros. */
  readonly mayBeInBindings: boolean;
}

/** One version of an API, with the project whose settings it is generated under. */
export interface ApiSide {
  readonly api: Api;
  readonly project: Project;
  /** Absent where the API is a UDL interface alone, whose crate's Rust is not at hand. */
  readonly unseen?: readonly UnseenPart[];
}

export type SideName = 'old' | 'new';

export interface ApiChange {
  /** `Basket.add`. A change of a parameter has its function's path. */
  readonly path: string;
  readonly kind: ChangeCode;
  readonly breaking: boolean;
  /** The languages in which existing code breaks. */
  readonly targets: readonly Language[];
  /** It rests on something that was not seen. `breaking` and `targets` then give the worst case. */
  readonly unknown?: true;
  /** What changed, whom it breaks and why. Safe as Markdown: users' text is between backticks. */
  readonly message: string;
  /** In the old API for an element that was removed, and else in the new. */
  readonly location: Location & { readonly side: SideName };
}
