/** Suggestions where a new name stands. */
import { typeNamesIn } from '../../model/references';
import { itemsOf } from '../../syntax/queries';
import type { Request, Suggestion } from './suggestion';

/**
 * After `dictionary` and its like: the types that are used and not declared yet. Only before the first letter,
 * or the Tab that leaves a snippet's name would turn a new `Order` into the undeclared `OrderError`.
 */
export function undeclaredNames({ unit: { model }, typed }: Request): Suggestion[] {
  const used = typed
    ? []
    : model.definitions.flatMap(itemsOf).flatMap(item => typeNamesIn(model, item));
  const names = [...new Set(used.map(name => name.text))].filter(
    name => /^[A-Z]\w*$/.test(name) && !model.type(name),
  );
  return names.map(label => ({ label, kind: 'name', detail: 'used, but not declared' }));
}
