/** Real cargo judges the table of layouts, and us. Its registry and its git repository are folders that this test fills. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { AnalysisState } from '../../../src/analysis/state';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { formatVersion, RELEASES } from '../../../src/uniffi/versions';
import { filesOf, GIT_REFERENCES, LAYOUTS } from '../../support/cargo-layouts';
import { DIST } from '../../support/fixture';
import { runCargo } from '../support/cargo';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'udl-layouts-')));
const cargoHome = join(root, 'cargo-home');
const repository = join(root, 'repository');

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  if (text.startsWith('[package]')) write(join(dirname(path), 'src/lib.rs'), '');
}

const writeUniffi = (folder, version) =>
  write(join(folder, 'Cargo.toml'), `[package]\nname = "uniffi"\nversion = "${version}"\n`);

const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
const git = (...args) =>
  execFileSync('git', [...identity, ...args], { cwd: repository, encoding: 'utf8' }).trim();

function makeRegistry() {
  const registry = join(root, 'registry');
  for (const version of RELEASES.map(formatVersion)) {
    writeUniffi(join(registry, version), version);
    write(join(registry, version, '.cargo-checksum.json'), '{"files":{}}');
  }
  write(
    join(cargoHome, 'config.toml'),
    `source.crates-io.replace-with = "local"\nsource.local.directory = ${JSON.stringify(registry)}\n`,
  );
}

function commit(version) {
  writeUniffi(repository, version);
  git('add', '.');
  git('commit', '--quiet', '--message', version);
}

function makeRepository() {
  mkdirSync(repository);
  git('init', '--quiet', '--initial-branch=main');
  for (const [tag, version] of Object.entries(GIT_REFERENCES.tags)) {
    commit(version);
    git('tag', tag);
  }
  for (const [branch, version] of Object.entries(GIT_REFERENCES.branches)) {
    commit(version);
    if (branch !== 'main') git('branch', branch);
  }
}

beforeAll(() => {
  makeRegistry();
  makeRepository();
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

const slashed = path => path.replaceAll('\\', '/');

async function ourAnswer(folder) {
  const { workspace } = new AnalysisState(nodePlatform(DIST), () => ({}));
  const { versionOrigin, manifests } = await workspace.project(`${slashed(folder)}/src/shop.udl`);
  return {
    version: formatVersion(versionOrigin.found),
    root: dirname((manifests.workspace ?? manifests.own).path),
  };
}

async function cargosAnswer(folder) {
  const { status, stdout, stderr } = await runCargo(['metadata', '--format-version=1'], folder, {
    CARGO_HOME: cargoHome,
  });
  expect(status, stderr).toBe(0);
  const { packages, resolve, workspace_root: workspaceRoot } = JSON.parse(stdout);
  const shop = resolve.nodes.find(node => node.id === resolve.root);
  const used = shop.deps.find(dependency => dependency.name === 'uniffi');
  return {
    version: packages.find(({ id }) => id === used.pkg).version,
    root: slashed(workspaceRoot),
  };
}

test.each(LAYOUTS.map(layout => [layout.title, layout]))('%s', async (_, layout) => {
  const base = mkdtempSync(join(root, 'layout-'));
  const files = filesOf(layout, pathToFileURL(repository).href, name => git('rev-parse', name));
  for (const [path, text] of files) write(join(base, path), text);
  const folder = join(base, layout.folder);

  const before = await ourAnswer(folder);
  const cargos = await cargosAnswer(folder);
  expect(cargos.version, 'the table').toBe(layout.version);
  expect(before, 'before cargo has run').toEqual(cargos);
  expect(await ourAnswer(folder), 'with the lock file that cargo wrote').toEqual(cargos);
});
