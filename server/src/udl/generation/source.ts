/** A UDL interface as the preview sees it. */
import type { Api, Element } from '../../api';
import type { NonEmpty } from '../../base/collections';
import type { Location } from '../../base/ranges';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type {
  ApiSource,
  Overrides,
  SourceFault,
  SourceSnapshot,
  Staging,
  StagingOptions,
} from '../../preview/source';
import type { Project } from '../../project/project';
import { apiOf, syntaxOf } from '../lowering';
import type { UdlWorkspace, Unit } from '../workspace';
import { UdlSnapshot } from './snapshot';
import { stagings } from './stagings';
import { Variant } from './variant';

export interface UdlEnvironment {
  readonly workspace: UdlWorkspace;
  /** What our own checks find in an interface that UniFFI refuses. */
  refusals(unit: Unit): Diagnostic[];
}

export class UdlSource implements ApiSource {
  constructor(
    private readonly environment: UdlEnvironment,
    private readonly unit: Unit,
    /** What made the unit, if it has overrides. */
    private readonly variant?: Variant,
  ) {}

  get id(): string {
    return this.paths[0] ?? this.unit.path;
  }

  get project(): Project {
    return this.unit.project;
  }

  get api(): Api {
    return apiOf(this.unit);
  }

  get paths(): string[] {
    return this.unit.model.files.map(file => file.path);
  }

  findFault(): SourceFault | undefined {
    const { unit } = this;
    const diagnostics = this.environment.refusals(unit);
    const [first] = diagnostics;
    if (first) {
      const { message, path, start, end } = first;
      return { message, location: { path, start, end }, diagnostics };
    }
    const { fault } = unit.source;
    return fault && { message: fault.message, location: { path: unit.path, start: 0, end: 0 } };
  }

  findRegression(_lastGood: SourceSnapshot): SourceFault | undefined {
    return undefined;
  }

  async notes(): Promise<readonly string[]> {
    return [];
  }

  snapshot(): SourceSnapshot {
    return new UdlSnapshot(this.unit);
  }

  stagings(options: StagingOptions): Promise<NonEmpty<Staging>> {
    return stagings(this.environment.workspace, this.unit, options);
  }

  async withOverrides(overrides: Overrides, previous: ApiSource | undefined): Promise<ApiSource> {
    const reusable = previous instanceof UdlSource ? previous.variant : undefined;
    const variant = reusable ?? new Variant();
    return new UdlSource(this.environment, variant.of(this.unit, overrides), variant);
  }

  locate(element: Element): Location | undefined {
    const item = syntaxOf(element);
    return item && this.unit.model.locate(item);
  }
}
