/** Stand-ins for installed generators, and a machine of their own to run on. */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { AnalysisState } from '../../../src/analysis/state';
import { listGenerators, runGenerator } from '../../../src/generators/installed';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { UdlSnapshot } from '../../../src/udl/generation/snapshot';
import { stageCrate } from '../../../src/udl/generation/stage';
import { DIST } from '../../support/fixture';
import { writeFixture } from '../../support/lsp-client';

export const SHOP = `
  //- /Cargo.toml
  [package]
  name = "shop"
  [dependencies]
  uniffi = "0.31"
  //- /src/shop.udl
  namespace shop {};
`;

/** Copies the UDL to the output. */
export const ECHO = `fs.copyFileSync(args.find(each => each.endsWith('.udl')), 'out/shop.txt');`;

/** Starts a child that ignores SIGTERM, notes both processes, and never ends. */
export const HANG = `
  const child = require('child_process').spawn('/bin/sh', ['-c', 'trap "" TERM; exec /bin/sleep 600'], { stdio: 'inherit' });
  note({ pids: [process.pid, child.pid] });
  console.log('working');
  setInterval(() => {}, 1000);
`;

/** A dead process whose parent is gone may stay listed until something collects it. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc/self') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export const eventually = check => vi.waitFor(check, { timeout: 60_000, interval: 25 });

/** Points PATH and the temporary, settings and cache folders at empty ones until the test ends. */
export function mockMachine() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'udl-machine-')));
  const folders = {
    PATH: 'bin',
    TMPDIR: 'temp $(x)',
    XDG_CONFIG_HOME: 'config',
    XDG_CACHE_HOME: 'cache',
    CARGO_HOME: 'cargo',
  };
  for (const [name, folder] of Object.entries(folders)) {
    mkdirSync(join(root, folder));
    vi.stubEnv(name, join(root, folder));
  }
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true, force: true });
  });
  const log = join(root, 'log');
  const notes = () =>
    existsSync(log)
      ? readFileSync(log, 'utf8')
          .split('\n')
          .filter(Boolean)
          .map(line => JSON.parse(line))
      : [];
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: 0o755 });
    return path;
  };
  const hanging = () => eventually(() => notes().findLast(note => note.pids).pids);
  return {
    root,
    hanging,
    /** Each start of any mock program. */
    runs: () => notes().filter(note => note.args),
    /** `name` is on PATH unless it is absolute. `body` has `fs`, `args` and `note`. */
    program: (name, body = ECHO) =>
      write(
        name.startsWith('/') ? name : join(root, 'bin', name),
        `#!${process.execPath}
        const fs = require('fs');
        const args = process.argv.slice(2);
        const note = value => fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify(value) + '\\n');
        note({ program: __filename, args, cwd: process.cwd(), path: process.env.PATH });
        ${body}`,
      ),
    userFile: text => write(join(root, 'config/uniffi-udl/generators.toml'), text),
    temporaryFolders: () =>
      readdirSync(join(root, folders.TMPDIR)).filter(name => name.startsWith('udl-generator-')),
    async expectNothingLeft() {
      const pids = await hanging();
      await eventually(() => expect(pids.filter(isRunning)).toEqual([]));
      await eventually(() => expect(this.temporaryFolders()).toEqual([]));
    },
  };
}

/** A fixture on disk, and a way to run generators on it as a trusted workspace. */
export function openProject(fixture = SHOP) {
  const { root, files } = writeFixture(fixture);
  const path = join(
    root,
    [...files.keys()].find(each => each.endsWith('.udl')),
  );
  const analysis = new AnalysisState(nodePlatform(DIST));
  onTestFinished(() => analysis.dispose());
  const run = async (name, { generators, ...options } = {}) => {
    const unit = await analysis.workspace.unit(path);
    const generator = listGenerators(generators, unit.project.version).find(
      each => each.name === name,
    );
    const host = { engine: analysis.engine, programs: analysis.platform.programs };
    return runGenerator(host, {
      generator,
      input: new UdlSnapshot(unit),
      staged: { crates: [stageCrate(unit)] },
      policy: { generators, trustedFolders: [root] },
      ...options,
    });
  };
  return { root, path, analysis, run };
}
