import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** This tool's folder in the user's cache. All that is in it can be made again. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA = '' } = process.env;
  if (isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'uniffi-udl');
  if (process.platform === 'win32') {
    const local = isAbsolute(LOCALAPPDATA) ? LOCALAPPDATA : join(homedir(), 'AppData', 'Local');
    return join(local, 'uniffi-udl');
  }
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'uniffi-udl');
}
