/** Stages the benchmark's crates in a temporary folder, and installs the baseline. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { corpusFolder, folderNameOf, MANIFEST, readTable } from '../scripts/lib/corpus/parts.mjs';
import { CACHE, DIST } from '../scripts/lib/paths.mjs';

export const BASELINE_VERSION = '0.31.0';
const CORPUS = corpusFolder();

export function installBaseline() {
  const folder = join(CACHE, `uniffi-bindgen-${BASELINE_VERSION}`);
  const program = join(folder, 'bin', 'uniffi-bindgen');
  if (!existsSync(program))
    execFileSync(
      'python3',
      [
        '-m',
        'pip',
        'install',
        '--quiet',
        '--target',
        folder,
        `uniffi-bindgen==${BASELINE_VERSION}`,
      ],
      { stdio: 'inherit' },
    );
  return program;
}

/** A valid file `times` as large: each copy has its own type and function names. */
export function enlarged(text, times) {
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

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const manifest = (name, version) =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\n\n[dependencies]\nuniffi = "=${version}"\n`;

function stageCrate(root, text) {
  // The baseline calls `cargo metadata`, which must need no network; so the version is stated as metadata.
  write(
    join(root, 'Cargo.toml'),
    `[package]\nname = "loro"\nversion = "0.1.0"\n\n[package.metadata.udl]\nversion = "${BASELINE_VERSION}"\n`,
  );
  write(join(root, 'src/lib.rs'), 'uniffi::include_scaffolding!("loro");\n');
  write(join(root, 'src/loro.udl'), text);
  // With Rust to compare, "all diagnostics" includes the checks of the Rust side.
  execFileSync(
    process.execPath,
    [join(DIST, 'cli.js'), 'stubs', '--write', join(root, 'src/loro.udl')],
    { stdio: 'ignore' },
  );
  return { root, path: join(root, 'src/loro.udl'), text };
}

function stageCorpus(root) {
  const paths = [];
  for (const row of readTable(join(CORPUS, MANIFEST))) {
    const name = `${folderNameOf(row.repo)}/${row.path}`;
    if (!name.endsWith('.udl')) continue;
    write(join(root, name), readFileSync(join(CORPUS, name)));
    paths.push(join(root, name));
    const crateRoot = name.includes('/src/')
      ? name.slice(0, name.lastIndexOf('/src/'))
      : dirname(dirname(name));
    write(join(root, crateRoot, 'Cargo.toml'), manifest(row.crate_name, row.uniffi_version));
  }
  return { root, paths };
}

export function stageInputs() {
  if (!CORPUS)
    throw new Error(
      'The benchmark needs the corpus: run `npm run corpus`, or set UDL_CORPUS to a copy.',
    );
  const scratch = mkdtempSync(join(tmpdir(), 'udl-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const loro = readFileSync(join(CORPUS, 'loro-dev+loro-ffi/src/loro.udl'), 'utf8');
  return {
    out: join(scratch, 'out'),
    small: stageCrate(join(scratch, 'small'), loro),
    large: stageCrate(join(scratch, 'large'), enlarged(loro, 10)),
    corpus: stageCorpus(join(scratch, 'corpus')),
  };
}
