/** Which installed generators a project uses. */
import { getOrCreate } from '../../base/collections';
import type { Project } from '../../project/project';
import { configuredTargets } from '../../project/targets/decide';
import { PRESET_NAMES } from './presets';

const targetsByProject = new WeakMap<Project, readonly string[]>();

/** The presets among its stated targets, else those with a table in its uniffi.toml. */
export function installedTargets(project: Project): readonly string[] {
  return getOrCreate(targetsByProject, project, () => {
    const targets = project.settings.targets ?? configuredTargets(project.config);
    return PRESET_NAMES.filter(name => targets.includes(name));
  });
}
