import { ApiChanges } from '../../src/analysis/api-changes';
import { openFixture } from '../support/fixture';

/** A change, with code that was written for the old interface and uses it in every way that the change could break. */
export interface Scenario {
  readonly title: string;
  /** UDL in which `«old→new»` marks what changes. */
  readonly udl: string;
  /** Each change as `path kind`. */
  readonly changes: readonly string[];
  /** The languages that it breaks, between spaces. */
  readonly breaks: string;
  /** Top-level declarations. Absent where Kotlin breaks only at run time, which a compiler cannot show. */
  readonly kotlin?: string;
  /** Statements, with the bindings' names in scope. */
  readonly python?: string;
  readonly ruby?: string;
  /** The crate, marked as `udl` is. Without it, a stand-in library hands each function's argument back. */
  readonly rust?: string;
}

export const ALL = 'kotlin swift python ruby';

export const sideOf = (marked: string, side: 'old' | 'new'): string =>
  marked.replace(/«([^→]*)→([^»]*)»/g, side === 'old' ? '$1' : '$2');

/** `marked` is a fixture in which `«old→new»` marks what changes. */
export async function diffOf(marked: string, settings = {}) {
  const [old, fresh] = await Promise.all(
    (['old', 'new'] as const).map(side => openFixture(sideOf(marked, side), settings)),
  );
  const paths = { old: old.path, fresh: fresh.path };
  return new ApiChanges(fresh.analysis).changesSince(new ApiChanges(old.analysis), paths);
}

export async function changesIn(marked: string, settings = {}) {
  const { changes, obstacle } = await diffOf(marked, settings);
  if (obstacle) throw new Error(obstacle.message);
  return changes;
}
