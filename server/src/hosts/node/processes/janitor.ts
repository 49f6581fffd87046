/**
 * Cleans up after a program: kills its processes and removes its folder. The janitor is a process
 * of its own that acts when its standard input closes, so it also works if this process is killed.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';

const SCRIPT = `
  const fs = require('node:fs');
  const leader = Number(fs.readFileSync(0, 'utf8'));
  try {
    if (leader > 0) process.kill(-leader, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
  const folder = process.argv[1];
  if (folder) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
`;

export interface Janitor {
  /** Names the process that leads the program's process group. Windows has no such groups. */
  watch(leader: number): void;
  cleanUp(): Promise<void>;
}

/** `temporaryFolder` is the program's own, if it has one. */
export async function startJanitor(temporaryFolder?: string): Promise<Janitor> {
  // In VS Code the executable is Electron, which acts as Node only when told.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' };
  const janitor = spawn(process.execPath, ['-e', SCRIPT, temporaryFolder ?? ''], {
    cwd: dirname(temporaryFolder ?? process.execPath),
    env,
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const ended = new Promise(resolve => janitor.on('exit', resolve));
  await once(janitor, 'spawn');
  // A janitor that has died must not take this process with it.
  janitor.stdin.on('error', () => {});
  return {
    watch: leader => void janitor.stdin.write(String(leader)),
    cleanUp: async () => {
      janitor.stdin.end();
      await ended;
    },
  };
}
