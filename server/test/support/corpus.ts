/** Real UDL files from public repositories. They are not part of this project; see docs/contributing.md. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CORPUS =
  process.env.UDL_CORPUS ?? fileURLToPath(new URL('../../../../shared/corpus', import.meta.url));

/** Use with `describe.skipIf(!hasCorpus())`. */
export function hasCorpus() {
  const present = existsSync(join(CORPUS, 'MANIFEST.tsv'));
  if (!present)
    console.log('Skipping the corpus tests: set UDL_CORPUS to a corpus folder to run them.');
  return present;
}

const BROKEN = [
  'mozilla+uniffi-rs/examples/fxa-client/fxa-client.udl',
  'Treystu+SCMessenger/core/src/api.udl',
];

function crateRoot(path) {
  const sources = path.lastIndexOf('/src/');
  return sources >= 0 ? path.slice(0, sources) : path.slice(0, path.lastIndexOf('/'));
}

/**
 * `entries` has one for each UDL file, with its `path` in `files`. `files` holds the corpus, with a
 * Cargo.toml staged for each crate, ready for `analysisOf`.
 */
export function loadCorpus() {
  const files = new Map();
  const entries = [];
  if (!existsSync(join(CORPUS, 'MANIFEST.tsv'))) return { files, entries };
  for (const name of readdirSync(CORPUS, { recursive: true })) {
    if (/\.(udl|toml)$/.test(name))
      files.set(`/${name.replaceAll('\\', '/')}`, readFileSync(join(CORPUS, name), 'utf8'));
  }
  for (const row of readFileSync(join(CORPUS, 'MANIFEST.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)) {
    const [repository, commit, inRepository, , version, crate] = row.split('\t');
    const path = `/${repository.replace('/', '+')}/${inRepository}`;
    if (!path.endsWith('.udl')) continue;
    const root = crateRoot(path);
    if (!files.has(`${root}/Cargo.toml`))
      files.set(
        `${root}/Cargo.toml`,
        `[package]\nname = "${crate}"\n\n[dependencies]\nuniffi = "=${version}"\n`,
      );
    entries.push({
      path,
      root,
      repository,
      commit,
      version,
      crate,
      text: files.get(path),
      broken: BROKEN.includes(path.slice(1)),
    });
  }
  stageSharedFragments(files);
  return { files, entries };
}

/** In this repository one crate's build script joins a fragment of a path dependency too. */
function stageSharedFragments(files) {
  const lib = '/eigerco+uniffi-zcash-lib/lib';
  files.set(`${lib}/Cargo.toml`, '[workspace]\n');
  files.set(
    `${lib}/uniffi-zcash/Cargo.toml`,
    `${files.get(`${lib}/uniffi-zcash/Cargo.toml`)}uniffi-zcash-test = { path = "../uniffi-zcash-test" }\n`,
  );
  files.set(`${lib}/uniffi-zcash-test/Cargo.toml`, '[package]\nname = "uniffi-zcash-test"\n');
}
