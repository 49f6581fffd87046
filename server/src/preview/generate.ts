/** One generation, from staged crates to an output or a failure. */
import { isNonEmpty, type NonEmpty } from '../base/collections';
import { runGenerator, type GeneratorHost } from '../generators/installed';
import {
  failure,
  isVerdict,
  type EngineFailure,
  type EngineResult,
  type GeneratedFile,
} from '../generators/job';
import { whyConfigIsUnsafe } from '../generators/unsafe-config';
import type { Version } from '../uniffi/versions';
import type { KeptOutlines } from './kept-outlines';
import { Output } from './output';
import type { SourceSnapshot, Staging } from './source';
import type { BuiltInTarget, Target } from './target';

export interface Generation {
  readonly host: GeneratorHost;
  readonly target: Target;
  /** Picks the engine's release. */
  readonly version: Version;
  readonly snapshot: SourceSnapshot;
  readonly stagings: NonEmpty<Staging>;
  readonly outlines?: KeptOutlines;
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
}

/** Some releases write the other crates' Python too, whatever they are asked for. */
function ownFiles(files: readonly GeneratedFile[], staging: Staging): GeneratedFile[] {
  const { crates, allCrates } = staging;
  if (allCrates) return [...files];
  const ofOtherCrates = new Set(crates.slice(1).map(crate => `${crate.namespace}.py`));
  return files.filter(file => !ofOtherCrates.has(file.path));
}

function apiFilesFirst(files: readonly GeneratedFile[], target: BuiltInTarget): GeneratedFile[] {
  const holdsApi = (file: GeneratedFile): boolean => target.dialect.apiFiles.test(file.path);
  return [...files.filter(holdsApi), ...files.filter(file => !holdsApi(file))];
}

function whyAnyConfigIsUnsafe(target: BuiltInTarget, staging: Staging): string | undefined {
  if (target.name === 'scaffolding') return undefined;
  const written = staging.allCrates ? staging.crates : staging.crates.slice(0, 1);
  const [danger] = written.flatMap(crate => whyConfigIsUnsafe(crate, target.name) ?? []);
  return danger;
}

async function runBuiltIn(
  target: BuiltInTarget,
  { host, version, signal }: Generation,
  staging: Staging,
): Promise<EngineResult> {
  const { crates, libraryMode, allCrates } = staging;
  const danger = whyAnyConfigIsUnsafe(target, staging);
  if (danger !== undefined) return failure('refused', danger);
  const job = { version, target: target.name, crates, libraryMode, allCrates };
  const result = await host.engine.run(job, signal);
  if (!result.ok) return result;
  return { ok: true, files: apiFilesFirst(ownFiles(result.files, staging), target) };
}

function runTarget(generation: Generation, staging: Staging): Promise<EngineResult> {
  const { host, target, snapshot, signal, onProgress } = generation;
  if (!target.installed) return runBuiltIn(target, generation, staging);
  const run = { ...target.installed, input: snapshot, staged: staging, signal, onProgress };
  return runGenerator(host, run);
}

/** A name that is harmless to the generator may not be so here: `..\x` is a path on Windows. */
const leavesFolder = ({ path }: GeneratedFile): boolean =>
  path.split('/').some(part => part === '' || part === '..' || /[\\:]/.test(part));

async function generateFrom(
  generation: Generation,
  staging: Staging,
): Promise<Output | EngineFailure> {
  const result = await runTarget(generation, staging);
  if (!result.ok) return result;
  const { files } = result;
  if (!isNonEmpty(files)) return failure('refused', 'It wrote no file to its output folder.');
  const stray = files.find(leavesFolder);
  if (stray)
    return failure('refused', `The file \`${stray.path}\` would lie outside the output folder.`);
  return new Output(generation.target, generation.snapshot, files, staging, generation.outlines);
}

export const isRejection = (outcome: Output | EngineFailure): boolean =>
  !(outcome instanceof Output) && isVerdict(outcome);

/** Tries each staging until the generator accepts one. */
export async function generate(generation: Generation): Promise<Output | EngineFailure> {
  const [first, ...others] = generation.stagings;
  let outcome = await generateFrom(generation, first);
  for (const staging of others) {
    if (!isRejection(outcome)) break;
    outcome = await generateFrom(generation, staging);
  }
  return outcome;
}
