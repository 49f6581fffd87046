import type { Project } from '../../project/project';
import { configuredTargets } from '../../project/targets/decide';
import { PRESETS } from './presets';

const known = new WeakMap<Project, readonly string[]>();

/** The presets that a project generates for: those among its stated targets, else those with a table in its uniffi.toml. */
export function installedTargets(project: Project): readonly string[] {
  if (!known.has(project)) {
    const targets = project.settings.targets ?? configuredTargets(project.config);
    const presets = PRESETS.map(({ name }) => name).filter(name => targets.includes(name));
    known.set(project, presets);
  }
  return known.get(project)!;
}
