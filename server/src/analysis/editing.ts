/** The facade's part for editing UDL: completion, hover, navigation, rename and colours. */
import type { AnalysisState } from './state';

export class Editing {
  constructor(protected readonly state: AnalysisState) {}
}
