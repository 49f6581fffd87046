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

/** Cargo and rustup obey these in any parent folder, and each can name a program to run. */
const RUST_SETTINGS = [
  '.cargo/config.toml',
  '.cargo/config',
  'rust-toolchain.toml',
  'rust-toolchain',
];

function isUnderRustSettings(folder: string, home: string): boolean {
  if (folder === home || folder === dirname(folder)) return false;
  const hasSettings = RUST_SETTINGS.some(name => existsSync(join(folder, name)));
  return hasSettings || isUnderRustSettings(dirname(folder), home);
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

/** The Node generator copies the stand-in library into its package. */
const isBinary = (content: Buffer): boolean => content.includes(0);

/** The generated text files, by name, without following links. Undefined past the limits. */
export async function readOutput(folder: string): Promise<GeneratedFile[] | undefined> {
  const root = join(folder, OUTPUT_FOLDER);
  const files: GeneratedFile[] = [];
  const prefixes = [''];
  let entryCount = 0;
  let byteCount = 0;
  // The loop also visits the folders that it adds.
  for (const prefix of prefixes) {
    for (const entry of await readdir(join(root, prefix), { withFileTypes: true })) {
      entryCount++;
      if (entryCount > MAX_OUTPUT_FILES) return undefined;
      const path = prefix + entry.name;
      if (entry.isDirectory()) prefixes.push(`${path}/`);
      if (!entry.isFile()) continue;
      const { size } = await stat(join(root, path));
      byteCount += size;
      if (byteCount > MAX_OUTPUT_BYTES) return undefined;
      const content = await readFile(join(root, path));
      if (!isBinary(content)) files.push({ path, text: content.toString() });
    }
  }
  return files.sort((first, second) => (first.path < second.path ? -1 : 1));
}
