/** All of the previews' facade that generates or maps. It is loaded on first use. */
import { PreviewCache, type Preview } from '../../preview/cache';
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
import { inputPathsOf, knownRustExports, settledRustExports, sourceReaderOf } from './sources';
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
    const all = (await this.allTargets(path)).map(({ name, title, installed }) => ({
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
      const notes = output ? notesOn(output, await knownRustExports(this.state, path)) : [];
      const request = { path, target, output, problem: problem?.message, notes, file, key };
      const page = await pageOf(request);
      const { source } = await this.sources.open(path);
      return {
        ...page,
        title: target.title,
        files: output?.generated.map(generated => generated.path) ?? [],
        sources: inputPathsOf(source),
        problem,
        isStale: output !== undefined && problem !== undefined,
      };
    });
  }

  bindings(query: BindingsQuery): Promise<BindingsOrProblem | undefined> {
    return this.present<BindingsOrProblem>(query, async ({ output, problem }, target) => {
      if (problem) return { problem: describe(problem, target, query) };
      const notes = query.withNotes
        ? notesOn(output, await settledRustExports(this.state, query.path))
        : [];
      const api = query.api && (await output.api(query.api.key));
      return { title: target.title, files: output.generated, api: api?.text, notes };
    });
  }

  async signaturesAt(path: string, offset: number): Promise<GeneratedSignatures | undefined> {
    const document = await this.sources.open(path);
    const named = document.elementNamedAt(offset);
    if (!named) return undefined;
    const { revision } = this.sources;
    const moment = `${revision} ${path}`;
    const targets = await this.targetsNamed(path, projectTargetNames(document.source.project));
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
    const document = await this.sources.open(path);
    if (!output || !mapping || !hasCurrentNames(output, document.source)) return undefined;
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
