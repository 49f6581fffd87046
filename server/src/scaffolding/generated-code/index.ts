/** What UniFFI accepts in a UDL file, and then fails in the Rust that it generates from it. */
import type { ApiCheck } from '../../diagnostics/api-check';
import { asyncBorrowedBytesCheck } from './async-borrowed-bytes';
import { callbackLeavesRustCheck } from './callback-leaves-rust';
import { duplicateMemberCheck } from './duplicate-members';
import { flatErrorIntoRustCheck } from './flat-error-into-rust';
import { foreignMethodCheck } from './foreign-methods';
import { infiniteSizeCheck } from './infinite-size';
import { scaffoldingNameClashChecks } from './name-clash';
import { notAnIdentifierCheck } from './not-an-identifier';
import { symbolCollisionCheck } from './symbol-collision';
import { traitNotExportedCheck } from './trait-not-exported';
import { unhashableKeyCheck } from './unhashable-key';

export const GENERATED_RUST_CHECKS: readonly ApiCheck[] = [
  duplicateMemberCheck,
  notAnIdentifierCheck,
  symbolCollisionCheck,
  infiniteSizeCheck,
  callbackLeavesRustCheck,
  foreignMethodCheck,
  asyncBorrowedBytesCheck,
  flatErrorIntoRustCheck,
  traitNotExportedCheck,
  unhashableKeyCheck,
  ...scaffoldingNameClashChecks,
];
