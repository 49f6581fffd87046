/** The APIs whose elements a crate's uniffi.toml can name. */
import type { Api } from '../../api';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { apiOf } from '../../udl/lowering';
import type { Unit } from '../../udl/workspace';

export interface CrateApis {
  /**
   * One for each UDL interface. What proc-macros export is in the included one, or stands alone.
   */
  readonly apis: readonly Api[];
  /** Those of the other crates in its library. */
  readonly dependencies: readonly Api[];
}

export function crateApisOf(units: readonly Unit[], library: WholeLibrary | undefined): CrateApis {
  if (!library) return { apis: units.map(apiOf), dependencies: [] };
  const [, ...linked] = library.crates;
  const notIncluded = units.filter(unit => !library.includes(unit));
  return {
    apis: [library.api, ...notIncluded.map(apiOf)],
    dependencies: linked.map(crate => library.apiOf(crate)),
  };
}
