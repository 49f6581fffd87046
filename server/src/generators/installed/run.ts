import type { AnalysisState } from '../../analysis/state';
import { foldedName } from '../../base/casing';
import { baseName } from '../../base/paths';
import type { Unit } from '../../udl/workspace';
import { minorOf } from '../../uniffi/versions';
import { stageCrate } from '../builtin/stage';
import {
  isVerdict,
  type EngineFailure,
  type EngineJob,
  type EngineResult,
  type GeneratedFile,
  type StagedCrate,
} from '../job';
import { languageOfFile, type InstalledGenerator } from './generators';
import { invocationOf } from './invocation';
import { datedAttributes, uniffiOfGenerator, versionMismatch } from './old-generator';
import { lastLine, printable, readComplaint } from './output';
import { NO_PROGRAMS, type GeneratorPolicy } from './policy';
import { MAX_OUTPUT_BYTES, MAX_OUTPUT_FILES, type ProgramOutcome, type Programs } from './programs';
import { libraryPathOf, temporaryCrate, unsafeConfig, withSafeNames } from './temporary-crate';

export interface RunOptions {
  readonly policy: GeneratorPolicy;
  /** In place of the unit alone, for an interface with outside types. */
  readonly staged?: Pick<EngineJob, 'crates' | 'libraryMode'>;
  readonly signal?: AbortSignal;
  /** Gets one short line of plain text at a time. */
  readonly onProgress?: (message: string) => void;
}

const VERSION_TIME_LIMIT_MS = 10_000;

const failure = (reason: EngineFailure['reason'], message: string): EngineFailure => ({
  ok: false,
  reason,
  message: printable(message),
});

function notInstalled(
  { title, install, command }: InstalledGenerator,
  program: string,
): EngineFailure {
  const wayOut = command ? "Check the generator's `command`." : `Install it with \`${install}\`.`;
  return failure(
    'not-installed',
    `The ${title} generator, \`${program}\`, was not found. ${wayOut}`,
  );
}

/** The file with the public API first, then the others in the generator's own language. */
function mainFirst(
  generator: InstalledGenerator,
  files: readonly GeneratedFile[],
  namespace: string,
): GeneratedFile[] {
  const main = foldedName(generator.preset?.mainFile(namespace) ?? '');
  const rank = ({ path }: GeneratedFile): number =>
    foldedName(baseName(path)) === main
      ? 0
      : languageOfFile(generator, path) === generator.languageId
        ? 1
        : 2;
  return files.toSorted((a, b) => rank(a) - rank(b));
}

function resultOf(
  generator: InstalledGenerator,
  outcome: ProgramOutcome,
  crate: StagedCrate,
): EngineResult {
  const subject = `The ${generator.title} generator`;
  switch (outcome.end) {
    case 'cancelled':
      return failure('cancelled', `${subject} was cancelled.`);
    case 'time-limit':
      return failure(
        'time-limit',
        `${subject} did not finish within its limit of ${generator.timeLimitSeconds} s.`,
      );
    case 'output-limit':
      return failure(
        'memory-limit',
        `${subject} wrote more than the limit of ${MAX_OUTPUT_BYTES / 2 ** 20} MB or ${MAX_OUTPUT_FILES} files.`,
      );
    case 'failed':
      return failure('crashed', `${subject} stopped unexpectedly: ${outcome.cause}.`);
  }
  if (outcome.status === 0 && outcome.files.length > 0)
    return { ok: true, files: mainFirst(generator, outcome.files, crate.namespace ?? crate.name) };
  if (outcome.status === 0)
    return failure('crashed', `${subject} ended without writing a file to its output folder.`);
  const { panicked, cause } = readComplaint(outcome.output);
  if (
    generator.name === 'cpp-scaffolding' &&
    /scaffolding is not supported|argument '--scaffolding'/.test(cause)
  ) {
    return failure(
      'not-installed',
      `This release of uniffi-bindgen-cpp cannot write scaffolding. The last that can is installed with \`${generator.install}\`.`,
    );
  }
  const ending = cause
    ? `: ${cause.replace(/[.!]$/, '')}.`
    : panicked
      ? '.'
      : ` with status ${outcome.status}.`;
  return panicked
    ? failure('panicked', `${subject} cannot handle this interface${ending}`)
    : failure('refused', `${subject} failed${ending}`);
}

async function askVersion(
  programs: Programs,
  launcher: readonly string[],
  signal?: AbortSignal,
): Promise<string> {
  const outcome = await programs.run({
    launcher,
    args: () => ['--version'],
    files: new Map(),
    timeLimitMs: VERSION_TIME_LIMIT_MS,
    signal,
  });
  return outcome.end === 'exited' && outcome.status === 0 ? outcome.output : '';
}

const bytesOf = (hexadecimal: string): Uint8Array =>
  Uint8Array.from(hexadecimal.match(/../g) ?? [], digits => parseInt(digits, 16));

/** Never rejects. Reads the unit before its first `await`. */
export async function runGenerator(
  analysis: AnalysisState,
  unit: Unit,
  generator: InstalledGenerator,
  options: RunOptions,
): Promise<EngineResult> {
  const { policy, staged, signal, onProgress } = options;
  const { preset, command, install } = generator;
  if (!analysis.platform.programs) return failure('not-installed', NO_PROGRAMS);
  if (policy.refusal !== undefined) return failure('untrusted', policy.refusal);
  if (generator.fault !== undefined) return failure('not-installed', generator.fault);

  const { version } = unit.project;
  const attributes = datedAttributes(unit.model);
  const crates = (staged?.crates ?? [stageCrate(unit)]).map(withSafeNames);
  const crate = crates[0]!;
  const unsafe = crates.map(each => unsafeConfig(each, preset?.section)).find(Boolean);
  if (unsafe) return failure('refused', unsafe);
  const { query, args, needsLibrary } = invocationOf(
    generator,
    policy,
    unit,
    crate,
    staged?.libraryMode === true,
  );

  const programs = await analysis.platform.programs();
  const launcher = await programs.find(query);
  if (!launcher) return notInstalled(generator, query.program);
  onProgress?.(`Running ${printable(baseName(query.program))}`);
  const files = temporaryCrate(crates);
  if (needsLibrary) {
    const library = await analysis.engine.run(
      { version, target: 'scaffolding', crates, libraryOnly: true },
      signal,
    );
    if (!library.ok) return library;
    files.set(libraryPathOf(crate), bytesOf(library.files[0]!.text));
  }

  const onOutput = (text: string): void => {
    const line = lastLine(text);
    if (line) onProgress?.(line);
  };
  const outcome = await programs.run({
    launcher,
    args,
    files,
    timeLimitMs: generator.timeLimitSeconds * 1000,
    signal,
    onOutput,
  });
  const result = resultOf(generator, outcome, crate);
  // A command with arguments of its own may take `--version` to mean anything.
  if (result.ok || !isVerdict(result) || !preset || (command?.length ?? 1) > 1) return result;
  const builtOn = uniffiOfGenerator(await askVersion(programs, launcher, signal), preset);
  if (signal?.aborted) return resultOf(generator, { end: 'cancelled' }, crate);
  const mismatch = builtOn && versionMismatch(builtOn, version, attributes);
  if (!mismatch) return result;
  const matches = preset.releases.some(([minor]) => minor === minorOf(version));
  return {
    ...result,
    message: `${result.message} ${mismatch}${matches ? ` Install the release for this project with \`${install}\`.` : ''}`,
  };
}
