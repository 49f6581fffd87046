/** The facade's part for `cargo check`. Nothing here runs unless the user has asked. */
import { KeptFindings } from './cargo-check/kept';
import { CargoRun } from './cargo-check/run';
import type { CargoOptions, CargoReport, KeptCargoReport } from './cargo-check/types';
import type { Finding } from './findings';
import { AnalysisState } from './state';

export type * from './cargo-check/types';

export class CargoCheck {
  private kept?: KeptFindings;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly state: AnalysisState) {}

  /** Judges the crates of these files as they are saved. Undefined if it was cancelled. */
  run(paths: readonly string[], options: CargoOptions = {}): Promise<CargoReport | undefined> {
    return this.withSavedFiles(saved => new CargoRun(saved, options).check(paths));
  }

  /** As `run`, and its findings take the place of those that `keptFindings` gave. */
  runAndKeep(path: string, options: CargoOptions = {}): Promise<KeptCargoReport | undefined> {
    return this.withSavedFiles(async saved => {
      const report = await new CargoRun(saved, options).check([path]);
      if (!report) return undefined;
      const kept = await KeptFindings.of(report, saved.workspace);
      this.kept = kept;
      for (const listener of this.listeners) listener();
      return { ...report, isOutdated: await kept.isOutdatedIn(this.state.workspace) };
    });
  }

  /** At their places in the present text. One whose own line has been edited is left out. */
  async keptFindings(): Promise<readonly Finding[]> {
    return (await this.kept?.currentIn(this.state.workspace)) ?? [];
  }

  /** Hears when a run has replaced the kept findings. */
  onKept(listener: () => void): void {
    this.listeners.push(listener);
  }

  private async withSavedFiles<Result>(
    work: (saved: AnalysisState) => Promise<Result>,
  ): Promise<Result> {
    const { platform, workspace, parser } = this.state;
    const saved = new AnalysisState(platform, workspace.userSettings, workspace.options, parser);
    saved.workspace.folders = workspace.folders;
    try {
      return await work(saved);
    } finally {
      saved.dispose();
    }
  }
}
