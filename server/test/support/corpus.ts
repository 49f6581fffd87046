/** Real UDL files from public repositories. They are not part of this project; see docs/verification.md. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  checkoutsFolder,
  corpusFolder,
  crateFolders,
  folderNameOf,
  MANIFEST,
  readTable,
} from '../../../scripts/lib/corpus/parts.mjs';
import { analysisOf } from './fixture';

const CORPUS = corpusFolder();

function saySkipped(tests, command, variable) {
  const remedy = process.env[variable]
    ? `${variable} names a folder with no ${MANIFEST}`
    : `\`${command}\` copies what they need`;
  console.log(`Skipping the tests of ${tests}: ${remedy}.`);
}

/** Use with `describe.skipIf(!hasCorpus())`. */
export function hasCorpus() {
  if (!CORPUS) saySkipped('the corpus', 'npm run corpus', 'UDL_CORPUS');
  return CORPUS !== undefined;
}

/** The folder that has each repository's Rust under `OWNER+NAME`, if there is one. */
export function findCheckouts() {
  const folder = checkoutsFolder();
  if (!folder) saySkipped('real repositories', 'npm run corpus -- checkouts', 'UDL_CHECKOUTS');
  return folder;
}

/** The folders of real crates that export with proc-macros. There may be none. */
export function findRealCrates() {
  const folders = crateFolders();
  if (folders.length === 0) saySkipped('real crates', 'npm run corpus -- crates', 'UDL_CRATES');
  return folders;
}

/** What a user of the real crates would set: matrix-sdk-ffi wraps `uniffi::export`. */
export const realCrateSettings = () => ({ exportAttributes: ['matrix_sdk_ffi_macros::export'] });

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
  if (!CORPUS) return { files, entries };
  for (const name of readdirSync(CORPUS, { recursive: true })) {
    if (/\.(udl|toml)$/.test(name))
      files.set(`/${name.replaceAll('\\', '/')}`, readFileSync(join(CORPUS, name), 'utf8'));
  }
  for (const row of readTable(join(CORPUS, MANIFEST))) {
    const { repo: repository, commit, uniffi_version: version, crate_name: crate } = row;
    const path = `/${folderNameOf(repository)}/${row.path}`;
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

/** Each repository is a workspace folder, so a crate borrows types only from its own. */
export function corpusAnalysisOf(files, settings = {}) {
  const analysis = analysisOf(files, settings);
  const folders = [...files.keys()].map(path => `/${path.split('/')[1]}`);
  analysis.workspace.folders = [...new Set(folders)];
  return analysis;
}

/** For each interface that UniFFI accepts, the file with its namespace. Fragments are joined. */
export async function interfacesOf(analysis) {
  const accepted = loadCorpus().entries.filter(entry => !entry.broken);
  const units = await analysis.workspace.interfaces(accepted.map(entry => entry.path));
  return units.map(({ model }) => model.fileOf(model.namespace).path);
}
