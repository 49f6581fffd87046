/**
 * What the parts of the facade share: the workspace, its checkers, the Rust index and the engine.
 */
import { getOrCreate, groupBy } from '../base/collections';
import { ENGINE_TIME_LIMIT_MS } from '../base/limits';
import { isUdlPath } from '../base/paths';
import { compareRanges } from '../base/ranges';
import { markIfAssumed } from '../diagnostics/assumed-targets';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { diagnosticAt, limitFindings } from '../diagnostics/levels';
import { generatorRefused, limitExceeded } from '../diagnostics/tool-rules';
import { Engine } from '../generators/builtin/engine';
import { SafetyNet, type RunOptions } from '../generators/builtin/safety-net';
import type { EngineFailure } from '../generators/job';
import type { Settings } from '../project/settings';
import type { WorkspaceOptions } from '../project/workspace';
import { RustIndexer } from '../rust/indexer';
import { RustParser } from '../rust/source/parser';
import type { RenamingFixContext } from '../scaffolding/rename/fixes';
import type { RustSide } from '../scaffolding/rust-side';
import { RustSides } from '../scaffolding/rust-sides';
import { Checker } from '../udl/checks/checker';
import { checkSavedBytes, unreadableFile } from '../udl/checks/whole-file';
import { submissionOf } from '../udl/generation/stage';
import { apiOf } from '../udl/lowering';
import type { Model } from '../udl/model/model';
import { UdlWorkspace, type Unit } from '../udl/workspace';
import { uniffiTomlDiagnostics } from './config-files/diagnostics';
import { CrateFindings } from './crate-findings/crate-findings';
import { exportDiagnostics } from './libraries/diagnostics';
import { Libraries } from './libraries/libraries';
import type { Platform } from './platform';
import { checkProjectFiles } from './project-checks';
import { CHECKS, CRATE_CHECKS, RULE_BOOK } from './rules';

/** Gives the flags or editor settings that hold for a file. */
export type UserSettings = (path: string) => Settings | Promise<Settings>;

export interface GeneratorVerdict {
  readonly refused: boolean;
  /** Why the generator came to no verdict. */
  readonly failure?: EngineFailure;
}

const stopsGeneration = ({ group, code }: Diagnostic): boolean =>
  (group === 'udl' && code !== generatorRefused.code) || code === limitExceeded.code;

export class AnalysisState {
  readonly workspace: UdlWorkspace;
  readonly engine: Engine;
  readonly rust: RustSides;
  readonly libraries: Libraries;
  private readonly crateFindings: CrateFindings;
  private readonly backgroundListeners: (() => void)[] = [];
  private readonly safetyNet: SafetyNet;
  private readonly checkers = new WeakMap<Model, Checker<RustSide>>();

  constructor(
    readonly platform: Platform,
    userSettings?: UserSettings,
    options?: WorkspaceOptions,
    /** Two states that share one parse each file once. */
    readonly parser = new RustParser(name => platform.readAsset(name)),
  ) {
    this.workspace = new UdlWorkspace(platform.host, userSettings, options);
    this.engine = new Engine(
      platform.startEngineWorker,
      ENGINE_TIME_LIMIT_MS,
      platform.startEngineForOneRun,
    );
    this.safetyNet = new SafetyNet(this.engine);
    const indexer = new RustIndexer(this.workspace, {
      parser,
      view: 'as-written',
      getListener: () => this.backgroundListener(),
    });
    this.rust = new RustSides(this.workspace, indexer);
    this.libraries = new Libraries(this.workspace, {
      parser,
      getListener: () => this.backgroundListener(),
    });
    this.crateFindings = new CrateFindings(this.workspace, {
      checks: CRATE_CHECKS,
      rust: this.rust,
      libraries: this.libraries,
      getListener: () => this.backgroundListener(),
    });
  }

  /**
   * Hears when work in the background has changed a result. Without a listener, none is started.
   */
  onBackgroundResult(listener: () => void): void {
    this.backgroundListeners.push(listener);
  }

  private backgroundListener(): (() => void) | undefined {
    if (this.backgroundListeners.length === 0) return undefined;
    return () => this.backgroundListeners.forEach(listener => listener());
  }

  /** A UDL file's findings, without waiting for anything slow. This is the keystroke path. */
  async diagnostics(path: string): Promise<Diagnostic[]> {
    const { sources } = this.workspace;
    const saved = sources.isOpen(path) ? await sources.readSaved(path) : undefined;
    const unit = await this.workspace.unit(path);
    const diagnostics = this.check(unit);
    return saved ? [...checkSavedBytes(unit, saved), ...diagnostics] : diagnostics;
  }

