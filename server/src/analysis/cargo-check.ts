/** The facade's part for `cargo check`. Nothing here runs unless the user has asked. */
import { CargoRun } from './cargo-check/run';
import type { CargoOptions, CargoReport } from './cargo-check/types';
import { AnalysisState } from './state';

export type * from './cargo-check/types';

export class CargoCheck {
  constructor(private readonly state: AnalysisState) {}

  /** Judges the crates of these files as they are saved. Undefined if it was cancelled. */
  async run(
    paths: readonly string[],
    options: CargoOptions = {},
  ): Promise<CargoReport | undefined> {
    const { platform, workspace, parser } = this.state;
    const { runCargo = () => Promise.resolve({ end: 'missing' }) } = platform;
    const saved = new AnalysisState(platform, workspace.userSettings, workspace.options, parser);
    saved.workspace.folders = workspace.folders;
    try {
      return await new CargoRun(saved, runCargo, options).check(paths);
    } finally {
      saved.dispose();
    }
  }
}
