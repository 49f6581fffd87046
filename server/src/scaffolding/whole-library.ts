/**
 * A crate with all that it exports, and the other crates of its library, at one reading of the
 * Rust.
 */
import { JoinedApi, type Additions } from '../api';
import { getOrCreate, type NonEmpty } from '../base/collections';
import type { Library } from '../project/cargo/library';
import { languageView, type ApiSettings } from '../project/language-views';
import type { Project } from '../project/project';
import type { CrateExports, Gap, UdlSummary } from '../rust/exports/items';
import type { RustIndex } from '../rust/index/rust-index';
import { apiOf } from '../udl/lowering';
import type { Unit } from '../udl/workspace';

/** The UDL interface that a crate includes. Its model follows edits in place. */
export interface IncludedUdl extends Pick<Unit, 'path' | 'model' | 'project'> {
  readonly summary: UdlSummary;
}

export interface LinkedCrate {
  readonly exports: CrateExports;
  /** The exports, lowered. */
  readonly additions: Additions;
  readonly udl?: IncludedUdl;
  /** The library's UniFFI version, and this crate's own uniffi.toml. */
  readonly settings: ApiSettings;
}

export class WholeLibrary {
  private readonly apis = new Map<LinkedCrate, JoinedApi>();

  constructor(
    /** The crate itself first. */
    readonly crates: NonEmpty<LinkedCrate>,
    /** The offsets of all that is written in Rust refer to the texts of this index. */
    readonly index: RustIndex,
    readonly cargo: Library,
    readonly project: Project,
  ) {}

  get own(): LinkedCrate {
    return this.crates[0];
  }

  /** The crate's own API: its UDL as it is now, with its Rust as it was read. */
  get api(): JoinedApi {
    return this.apiOf(this.own);
  }

  /** What could not be seen, the crate's own first. */
  get gaps(): Gap[] {
    return this.crates.flatMap(crate => crate.exports.gaps);
  }

  apiOf(crate: LinkedCrate): JoinedApi {
    return getOrCreate(this.apis, crate, () => {
      const { additions, settings, udl } = crate;
      return new JoinedApi({
        base: udl && apiOf(udl),
        additions,
        version: settings.version,
        viewFor: language => languageView(settings, language),
        apiOfCrate: name => this.apiOfCrateNamed(name),
      });
    });
  }

  /** False for cargo's copy of a dependency. */
  isEditable({ exports }: LinkedCrate): boolean {
    const { root } = exports.crate;
    return this.index.crates.some(crate => crate.manifest.root === root && crate.isEditable);
  }

  /** Whether this is the interface that the crate includes, as it is loaded now. */
  includes({ model, project }: Pick<Unit, 'model' | 'project'>): boolean {
    const { udl } = this.own;
    return udl?.model === model && udl.project === project;
  }

  /** The crate's API, if it includes this interface and has more than that. */
  apiAround(unit: Pick<Unit, 'model' | 'project'>): JoinedApi | undefined {
    const { definitions, extensions } = this.own.additions;
    const hasMore = definitions.length > 0 || extensions.size > 0;
    return hasMore && this.includes(unit) ? this.api : undefined;
  }

  apiOfCrateNamed(libName: string): JoinedApi | undefined {
    const crate = this.crates.find(({ exports }) => exports.crate.libName === libName);
    return crate && this.apiOf(crate);
  }
}
