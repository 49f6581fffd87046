/** Stages the benchmark's UDL crates in a temporary folder. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { corpusFolder, folderNameOf, MANIFEST, readTable } from '../scripts/lib/corpus/parts.mjs';
import { DIST } from '../scripts/lib/paths.mjs';
import { releaseFor } from './native.mjs';

/** A valid file `times` as large: each copy has its own type and function names. */
function enlarged(text, times) {
  const namespace = /^namespace \w+ ?\{([^]*?)^\};/m.exec(text);
  const types = [
    ...text.matchAll(/^(?:callback )?(?:dictionary|enum|interface|typedef \w+) (\w+)/gm),
  ].map(match => match[1]);
  const functions = [...namespace[1].matchAll(/^[^/\n]*?(\w+)\(/gm)].map(match => match[1]);
  const names = new RegExp(`(?<!")\\b(?:${[...types, ...functions].join('|')})\\b`, 'g');
  return Array.from({ length: times }, (_, copy) =>
    copy === 0 ? text : text.replace(names, `$&${copy}x`),
  ).join('\n');
}

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const packageTable = name => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`;

/** The corpus's UDL files with their text, the largest first. */
function readCorpus() {
  const folder = corpusFolder();
  if (!folder)
    throw new Error(
      'The benchmark needs the corpus: run `npm run corpus`, or set UDL_CORPUS to a copy.',
    );
  const rows = readTable(join(folder, MANIFEST)).filter(row => row.path.endsWith('.udl'));
  const files = rows.map(row => {
    const name = `${folderNameOf(row.repo)}/${row.path}`;
    const text = readFileSync(join(folder, name), 'utf8');
    return { name, text, crateName: row.crate_name, version: row.uniffi_version };
  });
  return files.sort((first, second) => second.text.length - first.text.length);
}

/** Each is staged when it is asked for. */
export class Inputs {
  #scratch = mkdtempSync(join(tmpdir(), 'udl-bench-'));
  #files = readCorpus();
  #staged = new Map();

  constructor() {
    process.on('exit', () => rmSync(this.#scratch, { recursive: true, force: true }));
  }

  newFolder() {
    return mkdtempSync(join(this.#scratch, 'folder-'));
  }

  /** The largest file of the corpus. */
  get usual() {
    return this.largest(1)[0];
  }

  get tenfold() {
    const [file] = this.#files;
    return this.#stage('tenfold', { ...file, text: enlarged(file.text, 10) });
  }

  largest(count) {
    return this.#files.slice(0, count).map(file => this.#stage(file.name, file));
  }

  /** Every file, each with a manifest that names its own release. */
  corpus() {
    const root = this.newFolder();
    for (const { name, text, crateName, version } of this.#files) {
      write(join(root, name), text);
      const crateRoot = name.includes('/src/')
        ? name.slice(0, name.lastIndexOf('/src/'))
        : dirname(dirname(name));
      const manifest = `${packageTable(crateName)}\n[dependencies]\nuniffi = "=${version}"\n`;
      write(join(root, crateRoot, 'Cargo.toml'), manifest);
    }
    return { root, paths: this.#files.map(file => join(root, file.name)) };
  }

  #stage(key, file) {
    if (!this.#staged.has(key)) this.#staged.set(key, stageCrate(this.newFolder(), file));
    return this.#staged.get(key);
  }
}

function stageCrate(root, { name, text, version }) {
  const stem = basename(name, '.udl');
  const path = join(root, `src/${stem}.udl`);
  const release = releaseFor(version);
  // The baseline calls `cargo metadata`, which must need no network, so the version is a setting.
  const settings = `[package.metadata.udl]\nversion = "${release}"\n`;
  write(join(root, 'Cargo.toml'), `${packageTable(stem)}\n${settings}`);
  write(join(root, 'src/lib.rs'), `uniffi::include_scaffolding!("${stem}");\n`);
  write(path, text);
  // With Rust to compare, "all diagnostics" includes the checks of the Rust side.
  const stubs = spawnSync(process.execPath, [join(DIST, 'cli.js'), 'stubs', '--write', path]);
  // One of the largest files has a merge conflict in it.
  const isBroken = String(stubs.stderr).includes('error[merge-conflict]');
  if (stubs.status !== 0 && !isBroken) throw new Error(`No stubs for ${name}: ${stubs.stderr}`);
  return { root, path, text, release, isBroken };
}
