import type { Range } from '../../../base/ranges';
import { toForeignTrait } from '../../attribute-fixes';
import { locateEdits } from '../../model/edits';
import { isCallable, isDefinition, nameOf } from '../../syntax/queries';
import type { Unit } from '../../workspace';
import { itemsAt } from '../cursor';
import { isSound } from '../format/layout';
import { enumToInterface } from './enum-to-interface';
import { extractDictionary } from './extract-dictionary';
import type { Draft, Refactoring } from './refactoring';

/** The refactorings of the definition in which a selection starts, if it parses. */
export function refactoringsAt(unit: Unit, range: Range): Refactoring[] {
  const { tree, model } = unit;
  // A selection of whole lines starts in the indentation.
  const start = range.start + Math.max(0, tree.text.slice(range.start, range.end).search(/\S/));
  const items = itemsAt(tree, start);
  const definition = items.find(isDefinition);
  if (!definition || !isSound(definition)) return [];
  const cursor = tree.spanAt(start)!;
  const callable = items.find(isCallable);
  const drafts: Draft[] = [];
  if (
    callable?.parent === definition &&
    nameOf(callable) !== undefined &&
    callable.arguments.length > 0
  ) {
    drafts.push(
      extractDictionary(unit, callable, { ...cursor, end: cursor.start + range.end - start }),
    );
  }
  if (definition.kind === 'enum') drafts.push(enumToInterface(definition, unit.project.version));
  const toTrait =
    definition.kind === 'callback' ? toForeignTrait(model, unit.project.version, definition) : [];
  for (const { edits } of toTrait)
    drafts.push({ title: 'Convert to `[Trait, WithForeign] interface`', kind: 'rewrite', edits });
  return drafts.map(draft =>
    'edits' in draft ? { ...draft, edits: locateEdits(model, draft.edits) } : draft,
  );
}
