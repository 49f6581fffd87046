/** Keeps what the checks of each whole crate have found, and runs them again after a change. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Project } from '../../project/project';
import type { CrateCheck, CrateInterface } from '../../scaffolding/crate-check';
import type { RustSides } from '../../scaffolding/rust-sides';
import type { UdlWorkspace, Unit } from '../../udl/workspace';
import type { Libraries } from '../libraries/libraries';
import { runCrateChecks, type CrateFinding, type CrateInputs } from './run-checks';

export interface CrateFindingsOptions {
  readonly checks: readonly CrateCheck[];
  readonly rust: RustSides;
  readonly libraries: Libraries;
  /** Gives the listener for a change in what is found in UDL. */
  readonly getListener: () => (() => void) | undefined;
}

interface Snapshot {
  readonly inputs: CrateInputs;
  /** The workspace's revision before the inputs were read. */
  readonly revision: number;
}

interface Run extends Snapshot {
  readonly findings: Promise<CrateFinding[]>;
}

interface UdlFindings {
  readonly findings: readonly CrateFinding[];
  readonly revision: number;
}

/** A check can request a dependency, which makes a new index in the same revision. */
const indexesOf = ({ library, interfaces }: CrateInputs): unknown[] => [
  library.index,
  ...interfaces.map(({ rust }) => rust.index),
];

function isSameSnapshot(first: Snapshot, second: Snapshot): boolean {
  const secondIndexes = indexesOf(second.inputs);
  return (
    first.revision === second.revision &&
    indexesOf(first.inputs).every((index, position) => index === secondIndexes[position])
  );
}

function areShownAlike(first: CrateFinding, second: CrateFinding | undefined): boolean {
  return (
    first.start?.piece === second?.start?.piece &&
    first.start?.start === second?.start?.start &&
    first.diagnostic.severity === second?.diagnostic.severity &&
    first.diagnostic.message === second.diagnostic.message
  );
}

export class CrateFindings {
  private readonly runs = new WeakMap<Project, Run>();
  /** Files of one crate may have other settings, and their findings must not replace each other. */
  private readonly udlFindingsByProject = new WeakMap<Project, UdlFindings>();
  /** The latest, for a project that has not been checked yet. */
  private readonly udlFindingsByRoot = new Map<string, UdlFindings>();

  constructor(
    private readonly workspace: UdlWorkspace,
    private readonly options: CrateFindingsOptions,
  ) {}

  /**
   * What was last found in a UDL file, without waiting. A finding in a definition that was edited
   * since is left out until the checks have run again.
   */
  current({ path, tree, project }: Unit): Diagnostic[] {
    const kept = this.keptFor(project);
    if (!kept) return [];
    const findings = kept.findings.filter(({ diagnostic }) => diagnostic.path === path);
    if (kept.revision === this.workspace.revision) return findings.map(found => found.diagnostic);
    return findings.flatMap(({ diagnostic, start: span }) => {
      const pieceOffset = span && tree.offsetOf(span.piece);
      if (!span || pieceOffset === undefined) return [];
      const start = pieceOffset + span.start;
      const end = start + diagnostic.end - diagnostic.start;
      // The edits of its fixes are for the older text.
      return { ...diagnostic, start, end, fixes: undefined, ignore: undefined };
    });
  }

  /** Waits for the findings of a file's crate, and gives those that are not in UDL. */
  async settled(path: string): Promise<Diagnostic[]> {
    for (;;) {
      const snapshot = await this.snapshotFor(path);
      if (!snapshot) return [];
      if (snapshot.revision !== this.workspace.revision) continue;
      const { inputs } = snapshot;
      const last = this.runs.get(inputs.project);
      if (last && isSameSnapshot(last, snapshot)) return this.takeResult(last);
      const findings = runCrateChecks(this.options.checks, inputs);
      this.runs.set(inputs.project, { ...snapshot, findings });
      // A failure counts only if the next round finds that nothing has changed meanwhile.
      await findings.catch(() => undefined);
    }
  }

  /**
   * Waits for the findings in one Rust file. For one that is being typed in, the work for the
   * crate's other files is left to `settled`.
   */
  async settledIn(path: string): Promise<Diagnostic[]> {
    while (this.workspace.sources.isOpen(path)) {
      const snapshot = await this.snapshotFor(path);
      if (!snapshot) return [];
      const last = this.runs.get(snapshot.inputs.project);
      if (last && isSameSnapshot(last, snapshot)) break;
      const findings = runCrateChecks(this.options.checks, snapshot.inputs, path);
      await findings.catch(() => undefined);
      const now = await this.snapshotFor(path);
      if (now && isSameSnapshot(now, snapshot) && now.revision === this.workspace.revision)
        return (await findings).map(finding => finding.diagnostic);
    }
    return (await this.settled(path)).filter(diagnostic => diagnostic.path === path);
  }

  private async takeResult({ inputs, revision, findings }: Run): Promise<Diagnostic[]> {
    const all = await findings;
    const inUdl = all.filter(finding => finding.start);
    this.keepUdlFindings(inputs, { findings: inUdl, revision });
    return all.filter(finding => !finding.start).map(finding => finding.diagnostic);
  }

  private keptFor(project: Project): UdlFindings | undefined {
    const ofCrate = project.crate && this.udlFindingsByRoot.get(project.crate.root);
    return this.udlFindingsByProject.get(project) ?? ofCrate;
  }

  private keepUdlFindings({ project, crate }: CrateInputs, now: UdlFindings): void {
    const before = this.keptFor(project)?.findings ?? [];
    this.udlFindingsByProject.set(project, now);
    if (now.findings.length > 0) this.udlFindingsByRoot.set(crate.root, now);
    else this.udlFindingsByRoot.delete(crate.root);
    const isUnchanged =
      before.length === now.findings.length &&
      before.every((finding, position) => areShownAlike(finding, now.findings[position]));
    if (!isUnchanged) this.options.getListener()?.();
  }

  private async snapshotFor(path: string): Promise<Snapshot | undefined> {
    const { workspace } = this;
    const { revision } = workspace;
    const library = await this.options.libraries.settledIfUsed(path);
    const project = await workspace.project(path);
    const { crate, manifests, version } = project;
    if (!library || !crate || !manifests) return undefined;

    const interfaces: CrateInterface[] = [];
    for (const unit of await workspace.interfaces(await workspace.udlFilesOf(crate))) {
      // Fragments may be built by another crate.
      if (unit.source.fault || unit.project.crate?.root !== crate.root) continue;
      const rust = await this.options.rust.settled(unit.path);
      if (rust) interfaces.push({ unit, rust });
    }
    const inputs = { workspace, project, crate, manifests, version, interfaces, library };
    return { inputs, revision };
  }
}
