/** The checks of a crate's uniffi.toml. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import { ConfigCheckContext } from './context';
import { checkKeys } from './keys';
import { checkNames, type CrateExports } from './names';
import {
  ignoredConfigKey,
  invalidConfigValue,
  missingConversion,
  misspeltConfigKey,
  unknownConfigName,
} from './rules';

export const CONFIG_RULES: readonly Rule[] = [
  misspeltConfigKey,
  ignoredConfigKey,
  invalidConfigValue,
  missingConversion,
  unknownConfigName,
];

export function checkUniffiToml(project: Project, crate: CrateExports): Diagnostic[] {
  if (!project.config) return [];
  const context = new ConfigCheckContext(project, project.config);
  checkKeys(context);
  checkNames(context, crate);
  return context.diagnostics.sort((first, second) => first.start - second.start);
}
