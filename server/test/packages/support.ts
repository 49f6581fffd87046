import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DIST, ROOT } from '../../../scripts/lib/paths.mjs';
import { npmEnvironment, which } from '../../../scripts/lib/process.mjs';
import { writeFixture } from '../support/lsp-client';

/** Copies the files that a commit of the work tree would hold. */
export function copyWorkTree(folder) {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const files = execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).split('\0');
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
}

/** As `copyWorkTree`, with dist/ and with what debugging and earlier packing leave behind. */
export function copyBuiltTree(folder) {
  copyWorkTree(folder);
  cpSync(DIST, join(folder, 'dist'), { recursive: true });
  const leftovers = [
    'dist/server.js.map',
    'dist/web/server.js.map',
    'dist/engine.1.part',
    'old.vsix',
    'old.tgz',
    '.env',
  ];
  for (const name of leftovers) writeFileSync(join(folder, name), '');
}

/** A folder outside the checkout, and ways to run programs there with only Node, npm, git and a shell on the PATH. */
export function machineWithoutRust() {
  const { root } = writeFixture('//- /project/package.json\n{ "private": true }\n');
  const bin = join(root, 'bin');
  mkdirSync(bin);
  // The last ones are for git's own shell scripts.
  for (const name of ['npm', 'git', 'sh', 'basename', 'sed', 'uname'])
    symlinkSync(which(name), join(bin, name));
  symlinkSync(process.execPath, join(bin, 'node'));
  const env = npmEnvironment({
    PATH: bin,
    UDL_DIST: undefined,
    NO_COLOR: '1',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  });
  const project = join(root, 'project');
  return {
    root,
    project,
    run: (program, args, cwd = project) =>
      execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }),
    udl: (...args) =>
      spawnSync(join(project, 'node_modules/.bin/udl'), args, {
        cwd: project,
        env,
        encoding: 'utf8',
      }),
  };
}

/** Uses each thing that ships: the checks, the engine, and the Rust parser. */
export function expectWorkingCommand({ project, udl }) {
  cpSync(join(ROOT, 'examples/shop'), join(project, 'shop'), { recursive: true });
  expect(udl('check', 'shop', '--format', 'json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\[\]\s*$/),
  });
  expect(udl('preview', 'shop/src/shop.udl', '--target', 'kotlin')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('package org.example.shop'),
  });

  const path = join(project, 'shop/src/shop.udl');
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, text.replace('u64 check_out', 'string check_out'));
  expect(JSON.parse(udl('check', 'shop', '--format', 'json').stdout)).toMatchObject([
    { group: 'rust' },
  ]);
  writeFileSync(path, text.replace('Category category', 'Categroy category'));
  expect(udl('check', 'shop')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('unknown-type'),
  });
}
