import { presetOf } from '../generators/installed/presets';
import { installedTargets } from '../generators/installed/targets';
import type { Project } from '../project/project';
import { isEngineTarget, TARGET_TITLES } from '../uniffi/targets';

/** The languages that a project generates for, built in or installed. */
export function projectTargetNames(project: Project): string[] {
  return [...new Set([...project.targets, ...installedTargets(project)])].filter(
    name => name !== 'scaffolding' && /^[\w+#-]+$/.test(name),
  );
}

export const titleOfTarget = (name: string): string =>
  isEngineTarget(name) ? TARGET_TITLES[name] : (presetOf(name)?.title ?? name);
