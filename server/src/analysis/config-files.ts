/** The facade's part for editing uniffi.toml. */
import type { AnalysisState } from './state';

export class ConfigFiles {
  constructor(protected readonly state: AnalysisState) {}
}