  check(unit: Unit): Diagnostic[] {
    const { model, project, siblings } = unit;
    if (unit.source.fault || unit.tree.text.trim() === '') return unreadableFile(unit);
    const checker = getOrCreate(
      this.checkers,
      model,
      () => new Checker(model, { checks: CHECKS, ruleBook: RULE_BOOK }),
    );
    const crateApi = this.libraries.current(unit)?.apiAround(unit);
    const environment = { project, siblings, rust: this.rust.current(unit), crateApi };
    const all = [...checker.check(unit, environment), ...this.crateFindings.current(unit)];
    const { codeEnd } = unit.tree;
    const inCode = all.filter(diagnostic => diagnostic.start <= codeEnd);
    const found = limitFindings(project, inCode.sort(compareRanges));
    const diagnostics = found.map(diagnostic => markIfAssumed(project, diagnostic));
    return [...this.generatorRefusal(unit), ...diagnostics];
  }

  /** The generator gives no position, so its refusal stands on the namespace. */
  private generatorRefusal(unit: Unit): Diagnostic[] {
    const refusal = this.safetyNet.refusal(submissionOf(unit));
    const name = unit.model.namespace?.name;
    if (refusal === undefined || !name) return [];
    const location = unit.model.locate(name);
    if (location.path !== unit.path) return [];
    return diagnosticAt(generatorRefused, unit.project, location, refusal);
  }

  /** What our own checks find in the interface that UniFFI refuses, or that is past our limits. */
  refusals(unit: Unit): Diagnostic[] {
    const diagnostics = unit.model.files.flatMap(({ path, tree }) => {
      const source = this.workspace.sources.peek(path) ?? unit.source;
      return this.check({ ...unit, path, tree, source });
    });
    return diagnostics.filter(stopsGeneration);
  }

  /**
   * Runs UniFFI on an interface that our checks accept; `diagnostics` then includes its refusal.
   */
  async runGenerator(path: string, options?: RunOptions): Promise<GeneratorVerdict> {
    const unit = await this.workspace.unit(path);
    if (unit.source.fault || this.refusals(unit).length > 0) return { refused: false };
    const failure = await this.safetyNet.run(submissionOf(unit), options);
    return { refused: this.safetyNet.refusal(submissionOf(unit)) !== undefined, failure };
  }

  /** Waits for what `diagnostics` would otherwise go without, the generator aside. */
  async prepare(path: string): Promise<void> {
    await this.rust.settled(path);
    await this.libraries.settled(path);
    await this.crateFindings.settled(path);
  }

  /** The findings in a Rust file. It waits for the crate to be read. */
  async rustDiagnostics(path: string): Promise<Diagnostic[]> {
    const inFile = await this.crateFindings.settledIn(path);
    const library = await this.libraries.settledIfUsed(path);
    if (!library) return [];
    const all = [...exportDiagnostics(library, path), ...inFile];
    return limitFindings(library.project, all.sort(compareRanges));
  }

  /**
   * Findings in the Cargo.toml, Cargo.lock and uniffi.toml that govern a file, and those that the
   * checks of its whole crate make in Rust. It waits for the crate to be read.
   */
  async projectDiagnostics(path: string): Promise<Diagnostic[]> {
    const ofCrate = await this.crateFindings.settled(path);
    const project = await this.workspace.project(path);
    const inUniffiToml = await uniffiTomlDiagnostics(this, project);
    const byFile = [...groupBy(ofCrate, diagnostic => diagnostic.path).values()];
    const limited = byFile.flatMap(inFile => limitFindings(project, inFile.sort(compareRanges)));
    return [...checkProjectFiles(project), ...inUniffiToml, ...limited];
  }

  /**
   * Get this before the diagnostics whose fixes are wanted, since those do not outlast an `await`.
   */
  async fixContext(path: string): Promise<RenamingFixContext> {
    // A fix must not edit Rust at the offsets of an older text.
    const rust = isUdlPath(path) ? await this.rust.refreshed(path) : undefined;
    if (rust) await this.crateFindings.settled(path);
    const neighbours = await this.workspace.neighbours(await this.workspace.project(path));
    const own = isUdlPath(path) ? [await this.workspace.unit(path)] : [];
    return {
      neighbours: neighbours.map(unit => ({ crate: unit.crate, api: apiOf(unit) })),
      interfaces: [...own, ...neighbours.filter(unit => !unit.isDependency)],
    };
  }

  dispose(): void {
    this.engine.dispose();
    this.rust.dispose();
    this.libraries.dispose();
  }
}
