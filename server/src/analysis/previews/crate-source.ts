/** A crate with all that it exports, as the preview sees it. */
import type { Api, Element } from '../../api';
import type { NonEmpty } from '../../base/collections';
import { joinPath } from '../../base/paths';
import type { Location } from '../../base/ranges';
import { brokenConfig } from '../../preview/broken-config';
import type {
  ApiSource,
  Overrides,
  SourceFault,
  SourceSnapshot,
  Staging,
  StagingOptions,
} from '../../preview/source';
import type { Crate } from '../../project/cargo/crate';
import type { Project } from '../../project/project';
import { isWrittenInRust } from '../../rust/lowering';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { describeGaps, gapsOf } from '../libraries/gaps';
import { hasBindings } from '../libraries/metadata';
import type { AnalysisState } from '../state';
import { CrateSnapshot } from './crate-snapshot';
import { componentsOf, stagingsOfLibrary } from './crate-staging';
import { findRegression } from './regression';
import { whyNoBindings } from './unavailable';

export interface CrateSourceParts {
  /** The file from which it was opened. */
  readonly path: string;
  readonly library: WholeLibrary;
  /** The interface that the crate includes. */
  readonly udl?: ApiSource;
  /** Those of the linked crates that the user can edit. */
  readonly linkedUdls: readonly ApiSource[];
  readonly withOverrides: ApiSource['withOverrides'];
}

const manifestPathOf = ({ root }: Crate): string => joinPath(root, 'Cargo.toml');

/** Of the crates that the user can edit. A downloaded crate is the same in every revision. */
function rustPathsOf({ index }: WholeLibrary): string[] {
  return index.crates
    .filter(crate => crate.isEditable)
    .flatMap(({ manifest, modules }) => [
      manifestPathOf(manifest),
      ...modules.flatMap(module => module.bodies).map(body => body.path),
    ]);
}

function componentsNote(library: WholeLibrary): string[] {
  if (hasBindings(library.own)) return [];
  const names = componentsOf(library).map(({ exports }) => `\`${exports.crate.packageName}\``);
  const { packageName } = library.own.exports.crate;
  return [`\`${packageName}\` has no bindings of its own. These are those of ${names.join(', ')}.`];
}

export class CrateSource implements ApiSource {
  private readonly library: WholeLibrary;
  /** A stale output keeps its notes, although the UDL's model follows edits. */
  private firstNotes?: string[];

  constructor(
    private readonly state: AnalysisState,
    private readonly parts: CrateSourceParts,
  ) {
    this.library = parts.library;
  }

  get id(): string {
    return this.parts.udl?.id ?? manifestPathOf(this.library.own.exports.crate);
  }

  get project(): Project {
    return this.library.project;
  }

  get api(): Api {
    return this.library.api;
  }

  get paths(): string[] {
    const { udl, linkedUdls } = this.parts;
    const { manifests, lockfile } = this.project;
    const editable = componentsOf(this.library).filter(crate => this.library.isEditable(crate));
    const configs = editable.map(crate => crate.settings.config);
    const paths = [
      ...(udl?.paths ?? []),
      ...rustPathsOf(this.library),
      ...linkedUdls.flatMap(source => source.paths),
      ...[...configs, manifests?.workspace, lockfile].flatMap(file => file?.path ?? []),
    ];
    return [...new Set(paths)];
  }

  findFault(): SourceFault | undefined {
    const { udl, linkedUdls } = this.parts;
    for (const source of udl ? [udl, ...linkedUdls] : linkedUdls) {
      const fault = source.findFault();
      if (fault) return fault;
    }
    const components = componentsOf(this.library);
    const [inConfig] = components.flatMap(crate => brokenConfig(crate.settings.config) ?? []);
    if (inConfig) return inConfig;
    const hasAny = hasBindings(this.library.own) || components.length > 0;
    return hasAny ? undefined : whyNoBindings(this.library);
  }

  findRegression(lastGood: SourceSnapshot): SourceFault | undefined {
    if (!(lastGood instanceof CrateSnapshot)) return undefined;
    return findRegression(lastGood.library, this.library);
  }

  async notes(): Promise<string[]> {
    if (this.firstNotes) return this.firstNotes;
    const unseen = describeGaps(gapsOf(this.library));
    this.firstNotes = [...componentsNote(this.library), ...(unseen === undefined ? [] : [unseen])];
    return this.firstNotes;
  }

  snapshot(): SourceSnapshot {
    return new CrateSnapshot(this.parts.path, this.library);
  }

  stagings(options: StagingOptions): Promise<NonEmpty<Staging>> {
    return stagingsOfLibrary(this.state.workspace, this.library, options);
  }

  withOverrides(overrides: Overrides, previous: ApiSource | undefined): Promise<ApiSource> {
    return this.parts.withOverrides(overrides, previous);
  }

  locate(element: Element): Location | undefined {
    if (isWrittenInRust(element)) return element.origin.declaration().locate();
    return this.parts.udl?.locate(element);
  }
}
