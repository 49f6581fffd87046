/** Expands `*` and `?` in a path, as a Unix shell would have done before the command started. */
import { existsSync, readdirSync } from 'node:fs';
import picomatch from 'picomatch/posix';
import { baseName, joinPath, parentOf } from '../base/paths';

const WILDCARD = /[*?]/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The existing paths that match, in any case. `pattern` is in the core's form. */
export function expandWildcards(pattern: string): string[] {
  const parent = parentOf(pattern);
  if (parent === undefined || !WILDCARD.test(pattern)) return existsSync(pattern) ? [pattern] : [];
  // Brackets and braces are ordinary characters in a Windows name.
  const name = baseName(pattern).replace(/[[\]{}()!+@]/g, '\\$&');
  const matches = picomatch(name, { nocase: true });
  return expandWildcards(parent).flatMap(folder =>
    namesIn(folder)
      .filter(entry => matches(entry))
      .map(entry => joinPath(folder, entry)),
  );
}
