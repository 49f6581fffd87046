import type { Unit } from '../../project/workspace';
import type { Diagnostic, Rule } from '../rule';

export const CONFIG_RULES: readonly Rule[] = [];

/** Findings in the crate's uniffi.toml, given one unit for each of the crate's interfaces. */
export function checkUniffiToml(_units: readonly Unit[]): Diagnostic[] {
  return [];
}
