/** What a change is about, and whose code it can break. */
import type { Element } from '../api';
import { LANGUAGES, type Language } from '../uniffi/targets';
import type { SideName } from './change';
import type { Pair } from './pairing';

/** A way in which code depends on an element. */
export type Role = 'callers' | 'implementers';

export interface Subject {
  /** The element that the change is marked on. */
  readonly element: Element;
  /** The old version of an element that was kept. */
  readonly earlier?: Element;
  readonly side: SideName;
  /** As in `ApiChange`. It starts with the new spelling of each parent. */
  readonly path: string;
  readonly roles: readonly Role[];
  /** Those whose bindings hold the element. */
  readonly languages: readonly Language[];
}

/** For an element of the new API. */
export function subjectOf(element: Element, parent?: Subject): Subject {
  const path = parent ? `${parent.path}.${element.name}` : element.name;
  const roles = parent?.roles ?? ['callers'];
  return { element, side: 'new', path, roles, languages: parent?.languages ?? LANGUAGES };
}

/** For an element that both APIs have. */
export const keptSubjectOf = ({ old, fresh }: Pair<Element>, parent?: Subject): Subject => ({
  ...subjectOf(fresh, parent),
  earlier: old,
});

/** For an element that only the old API has. */
export const removedSubjectOf = (element: Element, parent?: Subject): Subject => ({
  ...subjectOf(element, parent),
  side: 'old',
});
