/** Path arithmetic for the forms that `Host` describes. */

const ROOT = /^(?:[A-Za-z][\w+.-]*:\/\/[^/]*\/?|\/\/[^/]+\/[^/]+\/?|[A-Za-z]:\/|\/)/;

const rootOf = (path: string): string => ROOT.exec(path)?.[0] ?? '';

/** Undefined for a root, and for a path that is in no folder. */
export function parentOf(path: string): string | undefined {
  const root = rootOf(path);
  if (!root || path === root) return undefined;
  const slash = path.lastIndexOf('/');
  return slash < root.length ? root : path.slice(0, slash);
}

export function ancestorsOf(path: string): string[] {
  const folders: string[] = [];
  for (let folder = parentOf(path); folder !== undefined; folder = parentOf(folder))
    folders.push(folder);
  return folders;
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, '');

/** Resolves `relative`, as written in a manifest, against a folder. */
export function joinPath(folder: string, relative: string): string {
  const given = relative.replaceAll('\\', '/');
  const isAbsolute = rootOf(given) !== '';
  const whole = isAbsolute ? given : `${folder}/${given}`;
  const root = rootOf(isAbsolute ? given : folder);
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return (root === '' || root.endsWith('/') ? root : `${root}/`) + parts.join('/');
}

export const isInside = (folder: string, path: string): boolean =>
  path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

/** `path` as seen from `folder`, or unchanged if it is not inside. */
export const relativeTo = (folder: string, path: string): string =>
  isInside(folder, path) ? path.slice(folder.length).replace(/^\//, '') : path;

export const isUdlPath = (path: string): boolean => /\.udl$/i.test(path);

/** The files that describe a crate, and that can have findings of their own. */
export const isProjectFile = (path: string): boolean =>
  ['Cargo.toml', 'Cargo.lock', 'uniffi.toml'].includes(baseName(path));

export const isRustPath = (path: string): boolean => path.endsWith('.rs');
