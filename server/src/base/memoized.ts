const MAX_ENTRIES = 20_000;

/**
 * For a pure function of a name, which the checks ask about the same few names on every keystroke.
 */
export function memoized(compute: (name: string) => string): (name: string) => string {
  const results = new Map<string, string>();
  return name => {
    let result = results.get(name);
    if (result === undefined) {
      if (results.size >= MAX_ENTRIES) results.clear();
      result = compute(name);
      results.set(name, result);
    }
    return result;
  };
}
