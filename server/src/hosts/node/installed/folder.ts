/** The temporary folder that a generator runs in. */
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import {
  MAX_OUTPUT_BYTES,
  MAX_OUTPUT_FILES,
  OUTPUT_FOLDER,
  type ProgramRun,
} from '../../../generators/installed/programs';
import type { GeneratedFile } from '../../../generators/job';
import { cacheFolder } from '../cache-folder';

/** Cargo and rustup obey these in any folder above the one that they start in, and each can name a program to run. */
const RUST_SETTINGS = [
  '.cargo/config.toml',
  '.cargo/config',
  'rust-toolchain.toml',
  'rust-toolchain',
];

function isUnderRustSettings(folder: string, home: string): boolean {
  if (folder === home || folder === dirname(folder)) return false;
  return (
    RUST_SETTINGS.some(name => existsSync(join(folder, name))) ||
    isUnderRustSettings(dirname(folder), home)
  );
}

/** TMPDIR may lie inside a project, and then the user's cache folder serves. */
export async function createFolder(): Promise<string> {
  const home = await realpath(homedir()).catch(() => '');
  for (const candidate of [tmpdir(), cacheFolder()]) {
    await mkdir(candidate, { recursive: true });
    const parent = await realpath(candidate);
    if (!isUnderRustSettings(parent, home)) return mkdtemp(join(parent, 'udl-generator-'));
  }
  throw new Error(
    "the temporary folder is under a project's cargo settings; set TMPDIR to another",
  );
}

export async function fillFolder(folder: string, files: ProgramRun['files']): Promise<void> {
  await mkdir(join(folder, OUTPUT_FOLDER));
  for (const [path, content] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
}

/** The text files that were generated, by name, without following links. Undefined past the limits. */
export async function readOutput(folder: string): Promise<GeneratedFile[] | undefined> {
  const files: GeneratedFile[] = [];
  const folders = [''];
  let entries = 0;
  let bytes = 0;
  for (const prefix of folders) {
    for (const entry of await readdir(join(folder, OUTPUT_FOLDER, prefix), {
      withFileTypes: true,
    })) {
      const path = prefix + entry.name;
      const whole = join(folder, OUTPUT_FOLDER, path);
      if (entry.isDirectory()) folders.push(`${path}/`);
      if (entry.isFile()) bytes += (await stat(whole)).size;
      if (++entries > MAX_OUTPUT_FILES || bytes > MAX_OUTPUT_BYTES) return undefined;
      const content = entry.isFile() ? await readFile(whole) : undefined;
      // The Node generator copies the stand-in library into its package.
      if (content && !content.includes(0)) files.push({ path, text: content.toString() });
    }
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
