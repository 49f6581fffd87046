/** Why there is no current output, in the user's terms. */
import { isVerdict, type EngineFailure } from '../generators/job';
import { generatorFailures } from '../targets/generator-failures';
import { engineReleaseFor, engineReleasesAfter } from '../uniffi/engine-releases';
import { isLanguage } from '../uniffi/targets';
import { formatVersion, minorOf, type Version } from '../uniffi/versions';
import { brokenConfig } from './broken-config';
import { generate, isRejection, type Generation } from './generate';
import { Output } from './output';
import type { ApiSource, SourceFault, SourceSnapshot, Staging } from './source';
import type { Target } from './target';

export interface Problem extends Omit<SourceFault, 'kind'> {
  /** `broken` is an error in the user's files. `not-run` is for an installed generator. */
  readonly kind: 'broken' | 'unavailable' | 'not-run' | EngineFailure['reason'];
  /** Plain words with `code` spans. */
  readonly message: string;
}

/** What keeps a generator from being run at all. `lastGood` is what the last output came from. */
export function problemInFiles(
  source: ApiSource,
  target: Target,
  lastGood: SourceSnapshot | undefined,
): Problem | undefined {
  const inConfig = target.name === 'scaffolding' ? undefined : brokenConfig(source.project.config);
  // A syntax error in Rust can have any other fault as its effect, so it comes first.
  const fault = (lastGood && source.findRegression(lastGood)) ?? source.findFault() ?? inConfig;
  return fault && { ...fault, kind: fault.kind ?? 'broken' };
}

type Cause = Pick<Problem, 'message' | 'location'>;

function moreOccurrences(count: number): string {
  if (count === 0) return '';
  return count === 1 ? ' There is one more such place.' : ` There are ${count} more such places.`;
}

/** The first construct that this generator is known to fail on. */
export async function knownCause(generation: Generation): Promise<Cause | undefined> {
  const { name } = generation.target;
  if (!isLanguage(name)) return undefined;
  const apis = await generation.snapshot.createApis();
  // Another crate's construct may be harmless to this crate's bindings.
  const isForAllCrates = generation.stagings[0].allCrates === true;
  const suspects = isForAllCrates ? apis : apis.slice(0, 1);
  const [first, ...others] = suspects.flatMap(api => generatorFailures(api, name));
  if (!first) return undefined;
  const message = first.message + moreOccurrences(others.length);
  return { message, location: first.anchor.locate() };
}

async function firstReleaseThatAccepts(generation: Generation): Promise<Version | undefined> {
  for (const version of engineReleasesAfter(generation.version)) {
    const restage = (staging: Staging): Staging => staging.atVersion?.(version) ?? staging;
    const [first, ...others] = generation.stagings;
    const stagings = [restage(first), ...others.map(restage)] as const;
    const outcome = await generate({ ...generation, version, stagings });
    if (outcome instanceof Output) return version;
    if (!isRejection(outcome)) break;
  }
  return undefined;
}

/** A panic's own words do not help the author of an API, so they are never passed on. */
async function describeRejection(generation: Generation, failure: EngineFailure): Promise<string> {
  const release = formatVersion(engineReleaseFor(generation.version));
  const subject = `The ${generation.target.title} generator of UniFFI ${release}`;
  const cause = failure.message.replace(/\.$/, '');
  const message =
    failure.reason === 'refused'
      ? `${subject} refuses this interface: ${cause}.`
      : `${subject} cannot handle this interface.`;
  const newer = await firstReleaseThatAccepts(generation);
  return newer === undefined ? message : `${message} It works with UniFFI 0.${minorOf(newer)}.`;
}

export async function explainFailure(
  generation: Generation,
  failure: EngineFailure,
): Promise<Problem> {
  const kind = failure.reason;
  if (generation.target.installed || !isVerdict(failure)) return { kind, message: failure.message };
  const cause = await knownCause(generation);
  if (cause) return { kind, ...cause };
  return { kind, message: await describeRejection(generation, failure) };
}
