import { getOrCreate } from '../../base/collections';
import { baseName, parentOf } from '../../base/paths';
import type { DirectoryEntry, Host } from './host';

/** By path, what reads each file; undefined hides the file. */
export type Overlay = ReadonlyMap<string, (() => Uint8Array) | undefined>;

/**
 * A host with other contents for some files: standard input, or the files of a commit. Without
 * `under` it has only those.
 */
export function overlayHost(overlay: Overlay, under?: Host): Host {
  const added = new Map<string, Map<string, DirectoryEntry>>();
  const list = (path: string, kind: DirectoryEntry['kind']): void => {
    const folder = parentOf(path);
    if (folder === undefined) return;
    if (!added.has(folder)) list(folder, 'directory');
    const name = baseName(path);
    getOrCreate(added, folder, () => new Map()).set(name, { name, kind });
  };
  for (const [path, read] of overlay) if (read) list(path, 'file');

  return {
    cargoHome: under?.cargoHome,
    readFile: async (path, maxBytes) =>
      overlay.has(path) ? overlay.get(path)?.() : under?.readFile(path, maxBytes),
    readDirectory: async folder => {
      const own = added.get(folder);
      const prefix = folder.endsWith('/') ? folder : `${folder}/`;
      const others = ((await under?.readDirectory(folder)) ?? []).filter(
        ({ name }) => !own?.has(name) && !overlay.has(prefix + name),
      );
      return [...others, ...(own?.values() ?? [])];
    },
  };
}
