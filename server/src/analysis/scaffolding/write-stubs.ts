/** Works out the Rust that a whole interface lacks, on a scratch copy of the analysis. */
import { applyEdits, editsByPath } from '../../base/edits';
import { joinPath, relativeTo, stemOf } from '../../base/paths';
import type { Crate } from '../../project/cargo/crate';
import { overlayHost } from '../../project/files/overlay-host';
import type { Settings } from '../../project/settings';
import { missingDependencies } from '../../scaffolding/stubs/manifest';
import { obstacleToStubs, planStubs, type StubPlan } from '../../scaffolding/stubs/plan';
import type { Addition, WrittenStubs } from '../../scaffolding/stubs/writer';
import type { Unit } from '../../udl/workspace';
import type { Finding } from '../findings';
import { AnalysisState } from '../state';

export interface StubbedFile {
  readonly before: string;
  readonly after: string;
}

export interface Stubs {
  /** The folder of the crate that gets them. */
  readonly root: string;
  /** Each file that changes, by path. */
  readonly files: ReadonlyMap<string, StubbedFile>;
  readonly additions: readonly Addition[];
  /** The UDL items that got their Rust, such as `Basket.add`. */
  readonly written: readonly string[];
  /** What is left for the user to do. */
  readonly notes: readonly string[];
}

export interface StubsRefusal {
  readonly refusal: string;
  /** Present if the reason is that the UDL has errors. */
  readonly findings?: readonly Finding[];
}

export interface StubsOptions {
  /** A file that is in no crate gets all its Rust, in a made-up crate, in place of a refusal. */
  readonly allowLooseFile?: boolean;
}

/** An import can bring in a type whose members are missing, and those can name further types. */
const MAX_ROUNDS = 4;
const MAX_NAMES_IN_NOTE = 8;

const HAS_ERRORS = 'UniFFI would refuse this interface. Fix its errors first.';
const IN_NO_CRATE = 'This file is in no crate: there is no Cargo.toml with a `[package]` above it.';
const TOO_MANY_ROUNDS =
  `More is missing than this tool's limit of ${MAX_ROUNDS} rounds adds. ` +
  'Write these stubs, then run it again.';
const UNWRITABLE = 'Not written, since that would change existing code or another crate';
const UNCERTAIN =
  'Not found, but a macro, a `cfg` or an unread crate may hide them, so not written';
const NO_BUILD_SCRIPT =
  'The crate has no build.rs. It needs one that calls `uniffi::generate_scaffolding`.';

function listOfNames(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_IN_NOTE).map(name => `\`${name}\``);
  const hiddenCount = names.length - shown.length;
  return hiddenCount > 0 ? `${shown.join(', ')} and ${hiddenCount} more` : shown.join(', ');
}

/** `lastPlan` is the one that was not applied. */
function notesOn(lastPlan: StubPlan): string[] {
  const { edits, unwritable, uncertain } = lastPlan;
  const notes: string[] = [];
  if (edits.length > 0) notes.push(TOO_MANY_ROUNDS);
  if (unwritable.length > 0) notes.push(`${UNWRITABLE}: ${listOfNames(unwritable)}.`);
  if (uncertain.length > 0) notes.push(`${UNCERTAIN}: ${listOfNames(uncertain)}.`);
  return notes;
}

/** A second analysis of the same disk and unsaved texts. */
function scratchCopyOf(state: AnalysisState, settings: Settings): AnalysisState {
  const scratch = new AnalysisState(state.platform, () => settings);
  const { sources } = state.workspace;
  for (const path of sources.openPaths) {
    const source = sources.peek(path);
    if (source) scratch.workspace.setText(path, source.text);
  }
  return scratch;
}

/** Plans stubs and applies them to `scratch`, until a plan is empty. */
class StubRounds {
  private readonly files = new Map<string, StubbedFile>();
  private readonly additions: Addition[] = [];
  private readonly written = new Set<string>();

  constructor(
    private readonly scratch: AnalysisState,
    private readonly crate: Crate,
  ) {}

  async run(path: string): Promise<Stubs | StubsRefusal> {
    const { workspace, rust } = this.scratch;
    const { root, libPath } = this.crate;
    const { fault } = await workspace.sources.read(libPath);
    if (fault?.kind === 'missing') workspace.setText(libPath, '');
    else if (fault) return { refusal: `${relativeTo(root, libPath)}: ${fault.message}` };

    for (let round = 1; ; round++) {
      const side = await rust.settled(path);
      if (!side) return { refusal: IN_NO_CRATE };
      const refusal = obstacleToStubs(side);
      if (refusal !== undefined) return { refusal };
      const unit = await workspace.unit(path);
      const plan = planStubs(side, unit);
      if (plan.edits.length === 0 || round > MAX_ROUNDS) return this.finish(unit, plan);
      await this.apply(plan);
      for (const name of plan.written) this.written.add(name);
    }
  }

  private async finish(unit: Unit, lastPlan: StubPlan): Promise<Stubs> {
    await this.apply(missingDependencies(unit));
    const notes = notesOn(lastPlan);
    if (!(await this.hasBuildScript(unit))) notes.push(NO_BUILD_SCRIPT);
    const { files, additions } = this;
    return { root: this.crate.root, files, additions, written: [...this.written], notes };
  }

  private async apply({ edits, additions }: WrittenStubs): Promise<void> {
    const { workspace } = this.scratch;
    for (const [path, editsOfFile] of editsByPath(edits)) {
      const { text } = await workspace.sources.read(path);
      const before = this.files.get(path)?.before ?? text;
      const after = applyEdits(text, editsOfFile);
      this.files.set(path, { before, after });
      workspace.setText(path, after);
    }
    for (const addition of additions) this.additions.push(addition);
  }

  private async hasBuildScript({ project }: Unit): Promise<boolean> {
    const namesOne = /^build\s*=/m.test(project.manifests?.own.text ?? '');
    if (namesOne) return true;
    const usualPath = joinPath(this.crate.root, 'build.rs');
    return (await this.scratch.workspace.sources.readText(usualPath)) !== undefined;
  }
}

/** All the Rust for a file, as an empty crate would get it. */
function stubsOfLooseFile(state: AnalysisState, unit: Unit): Promise<Stubs | StubsRefusal> {
  const udlPath = `/src/${stemOf(unit.path)}.udl`;
  const contentOf = (text: string) => () => new TextEncoder().encode(text);
  const files = new Map([
    [udlPath, contentOf(unit.source.text)],
    ['/Cargo.toml', contentOf('[package]\nname = "loose"\n')],
    ['/build.rs', contentOf('')],
  ]);
  const platform = { ...state.platform, host: overlayHost(files) };
  const settings = { ...unit.project.settings, version: unit.project.version };
  return writeStubs(new AnalysisState(platform, () => settings), udlPath);
}

/** Changes nothing in `state`, and no file. */
export async function writeStubs(
  state: AnalysisState,
  path: string,
  options: StubsOptions = {},
): Promise<Stubs | StubsRefusal> {
  const unit = await state.workspace.unit(path);
  const findings = state.refusals(unit);
  if (findings.length > 0) return { refusal: HAS_ERRORS, findings };
  const { crate, settings } = unit.project;
  if (crate) return new StubRounds(scratchCopyOf(state, settings), crate).run(path);
  return options.allowLooseFile ? stubsOfLooseFile(state, unit) : { refusal: IN_NO_CRATE };
}
