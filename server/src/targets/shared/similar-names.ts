/** The limit on comparing names that differ only in case and underscores. */
import type { Element } from '../../api';
import { groupBy } from '../../base/collections';
import type { ApiCheck } from '../../diagnostics/api-check';
import { partlyChecked } from '../../diagnostics/tool-rules';
import { nameKey } from './name-key';
import { similarSiblingsIn } from './siblings';

/** Keeps the work for one name constant, however many others are spelt nearly like it. */
export const MAX_RIVALS = 16;

const MESSAGE = `More than ${MAX_RIVALS} names differ from this one only in case and underscores. Not all were checked for collisions.`;

/** Exact repeats have a rule of their own. */
const hasTooManySpellings = (elements: readonly Element[]): boolean =>
  elements.length > MAX_RIVALS + 1 &&
  new Set(elements.slice(0, 4 * MAX_RIVALS).map(({ name }) => name)).size > MAX_RIVALS + 1;

export const tooManySimilarNamesCheck: ApiCheck = {
  rules: [partlyChecked],
  definition(definition, { api, report }) {
    if (definition.kind === 'namespace') return;
    if (hasTooManySpellings(api.namedLike(definition.name)))
      report(partlyChecked, definition.origin.head(), MESSAGE);
    for (const siblings of similarSiblingsIn(definition)) {
      const groups = groupBy(siblings, ({ name }) => nameKey(name));
      for (const group of groups.values()) {
        if (hasTooManySpellings(group)) report(partlyChecked, group[0].origin.head(), MESSAGE);
      }
    }
  },
};
