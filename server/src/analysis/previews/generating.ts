/** All of the previews' facade that generates or maps. It is loaded on first use. */
import { extentFor, PreviewCache, type Preview } from '../../preview/cache';
import { generatedNames, hasCurrentNames } from '../../preview/generated-names';
import { notesOn } from '../../preview/notes';
import { pageOf } from '../../preview/page';
import type { Problem } from '../../preview/problem';
import { projectTargetNames } from '../../preview/project-targets';
import { signaturesOf, type Signature } from '../../preview/signatures';
import type { SourceReader } from '../../preview/source';
import { allTargets, builtInTarget, lineCommentOf, type Target } from '../../preview/target';
import { engineReleaseFor } from '../../uniffi/engine-releases';
import { isEngineTarget } from '../../uniffi/targets';
import { ENGINE_VERSIONS } from '../../uniffi/versions';
import type { AnalysisState } from '../state';
import { CrateSource } from './crate-source';
import { inputPathsOf, isCratePath, sourceReaderOf, targetsPossibleFor } from './sources';
import type {
  BindingsOrProblem,
  BindingsQuery,
  GeneratedSignature,
  GeneratedSignatures,
  GeneratorPolicySource,
  NameHintQuery,
  NameHints,
  PreviewChoices,
  PreviewPage,
  PreviewPageQuery,
  PreviewProblem,
  PreviewQuery,
} from './types';

const SIGNATURE_WAIT_MS = 400;
/** A large crate's first reading takes seconds, which a hover must not. */
const FIRST_READING_WAIT_MS = 2000;

export function createPreviewCache(state: AnalysisState): PreviewCache {
  const { engine, platform } = state;
  return new PreviewCache(sourceReaderOf(state), { engine, programs: platform.programs });
}

/** The user's own command is not ours to install. */
function installCommandFor({ kind }: Problem, target: Target): string | undefined {
  const generator = target.installed?.generator;
  return kind === 'not-installed' && !generator?.command ? generator?.install : undefined;
}

function describe(problem: Problem, target: Target, query: PreviewQuery): PreviewProblem {
  const { kind, message, location, diagnostics: findings } = problem;
  const install = installCommandFor(problem, target);
  // A location in other texts than the editor's would lead to the wrong line.
  if (!location || query.texts) return { kind, message, install };
  const label = query.formatLocation?.(location);
  const labelled = label === undefined ? message : `${label}: ${message}`;
  return { kind, message: labelled, location, label, findings };
}

async function notesOf({ output, sourceNotes }: Preview): Promise<string[]> {
  return output ? [...notesOn(output), ...(await sourceNotes())] : [];
}

/** Undefined if the work takes longer. It then goes on in the background. */
async function within<Result>(waitMs: number, work: Promise<Result>): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<undefined>(resolve => {
    timer = setTimeout(() => resolve(undefined), waitMs);
  });
  return Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}

const describeSignature = ({ target, text }: Signature): GeneratedSignature => ({
  title: target.title,
  language: target.language,
  lineComment: lineCommentOf(target),
  text,
});

/** `Previews` says what each public method does. */
export class Generating {
  private readonly sources: SourceReader;
  private readonly cache: PreviewCache;
  /** The revision and the file for which a hover has already waited in vain. */
  private timedOutFor?: string;

  constructor(
    private readonly state: AnalysisState,
    private readonly policyFor: GeneratorPolicySource,
  ) {
    this.sources = sourceReaderOf(state);
    this.cache = createPreviewCache(state);
  }

  async allTargets(path: string): Promise<Target[]> {
    const { platform, workspace } = this.state;
    const policy = await this.policyFor(path);
    const { version } = await workspace.project(path);
    return allTargets(policy, version).filter(target => !target.installed || platform.programs);
  }

  async choices(path: string): Promise<PreviewChoices> {
    const project = await this.state.workspace.project(path);
    const ownNames = projectTargetNames(project);
    const possible = await targetsPossibleFor(this.state, path, await this.allTargets(path));
    const all = possible.map(({ name, title, installed }) => ({
      name,
      title,
      installed: installed !== undefined,
      ofProject: ownNames.includes(name),
    }));
    const own = ownNames.flatMap(name => all.filter(target => target.name === name));
    const targets = [...own, ...all.filter(target => !target.ofProject)];
    return { targets, version: engineReleaseFor(project.version), versions: ENGINE_VERSIONS };
  }

