/** The request by which the server asks an editor for its Rust rename provider's edits. */
import type { Position, TextEdit } from 'vscode-languageserver';

/** Sent only to a client with `renamesRust: true` in its `initializationOptions`. */
export const RENAME_RUST = 'udl/renameRust';

export interface RenameRustParams {
  /** Declarations of one name. The provider is asked at each. */
  readonly names: readonly { readonly uri: string; readonly position: Position }[];
  readonly newName: string;
}

/** The provider's edits by URI, or its reason for giving none. */
export type RustRenameAnswer =
  | { readonly changes: Readonly<Record<string, readonly TextEdit[]>> }
  | { readonly refusal: string };

/** An answer for each name, or null if the editor has no rename provider for Rust. */
export type RenameRustResult = readonly RustRenameAnswer[] | null;
