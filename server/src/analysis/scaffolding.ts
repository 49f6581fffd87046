/** The facade's part for the crate's Rust: navigation, hover and stubs. */
import type { AnalysisState } from './state';

export class Scaffolding {
  constructor(protected readonly state: AnalysisState) {}
}
