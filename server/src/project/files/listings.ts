/**
 * The results of searches for UDL files, Rust files and manifests, kept until a file comes or goes.
 */
import { MAX_SEARCHED_FOLDERS } from '../../base/limits';
import { isUdlPath } from '../../base/paths';
import { withThousands } from '../../base/wording';
import type { Notices } from '../notices';
import type { Sources } from './sources';
import { walk } from './walk';

export interface Listing {
  readonly files: string[];
  /** Every folder could be read, within the limit. */
  readonly isComplete: boolean;
}

export interface Search {
  readonly root: string;
  readonly language: 'udl' | 'rust' | 'manifest';
  /** Leaves out the folders that hold another crate. */
  readonly ownCrateOnly: boolean;
  readonly includeIgnored?: boolean;
}

const IS_WANTED: Record<Search['language'], (name: string) => boolean> = {
  udl: isUdlPath,
  rust: name => name.endsWith('.rs'),
  manifest: name => name === 'Cargo.toml',
};

export class Listings {
  private readonly known = {
    udl: new Map<string, Promise<Listing>>(),
    rust: new Map<string, Promise<Listing>>(),
    manifest: new Map<string, Promise<Listing>>(),
  };

  constructor(
    private readonly sources: Sources,
    private readonly notices: Notices,
  ) {}

  get(search: Search): Promise<Listing> {
    const known = this.known[search.language];
    const key = `${search.ownCrateOnly} ${search.includeIgnored === true} ${search.root}`;
    const listing = known.get(key) ?? this.find(search);
    known.set(key, listing);
    return listing;
  }

  /** Forgets the listings of one language, or all. */
  forget(language?: Search['language']): void {
    const forgotten = language ? [this.known[language]] : Object.values(this.known);
    for (const listings of forgotten) listings.clear();
  }

  private async find({ root, language, ownCrateOnly, includeIgnored }: Search): Promise<Listing> {
    const { files, truncated, unreadableFolders } = await walk(this.sources, root, {
      wants: ({ name, kind }) => kind === 'file' && IS_WANTED[language](name),
      stopAt: ownCrateOnly ? ['Cargo.toml'] : [],
      includeIgnored,
    });
    if (truncated) {
      const limit = withThousands(MAX_SEARCHED_FOLDERS);
      this.notices.send(
        `${root} has more than ${limit} folders, which is this tool's limit. Fragments and other crates in the deepest ones are not seen.`,
      );
    }
    return { files, isComplete: !truncated && unreadableFolders.length === 0 };
  }
}
