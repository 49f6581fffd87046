/** Runs `cargo check` on one crate, and comes to a verdict. */
import { groupBy } from '../../base/collections';
import { joinPath } from '../../base/paths';
import { folderOf } from '../../project/cargo/crate';
import { checkArguments } from './arguments';
import {
  crateWithManifest,
  isOwnManifest,
  type Build,
  type CrateOnDisk,
  type SavedWorkspace,
} from './build';
import { BuildFiles } from './build-files';
import { compileFaults } from './compile-faults';
import { readFailure } from './failure';
import { dependencyFailure, judgeFailure, type Judgement } from './failure-faults';
import type { CargoFault } from './fault';
import { GeneratedScaffolding, isScaffoldingPath } from './generated-sites';
import { CargoOutput, isLocalPackage, type CheckedTarget, type TargetError } from './output';
import { filesReadOf, interfaceBehind, scaffoldingNamesIn } from './read-udl';
import type { CargoOutcome, RunCargo } from './runner';
import { wiringTerritoryOf } from './wiring-places';

export type CrateResult =
  | { readonly verdict: 'builds'; readonly udlFilesRead: readonly string[] }
  | { readonly verdict: 'refused'; readonly faults: readonly CargoFault[] }
  /** `obstacle` is whole sentences. The faults are those that kept cargo from the crate. */
  | { readonly verdict: 'none'; readonly obstacle: string; readonly faults: readonly CargoFault[] };

export interface CrateRun {
  readonly runCargo: RunCargo;
  readonly signal?: AbortSignal;
  /** Hears each of cargo's status lines, such as `Compiling syn v2.0.0`. */
  readonly onStatus?: (status: string) => void;
}

const NO_CARGO =
  "Cargo was not found on the PATH, nor in cargo's own `bin` folder. Install Rust with rustup.";

const noVerdict = (obstacle: string): CrateResult => ({ verdict: 'none', obstacle, faults: [] });

function whyItDidNotEnd(outcome: Exclude<CargoOutcome, { end: 'exited' }>): string {
  if (outcome.end === 'missing') return NO_CARGO;
  return outcome.end === 'failed' ? `Cargo failed: ${outcome.cause}.` : 'Cargo was stopped.';
}

/** Without rustc's own list, all that the build script has written is taken as read. */
async function scaffoldingReadFor(
  { workspace, output }: Build,
  { target, outputFiles }: CheckedTarget,
): Promise<string[]> {
  for (const file of outputFiles) {
    const names = await scaffoldingNamesIn(workspace, joinPath('', file));
    if (names) return names;
  }
  const outDir = output.outDirs.get(target.packageId);
  if (outDir === undefined) return [];
  const entries = await workspace.host.readDirectory(joinPath('', outDir)).catch(() => []);
  return entries.map(({ name }) => joinPath(outDir, name)).filter(isScaffoldingPath);
}

async function judgeSuccess(build: Build): Promise<CrateResult> {
  const { workspace, crate, output, files } = build;
  const checked = output.checkedTargets.filter(
    ({ target }) => !target.isBuildScript && isOwnManifest(build, target.manifestPath),
  );
  if (checked.length === 0) {
    return noVerdict('Cargo ended without checking it. Each of its targets may need a feature.');
  }
  const udlFilesRead: string[] = [];
  for (const target of checked) {
    for (const name of await scaffoldingReadFor(build, target)) {
      const { path, text } = await workspace.sources.read(files.pathOf(name));
      const scaffolding = new GeneratedScaffolding(text);
      const unit = await interfaceBehind(workspace, crate, { path, scaffolding });
      if (unit) udlFilesRead.push(...filesReadOf(unit, scaffolding));
    }
  }
  return { verdict: 'builds', udlFilesRead };
}

async function withWiring(
  build: Build,
  owner: CrateOnDisk,
  faults: readonly CargoFault[],
): Promise<readonly CargoFault[]> {
  if (!faults.some(fault => fault.isAboutWiring)) return faults;
  const wiring = await wiringTerritoryOf(build, owner);
  return faults.map(fault =>
    fault.isAboutWiring ? { ...fault, territory: [...fault.territory, ...wiring] } : fault,
  );
}

/** An id is `SOURCE#NAME@VERSION`, `SOURCE/NAME#VERSION`, or in old cargos `NAME VERSION (SOURCE)`. */
function packageNameOf({ target }: TargetError): string {
  const id = target.packageId;
  const name = /#([\w-]+)@/.exec(id) ?? /([\w-]+)(?:\?.*)?#/.exec(id) ?? /^[\w-]+/.exec(id);
  return name?.at(-1) ?? id;
}

async function judgePackage(
  build: Build,
  targetErrors: readonly [TargetError, ...TargetError[]],
): Promise<Judgement> {
  const [first] = targetErrors;
  const { manifestPath } = first.target;
  const isOwn = isOwnManifest(build, manifestPath);
  const mayBeEdited = !isOwn && isLocalPackage(first.target);
  const other = mayBeEdited
    ? await crateWithManifest(build, build.files.pathOf(manifestPath))
    : undefined;
  const owner = isOwn ? build : other;
  if (!owner) {
    const packageName = packageNameOf(first);
    const message = `\`${packageName}\` does not compile: ${first.error.message}`;
    return dependencyFailure(build, { packageName, message });
  }
  const errors = targetErrors.map(({ error }) => error);
  const faults = await withWiring(build, owner, await compileFaults(build, owner, errors));
  if (isOwn) return { faults };
  return { faults, obstacle: `Its dependency \`${owner.crate.packageName}\` does not compile.` };
}

async function judgeRefusal(build: Build): Promise<CrateResult> {
  const { output, crate } = build;
  const judgements: Judgement[] = [];
  for (const errors of groupBy(output.errors, ({ target }) => target.packageId).values()) {
    judgements.push(await judgePackage(build, errors));
  }
  if (judgements.length === 0) {
    const { faults, obstacle } = await judgeFailure(
      build,
      readFailure(output.text, crate.packageName),
    );
    judgements.push({ faults: await withWiring(build, build, faults), obstacle });
  }
  const faults = judgements.flatMap(judgement => judgement.faults);
  const obstacles = judgements.flatMap(judgement => judgement.obstacle ?? []);
  if (obstacles.length < judgements.length) return { verdict: 'refused', faults };
  return { verdict: 'none', obstacle: obstacles.join('\n'), faults };
}

export async function checkCrate(
  saved: SavedWorkspace,
  { crate, manifests }: CrateOnDisk,
  { runCargo, signal, onStatus }: CrateRun,
): Promise<CrateResult> {
  const { workspace, rust } = saved;
  const { settings } = await workspace.project(manifests.own.path);
  const output = new CargoOutput(onStatus);
  const outcome = await runCargo({
    folder: crate.root,
    args: checkArguments(crate, manifests, settings),
    signal,
    onOutput: (text, stream) => output.add(text, stream),
  });
  if (outcome.end !== 'exited') return noVerdict(whyItDidNotEnd(outcome));
  output.finish();

  // A first build takes minutes, and rustc reads the crate's files at its very end.
  workspace.reload();
  const now = (await crateWithManifest(saved, manifests.own.path)) ?? { crate, manifests };
  const files = new BuildFiles(workspace, folderOf(manifests.workspace ?? manifests.own));
  const build = { workspace, rust, ...now, output, files };
  return outcome.status === 0 ? judgeSuccess(build) : judgeRefusal(build);
}
