/** Finds what `udl check` would check in some folders, and groups it by crate. */
import { getOrCreate } from '../../base/collections';
import { MAX_SEARCHED_FOLDERS } from '../../base/limits';
import { withThousands } from '../../base/wording';
import { Files } from '../files';
import type { AnalysisState } from '../state';

/** What is checked in one go: a crate, or a UDL file that is in none. */
export interface CrateToCheck {
  /** Its Cargo.toml, or that UDL file. */
  readonly path: string;
  readonly udlFiles: readonly string[];
}

const SEARCH = { includeIgnored: false, excludes: () => false, maxFolders: MAX_SEARCHED_FOLDERS };

function limitNotice(folder: string): string {
  const limit = withThousands(MAX_SEARCHED_FOLDERS);
  return (
    `${folder} has more than ${limit} folders, which is this tool's limit. ` +
    'Closed files in the deepest ones are not checked.'
  );
}

export async function findCratesToCheck(
  state: AnalysisState,
  folders: readonly string[],
): Promise<CrateToCheck[]> {
  const { workspace } = state;
  const files = new Files(state);
  const udlFilesByCrate = new Map<string, Set<string>>();
  const udlFilesOf = (path: string): Set<string> =>
    getOrCreate(udlFilesByCrate, path, () => new Set());
  for (const folder of folders) {
    const found = await files.findUdlFiles(folder, SEARCH);
    if (found.truncated) workspace.notices.send(limitNotice(folder));
    for (const path of found.files) {
      const { manifests, crate } = await workspace.project(path);
      udlFilesOf(crate && manifests ? manifests.own.path : path).add(path);
    }
    for (const manifest of await files.findCrates(folder, SEARCH)) udlFilesOf(manifest);
  }
  return [...udlFilesByCrate].map(([path, udlFiles]) => ({ path, udlFiles: [...udlFiles] }));
}
