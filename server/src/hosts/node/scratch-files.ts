/** Files that exist only so that an editor can show them. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const READ_ONLY = 0o400;

let folder: string | undefined;

function ownFolder(): string {
  const made = mkdtempSync(join(tmpdir(), 'udl-preview-'));
  process.once('exit', () => rmSync(made, { recursive: true, force: true }));
  return made;
}

/** Gives the file's URI. A second text of the same name replaces the first. */
export function writeScratchFile(name: string, text: string): string {
  folder ??= ownFolder();
  const path = join(folder, basename(name));
  // A cleaner of temporary files may have been here meanwhile.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  rmSync(path, { force: true });
  writeFileSync(path, text, { mode: READ_ONLY });
  return pathToFileURL(path).href;
}