  page(query: PreviewPageQuery): Promise<PreviewPage | undefined> {
    const { path, file, key } = query;
    return this.present(query, async (preview, target) => {
      const { output } = preview;
      const problem = preview.problem && describe(preview.problem, target, query);
      const notes = await notesOf(preview);
      const source = await this.sources.sourceOf(path, extentFor({ target }));
      const sources = inputPathsOf(source);
      const isOfWholeCrate = isCratePath(path) || source instanceof CrateSource;
      const crateName = isOfWholeCrate ? source.project.crate?.packageName : undefined;
      const request = { path, crateName, target, output, notes, file, key };
      const page = await pageOf({ ...request, problem: problem?.message });
      return {
        ...page,
        title: target.title,
        files: output?.generated.map(generated => generated.path) ?? [],
        sources,
        problem,
        isStale: output !== undefined && problem !== undefined,
      };
    });
  }

  bindings(query: BindingsQuery): Promise<BindingsOrProblem | undefined> {
    return this.present<BindingsOrProblem>(query, async (preview, target) => {
      const { output, problem } = preview;
      if (problem) return { problem: describe(problem, target, query) };
      const notes = query.withNotes ? await notesOf(preview) : [];
      const api = query.api && (await output.api(query.api.key));
      const { generated: files, isOfAllCrates } = output;
      return { title: target.title, files, isOfAllCrates, api: api?.text, notes };
    });
  }

  async signaturesAt(path: string, offset: number): Promise<GeneratedSignatures | undefined> {
    const opening = this.sources.documentOf(path);
    const document = await (isCratePath(path) ? within(FIRST_READING_WAIT_MS, opening) : opening);
    const named = document?.elementNamedAt(offset);
    if (!document || !named) return undefined;
    const { revision } = this.sources;
    const moment = `${revision} ${path}`;
    const targets = await this.targetsNamed(path, projectTargetNames(document.project));
    const waitMs = this.timedOutFor === moment ? 0 : SIGNATURE_WAIT_MS;
    const found = await signaturesOf(this.cache, { path, key: named.element.key, targets, waitMs });
    if (found.some(signature => signature.text === undefined)) this.timedOutFor = moment;
    // A fragment or uniffi.toml may have changed while this document stayed the same.
    if (found.length === 0 || revision !== this.sources.revision) return undefined;
    return { range: named.range, signatures: found.map(describeSignature) };
  }

  async nameHints(query: NameHintQuery): Promise<NameHints | undefined> {
    const { path, range, signal } = query;
    const [target] = await this.targetsNamed(path, [query.target]);
    if (!target) return undefined;
    const { output } = await this.cache.get({ path, target, passive: true, signal });
    const mapping = await output?.mapping();
    const document = await this.sources.documentOf(path);
    if (!output || !mapping || !hasCurrentNames(output, document)) return undefined;
    return { title: target.title, hints: generatedNames(document, range, mapping) };
  }

  dispose(): void {
    this.cache.dispose();
  }

  /** Those of these names that exist. The policy is read only if one is not built in. */
  private async targetsNamed(path: string, names: readonly string[]): Promise<Target[]> {
    if (names.every(isEngineTarget)) return names.map(builtInTarget);
    const targets = await this.allTargets(path);
    return names.flatMap(name => targets.find(target => target.name === name) ?? []);
  }

  /** Presenting a preview takes time too, so it is done again if anything changed meanwhile. */
  private async present<Result>(
    query: PreviewQuery,
    toResult: (preview: Preview, target: Target) => Promise<Result>,
  ): Promise<Result | undefined> {
    const [target] = await this.targetsNamed(query.path, [query.target]);
    if (!target) return undefined;
    let { explicit } = query;
    for (;;) {
      const preview = await this.cache.get({ ...query, target, explicit });
      const { revision } = this.sources;
      const result = await toResult(preview, target);
      if (query.signal?.aborted || revision === this.sources.revision) return result;
      explicit = false;
    }
  }
}
