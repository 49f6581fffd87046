import type { Definition } from './elements';

/** Remembers a pure function of a definition for as long as that definition lives. */
export function perDefinition<Result extends object>(
  compute: (definition: Definition) => Result,
): (definition: Definition) => Result {
  const results = new WeakMap<Definition, Result>();
  return definition => {
    let result = results.get(definition);
    if (!result) {
      result = compute(definition);
      results.set(definition, result);
    }
    return result;
  };
}
