import { certainElementsOf, perDefinition, type Element } from '../../api';
import { foldedName } from '../../base/casing';
import { memoized } from '../../base/memoized';

/**
 * Names that any language could make equal have the same key. Kotlin turns `Error` into
 * `Exception`.
 */
export const nameKey = memoized(name => foldedName(name).replace(/exception$/, 'error'));

export interface KeyedElement {
  readonly element: Element;
  readonly key: string;
}

/** A definition's certain elements, each with the key of its declared name. */
export const keyedElementsOf = perDefinition((definition): readonly KeyedElement[] =>
  certainElementsOf(definition).map(element => ({ element, key: nameKey(element.name) })),
);
