/** The facade's part for comparing two versions of an API. */
import type { AnalysisState } from './state';

export class ApiChanges {
  constructor(protected readonly state: AnalysisState) {}
}
