/** The default values of fields and parameters. */

export type Value =
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'integer'; readonly value: bigint }
  /** UniFFI copies a float's and a string's characters into the bindings unchanged. */
  | { readonly kind: 'float'; readonly digits: string }
  | { readonly kind: 'string'; readonly content: string }
  /** A variant of the enum that is the element's type. It may not exist. */
  | { readonly kind: 'variant'; readonly name: string }
  /** `type-default` is the bare `default` of proc-macros: zero, empty, or the type's own. */
  | { readonly kind: 'null' | 'empty-sequence' | 'empty-map' | 'empty-set' | 'type-default' };

export type DefaultValue = (Value | { readonly kind: 'unresolved' }) & {
  /** As the user wrote it, for messages. */
  readonly written: string;
  /** How many `Some(…)` stand around the value, in Rust. */
  readonly someCount?: number;
};
