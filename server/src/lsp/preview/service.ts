/** Serves previews for one session. This module, with all that it imports, is loaded when the first is wanted. */
import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { formatVersion, parseVersion, supportedVersion } from '../../analysis';
import { baseName } from '../../base/paths';
import type { GeneratorPolicy } from '../../generators/installed';
import { itemWithKey } from '../../preview/items';
import { notesOn } from '../../preview/notes';
import { pageOf } from '../../preview/page';
import { Previews, type Ask, type Preview } from '../../preview/previews';
import { engineRelease, type Problem } from '../../preview/problem';
import { projectTargetNames } from '../../preview/project-targets';
import { allTargets, builtInTarget, type Target } from '../../preview/target';
import { headOf } from '../../udl/syntax/queries';
import { isEngineTarget } from '../../uniffi/targets';
import { ENGINE_VERSIONS } from '../../uniffi/versions';
import type { Session } from '../session';
import type {
  PreviewChoices,
  PreviewFiles,
  PreviewParams,
  PreviewProblem,
  PreviewResult,
  PreviewSource,
} from './protocol';

export type Progress = (message: string) => void;

export class PreviewService {
  readonly previews: Previews;

  constructor(
    readonly session: Session,
    private readonly policyFor: (path: string) => Promise<GeneratorPolicy>,
  ) {
    this.previews = new Previews(session.analysis);
    session.whenShutDown.push(() => this.previews.dispose());
  }

  private async allTargets(path: string): Promise<Target[]> {
    const { platform, analysis } = this.session;
    const targets = allTargets(
      await this.policyFor(path),
      (await analysis.workspace.project(path)).version,
    );
    return targets.filter(target => !target.installed || platform.programs);
  }

  /** Those of these names that exist. */
  async targetsNamed(path: string, names: readonly string[]): Promise<Target[]> {
    if (names.every(isEngineTarget)) return names.map(builtInTarget);
    const targets = await this.allTargets(path);
    return names.flatMap(name => targets.find(target => target.name === name) ?? []);
  }

  private async sourcesOf(path: string): Promise<string[]> {
    const { model, project } = await this.session.analysis.workspace.unit(path);
    return [...model.files, ...(project.config ? [project.config] : [])].map(file =>
      this.session.documents.uriOf(file.path),
    );
  }

  async choices(uri: string): Promise<PreviewChoices> {
    const path = this.session.documents.pathOf(uri);
    const project = await this.session.analysis.workspace.project(path);
    const own = projectTargetNames(project);
    const targets = (await this.allTargets(path)).map(({ name, title, installed }) => ({
      name,
      title,
      installed: !!installed,
      ofProject: own.includes(name),
    }));
    const rank = ({ name, ofProject }: (typeof targets)[number]): number =>
      ofProject ? own.indexOf(name) : own.length;
    return {
      targets: targets.sort((a, b) => rank(a) - rank(b)),
      version: formatVersion(engineRelease(project.version)),
      versions: ENGINE_VERSIONS.map(formatVersion),
      sources: await this.sourcesOf(path),
    };
  }

  private async askOf(
    params: PreviewParams,
    signal: AbortSignal,
    onProgress?: Progress,
  ): Promise<Ask> {
    const { documents } = this.session;
    const path = documents.pathOf(params.uri);
    const [target] = await this.targetsNamed(path, [params.target]);
    if (!target)
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `There is no target ${JSON.stringify(params.target)}.`,
      );
    const version = params.version === undefined ? undefined : parseVersion(params.version);
    if (params.version !== undefined && version === undefined)
      throw new ResponseError(ErrorCodes.InvalidParams, 'Write the version as 0.31.');
    const texts =
      params.texts &&
      new Map(Object.entries(params.texts).map(([uri, text]) => [documents.pathOf(uri), text]));
    return {
      path,
      target,
      version: version && supportedVersion(version),
      texts,
      explicit: params.run === true,
      signal,
      onProgress,
    };
  }

  /** Making a view takes time too, so that is done again if anything changed meanwhile. */
  private async current<T>(ask: Ask, present: (preview: Preview) => Promise<T>): Promise<T> {
    const { workspace } = this.session.analysis;
    for (let asked = ask; ; asked = { ...ask, explicit: false }) {
      const preview = await this.previews.get(asked);
      const { revision } = workspace;
      const result = await present(preview);
      if (ask.signal?.aborted)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      if (revision === workspace.revision) return result;
    }
  }

  private describe({ kind, message, location }: Problem, { texts, target }: Ask): PreviewProblem {
    const install =
      kind === 'not-installed' && !target.installed?.generator.command
        ? target.installed?.generator.install
        : undefined;
    // A place in other texts than the editor's would lead astray.
    if (!location || texts) return { kind, message, install };
    const located = this.session.documents.locationOf(location);
    const label = `${baseName(location.path)}:${located.range.start.line + 1}:${located.range.start.character + 1}`;
    return { kind, message: `${label}: ${message}`, location: located, label };
  }

  async preview(
    params: PreviewParams,
    signal: AbortSignal,
    onProgress?: Progress,
  ): Promise<PreviewResult> {
    const ask = await this.askOf(params, signal, onProgress);
    const { path, target } = ask;
    return this.current(ask, async ({ output, problem: found }) => {
      const problem = found && this.describe(found, ask);
      const { rust, workspace } = this.session.analysis;
      const notes = output ? notesOn(output, rust.current(await workspace.unit(path))?.index) : [];
      const page = await pageOf({
        path,
        target,
        output,
        problem: problem?.message,
        notes,
        file: params.file,
        item: params.item,
      });
      const files = output?.generated.map(file => file.path) ?? [];
      return {
        ...page,
        title: target.title,
        files,
        sources: await this.sourcesOf(path),
        problem,
        stale: !!output && !!problem,
      };
    });
  }

  async files(params: PreviewParams, signal: AbortSignal): Promise<PreviewFiles> {
    const ask = await this.askOf(params, signal);
    return this.current(ask, async ({ output, problem }) =>
      problem
        ? { files: [], problem: this.describe(problem, ask).message }
        : { files: output.generated },
    );
  }

  async source(uri: string, key: string): Promise<PreviewSource | null> {
    const { documents, analysis } = this.session;
    const { model } = await analysis.workspace.unit(documents.pathOf(uri));
    const item = itemWithKey(model, key);
    return item
      ? {
          ...documents.locationOf(model.locate(item)),
          nameRange: documents.locationOf(model.locate(headOf(item))).range,
        }
      : null;
  }
}
