/** Lists what changed between two versions of an API, and marks what breaks its users' code. */
import { isTypeDefinition } from '../api';
import type { ApiChange, ApiSide, ProcMacroExports } from './change';
import { changeKind } from './change-kinds';
import { Comparison } from './comparison';
import { compareFunctions, compareTypeDefinitions } from './definitions';
import { compareNamespaces } from './names';
import type { Pair } from './pairing';
import { removedSubjectOf, subjectOf } from './subject';

export type { ApiChange, ApiSide, ProcMacroExports } from './change';
export { summaryOfChangeKind } from './change-kinds';
export { pairBy, type Pair, type Pairing } from './pairing';
export { releaseNotes } from './release-notes';

/**
 * The namespace's changes, then the functions', then the types'. Docs and the order of definitions
 * make none. Both sides must have been read whole, or what is missing looks added or removed.
 */
export function compareApis(
  { old, fresh }: Pair<ApiSide>,
  procMacroExports?: ProcMacroExports,
): ApiChange[] {
  const comparison = new Comparison(old, fresh, procMacroExports);
  compareNamespaces(comparison);
  compareFunctions(comparison);
  compareTypeDefinitions(comparison);
  return comparison.changes;
}

/** The one change for an API that only one side has. None if it declares nothing. */
export function wholeApiChanges(side: ApiSide, kind: 'added' | 'removed'): ApiChange[] {
  const first = side.api.namespace ?? side.api.definitions.find(isTypeDefinition);
  if (!first) return [];
  const subject = kind === 'added' ? subjectOf(first) : removedSubjectOf(first);
  const comparison = new Comparison(side, side);
  comparison.report(kind, subject, `The whole interface was ${kind}.`, { isAboutWholeApi: true });
  return comparison.changes;
}

export const isRemoval = ({ kind }: ApiChange): boolean => changeKind(kind).section === 'removed';
