import type { Severity } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import type { Language } from '../../uniffi/targets';

/** For a `lint` finding that breaks some targets: an error only if the project names one. */
export function severityIfBuilt(project: Project, broken: readonly Language[]): Severity {
  const buildsOne = broken.some(language => project.targets.includes(language));
  return buildsOne && !project.targetsGuessed ? 'error' : 'warning';
}
