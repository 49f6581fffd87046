import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT } from '../../../../scripts/lib/paths.mjs';
import { expectWorkingCommand, machineWithoutRust } from '../../packages/support';

// The build that npm starts takes the engine from the user's cache, where this suite's set-up has put it.
it.skipIf(process.platform === 'win32')('the command installs from a git URL, and works', () => {
  const machine = machineWithoutRust();
  const repository = join(machine.root, 'repository');
  const files = machine
    .run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT)
    .split('\0');
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  const git = (...args) =>
    machine.run(
      'git',
      [
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.invalid',
        '-c',
        'commit.gpgsign=false',
        ...args,
      ],
      repository,
    );
  git('init');
  git('add', '.');
  git('commit', '--message', 'The work tree');
  expect(existsSync(join(repository, 'dist'))).toBe(false);

  machine.run('npm', ['install', `git+${pathToFileURL(repository)}`]);
  expectWorkingCommand(machine);
});
