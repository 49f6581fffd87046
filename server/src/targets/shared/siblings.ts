import {
  certainElementsOf,
  childrenOf,
  isCertain,
  perDefinition,
  type Definition,
  type Element,
} from '../../api';
import { nameKey } from './name-key';

/**
 * The certain members of a definition, and the certain children of each, where there are several.
 */
export function siblingListsIn(definition: Definition): Element[][] {
  const lists: Element[][] = [];
  for (const element of certainElementsOf(definition)) {
    const children = childrenOf(element);
    if (children.length > 1) lists.push(children.filter(isCertain));
  }
  return lists;
}

const haveSimilarNames = (siblings: readonly Element[]): boolean =>
  new Set(siblings.map(({ name }) => nameKey(name))).size < siblings.length;

/** Without renames only these can collide, whatever the language. There are hardly ever any. */
export const similarSiblingsIn = perDefinition(definition =>
  siblingListsIn(definition).filter(haveSimilarNames),
);
