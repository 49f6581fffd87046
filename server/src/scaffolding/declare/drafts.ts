/** UDL that is made from Rust, before it is laid out. */
import type { InModule } from '../../rust/index/modules';
import type { Shape } from '../../rust/index/shapes';
import type { RustTrait } from '../../rust/source/items';
import type { OutsideKind } from '../../uniffi/typedefs';

/** How a type crosses the boundary, wherever it is defined. An error is an `enum`. */
export type TypeKind = OutsideKind | 'custom';

/**
 * A way to declare a Rust type. A `newtype` is a custom type whose conversion is still to be
 * written. With a `typedef`, the Rust has already decided what the type is.
 */
export type Form =
  | 'record'
  | 'enum'
  | 'error'
  | 'flat-error'
  | 'object'
  | 'trait'
  | 'foreign-trait'
  | 'callback'
  | 'newtype'
  | 'typedef';

/** What the Rust must gain for a declaration to compile. */
export type RustAddition =
  | { readonly kind: 'import'; readonly path: string }
  | { readonly kind: 'converter'; readonly name: string; readonly inner: Shape }
  | { readonly kind: 'trait-attribute'; readonly trait: InModule<RustTrait> };

export interface MemberDraft {
  readonly kind: 'function' | 'method' | 'constructor' | 'field' | 'variant';
  readonly name: string;
  readonly docs: string;
  readonly attributes: readonly string[];
  /** All before the parentheses, such as `u32 total`. */
  readonly head: string;
  /** Absent for a field, and for a variant in quotes. */
  readonly arguments?: readonly string[];
  /** Without it the crate does not compile. */
  readonly isRequired: boolean;
  readonly additions?: readonly RustAddition[];
}

export interface LeftOut {
  readonly name: string;
  readonly reason: string;
}

export interface Body {
  readonly members: MemberDraft[];
  readonly leftOut: LeftOut[];
}

export interface TypeDraft extends Body {
  readonly name: string;
  readonly form: Form;
  readonly kind: TypeKind;
  /** What titles call it, such as "dictionary". */
  readonly noun: string;
  readonly docs: string;
  readonly attributes: readonly string[];
  /** All between the attributes and the name, such as `typedef string`. */
  readonly keyword: string;
  /** The other crate that exports it. */
  readonly crate?: string;
  /** The types that must be defined above it. Only a custom type has any. */
  readonly comesAfter?: readonly string[];
  readonly additions: readonly RustAddition[];
}

/** Ends the drafting of something that UDL cannot say. The message is a clause that says why. */
export class Inexpressible extends Error {
  constructor(
    reason: string,
    /** The field, variant or method of another type in which the cause lies. */
    readonly within?: string,
  ) {
    super(reason);
  }

  get reason(): string {
    return this.within === undefined ? this.message : `in \`${this.within}\`, ${this.message}`;
  }
}

export function attempt<Result>(draft: () => Result): Result | Inexpressible {
  try {
    return draft();
  } catch (error) {
    if (error instanceof Inexpressible) return error;
    throw error;
  }
}

export const succeeded = <Result>(result: Result | Inexpressible): result is Result =>
  !(result instanceof Inexpressible);
