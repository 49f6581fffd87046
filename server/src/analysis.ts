/** The facade: all that lsp/ and cli/ may call. Paths and offsets go in, and plain data comes out. */
import { ApiChanges } from './analysis/api-changes';
import { ConfigFiles } from './analysis/config-files';
import { Editing } from './analysis/editing';
import { Files } from './analysis/files';
import { Findings } from './analysis/findings';
import { Formatting } from './analysis/formatting';
import { Previews } from './analysis/previews';
import { Projects } from './analysis/projects';
import { Scaffolding } from './analysis/scaffolding';
import { AnalysisState } from './analysis/state';

export * from './analysis/api-changes';
export * from './analysis/config-files';
export * from './analysis/editing';
export * from './analysis/files';
export * from './analysis/findings';
export * from './analysis/formatting';
export * from './analysis/previews';
export * from './analysis/projects';
export * from './analysis/scaffolding';
export type { Platform } from './analysis/platform';

export class Analysis extends AnalysisState {
  readonly files = new Files(this);
  readonly projects = new Projects(this);
  readonly findings = new Findings(this);
  readonly editing = new Editing(this);
  readonly formatting = new Formatting(this);
  readonly configFiles = new ConfigFiles(this);
  readonly scaffolding = new Scaffolding(this);
  readonly previews = new Previews(this);
  readonly apiChanges = new ApiChanges(this);
}
