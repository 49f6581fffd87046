/** The facade's part for formatting and refactoring UDL. */
import type { AnalysisState } from './state';

export class Formatting {
  constructor(protected readonly state: AnalysisState) {}
}
