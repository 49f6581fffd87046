/** The parts of the slow suite, and which files a command line asks for. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../paths.mjs';
import { SetupError } from '../process.mjs';

export const SLOW_FOLDER = 'server/test/slow';

/**
 * Each test file's path matches the `files` of one part. Parts start in this order: first those
 * that build, since they cannot run beside each other.
 *
 * - `builds`: it builds crates in target folders that other such parts use too.
 * - `corpus`: the parts of the corpus that it reads.
 * - `tools`: what it needs of `TOOLS`. The tests install all else by themselves.
 */
export const PARTS = [
  {
    name: 'scaffolding',
    files: /^scaffolding\/(?!planted|repositories|round-trip)|^targets\/rust/,
    builds: true,
    corpus: ['files'],
    tools: ['cargo', 'python', 'java', 'c'],
  },
  {
    name: 'calls',
    files: /^api-diff\/|^preview\/library-mode|^targets\/swift-call/,
    builds: true,
    tools: ['cargo', 'python', 'ruby', 'java', 'c'],
  },
  { name: 'exports', files: /^(exports|rust|project)\//, builds: true, tools: ['cargo', 'python'] },
  { name: 'planted', files: /^scaffolding\/planted/, builds: true, tools: ['cargo'] },
  {
    name: 'preview',
    files: /^preview\/(?!library-mode)/,
    corpus: ['files', 'checkouts', 'crates'],
    tools: ['cargo', 'python'],
  },
  { name: 'udl', files: /^(udl|uniffi-toml)\//, corpus: ['files'] },
  {
    name: 'repositories',
    files: /^scaffolding\/(repositories|round-trip)/,
    corpus: ['files', 'checkouts'],
    tools: ['cargo'],
  },
  { name: 'swift', files: /^targets\/.*swift(?!-call)/, corpus: ['files'], tools: ['c'] },
  { name: 'fuzz', files: /^fuzz/ },
  { name: 'kotlin', files: /^targets\/.*kotlin/, tools: ['java'] },
  {
    name: 'targets',
    files: /^targets\/(?!rust|.*swift|.*kotlin)/,
    corpus: ['files'],
    tools: ['python', 'ruby', 'c'],
  },
  { name: 'generators', files: /^generators\//, tools: ['cargo'] },
  { name: 'windows', files: /^windows\// },
  { name: 'installs', files: /^(editors|packages)\//, tools: ['git'] },
];

/** Each test file's path within the slow folder. */
export function slowTestFiles() {
  return readdirSync(join(ROOT, SLOW_FOLDER), { recursive: true })
    .map(path => path.replaceAll('\\', '/'))
    .filter(path => path.endsWith('.test.ts'))
    .sort();
}

function partOf(file) {
  const part = PARTS.find(({ files }) => files.test(file));
  if (!part) throw new SetupError(`${SLOW_FOLDER}/${file} is in no part of the slow suite.`);
  return part;
}

function filesFor(word, files) {
  const isPartName = PARTS.some(({ name }) => name === word);
  const chosen = files.filter(file =>
    isPartName ? partOf(file).name === word : `${SLOW_FOLDER}/${file}`.includes(word),
  );
  if (chosen.length > 0) return chosen;
  const names = PARTS.map(({ name }) => name).join(', ');
  throw new SetupError(`No slow test matches \`${word}\`. The parts are ${names}.`);
}

/** The parts to run, each with its chosen `paths`. A word is a part's name, or some of a path. */
export function chooseParts(words, files = slowTestFiles()) {
  const chosen = words.length > 0 ? words.flatMap(word => filesFor(word, files)) : files;
  return PARTS.flatMap(part => {
    const own = [...new Set(chosen)].filter(file => partOf(file) === part);
    return own.length > 0 ? { ...part, paths: own.map(file => `${SLOW_FOLDER}/${file}`) } : [];
  });
}
