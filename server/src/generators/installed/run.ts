/** Runs an installed generator on a temporary copy of the staged crates. */
import { baseName } from '../../base/paths';
import type { Project } from '../../project/project';
import { minorOf } from '../../uniffi/versions';
import type { Engine } from '../builtin/engine';
import { failure, isVerdict, type EngineJob, type EngineResult, type StagedCrates } from '../job';
import { whyConfigIsUnsafe } from '../unsafe-config';
import type { InstalledGenerator } from './generators';
import { invocationOf } from './invocation';
import { lastLine, printable } from './output';
import { NO_PROGRAMS, type GeneratorPolicy } from './policy';
import type { Launcher, LoadPrograms, Programs } from './programs';
import { notInstalled, resultOf } from './result';
import { libraryPathOf, temporaryCrate, withSafeNames } from './temporary-crate';
import { describeMismatch, uniffiOfGenerator, type VersionRequirement } from './version-mismatch';

/** The means to run generators. */
export interface GeneratorHost {
  readonly engine: Engine;
  readonly programs: LoadPrograms;
}

/** What a run must know of the source besides its staged crates. Later edits do not change it. */
export interface GeneratorInput {
  /** The file that is previewed. */
  readonly path: string;
  readonly project: Project;
  versionRequirements(): readonly VersionRequirement[];
}

export interface GeneratorRun {
  readonly generator: InstalledGenerator;
  readonly policy: GeneratorPolicy;
  readonly input: GeneratorInput;
  readonly staged: StagedCrates;
  readonly signal?: AbortSignal;
  /** Gets one short line of plain text at a time. */
  readonly onProgress?: (message: string) => void;
}

const VERSION_TIME_LIMIT_MS = 10_000;

const bytesOf = (hexadecimal: string): Uint8Array =>
  Uint8Array.from(hexadecimal.match(/../g) ?? [], digits => parseInt(digits, 16));

/** What to add to a failure's message, if the program is built on another UniFFI. */
async function adviceOnVersion(
  programs: Programs,
  launcher: Launcher,
  { generator, input, signal }: GeneratorRun,
): Promise<string | undefined> {
  const { preset, command, install } = generator;
  // A command with arguments of its own may take `--version` to mean anything.
  const hasOwnArguments = command !== undefined && command.length > 1;
  if (!preset || hasOwnArguments) return undefined;
  const answer = await programs.run({
    launcher,
    args: () => ['--version'],
    files: new Map(),
    timeLimitMs: VERSION_TIME_LIMIT_MS,
    signal,
  });
  if (answer.end !== 'exited' || answer.status !== 0) return undefined;
  const builtOn = uniffiOfGenerator(answer.output, preset);
  if (builtOn === undefined) return undefined;

  const { version } = input.project;
  const requirements = input.versionRequirements();
  const mismatch = describeMismatch(builtOn, { version, requirements });
  const hasSuitableRelease = preset.releases.some(([minor]) => minor === minorOf(version));
  if (mismatch === undefined || !hasSuitableRelease) return mismatch;
  return `${mismatch} Install the release for this project with \`${install}\`.`;
}

async function runAllowed(
  engine: Engine,
  programs: Programs,
  run: GeneratorRun,
): Promise<EngineResult> {
  const { generator, policy, input, signal, onProgress } = run;
  const { path, project } = input;
  const staged = withSafeNames(run.staged);
  const { crates } = staged;
  const [crate] = crates;
  for (const stagedCrate of crates) {
    const danger = whyConfigIsUnsafe(stagedCrate, generator.preset?.section);
    if (danger !== undefined) return failure('refused', danger);
  }

  const crateRoot = project.crate?.root;
  const { query, args, needsLibrary } = invocationOf(generator, {
    policy,
    path,
    crateRoot,
    staged,
  });
  const launcher = await programs.find(query);
  if (!launcher) return notInstalled(generator, query.program);
  onProgress?.(`Running ${printable(baseName(query.program))}`);

  const files = temporaryCrate(crates);
  if (needsLibrary) {
    const { version } = project;
    const job: EngineJob = { version, target: 'scaffolding', crates, libraryOnly: true };
    const written = await engine.run(job, signal);
    if (!written.ok) return written;
    for (const library of written.files) files.set(libraryPathOf(crate), bytesOf(library.text));
  }

  const onOutput = (text: string): void => {
    const line = lastLine(text);
    if (line !== '') onProgress?.(line);
  };
  const timeLimitMs = generator.timeLimitSeconds * 1000;
  const outcome = await programs.run({ launcher, args, files, timeLimitMs, signal, onOutput });
  const result = resultOf(generator, outcome, crate);
  if (result.ok || !isVerdict(result)) return result;

  const advice = await adviceOnVersion(programs, launcher, run);
  if (signal?.aborted) return resultOf(generator, { end: 'cancelled' }, crate);
  return advice === undefined ? result : { ...result, message: `${result.message} ${advice}` };
}

async function runIfAllowed(host: GeneratorHost, run: GeneratorRun): Promise<EngineResult> {
  const { generator, policy } = run;
  if (!host.programs) return failure('not-installed', NO_PROGRAMS);
  if (policy.refusal !== undefined) return failure('untrusted', policy.refusal);
  if (generator.fault !== undefined) return failure('not-installed', generator.fault);
  return runAllowed(host.engine, await host.programs(), run);
}

/** Never rejects. The main file comes first, and a failure's message has no control characters. */
export async function runGenerator(host: GeneratorHost, run: GeneratorRun): Promise<EngineResult> {
  const result = await runIfAllowed(host, run);
  return result.ok ? result : { ...result, message: printable(result.message) };
}
