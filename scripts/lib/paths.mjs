import { homedir } from 'node:os';
import { isAbsolute, join, win32 } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DIST = process.env.UDL_DIST ?? join(ROOT, 'dist');

/** Repeats the product's `cacheFolder`, since TypeScript cannot be loaded before the packages are installed. A test compares them. */
export function userCacheFolder(env = process.env, platform = process.platform, home = homedir()) {
  if (isAbsolute(env.XDG_CACHE_HOME ?? '')) return env.XDG_CACHE_HOME;
  if (platform === 'darwin') return join(home, 'Library', 'Caches');
  if (platform === 'win32')
    return win32.isAbsolute(env.LOCALAPPDATA ?? '')
      ? env.LOCALAPPDATA
      : join(home, 'AppData', 'Local');
  return join(home, '.cache');
}

/** Shared by every clone. All of it can be made again. */
export const CACHE = join(userCacheFolder(), 'uniffi-udl');
