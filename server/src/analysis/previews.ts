/**
 * The facade's part for the generated bindings. A `path` is a UDL file, or stands for its crate: a
 * Rust file or a Cargo.toml.
 */
import { childrenOf, elementWithKey, type Element } from '../api';
import { userFilePolicy, type GeneratorPolicy } from '../generators/installed/policy';
import { isDeclaredIn, projectTargetNames, titleOfTarget } from '../preview/project-targets';
import type { SourceReader } from '../preview/source';
import type { Project } from '../project/project';
import { isWrittenInRust } from '../rust/lowering';
import { isEngineTarget } from '../uniffi/targets';
import type { Generating } from './previews/generating';
import { inputPathsOf, isCratePath, sourceReaderOf, targetsPossibleFor } from './previews/sources';
import type {
  BindingsOrProblem,
  BindingsQuery,
  ElementLocation,
  GeneratedSignatures,
  GeneratorPolicySource,
  NameHintQuery,
  NameHints,
  PreviewChoices,
  PreviewLens,
  PreviewPage,
  PreviewPageQuery,
  PreviewTarget,
} from './previews/types';
import type { AnalysisState } from './state';

export { commandLinePolicy, vsCodePolicy } from '../generators/installed/policy';
export type { GeneratorPolicy } from '../generators/installed/policy';
export { PRESET_NAMES } from '../generators/installed/presets';
export type { GeneratedFile } from '../generators/job';
export { isCratePath };
export type * from './previews/types';

export const isBuiltInTarget = (name: string): boolean => isEngineTarget(name);

/** Far more than an editor shows at once. Each costs a few hundred bytes after every edit. */
const MAX_DEFINITIONS_WITH_LENSES = 3000;

/** The scaffolding is generated from the UDL alone. */
const hasScaffolding = (path: string, element: Element): boolean =>
  !isCratePath(path) && !isWrittenInRust(element);

const keysUnder = (element: Element): string[] => [
  element.key,
  ...childrenOf(element).flatMap(keysUnder),
];

export class Previews {
  private readonly sources: SourceReader;
  private policyFor: GeneratorPolicySource = path => this.userFilePolicy(path);
  private generating?: Generating;

  constructor(private readonly state: AnalysisState) {
    this.sources = sourceReaderOf(state);
  }

  /** Says which installed generators may run. Until then, the user's own file does. */
  usePolicy(policyFor: GeneratorPolicySource): void {
    this.policyFor = policyFor;
  }

  /** The policy from the user's generators.toml, which no repository can supply. */
  userFilePolicy(path: string): Promise<GeneratorPolicy> {
    return userFilePolicy(this.state.platform, path);
  }

  /** Hears when a new reading of the Rust may have changed a preview. */
  onBackgroundResult(listener: () => void): void {
    this.state.onBackgroundResult(listener);
  }

  /** The project's own targets that can be generated here, and the scaffolding. */
  async offeredTargets(path: string): Promise<PreviewTarget[]> {
    const offered = this.targetsOfferedIn(await this.state.workspace.project(path));
    return targetsPossibleFor(this.state, path, offered);
  }

  /** Where a file offers previews. It generates nothing. */
  async lenses(path: string): Promise<PreviewLens[]> {
    const document = await this.sources.documentOf(path);
    const { api, project } = document;
    const offered = this.targetsOfferedIn(project);
    return document
      .definitions(MAX_DEFINITIONS_WITH_LENSES)
      .map(({ element, range }) => ({
        offset: range.start,
        key: element.key,
        targets: offered
          .filter(({ name }) => name !== 'scaffolding' || hasScaffolding(path, element))
          .filter(({ name }) => isDeclaredIn(name, element, api)),
      }));
  }

  /** The keys of what a preview should show for a cursor, likeliest first. */
  async keysAt(path: string, offset: number): Promise<string[]> {
    const document = await this.sources.documentOf(path);
    return document.elementsAt(offset).map(element => element.key);
  }

  /** The keys of all elements of a file's API, in source order. */
  async allKeys(path: string): Promise<string[]> {
    const source = await this.sources.sourceOf(path);
    return source.api.definitions.flatMap(keysUnder);
  }

  /** Where the element with a key is declared. */
  async locate(path: string, key: string): Promise<ElementLocation | undefined> {
    const source = await this.sources.sourceOf(path);
    const element = elementWithKey(source.api, key);
    const whole = element && source.locate(element);
    return whole && { whole, name: element.origin.head().locate() };
  }

  /** The same for all files that have one preview: a crate's UDL, or else its Cargo.toml. */
  async sourcePath(path: string): Promise<string> {
    // A UDL file has the same id with its crate's Rust and without, so it need not wait for that.
    const source = await this.sources.sourceOf(path, isCratePath(path) ? 'crate' : 'udl-as-asked');
    return source.id;
  }

  /** The files that a preview is generated from, uniffi.toml among them. */
  async inputPaths(path: string): Promise<readonly string[]> {
    const source = await this.sources.sourceOf(path);
    return inputPathsOf(source);
  }

  /** Every target that can be generated here, the built-in ones first. */
  async targetNames(path: string): Promise<string[]> {
    const targets = await (await this.load()).allTargets(path);
    return targets.map(target => target.name);
  }

  async choices(path: string): Promise<PreviewChoices> {
    return (await this.load()).choices(path);
  }

  /** A document to show, from the last good output if need be. Undefined for an unknown target. */
  async page(query: PreviewPageQuery): Promise<PreviewPage | undefined> {
    return (await this.load()).page(query);
  }

  /** The generated files, never stale ones. Undefined for an unknown target. */
  async bindings(query: BindingsQuery): Promise<BindingsOrProblem | undefined> {
    return (await this.load()).bindings(query);
  }

  /** For the name at an offset, in each of the project's targets. It waits only briefly. */
  async signaturesAt(path: string, offset: number): Promise<GeneratedSignatures | undefined> {
    return (await this.load()).signaturesAt(path, offset);
  }

  /** The generated names that differ from the declared ones. */
  async nameHints(query: NameHintQuery): Promise<NameHints | undefined> {
    return (await this.load()).nameHints(query);
  }

  /** Stops every generator that runs for a preview, and forgets every output. */
  dispose(): void {
    this.generating?.dispose();
  }

  private targetsOfferedIn(project: Project): PreviewTarget[] {
    const canRunPrograms = this.state.platform.programs !== undefined;
    const own = projectTargetNames(project).filter(name => canRunPrograms || isEngineTarget(name));
    return [...own, 'scaffolding'].map(name => ({ name, title: titleOfTarget(name) }));
  }

  /** Loading the outlines and the generators' code late keeps the server's start short. */
  private async load(): Promise<Generating> {
    const { Generating } = await import('./previews/generating');
    this.generating ??= new Generating(this.state, path => this.policyFor(path));
    return this.generating;
  }
}
