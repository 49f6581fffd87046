/** What one run of a generator wrote, and from what. */
import type { NonEmpty } from '../base/collections';
import type { GeneratedFile } from '../generators/job';
import type { Project } from '../project/project';
import type { View } from './api-writer';
import type { KeptOutlines } from './kept-outlines';
import { mapOutput, type Mapping } from './mapping';
import type { SourceSnapshot, Staging, StandIn } from './source';
import type { Target } from './target';
import { apiView, elementView } from './views';

/** The mapping and the API view are made when they are first wanted. */
export class Output {
  readonly standIns: readonly StandIn[];
  /** The files of several crates are not mapped, since keys name the elements of one. */
  readonly isOfAllCrates: boolean;
  private cachedMapping?: Promise<Mapping>;
  private cachedApi?: Promise<View>;

  constructor(
    readonly target: Target,
    readonly snapshot: SourceSnapshot,
    /** The file with the API comes first. */
    readonly generated: NonEmpty<GeneratedFile>,
    { standIns, allCrates }: Pick<Staging, 'standIns' | 'allCrates'>,
    private readonly outlines?: KeptOutlines,
  ) {
    this.standIns = standIns;
    this.isOfAllCrates = allCrates === true;
  }

  get project(): Project {
    return this.snapshot.project;
  }

  get characterCount(): number {
    return this.generated.reduce((sum, file) => sum + file.text.length, 0);
  }

  /** Undefined where no file's declarations can be read. */
  async mapping(): Promise<Mapping | undefined> {
    const { generated, outlines } = this;
    const { dialect } = this.target;
    if (this.isOfAllCrates) return undefined;
    if (!dialect || !generated.some(file => dialect.apiFiles.test(file.path))) return undefined;
    this.cachedMapping ??= this.snapshot
      .createApi()
      .then(api => mapOutput({ api, dialect, generated, outlines }));
    return this.cachedMapping;
  }

  /** The public API, or with a key one element's part of it. Undefined without a mapping. */
  async api(key?: string): Promise<View | undefined> {
    const mapping = await this.mapping();
    if (!mapping) return undefined;
    if (key !== undefined) return elementView(mapping, key);
    this.cachedApi ??= apiView(mapping);
    return this.cachedApi;
  }
}
