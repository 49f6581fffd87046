import { certainElementsOf, childrenOf, isCertain, type Definition, type Element } from '../../api';

/** The certain members of a definition, and the certain children of each, where there are several. */
export function siblingListsIn(definition: Definition): Element[][] {
  const lists: Element[][] = [];
  for (const element of certainElementsOf(definition)) {
    const children = childrenOf(element);
    if (children.length > 1) lists.push(children.filter(isCertain));
  }
  return lists;
}
