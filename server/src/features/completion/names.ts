/** Suggestions where a new name stands. */
import { BUILTIN_TYPES } from '../../language/builtin-types';
import { typeNamesIn } from '../../model/references';
import { itemsOf } from '../../syntax/queries';
import type { Request, Suggestion } from './suggestion';

/** After `dictionary` and its like: the types that are used and not declared yet. */
export function undeclaredNames({ unit: { model }, typed }: Request): Suggestion[] {
  const used = model.definitions.flatMap(itemsOf).flatMap(item => typeNamesIn(model, item));
  const isTyped = (name: (typeof used)[number]): boolean => name.piece === typed?.piece && name.start === typed.start;
  const isUndeclared = (name: string): boolean => model.typesNamed(name).every(definition => isTyped(definition.name!)) && !BUILTIN_TYPES.has(name);
  const names = new Set(used.filter(name => !isTyped(name)).map(name => name.text));
  return [...names].filter(name => /^[A-Z]\w*$/.test(name) && isUndeclared(name)).map(label => ({ label, kind: 'name', detail: 'used, but not declared' }));
}
