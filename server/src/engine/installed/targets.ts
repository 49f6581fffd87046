import type { Project } from '../../project/project';
import { tableAt } from '../../project/toml';
import { PRESETS } from './presets';

const known = new WeakMap<Project, readonly string[]>();

function configured({ config }: Project): string[] {
  const has = (section: string): boolean =>
    tableAt(config?.value, 'bindings', section) !== undefined;
  // The React Native generator reads `[bindings.cpp]` too, for its own C++.
  return PRESETS.filter(
    ({ name, section }) =>
      name === section && has(section) && !(name === 'cpp' && has('typescript')),
  ).map(({ name }) => name);
}

/** The presets that a project generates for: those among its stated targets, else those with a table in its uniffi.toml. */
export function installedTargets(project: Project): readonly string[] {
  if (!known.has(project)) {
    const stated = project.settings.targets;
    known.set(
      project,
      stated
        ? PRESETS.map(({ name }) => name).filter(name => stated.includes(name))
        : configured(project),
    );
  }
  return known.get(project)!;
}
