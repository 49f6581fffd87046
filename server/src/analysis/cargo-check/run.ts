/** Lets cargo judge the crates of some files, one after the other. */
import { getOrCreate } from '../../base/collections';
import { isProjectFile, isRustPath } from '../../base/paths';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { limitFindings, severityOf } from '../../diagnostics/levels';
import type { CrateOnDisk } from '../../scaffolding/cargo-check/build';
import { checkCrate, type CrateResult } from '../../scaffolding/cargo-check/check-crate';
import { isReportedBy, type CargoFault } from '../../scaffolding/cargo-check/fault';
import type { RunCargo } from '../../scaffolding/cargo-check/runner';
import type { AnalysisState } from '../state';
import { writeRefusal } from '../write-gate';
import type { CargoOptions, CargoReport, CrateVerdict, CargoObstacle, OwnError } from './types';

const IN_NO_CRATE = 'This file is in no crate, so cargo cannot check it.';
const BROKEN_MANIFEST = "The crate's Cargo.toml is broken, so cargo cannot check it.";
const NEVER_READ =
  'The build never read this file, so cargo has not checked it. The build script must generate ' +
  'scaffolding from it, and the crate must include that with the features that are on.';

interface Subjects {
  readonly crates: Map<string, CrateOnDisk>;
  /** The manifest of each file's crate. Undefined for a file that is in none. */
  readonly manifestByFile: Map<string, string | undefined>;
}

const withoutCargo: RunCargo = () => Promise.resolve({ end: 'missing' });

const isUdlFile = (path: string): boolean => !isRustPath(path) && !isProjectFile(path);

async function subjectsOf(
  { workspace }: AnalysisState,
  paths: readonly string[],
): Promise<Subjects> {
  const subjects: Subjects = { crates: new Map(), manifestByFile: new Map() };
  for (const path of paths) {
    const unit = isUdlFile(path) ? await workspace.unit(path) : undefined;
    if (unit?.source.fault?.kind === 'other-language') continue;
    const { crate, manifests } = unit?.project ?? (await workspace.project(path));
    if (crate && manifests) subjects.crates.set(manifests.own.path, { crate, manifests });
    subjects.manifestByFile.set(path, crate && manifests?.own.path);
  }
  return subjects;
}

/** All that our own rules find in the crates where cargo has found something. */
async function ownFindingsAround(
  state: AnalysisState,
  paths: Iterable<string>,
): Promise<Diagnostic[]> {
  const { workspace } = state;
  const findings: Diagnostic[] = [];
  for (const { crate, manifests } of (await subjectsOf(state, [...paths])).crates.values()) {
    for (const path of await workspace.udlFilesOf(crate)) {
      await state.prepare(path);
      findings.push(...(await state.diagnostics(path)));
    }
    findings.push(...(await state.projectDiagnostics(manifests.own.path)));
  }
  return findings;
}

export class CargoRun {
  private readonly texts = new Map<string, string>();
  private readonly faults = new Map<string, CargoFault>();
  private readonly udlFilesRead = new Set<string>();
  private readonly obstacles: CargoObstacle[] = [];
  private readonly verdicts: CrateVerdict[] = [];

  /** `saved` must know no unsaved text, and be used for nothing else. */
  constructor(
    private readonly saved: AnalysisState,
    private readonly options: CargoOptions,
  ) {}

  /** Undefined if it was cancelled. */
  async check(paths: readonly string[]): Promise<CargoReport | undefined> {
    const { crates, manifestByFile } = await subjectsOf(this.saved, paths);
    for (const [index, subject] of [...crates.values()].entries()) {
      const counter = crates.size > 1 ? ` (${index + 1}/${crates.size})` : '';
      const result = await this.checkOne(subject, subject.crate.packageName + counter);
      if (this.options.signal?.aborted) return undefined;
      await this.record(subject, result);
    }
    for (const [path, manifest] of manifestByFile) await this.noteIfUnchecked(path, manifest);
    const { verdicts, obstacles, texts } = this;
    return { crates: verdicts, obstacles, texts, ...(await this.findings()) };
  }

  private async checkOne(subject: CrateOnDisk, title: string): Promise<CrateResult> {
    const { signal, onProgress } = this.options;
    const { sources } = this.saved.workspace;
    const { runCargo = withoutCargo } = this.saved.platform;
    // Cargo would write a lock file and a target folder there.
    const refusal = await writeRefusal(sources, subject.manifests.own.path, 'whole-file');
    if (refusal) return { verdict: 'none', obstacle: refusal.message, faults: [] };
    onProgress?.({ crate: title });
    const onStatus = (status: string): void => onProgress?.({ crate: title, status });
    return checkCrate(this.saved, subject, { runCargo, signal, onStatus });
  }

  private async record({ crate, manifests }: CrateOnDisk, result: CrateResult): Promise<void> {
    const { packageName: name, root } = crate;
    const manifestPath = manifests.own.path;
    this.verdicts.push({ name, root, manifestPath, verdict: result.verdict });
    if (result.verdict === 'builds') {
      for (const path of result.udlFilesRead) this.udlFilesRead.add(path);
      return;
    }
    if (result.verdict === 'none') {
      const message = `The crate \`${name}\` was not checked. ${result.obstacle}`;
      this.obstacles.push({ path: manifestPath, message });
    }
    for (const fault of result.faults) {
      // The errors of a dependency come again with each crate that uses it.
      const key = JSON.stringify([fault.path, fault.start, fault.end, fault.message]);
      this.faults.set(key, fault);
      for (const { path } of [fault, ...(fault.related ?? [])]) {
        const { text } = await this.saved.workspace.sources.read(path);
        getOrCreate(this.texts, path, () => text);
      }
    }
  }

  private async noteIfUnchecked(path: string, manifest: string | undefined): Promise<void> {
    const isRead = this.udlFilesRead.has(this.saved.workspace.identify(path));
    if (isRead || this.udlFilesRead.has(path)) return;
    if (manifest === undefined) {
      const { manifests } = await this.saved.workspace.project(path);
      this.obstacles.push({ path, message: manifests?.own.fault ? BROKEN_MANIFEST : IN_NO_CRATE });
      return;
    }
    const { verdict } = this.verdicts.find(crate => crate.manifestPath === manifest) ?? {};
    if (verdict === 'builds' && isUdlFile(path)) this.obstacles.push({ path, message: NEVER_READ });
  }

  private async findings(): Promise<Pick<CargoReport, 'findings' | 'reportedAlready'>> {
    const faults = [...this.faults.values()];
    const paths = new Set(faults.map(fault => fault.path));
    const own: readonly OwnError[] =
      this.options.ownFindings ?? (await ownFindingsAround(this.saved, paths));
    const findings: Diagnostic[] = [];
    const reportedAlready = new Set<OwnError>();
    for (const { rule, territory, path, start, end, message, related } of faults) {
      const same = own.filter(finding => isReportedBy(territory, finding));
      for (const finding of same) reportedAlready.add(finding);
      const severity = severityOf(rule, await this.saved.workspace.project(path));
      if (same.length > 0 || !severity) continue;
      const { code, group } = rule;
      findings.push({ path, start, end, code, group, severity, message, related });
    }
    const [first] = findings;
    const project = first && (await this.saved.workspace.project(first.path));
    const limited = project ? limitFindings(project, findings) : findings;
    return { findings: limited, reportedAlready: [...reportedAlready] };
  }
}
