/** What the drivers of the target compilers share: a place for tools, processes, and a memory of verdicts. */
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder } from '../../../src/hosts/node/cache-folder';

export const CACHE = cacheFolder();

export function run(program, args, cwd) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>(
    (resolve, reject) => {
      const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
      const output = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'])
        child[stream].setEncoding('utf8').on('data', text => (output[stream] += text));
      child.on('error', error =>
        reject(new Error(`These tests need ${program} on the PATH: ${error.message}`)),
      );
      child.on('close', status => resolve({ status, ...output }));
    },
  );
}

/** The output of a program that has to succeed. */
export async function outputOf(program, args, cwd?) {
  const { status, stdout, stderr } = await run(program, args, cwd);
  if (status !== 0) throw new Error(`${program} failed:\n${(stdout + stderr).slice(-4000)}`);
  return stdout;
}

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'udl-compile-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Each input's errors. `judge` gets the inputs that this `tool` has not seen before, each once, and returns their errors in order.
 * `tool` must change whenever the verdicts could: it holds the compiler's version and any driver's text.
 */
export async function rememberedErrors(
  tool: string,
  inputs,
  judge,
  batchSize = Infinity,
): Promise<string[][]> {
  const folder = join(CACHE, 'verdicts');
  mkdirSync(folder, { recursive: true });
  const paths = inputs.map(input =>
    join(
      folder,
      createHash('sha256')
        .update(JSON.stringify([tool, input]))
        .digest('hex')
        .slice(0, 32),
    ),
  );
  const unseen = [...new Map(paths.map((path, index) => [path, inputs[index]]))].filter(
    ([path]) => !existsSync(path),
  );
  while (unseen.length > 0) {
    const batch = unseen.splice(0, batchSize);
    const errors = await judge(batch.map(([, input]) => input));
    batch.forEach(([path], index) => writeFileSync(path, JSON.stringify(errors[index])));
  }
  return paths.map(path => JSON.parse(readFileSync(path, 'utf8')));
}

/** Runs a driver script that reads a JSON list of `{ source, script }` and writes the errors of each. */
export async function interpreterErrors(program, driver: string, inputs, options: string[] = []) {
  const tool = (await outputOf(program, ['--version'])) + readFileSync(driver, 'utf8');
  return rememberedErrors(tool, inputs, batch =>
    inScratchFolder(async folder => {
      writeFileSync(join(folder, 'inputs.json'), JSON.stringify(batch));
      await outputOf(program, [...options, driver, 'inputs.json', 'errors.json'], folder);
      return JSON.parse(readFileSync(join(folder, 'errors.json'), 'utf8'));
    }),
  );
}
