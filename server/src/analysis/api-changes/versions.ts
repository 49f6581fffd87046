/** Loads the two versions of an API, each with as much of its crate as can be compared. */
import {
  compareApis,
  type ApiChange,
  type ApiSide,
  type Pair,
  type SideName,
} from '../../api-diff';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { apiOf } from '../../udl/lowering';
import type { Obstacle } from '../../udl/obstacles';
import type { Unit } from '../../udl/workspace';
import { isCratePath } from '../previews/sources';
import type { AnalysisState } from '../state';
import { noteOnUncomparedRust, notesOnCrate } from './notes';
import { obstacleInRust } from './rust-obstacles';
import { unseenPartsOf } from './unseen-parts';

export interface ApiDiff {
  readonly changes: readonly ApiChange[];
  /** What was not compared, as sentences. */
  readonly notes: readonly string[];
  /** Rust that does not parse. With this, there are no changes and no notes. */
  readonly obstacle?: Obstacle & { readonly side: SideName };
}

/** A UDL interface has a library only if its crate includes it. */
export type ApiVersion =
  | { readonly unit: Unit; readonly library?: WholeLibrary }
  | { readonly unit?: undefined; readonly library: WholeLibrary };

export async function loadVersion(state: AnalysisState, path: string): Promise<ApiVersion> {
  const library = await state.libraries.settled(path);
  if (library && isCratePath(path)) return { library };
  const unit = await state.workspace.unit(path);
  return { unit, library: library?.includes(unit) ? library : undefined };
}

const udlSideOf = (unit: Unit): ApiSide => ({ api: apiOf(unit), project: unit.project });

const crateSideOf = (library: WholeLibrary, other?: WholeLibrary): ApiSide => ({
  api: library.api,
  project: library.project,
  unseen: unseenPartsOf(library, other),
});

export function sideOf({ unit, library }: ApiVersion): ApiSide {
  if (!unit) return crateSideOf(library);
  return library && !library.index.isEmpty ? crateSideOf(library) : udlSideOf(unit);
}

function compareCrates(libraries: Pair<WholeLibrary>, comparedRoots: ReadonlySet<string>): ApiDiff {
  const { old, fresh } = libraries;
  const inOld = obstacleInRust(old);
  if (inOld) return { changes: [], notes: [], obstacle: { ...inOld, side: 'old' } };
  const inFresh = obstacleInRust(fresh);
  if (inFresh) return { changes: [], notes: [], obstacle: { ...inFresh, side: 'new' } };
  return {
    changes: compareApis({ old: crateSideOf(old, fresh), fresh: crateSideOf(fresh, old) }),
    notes: notesOnCrate(libraries, comparedRoots),
  };
}

/**
 * Where one side is UDL without its Rust, the old UDL alone is what can be compared. The new Rust
 * still shows where its elements went.
 */
export function compareVersions(
  { old, fresh }: Pair<ApiVersion>,
  comparedRoots: ReadonlySet<string>,
): ApiDiff {
  const isOldOnlyUdl = old.unit !== undefined && old.library?.index.isEmpty !== false;
  if (old.library && fresh.library && !isOldOnlyUdl)
    return compareCrates({ old: old.library, fresh: fresh.library }, comparedRoots);

  const oldSide = old.unit ? udlSideOf(old.unit) : sideOf(old);
  const library = fresh.library ?? (old.unit && old.library);
  return {
    changes: compareApis({ old: oldSide, fresh: sideOf(fresh) }),
    notes: library ? noteOnUncomparedRust(library) : [],
  };
}
