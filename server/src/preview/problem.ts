/** Why there is no current output, in the user's terms. */
import type { AnalysisState } from '../analysis/state';
import { baseName } from '../base/paths';
import type { Location } from '../base/ranges';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { isVerdict, type EngineFailure } from '../generators/job';
import { Model } from '../udl/model/model';
import type { Unit } from '../udl/workspace';
import {
  ENGINE_VERSIONS,
  formatVersion,
  minorOf,
  release,
  shortVersion,
  type Version,
} from '../uniffi/versions';
import { generate, type Generation } from './generate';
import { generatorGaps } from './generator-gaps';
import { Output } from './output';
import type { Target } from './target';

export interface Problem {
  /** `broken` is a fault in the user's files; `not-run` is an installed generator that nobody has run on this text. */
  readonly kind: 'broken' | 'not-run' | EngineFailure['reason'];
  /** Plain words with `code` spans. */
  readonly message: string;
  readonly location?: Location;
  /** All that UniFFI would refuse. */
  readonly diagnostics?: readonly Diagnostic[];
}

/** The release of the engine that serves a version. */
export const engineRelease = (version: Version): Version =>
  ENGINE_VERSIONS.find(each => minorOf(each) === minorOf(version))!;

/** What keeps a generator from being asked at all. */
export function faultInFiles(
  analysis: AnalysisState,
  unit: Unit,
  target: Target,
): Problem | undefined {
  const diagnostics = analysis.refusals(unit);
  const [first] = diagnostics;
  if (first)
    return {
      kind: 'broken',
      message: first.message,
      location: { path: first.path, start: first.start, end: first.end },
      diagnostics,
    };
  const {
    path,
    source,
    project: { config },
  } = unit;
  if (source.fault)
    return { kind: 'broken', message: source.fault.message, location: { path, start: 0, end: 0 } };
  if (!config?.fault || target.name === 'scaffolding') return undefined;
  const { message, start, end } = config.fault;
  return {
    kind: 'broken',
    message: `${baseName(config.path)} cannot be read. ${message}`,
    location: { path: config.path, start, end },
  };
}

async function firstAbleRelease(
  analysis: AnalysisState,
  generation: Generation,
): Promise<Version | undefined> {
  const { unit } = generation;
  for (const version of ENGINE_VERSIONS.filter(
    each => minorOf(each) > minorOf(unit.project.version),
  )) {
    const result = await generate(analysis, {
      ...generation,
      unit: { ...unit, project: { ...unit.project, version } },
    });
    if (result instanceof Output) return release(minorOf(version));
    if (!isVerdict(result)) break;
  }
  return undefined;
}

/** A panic's own words are of no use to a UDL author, so they are never passed on. */
export async function explainFailure(
  analysis: AnalysisState,
  generation: Generation,
  failure: EngineFailure,
): Promise<Problem> {
  const { target, unit } = generation;
  const kind = failure.reason;
  if (target.installed || !isVerdict(failure)) return { kind, message: failure.message };
  const model = new Model(generation.files);
  const [gap, ...more] =
    target.name === 'scaffolding' ? [] : generatorGaps(model, unit.project.version, target.name);
  const others =
    more.length === 0
      ? ''
      : ` There ${more.length === 1 ? 'is one more such place' : `are ${more.length} more such places`}.`;
  if (gap) return { kind, message: gap.message + others, location: model.locate(gap.span) };
  const subject = `The ${target.title} generator of UniFFI ${formatVersion(engineRelease(unit.project.version))}`;
  const cause =
    kind === 'refused'
      ? `refuses this interface: ${failure.message.replace(/\.$/, '')}.`
      : 'cannot handle this interface.';
  const able = await firstAbleRelease(analysis, generation);
  return {
    kind,
    message: `${subject} ${cause}${able === undefined ? '' : ` That of UniFFI ${shortVersion(able)} takes it.`}`,
  };
}
