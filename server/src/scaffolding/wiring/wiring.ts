/** How a crate is connected to UniFFI: what the checks of its wiring share. */
import { relativeTo, stemOf } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Dependency } from '../../project/cargo/crate';
import type { BuildHabit } from '../../project/targets/build-habits';
import type { Unit } from '../../udl/workspace';
import { minorOf, OLDEST_VERSION } from '../../uniffi/versions';
import type { CrateCheckContext } from '../crate-check';
import { readBuildScript, type BuildScript } from './build-script';
import { setupCallsIn, type SetupCall } from './setups';

/** An interface that has a namespace, and so can be built. */
export interface Buildable {
  readonly unit: Unit;
  /** The file with the namespace. */
  readonly path: string;
  readonly stem: string;
  readonly namespace: string;
  readonly namespaceLocation: Location;
}

export interface Wiring extends CrateCheckContext {
  readonly script: BuildScript;
  /** The root module's first. */
  readonly setups: readonly SetupCall[];
  readonly includes: readonly SetupCall[];
  readonly buildables: readonly Buildable[];
}

function asBuildable(unit: Unit): Buildable[] {
  const name = unit.model.namespace?.name;
  if (!name) return [];
  const namespaceLocation = unit.model.locate(name);
  const { path } = namespaceLocation;
  return [{ unit, path, stem: stemOf(path), namespace: name.text, namespaceLocation }];
}

export async function readWiring(context: CrateCheckContext): Promise<Wiring> {
  const setups = context.library.index.crate.modules.flatMap(setupCallsIn);
  return {
    ...context,
    buildables: context.interfaces.flatMap(({ unit }) => asBuildable(unit)),
    script: await readBuildScript(context),
    setups,
    includes: setups.filter(({ kind }) => kind === 'include'),
  };
}

export const shortPath = ({ crate }: Wiring, path: string): string => relativeTo(crate.root, path);

/** The interface of this name, or else the crate's only one. */
export function likelyBuildable({ buildables }: Wiring, stem?: string): Buildable | undefined {
  const named = buildables.filter(buildable => buildable.stem === stem);
  const [only, another] = named.length > 0 ? named : buildables;
  return another ? undefined : only;
}

/** The entries for the package `uniffi` in one section, those for any platform first. */
export function uniffiEntries({ crate }: Wiring, section: Dependency['section']): Dependency[] {
  return crate.dependencies.filter(
    dependency => dependency.packageName === 'uniffi' && dependency.section === section,
  );
}

/** Older releases wrote other scaffolding, of which the rules know nothing. */
export const isOlderThanSupported = ({ project }: Wiring): boolean =>
  minorOf(project.versionOrigin.found) < minorOf(OLDEST_VERSION);

export async function hasBuildHabit(wiring: Wiring, habit: BuildHabit): Promise<boolean> {
  const surveys = await wiring.workspace.surveys.around(wiring.manifests);
  return surveys.some(survey => survey.buildHabits.has(habit));
}
