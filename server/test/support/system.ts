/** What the system that runs the tests can do. */
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const IS_WINDOWS = process.platform === 'win32';

function trySymlink() {
  const folder = mkdtempSync(join(tmpdir(), 'udl-link-'));
  try {
    symlinkSync('target', join(folder, 'link'));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Windows lets only administrators and Developer Mode make them. Anyone can link to a folder with a `junction`. */
export const CAN_MAKE_SYMLINKS = !IS_WINDOWS || trySymlink();
