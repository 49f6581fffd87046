/** The refactorings that turn a definition into another kind. */
import { toForeignTrait } from '../../attribute-fixes';
import { enumToInterfaceEdits, enumToInterfaceObstacle } from '../../model/enum-edits';
import { hasAttribute } from '../../syntax/queries';
import type { Definition } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import type { RefactoringDraft } from './refactoring';

function enumToInterface({ project }: Unit, definition: Definition): RefactoringDraft {
  const attribute = hasAttribute(definition, 'Error') ? 'Error' : 'Enum';
  const title = `Convert to \`[${attribute}] interface\``;
  const obstacle = enumToInterfaceObstacle(definition, project.version);
  if (obstacle) return { title, kind: 'rewrite', obstacle };
  return { title, kind: 'rewrite', edits: enumToInterfaceEdits(definition) };
}

function callbackToTrait({ model, project }: Unit, definition: Definition): RefactoringDraft[] {
  const title = 'Convert to `[Trait, WithForeign] interface`';
  const fixes = toForeignTrait(model, project.version, definition);
  return fixes.map(({ edits }) => ({ title, kind: 'rewrite', edits }));
}

export function conversionsOf(unit: Unit, definition: Definition): RefactoringDraft[] {
  if (definition.kind === 'enum') return [enumToInterface(unit, definition)];
  if (definition.kind === 'callback') return callbackToTrait(unit, definition);
  return [];
}
