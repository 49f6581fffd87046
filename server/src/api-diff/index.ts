/** Lists what changed between two versions of an API, and marks what breaks its users' code. */
import { isTypeDefinition } from '../api';
import type { ApiChange, ApiSide } from './change';
import { Comparison } from './comparison';
import { compareFunctions, compareTypeDefinitions } from './definitions';
import { compareNamespaces } from './names';
import type { Pair } from './pairing';
import { removedSubjectOf, subjectOf } from './subject';
import { compareUnseenParts } from './unknowns';

export type { ApiChange, ApiSide, SideName, UnseenPart } from './change';
export { summaryOfChangeKind } from './change-kinds';
export { pairBy, type Pair, type Pairing } from './pairing';
export { releaseNotes } from './release-notes';

/**
 * The namespace's changes, then the functions', then the types'. Docs and the order of definitions
 * make none. What a side lacks looks added or removed, unless one of its `unseen` parts explains
 * it.
 */
export function compareApis({ old, fresh }: Pair<ApiSide>): ApiChange[] {
  const comparison = new Comparison(old, fresh);
  compareNamespaces(comparison);
  compareFunctions(comparison);
  compareTypeDefinitions(comparison);
  compareUnseenParts(comparison);
  return comparison.changes;
}

/** The one change for an API that only one side has. None if it declares nothing. */
export function wholeApiChanges(side: ApiSide, kind: 'added' | 'removed'): ApiChange[] {
  const { api } = side;
  const first = api.namespace ?? api.definitions.find(isTypeDefinition) ?? api.definitions[0];
  if (!first) return [];
  const subject = kind === 'added' ? subjectOf(first) : removedSubjectOf(first);
  const comparison = new Comparison(side, side);
  comparison.report(kind, subject, `The whole interface was ${kind}.`, { isAboutWholeApi: true });
  return comparison.changes;
}
