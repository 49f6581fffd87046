/**
 * The facade: all that lsp/ and cli/ may call. Paths and offsets go in, and plain data comes out.
 */
import { ApiChanges } from './analysis/api-changes';
import { CargoCheck } from './analysis/cargo-check';
import { ClosedFiles } from './analysis/closed-files';
import { ConfigFiles } from './analysis/config-files';
import { Coverage } from './analysis/coverage';
import { Declaring } from './analysis/declaring';
import { Editing } from './analysis/editing';
import { Files } from './analysis/files';
import { Findings } from './analysis/findings';
import { Formatting } from './analysis/formatting';
import type { Platform } from './analysis/platform';
import { Previews } from './analysis/previews';
import { Projects } from './analysis/projects';
import { Scaffolding } from './analysis/scaffolding';
import { AnalysisState, type UserSettings } from './analysis/state';
import type { WorkspaceOptions } from './project/workspace';

export * from './analysis/api-changes';
export * from './analysis/cargo-check';
export * from './analysis/closed-files';
export * from './analysis/config-files';
export * from './analysis/coverage';
export * from './analysis/editing';
export * from './analysis/files';
export * from './analysis/findings';
export * from './analysis/formatting';
export * from './analysis/previews';
export * from './analysis/projects';
export * from './analysis/scaffolding';
export type { Platform } from './analysis/platform';

export class Analysis {
  readonly files: Files;
  readonly projects: Projects;
  readonly findings: Findings;
  readonly closedFiles: ClosedFiles;
  readonly editing: Editing;
  readonly formatting: Formatting;
  readonly configFiles: ConfigFiles;
  readonly scaffolding: Scaffolding;
  readonly coverage: Coverage;
  readonly declaring: Declaring;
  readonly previews: Previews;
  readonly apiChanges: ApiChanges;
  readonly cargo: CargoCheck;
  private readonly state: AnalysisState;

  constructor(platform: Platform, userSettings?: UserSettings, options?: WorkspaceOptions) {
    const state = new AnalysisState(platform, userSettings, options);
    this.state = state;
    this.files = new Files(state);
    this.projects = new Projects(state);
    this.findings = new Findings(state);
    this.closedFiles = new ClosedFiles(state);
    this.editing = new Editing(state);
    this.formatting = new Formatting(state);
    this.configFiles = new ConfigFiles(state);
    this.scaffolding = new Scaffolding(state);
    this.coverage = new Coverage(state);
    this.declaring = new Declaring(state);
    this.previews = new Previews(state);
    this.apiChanges = new ApiChanges(state);
    this.cargo = new CargoCheck(state);
  }

  /** Ends the engine's worker and all work in the background. */
  dispose(): void {
    this.closedFiles.dispose();
    this.state.dispose();
  }
}
