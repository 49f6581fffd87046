/** What a change is about, and whose code it can break. */
import type { Element } from '../api';
import type { SideName } from './change';

/** A way in which code depends on an element. */
export type Role = 'callers' | 'implementers';

export interface Subject {
  /** The element that the change is marked on. */
  readonly element: Element;
  readonly side: SideName;
  /** As in `ApiChange`. It starts with the new spelling of each parent. */
  readonly path: string;
  readonly roles: readonly Role[];
}

/** For an element of the new API. */
export function subjectOf(element: Element, parent?: Subject): Subject {
  const path = parent ? `${parent.path}.${element.name}` : element.name;
  return { element, side: 'new', path, roles: parent?.roles ?? ['callers'] };
}

/** For an element that only the old API has. */
export const removedSubjectOf = (element: Element, parent?: Subject): Subject => ({
  ...subjectOf(element, parent),
  side: 'old',
});
