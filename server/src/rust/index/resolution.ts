/** What a name or a path refers to, and how certain that is. */
import type { RustPath } from '../source/items';
import type { Extern, InModule, Module } from './modules';

/** A path into a crate that was not read, from the crate's name on. */
export interface ExternalPath {
  readonly segments: RustPath;
  /** Absent for the standard library. */
  readonly extern?: Extern;
}

export type Referent = InModule | Module | ExternalPath;

export const isItem = (referent: Referent): referent is InModule => 'item' in referent;
export const isModule = (referent: Referent): referent is Module => 'bodies' in referent;
export const isExternal = (referent: Referent): referent is ExternalPath => 'segments' in referent;

/** The same value for two referents that are the same thing. */
export const identityOf = (referent: Referent): Referent | string =>
  isExternal(referent) ? referent.segments.join('::') : referent;

export interface Resolution {
  /** Several where `cfg` chooses among them. */
  readonly referents: readonly Referent[];
  /** False if a macro, a syntax error or an unread crate may hold another answer. */
  readonly isCertain: boolean;
  /** The globs into unread crates that could hold it. */
  readonly unreadGlobs: readonly ExternalPath[];
  /** It leads through more imports than are followed. */
  readonly isPastLimit: boolean;
}

export const NOTHING: Resolution = {
  referents: [],
  isCertain: true,
  unreadGlobs: [],
  isPastLimit: false,
};
export const UNCERTAIN: Resolution = { ...NOTHING, isCertain: false };
export const PAST_LIMIT: Resolution = { ...UNCERTAIN, isPastLimit: true };

export const resolvedTo = (referent: Referent): Resolution => ({
  ...NOTHING,
  referents: [referent],
});

/** Only the reasons why a resolution is uncertain. */
export const doubtsOf = (resolution: Resolution): Resolution => ({ ...resolution, referents: [] });

export const isCertainlyUndefined = ({ referents, isCertain }: Resolution): boolean =>
  isCertain && referents.length === 0;

export function mergeResolutions(parts: readonly Resolution[]): Resolution {
  if (parts.length < 2) return parts[0] ?? NOTHING;
  const referents = parts.flatMap(part => part.referents);
  const distinct = new Map(referents.map(referent => [identityOf(referent), referent]));
  return {
    referents: [...distinct.values()],
    isCertain: parts.every(part => part.isCertain),
    unreadGlobs: parts.flatMap(part => part.unreadGlobs),
    isPastLimit: parts.some(part => part.isPastLimit),
  };
}
