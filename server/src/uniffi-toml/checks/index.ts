import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Unit } from '../../udl/workspace';
import { Findings } from './findings';
import { checkKeys } from './keys';
import { checkNames } from './names';
import {
  ignoredConfigKey,
  invalidConfigValue,
  missingConversion,
  misspeltConfigKey,
  unknownConfigName,
} from './rules';
import type { RustWords } from './rust-words';

export const CONFIG_RULES: readonly Rule[] = [
  misspeltConfigKey,
  ignoredConfigKey,
  invalidConfigValue,
  missingConversion,
  unknownConfigName,
];

/** Findings in the crate's uniffi.toml, given one unit for each of the crate's interfaces. */
export function checkUniffiToml(units: readonly Unit[], rust: RustWords): Diagnostic[] {
  const project = units[0]?.project;
  if (!project?.config) return [];
  const findings = new Findings(project, project.config);
  checkKeys(findings);
  checkNames(findings, units, rust);
  return findings.all.sort((a, b) => a.start - b.start);
}
