import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../../scripts/lib/paths.mjs';
import { copyBuiltTree, expectWorkingCommand, machineWithoutRust } from './support';

it.skipIf(process.platform === 'win32')(
  'the tarball holds only the command, which works with no Rust and no network',
  () => {
    const machine = machineWithoutRust();
    // From a copy without scripts, since `prepare` would rewrite dist/ while other tests run it.
    const copy = join(machine.root, 'copy');
    copyBuiltTree(copy);
    writeFileSync(
      join(copy, 'package.json'),
      JSON.stringify({
        ...JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')),
        scripts: {},
      }),
    );
    const [packed] = Object.values(JSON.parse(machine.run('npm', ['pack', '--json'], copy)));

    expect(
      packed.files
        .map(file => file.path)
        .filter(path => !path.startsWith('dist/rules/'))
        .sort(),
    ).toEqual([
      'LICENSE',
      'README.md',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/cli-main.js',
      'dist/cli.js',
      'dist/engine-worker.js',
      ...[28, 29, 30, 31, 32, 33].map(minor => `dist/engine/uniffi-0.${minor}.wasm`),
      'dist/server-main.js',
      'dist/server.js',
      'dist/tree-sitter-rust.wasm',
      'dist/web-tree-sitter.wasm',
      'package.json',
    ]);
    expect(packed.files.map(file => file.path)).toContain('dist/rules/unknown-type.md');
    expect(packed.size).toBeLessThan(8_000_000);

    machine.run('npm', ['install', '--offline', join(copy, packed.filename)]);
    expectWorkingCommand(machine);
    const notices = readFileSync(
      join(machine.project, 'node_modules/uniffi-udl/dist/THIRD-PARTY-NOTICES.txt'),
      'utf8',
    );
    for (const entry of [
      /^uniffi_bindgen 0\.28\.3 \(crate\), MPL-2\.0/m,
      /^weedle2 .*\(crate\)/m,
      /^chevrotain .*\(npm\), Apache-2\.0/m,
      /^tree-sitter-rust .*\(npm\)/m,
    ]) {
      expect(notices).toMatch(entry);
    }
  },
);
