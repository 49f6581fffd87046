/** Lists the refactorings for a cursor or a selection. */
import type { Range } from '../../../base/ranges';
import { locateEdits } from '../../model/edits';
import { isCallable, isDefinition } from '../../syntax/queries';
import type { Unit } from '../../workspace';
import { itemsAt } from '../cursor';
import { parsesCompletely } from '../nodes';
import { conversionsOf } from './conversions';
import { extractDictionary } from './extract-dictionary';
import type { Refactoring, RefactoringDraft } from './refactoring';

/** A selection of whole lines starts in the indentation. */
function withoutLeadingSpace(text: string, range: Range): Range {
  const firstVisible = text.slice(range.start, range.end).search(/\S/);
  return firstVisible < 0 ? range : { start: range.start + firstVisible, end: range.end };
}

function located({ model }: Unit, draft: RefactoringDraft): Refactoring {
  return 'edits' in draft ? { ...draft, edits: locateEdits(model, draft.edits) } : draft;
}

/** The refactorings of the definition in which a selection starts, if it parses. */
export function refactoringsAt(unit: Unit, range: Range): Refactoring[] {
  const { tree } = unit;
  const { start, end } = withoutLeadingSpace(tree.text, range);
  const cursor = tree.spanAt(start);
  const items = itemsAt(tree, start);
  const definition = items.find(isDefinition);
  if (!cursor || !definition || !parsesCompletely(definition)) return [];

  const drafts: RefactoringDraft[] = [];
  const callable = items.find(isCallable);
  if (callable?.parent === definition) {
    const selection = { ...cursor, end: cursor.start + (end - start) };
    const extraction = extractDictionary(unit, callable, selection);
    if (extraction) drafts.push(extraction);
  }
  drafts.push(...conversionsOf(unit, definition));
  return drafts.map(draft => located(unit, draft));
}
