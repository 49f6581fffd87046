/** The facade's part for the generated bindings. */
import type { AnalysisState } from './state';

export class Previews {
  constructor(protected readonly state: AnalysisState) {}
}
