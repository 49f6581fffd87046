import type { Host } from './host';
import { isUdlPath, joinPath } from './paths';

const NEVER_SOURCES: ReadonlySet<string> = new Set(['target', 'node_modules']);
/** Keeps a stray Cargo.toml in a home folder from starting a walk of the whole disk. */
const MAX_FOLDERS = 5000;

export const findUdlFiles = (host: Host, root: string, ownCrateOnly: boolean): Promise<string[]> =>
  findFiles(host, root, ownCrateOnly, isUdlPath);

/** The files under a folder, sorted. With `ownCrateOnly`, folders that hold another crate are left out. */
export async function findFiles(
  host: Host,
  root: string,
  ownCrateOnly: boolean,
  isWanted: (name: string) => boolean,
): Promise<string[]> {
  const found: string[] = [];
  let budget = MAX_FOLDERS;
  for (let level = [root]; level.length > 0 && budget > 0;) {
    const folders = level.slice(0, budget);
    budget -= folders.length;
    level = [];
    const listings = await Promise.all(folders.map(folder => host.readDirectory(folder)));
    for (const [index, entries] of listings.entries()) {
      const folder = folders[index]!;
      if (
        folder !== root &&
        entries.some(
          ({ name }) => name === 'CACHEDIR.TAG' || (ownCrateOnly && name === 'Cargo.toml'),
        )
      )
        continue;
      for (const { name, kind } of entries) {
        if (name.startsWith('.')) continue;
        if (kind === 'file' && isWanted(name)) found.push(joinPath(folder, name));
        else if (kind === 'directory' && !NEVER_SOURCES.has(name))
          level.push(joinPath(folder, name));
      }
    }
  }
  return found.sort();
}
