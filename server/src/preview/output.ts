import type { StandIn } from '../generators/builtin/outside-types';
import type { GeneratedFile } from '../generators/job';
import type { Project } from '../project/project';
import type { UdlFile } from '../udl/model/model';
import { apiView, type View } from './api-view';
import { mapOutput, type Mapping } from './mapping';
import type { Target } from './target';

/** What one run of a generator wrote, and from what. The mapping and the API view are made when first wanted. */
export class Output {
  private mapped?: Promise<Mapping>;
  private viewed?: Promise<View>;

  constructor(
    readonly target: Target,
    readonly project: Project,
    readonly files: readonly UdlFile[],
    /** The file with the API comes first. */
    readonly generated: readonly GeneratedFile[],
    readonly standIns: readonly StandIn[],
  ) {}

  get characters(): number {
    return this.generated.reduce((sum, file) => sum + file.text.length, 0);
  }

  /** Undefined where no file's declarations can be read. */
  async mapping(): Promise<Mapping | undefined> {
    const {
      target: { dialect },
      files,
      project,
      generated,
    } = this;
    if (!dialect || !generated.some(file => dialect.sources.test(file.path))) return undefined;
    return (this.mapped ??= mapOutput({ files, project, dialect, generated }));
  }

  async api(): Promise<View | undefined> {
    const mapping = await this.mapping();
    return mapping && (this.viewed ??= apiView(mapping));
  }
}
