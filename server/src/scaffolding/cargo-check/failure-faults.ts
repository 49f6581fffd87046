/** Places a failure that is not rustc's: that of a build script, a manifest or a dependency. */
import { baseName, isInside, joinPath } from '../../base/paths';
import type { Location } from '../../base/ranges';
import { readToml } from '../../project/cargo/crate';
import { crateWithManifest, type Build, type CrateOnDisk } from './build';
import type { Failure } from './failure';
import { wholeFile, type CargoFault } from './fault';
import { packageNameIn, placeNamedBy, placeOfDependency } from './manifest-places';
import { cargoBuildScript, cargoDependency, cargoManifest } from './rules';
import type { LineAndColumn } from './rustc-errors';
import { buildScriptOf } from './wiring-places';
import { shortened } from './wording';

export interface Judgement {
  readonly faults: readonly CargoFault[];
  /** Why the crate itself was not judged, as whole sentences. Without one, cargo refuses it. */
  readonly obstacle?: string;
}

type FailureOf<Kind extends Failure['kind']> = Failure & { readonly kind: Kind };

const SCAFFOLDING_CALL = /\bgenerate_(?:component_)?scaffolding\w*/;
const MAIN_FUNCTION = /(?<=\bfn\s+)main\b/;

/** Cargo and a panic name only a point, so its whole line is marked. */
async function lineAt(
  { files }: Build,
  file: string,
  place: LineAndColumn,
): Promise<Location | undefined> {
  await files.read(file);
  const location = files.locate({ file, start: place, end: place });
  return location && files.linesAround(location);
}

async function placeInScript(
  build: Build,
  owner: CrateOnDisk,
  { panic, message }: FailureOf<'build-script'>,
): Promise<Location> {
  const line = panic && (await lineAt(build, panic.file, panic));
  const root = build.files.pathOf(owner.crate.root);
  if (line && isInside(root, line.path)) return line;

  const path = buildScriptOf(owner);
  const text = (await build.workspace.sources.readText(path)) ?? '';
  const isInUniffi = /uniffi|weedle/.test(panic?.file ?? '') || /\budl\b/i.test(message);
  const found = (isInUniffi ? SCAFFOLDING_CALL.exec(text) : undefined) ?? MAIN_FUNCTION.exec(text);
  if (!found) return packageNameIn(owner.manifests.own);
  return { path, start: found.index, end: found.index + found[0].length };
}

async function scriptFault(
  build: Build,
  owner: CrateOnDisk,
  failure: FailureOf<'build-script'>,
): Promise<CargoFault> {
  const { path, start, end } = await placeInScript(build, owner, failure);
  const text = build.workspace.sources.peek(path)?.text ?? '';
  // A call and its `unwrap` may be on different lines.
  const statement = text.slice(text.lastIndexOf(';', start) + 1, end);
  return {
    path,
    start,
    end,
    rule: cargoBuildScript,
    message: shortened(`The build script fails: ${failure.message}`),
    territory: [build.files.linesAround({ path, start, end })],
    isAboutWiring: SCAFFOLDING_CALL.test(statement),
  };
}

export function dependencyFailure(
  { manifests }: Build,
  failure: { readonly packageName: string; readonly message: string },
): Judgement {
  const location = placeOfDependency(failure, manifests);
  const message = shortened(failure.message);
  return {
    faults: [
      { ...location, rule: cargoDependency, message, territory: [wholeFile(location.path)] },
    ],
    obstacle: `Its dependency \`${failure.packageName}\` is broken: ${message}`,
  };
}

async function scriptFailure(build: Build, failure: FailureOf<'build-script'>): Promise<Judgement> {
  const { packageName, source } = failure;
  if (packageName === build.crate.packageName) {
    return { faults: [await scriptFault(build, build, failure)] };
  }
  const manifest = source === undefined ? undefined : build.files.pathOf(`${source}/Cargo.toml`);
  const local = manifest === undefined ? undefined : await crateWithManifest(build, manifest);
  if (local?.crate.packageName === packageName) {
    const obstacle = `The build script of its dependency \`${packageName}\` fails.`;
    return { faults: [await scriptFault(build, local, failure)], obstacle };
  }
  const message = `the build script of \`${packageName}\` fails: ${failure.message}`;
  return dependencyFailure(build, { packageName, message });
}

async function manifestFailure(build: Build, failure: FailureOf<'manifest'>): Promise<Judgement> {
  const { own, workspace: shared = own } = build.manifests;
  const { file = own.path, place } = failure;
  const path = build.files.pathOf(joinPath(build.crate.root, file));
  const manifest = await readToml(build.workspace.sources, path);
  const line = place && (await lineAt(build, path, place));
  const { start, end } = line ?? placeNamedBy(failure.message, manifest ?? own);
  const message = shortened(`Cargo refuses this file: ${failure.message}`);
  const location = { path: manifest ? path : own.path, start, end };
  const faults = [{ ...location, rule: cargoManifest, message, territory: [wholeFile(path)] }];
  const isOwn = [own.path, shared.path].some(governing => build.files.pathOf(governing) === path);
  if (isOwn || baseName(path) === 'Cargo.lock') return { faults };
  return { faults, obstacle: `Cargo needs ${path}, and refuses that file.` };
}

function featureFailure({ manifests }: Build, failure: FailureOf<'feature'>): Judgement {
  const location = placeOfDependency(failure, manifests);
  const { own, workspace: shared = own } = manifests;
  // The lines before it list versions, and the lines after it give up on all of them.
  const reason = /^.* depends on .*$/m.exec(failure.message)?.[0] ?? failure.message;
  const message = shortened(`Cargo refuses this file: ${reason}`);
  const territory = [own.path, shared.path].map(wholeFile);
  return { faults: [{ ...location, rule: cargoManifest, message, territory }] };
}

const OBSTACLES = {
  network: 'Cargo could not get its dependencies. Check the network, or run `cargo fetch` once.',
  'not-a-member': 'Cargo does not know it: the workspace around it does not list it as a member.',
  other: 'Cargo stopped before it came to the crate.',
};

export async function judgeFailure(build: Build, failure: Failure): Promise<Judgement> {
  switch (failure.kind) {
    case 'build-script':
      return scriptFailure(build, failure);
    case 'manifest':
      return manifestFailure(build, failure);
    case 'feature':
      return featureFailure(build, failure);
    case 'dependency':
      return dependencyFailure(build, failure);
    default: {
      const words = failure.message === '' ? 'It gave no reason.' : `It says: ${failure.message}`;
      return { faults: [], obstacle: shortened(`${OBSTACLES[failure.kind]} ${words}`) };
    }
  }
}
