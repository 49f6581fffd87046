/** Turns the way in which a generator's program ended into files or a message. */
import { foldedName } from '../../base/casing';
import { baseName } from '../../base/paths';
import {
  failure,
  type EngineFailure,
  type EngineResult,
  type GeneratedFile,
  type StagedCrate,
} from '../job';
import { languageOfFile, type InstalledGenerator } from './generators';
import { readErrorOutput } from './output';
import { MAX_OUTPUT_BYTES, MAX_OUTPUT_FILES, type ProgramOutcome } from './programs';

type Exit = Extract<ProgramOutcome, { end: 'exited' }>;

const LACKS_SCAFFOLDING = /scaffolding is not supported|argument '--scaffolding'/;

const subjectOf = ({ title }: InstalledGenerator): string => `The ${title} generator`;

export function notInstalled(generator: InstalledGenerator, program: string): EngineFailure {
  const { command, install } = generator;
  const advice = command ? "Check the generator's `command`." : `Install it with \`${install}\`.`;
  const message = `${subjectOf(generator)}, \`${program}\`, was not found. ${advice}`;
  return failure('not-installed', message);
}

/** The file with the public API first, then the others in the generator's own language. */
function mainFileFirst(
  generator: InstalledGenerator,
  files: readonly GeneratedFile[],
  crate: StagedCrate,
): GeneratedFile[] {
  const mainFile = foldedName(generator.preset?.mainFile(crate.namespace ?? crate.name) ?? '');
  const rankOf = ({ path }: GeneratedFile): number => {
    if (foldedName(baseName(path)) === mainFile) return 0;
    return languageOfFile(generator, path) === generator.languageId ? 1 : 2;
  };
  return files.toSorted((first, second) => rankOf(first) - rankOf(second));
}

function failureOfExit(generator: InstalledGenerator, { status, output }: Exit): EngineFailure {
  const subject = subjectOf(generator);
  if (status === 0)
    return failure('crashed', `${subject} ended without writing a file to its output folder.`);
  const { panicked, cause } = readErrorOutput(output);
  if (generator.name === 'cpp-scaffolding' && LACKS_SCAFFOLDING.test(cause)) {
    const message =
      'This release of uniffi-bindgen-cpp cannot write scaffolding. ' +
      `The last that can is installed with \`${generator.install}\`.`;
    return failure('not-installed', message);
  }
  const detail = cause === '' ? undefined : `: ${cause.replace(/[.!]$/, '')}`;
  if (panicked)
    return failure('panicked', `${subject} cannot handle this interface${detail ?? ''}.`);
  const ending = detail ?? ` with status ${status}`;
  return failure('refused', `${subject} failed${ending}.`);
}

export function resultOf(
  generator: InstalledGenerator,
  outcome: ProgramOutcome,
  crate: StagedCrate,
): EngineResult {
  const subject = subjectOf(generator);
  switch (outcome.end) {
    case 'cancelled':
      return failure('cancelled', `${subject} was cancelled.`);
    case 'time-limit': {
      const limit = `${generator.timeLimitSeconds} s`;
      return failure('time-limit', `${subject} did not finish within its limit of ${limit}.`);
    }
    case 'output-limit': {
      const limit = `${MAX_OUTPUT_BYTES / 2 ** 20} MB or ${MAX_OUTPUT_FILES} files`;
      return failure('memory-limit', `${subject} wrote more than the limit of ${limit}.`);
    }
    case 'failed':
      return failure('crashed', `${subject} stopped unexpectedly: ${outcome.cause}.`);
    case 'exited':
      if (outcome.status !== 0 || outcome.files.length === 0)
        return failureOfExit(generator, outcome);
      return { ok: true, files: mainFileFirst(generator, outcome.files, crate) };
  }
}
