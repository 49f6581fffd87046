/** Which previews to offer for a project. This loads no generator and no outline. */
import type { Api, Element } from '../api';
import { presetOf } from '../generators/installed/presets';
import { installedTargets } from '../generators/installed/targets';
import type { Project } from '../project/project';
import { isEngineTarget, isLanguage, TARGET_TITLES } from '../uniffi/targets';

const isLanguageName = (name: string): boolean => name !== 'scaffolding' && /^[\w+#-]+$/.test(name);

/** The languages that a project generates for, built in or installed. */
export function projectTargetNames(project: Project): string[] {
  const names = new Set([...project.targets, ...installedTargets(project)]);
  return [...names].filter(isLanguageName);
}

export function titleOfTarget(name: string): string {
  if (isEngineTarget(name)) return TARGET_TITLES[name];
  return presetOf(name)?.title ?? name;
}

/** Whether a target's output declares a definition, judged without generating it. */
export function isDeclaredIn(target: string, definition: Element, api: Api): boolean {
  if (isLanguage(target) && api.viewFor(target).isExcluded(definition)) return false;
  if (definition.kind === 'custom') return target !== 'scaffolding' && target !== 'ruby';
  return definition.kind !== 'outside';
}
