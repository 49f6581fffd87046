import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { copyWorkTree, expectWorkingCommand, machineWithoutRust } from '../../packages/support';

// The build that npm starts takes the engine from the user's cache, where this suite's set-up has put it.
it.skipIf(process.platform === 'win32')('the command installs from a git URL, and works', () => {
  const machine = machineWithoutRust();
  const repository = join(machine.root, 'repository');
  copyWorkTree(repository);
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
