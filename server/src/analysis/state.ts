import { markIfAssumed } from '../diagnostics/assumed-targets';
import { Checker } from '../udl/checks/checker';
import { checkUniffiToml } from '../uniffi-toml/checks';
import { readRustWords } from '../uniffi-toml/checks/rust-words';
import { diagnosticAt } from '../diagnostics/levels';
import { checkProjectFiles } from './project-checks';
import type { Diagnostic, FixContext } from '../diagnostics/rule';
import { generatorRefused } from '../diagnostics/tool-rules';
import { checkSavedBytes, limitFindings, unreadableFile } from '../udl/checks/whole-file';
import { Engine } from '../generators/builtin/engine';
import type { EngineFailure } from '../generators/job';
import { SafetyNet, type RunOptions } from '../generators/builtin/safety-net';
import type { Model } from '../udl/model/model';
import type { Platform } from './platform';
import { baseName, isUdlPath } from '../base/paths';
import type { Settings } from '../project/settings';
import { Workspace, type Unit, type WorkspaceOptions } from '../project/workspace';
import { RustIndexer } from '../rust/indexer';

/** The core's front door, shared by the language server, the command and the tests. */
export class Analysis {
  readonly workspace: Workspace;
  readonly engine: Engine;
  readonly rust: RustIndexer;
  /** Called when work in the background has changed what `diagnostics` would return. */
  onBackgroundResult?: () => void;
  private readonly safetyNet: SafetyNet;
  private readonly checkers = new WeakMap<Model, Checker>();

  constructor(
    readonly platform: Platform,
    userSettings?: (path: string) => Settings | Promise<Settings>,
    options?: WorkspaceOptions,
  ) {
    this.workspace = new Workspace(platform.host, userSettings, options);
    this.engine = new Engine(platform.startEngineWorker);
    this.safetyNet = new SafetyNet(this.engine);
    this.rust = new RustIndexer(
      this.workspace,
      name => platform.readAsset(name),
      () => this.onBackgroundResult,
    );
  }

  /** A UDL file's findings, without waiting for anything slow. This is the keystroke path. */
  async diagnostics(path: string): Promise<Diagnostic[]> {
    const saved = this.workspace.sources.isOpen(path)
      ? await this.workspace.sources.readSaved(path)
      : undefined;
    const unit = await this.workspace.unit(path);
    const diagnostics = this.check(unit);
    return saved ? [...checkSavedBytes(unit, saved), ...diagnostics] : diagnostics;
  }

  check(unit: Unit): Diagnostic[] {
    const { model, project, siblings, path } = unit;
    if (unit.source.fault || unit.tree.text.trim() === '') return unreadableFile(unit);
    if (!this.checkers.has(model)) this.checkers.set(model, new Checker(model));
    const environment = { project, siblings, rust: this.rust.current(unit) };
    const found = limitFindings(unit, this.checkers.get(model)!.check(unit, environment));
    const diagnostics = found.map(diagnostic => markIfAssumed(project, diagnostic));
    const refusal = this.safetyNet.refusal(unit);
    const where =
      refusal === undefined
        ? undefined
        : model.namespace?.name && model.locate(model.namespace.name);
    return where?.path === path
      ? [...diagnosticAt(generatorRefused, project, where, refusal!), ...diagnostics]
      : diagnostics;
  }

  /** Whether our own checks find something in the interface that UniFFI refuses, or that is past our limits. */
  refusals(unit: Unit): Diagnostic[] {
    return unit.model.files
      .flatMap(({ path, tree }) =>
        this.check({
          ...unit,
          path,
          tree,
          source: this.workspace.sources.peek(path) ?? unit.source,
        }),
      )
      .filter(
        ({ group, code }) =>
          (group === 'udl' && code !== generatorRefused.code) || code === 'limit-exceeded',
      );
  }

  /** Runs UniFFI on an interface that our checks accept; `diagnostics` then includes its refusal. */
  async runGenerator(
    path: string,
    options?: RunOptions,
  ): Promise<{ refused: boolean; failure?: EngineFailure }> {
    const unit = await this.workspace.unit(path);
    if (unit.source.fault || this.refusals(unit).length > 0) return { refused: false };
    const failure = await this.safetyNet.ask(unit, options);
    return { refused: this.safetyNet.refusal(unit) !== undefined, failure };
  }

  /** As `runGenerator`, with a failure sent as a notice. Tells whether UniFFI refused. */
  async askGenerator(path: string, signal?: AbortSignal, stopWorker = false): Promise<boolean> {
    const { refused, failure } = await this.runGenerator(path, { signal, stopWorker });
    if (failure && failure.reason !== 'cancelled') {
      this.workspace.notices.send(`UniFFI could not judge ${baseName(path)}. ${failure.message}`);
    }
    return refused;
  }

  /** Waits for what `diagnostics` would otherwise go without, the generator aside. For the command and for tests. */
  async prepare(path: string): Promise<void> {
    await this.rust.settled(path);
  }

  /** Findings in the Cargo.toml, Cargo.lock and uniffi.toml that govern a file. */
  async projectDiagnostics(path: string): Promise<Diagnostic[]> {
    const { workspace } = this;
    const project = await workspace.project(path);
    const rust = await readRustWords(workspace, project);
    const units =
      project.crate && project.config?.ast
        ? await workspace.interfaces(await workspace.udlFilesOf(project.crate))
        : [];
    return [
      ...checkProjectFiles(project),
      ...(units.length > 0 ? checkUniffiToml(units, rust) : []),
    ];
  }

  /** Get this before the diagnostics whose fixes are wanted, since those do not outlast an `await`. */
  async fixContext(path: string): Promise<FixContext> {
    // A fix must not edit Rust at the offsets of an older text.
    if (isUdlPath(path)) await this.rust.refreshed(path);
    return { neighbours: await this.workspace.neighbours(await this.workspace.project(path)) };
  }

  dispose(): void {
    this.engine.dispose();
    this.rust.dispose();
  }
}
