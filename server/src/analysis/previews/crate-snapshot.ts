/** A crate's whole library at one moment. Its exports never change, and its UDL is held still. */
import { JoinedApi, type Api } from '../../api';
import type { NonEmpty } from '../../base/collections';
import type { VersionRequirement } from '../../generators/installed/version-mismatch';
import type { SourceSnapshot } from '../../preview/source';
import { languageView } from '../../project/language-views';
import type { Project } from '../../project/project';
import type { LinkedCrate, WholeLibrary } from '../../scaffolding/whole-library';
import { UdlSnapshot } from '../../udl/generation/snapshot';

export class CrateSnapshot implements SourceSnapshot {
  readonly project: Project;
  private readonly udlSnapshots: ReadonlyMap<LinkedCrate, UdlSnapshot | undefined>;

  constructor(
    readonly path: string,
    readonly library: WholeLibrary,
  ) {
    this.project = library.project;
    this.udlSnapshots = new Map(
      library.crates.map(crate => [crate, crate.udl && new UdlSnapshot(crate.udl)]),
    );
  }

  async createApi(): Promise<Api> {
    const [own] = await this.createApis();
    return own;
  }

  async createApis(): Promise<NonEmpty<Api>> {
    const [ownCrate, ...otherCrates] = this.library.crates;
    const apisByName = new Map<string, Api>();
    const join = async (crate: LinkedCrate): Promise<Api> => {
      const { exports, additions, settings } = crate;
      const api = new JoinedApi({
        base: await this.udlSnapshots.get(crate)?.createApi(),
        additions,
        version: settings.version,
        viewFor: language => languageView(settings, language),
        apiOfCrate: name => apisByName.get(name),
      });
      apisByName.set(exports.crate.libName, api);
      return api;
    };
    return Promise.all([join(ownCrate), ...otherCrates.map(join)]);
  }

  versionRequirements(): VersionRequirement[] {
    return this.udlSnapshots.get(this.library.own)?.versionRequirements() ?? [];
  }
}
