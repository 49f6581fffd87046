/** One generation, from staged crates to an output or a failure. */
import type { AnalysisState } from '../analysis/state';
import type { Staging } from '../generators/builtin/outside-types';
import { runGenerator } from '../generators/installed';
import { unsafeConfig } from '../generators/installed/temporary-crate';
import {
  isVerdict,
  type EngineFailure,
  type EngineResult,
  type GeneratedFile,
} from '../generators/job';
import type { UdlFile } from '../udl/model/model';
import type { Unit } from '../udl/workspace';
import { Output } from './output';
import type { BuiltInTarget, Target } from './target';

export interface Generation {
  readonly target: Target;
  readonly unit: Unit;
  /** The unit's files as they were staged. */
  readonly files: readonly UdlFile[];
  readonly stagings: readonly Staging[];
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
}

/** Some releases write the other crates' files too, whatever they are asked for. */
function ownFiles(files: readonly GeneratedFile[], { crates }: Staging): GeneratedFile[] {
  const others = new Set(crates.slice(1).map(crate => `${crate.namespace}.py`));
  return files.filter(file => !others.has(file.path));
}

async function runBuiltIn(
  { engine }: AnalysisState,
  target: BuiltInTarget,
  { unit, signal }: Generation,
  staging: Staging,
): Promise<EngineResult> {
  const { crates, libraryMode } = staging;
  const { version, config } = unit.project;
  const readsConfig = target.name !== 'scaffolding' && config !== undefined;
  const unsafe = readsConfig ? unsafeConfig(crates[0]!, target.name) : undefined;
  if (unsafe) return { ok: false, reason: 'refused', message: unsafe };
  const result = await engine.run({ version, target: target.name, crates, libraryMode }, signal);
  if (!result.ok) return result;
  const isSource = (file: GeneratedFile): number => Number(target.dialect!.sources.test(file.path));
  const files = ownFiles(result.files, staging).sort((a, b) => isSource(b) - isSource(a));
  return files.length > 0
    ? { ok: true, files }
    : { ok: false, reason: 'refused', message: 'It wrote no file to its output folder.' };
}

/** A name that is harmless to the generator may not be so on this machine: `..\x` is a path on Windows. */
const leavesFolder = ({ path }: GeneratedFile): boolean =>
  path.split('/').some(part => part === '' || part === '..' || /[\\:]/.test(part));

/** Tries each way of staging the interface until the generator takes one. */
export async function generate(
  analysis: AnalysisState,
  generation: Generation,
): Promise<Output | EngineFailure> {
  const { target, unit, files, stagings, signal, onProgress } = generation;
  let failure: EngineFailure | undefined;
  for (const staged of stagings) {
    const result = target.installed
      ? await runGenerator(analysis, unit, target.installed.generator, {
          policy: target.installed.policy,
          staged,
          signal,
          onProgress,
        })
      : await runBuiltIn(analysis, target, generation, staged);
    const stray = result.ok ? result.files.find(leavesFolder) : undefined;
    if (stray)
      return {
        ok: false,
        reason: 'refused',
        message: `The file \`${stray.path}\` would lie outside the output folder.`,
      };
    if (result.ok) return new Output(target, unit.project, files, result.files, staged.standIns);
    failure = result;
    if (!isVerdict(result)) break;
  }
  return failure!;
}
