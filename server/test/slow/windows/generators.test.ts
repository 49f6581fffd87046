import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { IS_WINDOWS } from '../../support/system';
import { FRAGMENTS } from './crates';
import { CAN_RUN, setUpWindows, windowsProject } from './machine';

const PREVIEW = ['preview', 'src\\shop.udl', '--target'];

const onPath = folder => (IS_WINDOWS ? { PATH: folder } : { WINEPATH: folder });

/** Wine then logs each process that is started. */
const TRACE = { WINEDEBUG: '-all,+process' };

describe.runIf(CAN_RUN)('an installed generator on Windows', () => {
  beforeAll(setUpWindows);

  it('gets each argument as text', () => {
    const { udl, write, folder, node } = windowsProject(FRAGMENTS);
    write('echo.js', `require('fs').writeFileSync('out/a.txt', process.argv.slice(3).join('\\n'))`);
    const words = ['a&b', '%PATH%', 'x | y', '^!'];
    const command = [node, `${folder}\\echo.js`, '{out}', ...words].map(word => `'${word}'`);
    const { status, stdout } = udl(...PREVIEW, 'text', '--command', command.join(' '));
    expect([status, stdout.trimEnd().split('\n')]).toEqual([0, words]);
  });

  it.each([
    ['mock.cmd', 'mock'],
    ['mock.bat', 'mock'],
    ['mock.cmd', 'mock.CMD'],
    ['mock.cmd', './bin/mock.cmd'],
  ])('is refused with the reason if it is %s, named %s', (file, program) => {
    const { udl, write, folder, root } = windowsProject(FRAGMENTS);
    write(`bin/${file}`, '@echo ran > "%~dp0ran"\r\n');
    const env = onPath(`${folder}\\bin`);
    const { status, stderr } = udl(...PREVIEW, 'text', '--command', `${program} {out}`, { env });
    expect(stderr).toMatch(/`mock\.(cmd|bat)` is a batch file/i);
    expect(status).not.toBe(0);
    expect(existsSync(join(root, 'bin/ran'))).toBe(false);
  });

  it('is an .exe further down the PATH, if a batch file has the same name', () => {
    const { udl, write, folder, node } = windowsProject(FRAGMENTS);
    write('bin/node.cmd', '@exit 1\r\n');
    write('a.js', `require('fs').writeFileSync('out/a.txt', 'generated')`);
    const env = onPath(`${folder}\\bin;${node.replace(/\\node\.exe$/i, '')}`);
    expect(
      udl(...PREVIEW, 'text', '--command', `node '${folder}\\a.js' {out}`, { env }),
    ).toMatchObject({ status: 0, stdout: expect.stringContaining('generated') });
  });

  it('is ended when it is cancelled, and its folder is removed', () => {
    // Wine's taskkill has no /T, so only Windows itself can show that a child is ended too.
    const startChild = `require('child_process').spawn(
      process.execPath, ['-e', 'setTimeout(() => {}, 120_000)'], { detached: true }).pid`;
    const script = `
      const pids = [process.pid, ${IS_WINDOWS ? startChild : ''}];
      console.log(JSON.stringify({ pids, folder: process.cwd() }));
      setTimeout(() => {}, 120_000);`;
    const { answer, stderr } = windowsProject().drive('generator-driver.ts', { script }, TRACE);
    expect(answer).toMatchObject({ end: 'cancelled', running: [], hasFolder: false });
    if (!IS_WINDOWS) expect(stderr).toMatch(new RegExp(`taskkill.* /T /F /PID ${answer.pids[0]}`));
  });

  it('is not killed by its id once it has ended, when that may be another process', ({ skip }) => {
    skip(IS_WINDOWS, 'Only Wine lists the processes that were started');
    const { udl, write, folder, node } = windowsProject(FRAGMENTS);
    write('mock.js', `require('fs').writeFileSync('out/a.txt', 'generated')`);
    const command = `'${node}' '${folder}\\mock.js' {out}`;
    const { status, stderr } = udl(...PREVIEW, 'text', '--command', command, { env: TRACE });
    expect(status).toBe(0);
    expect(stderr).toMatch(/CreateProcess.* -e /);
    expect(stderr).not.toMatch(/CreateProcess\w* app L"[^"]*taskkill/);
  });
});
